//! One piece of the tree for each nonterminal with a capital.

use la_arena::{Idx, IdxRange};
use minic_ast::{
    Arm, ExprId, ExprKind, ForLoop, Routine, Span, Stmt, StmtKind, Type, Variable, VariableId,
    VariableKind,
};
use minic_lexer::{Token, TokenKind};

use super::{Builder, Frame, name_of, pop};
use crate::Node;
use crate::syntax::type_of;

impl Builder {
    #[inline(always)]
    pub(super) fn start(&mut self, node: Node, lookahead: Token) {
        let height = match node {
            Node::Sequence | Node::Body => self.statements.len(),
            Node::If => self.arms.len(),
            Node::Heading | Node::Declaration => self.nodes.variables.len(),
            _ => self.operands.len(),
        };
        // Left factoring has put these two after their name.
        let starts_earlier = matches!(node, Node::Assignment | Node::Call);
        let first = if starts_earlier { pop(&mut self.names_and_types) } else { lookahead };
        self.frames.push(Frame { node, first, height });
    }

    pub(super) fn finish(&mut self) {
        let Frame { node, first, height } = pop(&mut self.frames);
        let span = self.span_from(first.span);
        let kind = match node {
            Node::Heading => return self.heading(first, span, height),
            Node::Parameter => return self.parameter(first),
            Node::Variable => return self.declared_variable(height),
            Node::Sequence | Node::Body => {
                let sequence = self.nodes.statements.alloc_many(self.statements.drain(height..));
                return self.sequences.push(sequence);
            }
            Node::Then | Node::Elsif | Node::Else => {
                let (condition, body) = (self.operand_above(height), pop(&mut self.sequences));
                return self.arms.push(Arm { condition, body, span });
            }
            Node::Routine => {
                let body = pop(&mut self.sequences);
                let closing_name = name_of(pop(&mut self.names_and_types));
                let routine = Routine { body, closing_name, span, ..pop(&mut self.routines) };
                StmtKind::Routine(self.nodes.routines.alloc(routine))
            }
            Node::Declaration => {
                pop(&mut self.names_and_types);
                StmtKind::Declaration(self.variables_above(height))
            }
            Node::Assignment => {
                let target = self.expression(ExprKind::Name(first.symbol), first.span);
                StmtKind::Assign { target, value: pop(&mut self.operands) }
            }
            Node::Call => {
                let call = self.call(name_of(first), height);
                StmtKind::Call(self.expression(call, span))
            }
            Node::Block => StmtKind::Block(pop(&mut self.sequences)),
            Node::If => StmtKind::If(self.nodes.arms.alloc_many(self.arms.drain(height..))),
            Node::While => StmtKind::While {
                condition: pop(&mut self.operands),
                body: pop(&mut self.sequences),
            },
            Node::For => {
                let (high, low) = (pop(&mut self.operands), pop(&mut self.operands));
                let name = pop(&mut self.names_and_types);
                let variable = self.variable(name, VariableKind::Counter, Type::Int, None);
                let body = pop(&mut self.sequences);
                StmtKind::For(self.nodes.for_loops.alloc(ForLoop { variable, low, high, body }))
            }
            Node::Exit => StmtKind::Exit,
            Node::Return => StmtKind::Return(self.operand_above(height)),
        };
        self.statements.push(Stmt { kind, span });
    }

    fn heading(&mut self, keyword: Token, span: Span, height: usize) {
        let result =
            (keyword.kind == TokenKind::Function).then(|| type_of(pop(&mut self.names_and_types)));
        let (name, parameters) =
            (name_of(pop(&mut self.names_and_types)), self.variables_above(height));
        // These two and `span` are stand-ins, until the routine finishes.
        let (body, closing_name) = (self.nodes.statements.alloc_many([]), name);
        self.routines.push(Routine {
            name,
            parameters,
            result,
            heading: span,
            body,
            closing_name,
            span,
        });
    }

    fn parameter(&mut self, first: Token) {
        let is_out = first.kind == TokenKind::Out;
        let kind = if is_out { VariableKind::OutParameter } else { VariableKind::Parameter };
        let (name, ty) = (pop(&mut self.names_and_types), type_of(pop(&mut self.names_and_types)));
        self.variable(name, kind, ty, None);
    }

    /// One variable of a declaration, whose type stays on the stack for the next.
    fn declared_variable(&mut self, height: usize) {
        let is_constant = self.frames.last().is_some_and(|it| it.first.kind == TokenKind::Const);
        let kind = if is_constant { VariableKind::Constant } else { VariableKind::Plain };
        let (name, value) = (pop(&mut self.names_and_types), self.operand_above(height));
        let ty = self.names_and_types.last().map_or(Type::Error, |&keyword| type_of(keyword));
        self.variable(name, kind, ty, value);
    }

    fn variable(
        &mut self,
        name: Token,
        kind: VariableKind,
        ty: Type,
        value: Option<ExprId>,
    ) -> VariableId {
        self.nodes.variables.alloc(Variable { name: name_of(name), kind, ty, value })
    }

    fn variables_above(&self, height: usize) -> IdxRange<Variable> {
        let id = |index: usize| Idx::from_raw((index as u32).into());
        IdxRange::new(id(height)..id(self.nodes.variables.len()))
    }

    /// The value of an optional expression.
    fn operand_above(&mut self, height: usize) -> Option<ExprId> {
        if self.operands.len() > height { self.operands.pop() } else { None }
    }
}
