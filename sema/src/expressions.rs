//! The type of an expression, synthesized from the types of its operands.

use la_arena::IdxRange;
use minic_ast::{Expr, ExprId, ExprKind, Name, Operator, Type};

use crate::checker::Checker;
use crate::{Destination, Problem, Referent};

impl Checker<'_> {
    /// Types every node of `root`. They lie in postorder, so a loop is enough.
    pub(crate) fn expression(&mut self, root: ExprId) {
        for id in IdxRange::new_inclusive(self.unvisited.start()..=root) {
            self.node(id);
        }
        self.mark_visited(root);
    }

    /// The next expression starts after this node.
    #[inline]
    pub(crate) fn mark_visited(&mut self, id: ExprId) {
        self.unvisited = IdxRange::new(id..self.unvisited.end());
        self.unvisited.next();
    }

    #[inline(always)]
    fn node(&mut self, id: ExprId) {
        let expr = self.tree[id];
        let ty = match expr.kind {
            ExprKind::Literal(ty) => ty,
            ExprKind::Name(symbol) => self.value_of(id, Name { symbol, span: expr.span }),
            ExprKind::Call(call) => self.function_call(id, call),
            ExprKind::Group(inner) => self.type_of(inner),
            ExprKind::Prefix(operator, operand) => self.operation(id, operator, operand, operand),
            ExprKind::Binary(operator, left) => {
                self.operation(id, operator, left, self.tree.last_operand(id))
            }
            _ => Type::Error,
        };
        self.attributes.types.insert(id, ty);
    }

    /// Checks that `value`, which has its type, may go where `wanted` is needed.
    #[inline]
    pub(crate) fn require(&mut self, value: ExprId, wanted: Type, destination: Destination) {
        match (self.type_of(value), wanted) {
            (found, _) if found == wanted => {}
            (Type::Error, _) => self.hint_at_type(value, wanted),
            (_, Type::Error) => {}
            (Type::Int, Type::Float) => _ = self.attributes.widened.insert(value, ()),
            _ => {
                self.report(self.tree[value].span, Problem::Mismatch { value, wanted, destination })
            }
        }
    }

    #[inline]
    fn value_of(&mut self, id: ExprId, name: Name) -> Type {
        match self.resolve(id, name, false) {
            Some(Referent::Variable(variable)) => {
                self.flow.read(variable, name.span);
                return self.tree[variable].ty;
            }
            Some(routine) if routine.result(self.tree).is_some() => {
                self.report(name.span, Problem::FunctionWithoutParentheses(routine));
            }
            Some(routine) => self.report(name.span, Problem::ProcedureAsValue(routine)),
            None => {}
        }
        Type::Error
    }

    /// A prefix operator's one operand is both `left` and `right`.
    #[inline(always)]
    fn operation(&mut self, id: ExprId, operator: Operator, left: ExprId, right: ExprId) -> Type {
        let types = (self.type_of(left), self.type_of(right));
        match types {
            (Type::Error, _) if operator == Operator::Not => self.hint_at_type(left, Type::Bool),
            _ if types.0 == types.1 => {}
            (Type::Error, other) => self.hint_at_type(left, other),
            (other, Type::Error) => self.hint_at_type(right, other),
            (Type::Int, Type::Float) => _ = self.attributes.widened.insert(left, ()),
            (Type::Float, Type::Int) => _ = self.attributes.widened.insert(right, ()),
            _ => {}
        }
        if matches!(operator, Operator::Divide | Operator::Mod) && self.is_literal_zero(right) {
            self.report(self.tree[right].span, Problem::DivisionByZero(id));
        }
        operator.result(types.0, types.1).unwrap_or_else(|| {
            self.report(self.tree[id].span, Problem::Operands(id));
            Type::Error
        })
    }

    fn is_literal_zero(&self, mut id: ExprId) -> bool {
        while let ExprKind::Group(inner) | ExprKind::Prefix(Operator::Negate, inner) =
            self.tree[id].kind
        {
            id = inner;
        }
        let Expr { kind: ExprKind::Literal(Type::Int | Type::Float), span } = self.tree[id] else {
            return false;
        };
        let mut mantissa =
            self.text[span.range()].bytes().take_while(|it| !matches!(it, b'e' | b'E'));
        mantissa.all(|byte| matches!(byte, b'0' | b'.' | b'_'))
    }
}
