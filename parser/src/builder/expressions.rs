//! One expression node for each handle.

use minic_ast::{Call, Expr, ExprId, ExprKind, Operator, Span, Type};
use minic_lexer::{Token, TokenKind};

use super::{Builder, name_of, pop};
use crate::tables::PREFIX_OPERATORS;

impl Builder {
    #[inline]
    pub(super) fn shift(&mut self, token: Token) {
        self.consume(token);
        match token.kind {
            TokenKind::LeftParen => self.enter_level(token),
            TokenKind::RightParen => self.nesting -= 1,
            _ => {}
        }
        self.shifted.push((token, self.operands.len()));
    }

    /// The handle is the last `length` terminals shifted, the first of them `terminal`.
    #[inline]
    pub(super) fn reduce(&mut self, terminal: TokenKind, length: usize) {
        let start = self.shifted.len() - length;
        let (first, height) = self.shifted[start];
        self.shifted.truncate(start);
        // Recovery gives the operands and operators that it invents an empty span.
        let invented = first.span.is_empty();
        let mut span = self.span_from(first);
        let kind = match terminal {
            // The arguments stay on the stack until their call is reduced.
            TokenKind::Comma => return,
            TokenKind::Name if length > 1 => self.call(first, height),
            TokenKind::Name => ExprKind::Name(first.symbol),
            TokenKind::LeftParen => ExprKind::Group(pop(&mut self.operands)),
            TokenKind::IntLiteral if invented => ExprKind::Missing,
            TokenKind::IntLiteral => ExprKind::Literal(Type::Int),
            TokenKind::FloatLiteral => ExprKind::Literal(Type::Float),
            TokenKind::StringLiteral => ExprKind::Literal(Type::String),
            TokenKind::True | TokenKind::False => ExprKind::Literal(Type::Bool),
            _ if PREFIX_OPERATORS.contains(terminal) => {
                ExprKind::Prefix(operator(terminal), pop(&mut self.operands))
            }
            _ => {
                let (right, left) = (pop(&mut self.operands), pop(&mut self.operands));
                span.start = self.tree[left].span.start;
                let operator = if invented { Operator::Missing } else { operator(terminal) };
                ExprKind::Binary(operator, left, right)
            }
        };
        let id = self.expression(kind, span);
        self.operands.push(id);
    }

    /// A call whose arguments are the operands above `height`.
    pub(super) fn call(&mut self, name: Token, height: usize) -> ExprKind {
        let start = self.tree.arguments.len() as u32;
        self.tree.arguments.extend(self.operands.drain(height..));
        let arguments = start..self.tree.arguments.len() as u32;
        ExprKind::Call(self.tree.calls.alloc(Call { name: name_of(name), arguments }))
    }

    #[inline]
    pub(super) fn expression(&mut self, kind: ExprKind, span: Span) -> ExprId {
        self.tree.expressions.alloc(Expr { kind, span })
    }
}

#[inline]
fn operator(terminal: TokenKind) -> Operator {
    match terminal {
        TokenKind::Or => Operator::Or,
        TokenKind::And => Operator::And,
        TokenKind::Equal => Operator::Equal,
        TokenKind::NotEqual => Operator::NotEqual,
        TokenKind::Less => Operator::Less,
        TokenKind::LessOrEqual => Operator::LessOrEqual,
        TokenKind::Greater => Operator::Greater,
        TokenKind::GreaterOrEqual => Operator::GreaterOrEqual,
        TokenKind::Plus => Operator::Add,
        TokenKind::Minus => Operator::Subtract,
        TokenKind::Star => Operator::Multiply,
        TokenKind::Slash => Operator::Divide,
        TokenKind::Mod => Operator::Mod,
        TokenKind::Caret => Operator::Power,
        TokenKind::Negate => Operator::Negate,
        TokenKind::Not => Operator::Not,
        _ => Operator::Missing,
    }
}
