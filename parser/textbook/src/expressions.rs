//! The operator-precedence parser (Floyd; Aho, Sethi and Ullman, section 4.6).
//!
//! It is a shift-reduce parser that looks only at two terminals: the topmost on its stack, and the
//! next in the input. Two *precedence functions*, f and g, give each terminal a number:
//!
//! | if | then | so |
//! |---|---|---|
//! | f(top) < g(next) | `next` starts a new handle | shift |
//! | f(top) = g(next) | both are in one handle, as `(` and `)` are | shift |
//! | f(top) > g(next) | a handle ends at `top` | reduce |
//!
//! A *handle* is the body of a production, such as `E * E`. In `a + b * c`, f(+) < g(*), so the `*`
//! is shifted, and `b * c` is reduced first.
//!
//! f and g compare every pair of terminals, even one that cannot occur, as in `a b`. So the parser
//! also keeps the set of terminals that may come next.

use minic_lexer::Token;
use minic_lexer::TokenKind::{self, Comma, EndOfFile, IntLiteral, LeftParen, Name, RightParen};

use crate::clone_in_place;
use crate::moves::{Move, Sink};
use crate::syntax::{BINARY_OPERATORS, NON_ASSOCIATIVE, OPERANDS};
use crate::tables::{Nonterminal, f, g};
use crate::token_set::TokenSet;

/// The textbook's `$`. It lies at the bottom of the stack, and stands for whatever token follows.
const END: TokenKind = EndOfFile;

#[derive(Default, PartialEq, Eq)]
pub struct ExpressionParser {
    /// Terminals only: the operands between them do not matter. Empty between expressions.
    stack: Vec<TokenKind>,
    /// The parentheses that are open.
    open: Vec<Parenthesis>,
    /// The terminals that may come next. The second `<` of `a < b < c` fails only when it is fed.
    expected: TokenSet,
}
clone_in_place!(ExpressionParser { stack, open, expected });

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
    #[inline]
    pub(crate) fn start(&mut self) {
        self.stack.push(END);
        self.expected = Nonterminal::Expression.row().first;
    }

    /// Reduces until `token` can be shifted, or the expression is whole.
    #[inline(always)]
    pub(crate) fn feed(&mut self, token: Token, sink: &mut impl Sink) -> Outcome {
        let Some(next) = self.terminal_for(token.kind) else { return Outcome::Rejected };
        loop {
            let top = self.top();
            if top == END && next == END {
                sink.step(Move::LeaveExpression, token);
                self.stack.clear();
                self.expected = TokenSet::default();
                return Outcome::Finished;
            } else if is_chain(top, next) {
                return Outcome::Rejected;
            } else if f(top) <= g(next) {
                sink.step(Move::Shift { top, next }, token);
                self.stack.push(next);
                self.expected = self.may_follow(next);
                return Outcome::Shifted;
            }
            let (first, length) = self.pop_handle();
            sink.step(Move::Reduce { top, next, first, length }, token);
        }
    }

    #[inline]
    pub(crate) fn is_active(&self) -> bool {
        !self.stack.is_empty()
    }

    pub(crate) fn depth(&self) -> usize {
        self.stack.len()
    }

    pub fn open_parentheses(&self) -> usize {
        self.open.len()
    }

    #[inline]
    pub(crate) fn expected(&self) -> TokenSet {
        self.expected
    }

    /// What the innermost open parenthesis waits for.
    #[inline]
    pub fn separators(&self) -> TokenSet {
        match self.open.last() {
            Some(Parenthesis::Call) => TokenSet::of(&[Comma, RightParen]),
            Some(Parenthesis::Group) => TokenSet::of(&[RightParen]),
            None => TokenSet::default(),
        }
    }

    /// Whether what has been read is a whole expression, or nothing at all.
    #[inline]
    pub(crate) fn may_end(&self) -> bool {
        self.completion().is_none()
    }

    /// The next token on the shortest way to a whole expression; `None` if it is whole.
    #[inline]
    pub(crate) fn completion(&self) -> Option<TokenKind> {
        if self.is_operand_due() { Some(IntLiteral) } else { self.open.last().map(|_| RightParen) }
    }

    /// The terminal that a token is at this place. `None` if it cannot stand here.
    #[inline]
    fn terminal_for(&self, kind: TokenKind) -> Option<TokenKind> {
        if self.expected.contains(kind) {
            Some(kind)
        } else if self.is_operand_due() {
            (kind == TokenKind::Minus).then_some(TokenKind::Negate)
        } else {
            let follows = Nonterminal::Expression.row().follow.contains(kind);
            (follows && self.open.is_empty()).then_some(END)
        }
    }

    /// Pops until the top yields to the last terminal popped. Gives that terminal, and the count.
    #[inline]
    fn pop_handle(&mut self) -> (TokenKind, usize) {
        let mut length = 0;
        while let Some(popped) = self.stack.pop() {
            length += 1;
            if f(self.top()) < g(popped) {
                return (popped, length);
            }
        }
        (END, length)
    }

    /// What may come after the terminal that is being shifted. It keeps track of parentheses too.
    #[inline(always)]
    fn may_follow(&mut self, terminal: TokenKind) -> TokenSet {
        let an_operand = Nonterminal::Expression.row().first;
        match terminal {
            Name => BINARY_OPERATORS | self.separators() | TokenSet::of(&[LeftParen]),
            _ if OPERANDS.contains(terminal) => BINARY_OPERATORS | self.separators(),
            LeftParen if self.is_operand_due() => {
                self.open.push(Parenthesis::Group);
                an_operand
            }
            LeftParen => {
                self.open.push(Parenthesis::Call);
                an_operand | TokenSet::of(&[RightParen])
            }
            RightParen => {
                self.open.pop();
                BINARY_OPERATORS | self.separators()
            }
            _ => an_operand,
        }
    }

    #[inline]
    fn is_operand_due(&self) -> bool {
        self.expected.contains(IntLiteral)
    }

    #[inline]
    fn top(&self) -> TokenKind {
        self.stack.last().copied().unwrap_or(END)
    }
}

/// As in `a < b < c`: two operators of one level that does not associate.
#[inline]
fn is_chain(top: TokenKind, next: TokenKind) -> bool {
    NON_ASSOCIATIVE.contains(top) && NON_ASSOCIATIVE.contains(next) && f(top) == f(next)
}
