//! The operator-precedence parser: shift while f(top) ≤ g(next), else reduce.
//!
//! f and g compare every pair of terminals, so they hide the blank entries of the relation table.
//! Knowing whether an operand is due, and which parentheses are open, brings those back.

use minic_lexer::Token;
use minic_lexer::TokenKind::{self, Comma, EndOfFile, IntLiteral, LeftParen, Name, RightParen};

use crate::cheap_clone::clone_in_place;
use crate::moves::{Move, Sink};
use crate::tables::{BINARY_OPERATORS, NON_ASSOCIATIVE, Nonterminal, OPERANDS, f, g};
use crate::token_set::TokenSet;

#[derive(PartialEq, Eq)]
pub(crate) struct ExpressionParser {
    /// The topmost terminal. The stack holds no nonterminals.
    top: TokenKind,
    /// Those under it, from the end marker up. Empty between expressions.
    stack: Vec<TokenKind>,
    open: Vec<Parenthesis>,
    operand_due: bool,
    /// The terminals that may come next. A second comparison fails only when it is fed.
    expected: TokenSet,
}
clone_in_place!(ExpressionParser { top, stack, open, operand_due, expected });

impl Default for ExpressionParser {
    fn default() -> Self {
        let (stack, open, operand_due, expected) = Default::default();
        ExpressionParser { top: EndOfFile, stack, open, operand_due, expected }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Parenthesis {
    Group,
    Call,
}

#[derive(PartialEq, Eq)]
pub(crate) enum Outcome {
    Shifted,
    /// The expression ended before the token.
    Finished,
    Rejected,
}

impl ExpressionParser {
    /// Starts an expression with its first token.
    #[inline(always)]
    pub(crate) fn start(&mut self, token: Token, sink: &mut impl Sink) -> Outcome {
        self.stack.push(EndOfFile);
        self.operand_due = true;
        self.expected = Nonterminal::Expression.row().first;
        self.operand(token, sink)
    }

    pub(crate) fn depth(&self) -> usize {
        self.stack.len()
    }

    pub(crate) fn open_parentheses(&self) -> usize {
        self.open.len()
    }

    #[inline]
    pub(crate) fn is_active(&self) -> bool {
        !self.stack.is_empty()
    }

    #[inline(always)]
    pub(crate) fn feed(&mut self, token: Token, sink: &mut impl Sink) -> Outcome {
        if self.operand_due {
            return self.operand(token, sink);
        }
        let Some(next) = self.after_operand(token.kind) else { return Outcome::Rejected };
        // Half of all handles are one name or literal, and need no search for their start.
        if OPERANDS.contains(self.top) && f(self.top) > g(next) {
            let top = self.pop();
            sink.step(Move::Reduce { top, next, first: top, length: 1 }, token);
        }
        loop {
            let top = self.top;
            if top == EndOfFile && next == EndOfFile {
                sink.step(Move::LeaveExpression, token);
                self.stack.clear();
                self.expected = TokenSet::default();
                return Outcome::Finished;
            } else if NON_ASSOCIATIVE.contains(next) && NON_ASSOCIATIVE.contains(top) {
                return Outcome::Rejected;
            } else if f(top) <= g(next) {
                return self.shift(next, token, sink);
            }
            let (first, length) = self.pop_handle();
            sink.step(Move::Reduce { top, next, first, length }, token);
        }
    }

    #[inline]
    pub(crate) fn expected(&self) -> TokenSet {
        self.expected
    }

    /// What the innermost open parenthesis waits for.
    #[inline]
    pub(crate) fn separators(&self) -> TokenSet {
        match self.open.last() {
            Some(Parenthesis::Call) => TokenSet::of(&[Comma, RightParen]),
            Some(Parenthesis::Group) => TokenSet::of(&[RightParen]),
            None => TokenSet::default(),
        }
    }

    /// The next token on the shortest way to a whole expression; `None` if it is whole.
    #[inline]
    pub(crate) fn completion(&self) -> Option<TokenKind> {
        if self.operand_due { Some(IntLiteral) } else { self.open.last().map(|_| RightParen) }
    }

    /// Takes a token where an operand is due. No handle ends there, so it is shifted or rejected.
    #[inline(always)]
    fn operand(&mut self, token: Token, sink: &mut impl Sink) -> Outcome {
        let next = if token.kind == TokenKind::Minus { TokenKind::Negate } else { token.kind };
        if self.expected.contains(next) { self.shift(next, token, sink) } else { Outcome::Rejected }
    }

    /// The terminal that `kind` is here. Whatever may follow a whole expression is its end marker.
    #[inline]
    fn after_operand(&self, kind: TokenKind) -> Option<TokenKind> {
        if self.expected.contains(kind) {
            return Some(kind);
        }
        let follows = Nonterminal::Expression.row().follow.contains(kind);
        (follows && self.open.is_empty()).then_some(EndOfFile)
    }

    #[inline(always)]
    fn shift(&mut self, terminal: TokenKind, token: Token, sink: &mut impl Sink) -> Outcome {
        sink.step(Move::Shift { top: self.top, next: terminal }, token);
        let an_operand = Nonterminal::Expression.row().first;
        (self.operand_due, self.expected) = match terminal {
            Name => (false, BINARY_OPERATORS | self.separators() | TokenSet::of(&[LeftParen])),
            _ if OPERANDS.contains(terminal) => (false, BINARY_OPERATORS | self.separators()),
            LeftParen if self.operand_due => {
                self.open.push(Parenthesis::Group);
                (true, an_operand)
            }
            LeftParen => {
                self.open.push(Parenthesis::Call);
                (true, an_operand | TokenSet::of(&[RightParen]))
            }
            RightParen => {
                self.open.pop();
                (false, BINARY_OPERATORS | self.separators())
            }
            _ => (true, an_operand),
        };
        self.stack.push(std::mem::replace(&mut self.top, terminal));
        Outcome::Shifted
    }

    /// Pops until the top yields to the last terminal popped. Gives that terminal, and the count.
    #[inline]
    fn pop_handle(&mut self) -> (TokenKind, usize) {
        let (mut popped, mut length) = (self.pop(), 1);
        while f(self.top) >= g(popped) && popped != EndOfFile {
            (popped, length) = (self.pop(), length + 1);
        }
        (popped, length)
    }

    #[inline]
    fn pop(&mut self) -> TokenKind {
        std::mem::replace(&mut self.top, self.stack.pop().unwrap_or(EndOfFile))
    }
}
