//! One expression node for each handle.

use minic_ast::{Call, Expr, ExprId, ExprKind, Name, Operator, Span, Symbol};
use minic_lexer::{Token, TokenKind};

use super::{Builder, Opener, pop};
use crate::syntax::{OPERANDS, PREFIX_OPERATORS, operator, type_of_literal};

impl Builder {
    /// An operand is a handle by itself, so its node is made at once.
    #[inline(always)]
    pub(super) fn shift(&mut self, top: TokenKind, token: Token) {
        self.consume(token);
        match token.kind {
            kind if OPERANDS.contains(kind) => {
                let id = self.leaf(token);
                self.operands.push(id);
            }
            TokenKind::RightParen => self.nesting -= 1,
            TokenKind::Comma => {}
            TokenKind::LeftParen => {
                self.enter_level(token);
                let callee = (top == TokenKind::Name).then(|| self.take_callee());
                self.openers.push(Opener { span: token.span, callee, height: self.operands.len() });
            }
            _ => self.operators.push(token.span),
        }
    }

    /// The handle runs from the terminal `first` to the terminal `last`.
    #[inline(always)]
    pub(super) fn reduce(&mut self, first: TokenKind, last: TokenKind) {
        let id = match last {
            // The arguments stay on the stack until their call is reduced.
            _ if OPERANDS.with(&[TokenKind::Comma]).contains(last) => return,
            TokenKind::RightParen => self.parenthesized(),
            _ => self.operation(first),
        };
        self.operands.push(id);
    }

    /// The last name was no operand after all.
    fn take_callee(&mut self) -> Name {
        pop(&mut self.operands);
        let Expr { kind, span } = pop(&mut self.nodes.expressions.0);
        let symbol = if let ExprKind::Name(symbol) = kind { symbol } else { Symbol::MISSING };
        Name { symbol, span }
    }

    /// Recovery gives the operands and operators that it invents an empty span.
    #[inline(always)]
    fn leaf(&mut self, token: Token) -> ExprId {
        let kind = match type_of_literal(token.kind) {
            None => ExprKind::Name(token.symbol),
            Some(_) if token.span.is_empty() => ExprKind::Missing,
            Some(ty) => ExprKind::Literal(ty),
        };
        self.expression(kind, token.span)
    }

    #[inline(always)]
    fn operation(&mut self, terminal: TokenKind) -> ExprId {
        let (sign, right) = (pop(&mut self.operators), pop(&mut self.operands));
        let operator = if sign.is_empty() { Operator::Missing } else { operator(terminal) };
        if PREFIX_OPERATORS.contains(terminal) {
            return self.expression(ExprKind::Prefix(operator, right), self.span_from(sign));
        }
        let left = pop(&mut self.operands);
        self.expression(
            ExprKind::Binary(operator, left),
            self.span_from(self.nodes.expressions.get(left).span),
        )
    }

    fn parenthesized(&mut self) -> ExprId {
        let Opener { span, callee, height } = pop(&mut self.openers);
        let (kind, first) = match callee {
            Some(name) => (self.call(name, height), name.span),
            None => (ExprKind::Group(pop(&mut self.operands)), span),
        };
        self.expression(kind, self.span_from(first))
    }

    /// A call whose arguments are the operands above `height`.
    pub(super) fn call(&mut self, name: Name, height: usize) -> ExprKind {
        let start = self.nodes.arguments.len() as u32;
        self.nodes.arguments.extend(self.operands.drain(height..));
        let arguments = start..self.nodes.arguments.len() as u32;
        ExprKind::Call(self.nodes.calls.alloc(Call { name, arguments }))
    }

    #[inline(always)]
    pub(super) fn expression(&mut self, kind: ExprKind, span: Span) -> ExprId {
        self.nodes.expressions.alloc(Expr { kind, span })
    }
}
