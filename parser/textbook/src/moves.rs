//! The parsers only recognise. What comes of their moves is up to a sink.

use minic_lexer::{Token, TokenKind};

use crate::tables::{Action, Production};

#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Move {
    /// The nonterminal on top of the stack is replaced with the body of this production.
    Expand(&'static Production),
    /// The terminal on top of the stack is the lookahead, and both are used up.
    Match,
    /// This action symbol has come to the top of the stack.
    Act(Action),
    /// The statement parser hands over to the expression parser.
    EnterExpression,
    /// `top` is the topmost terminal of the stack, and `next` the lookahead as a terminal.
    Shift {
        top: TokenKind,
        next: TokenKind,
    },
    /// The handle has `length` terminals, from `first` to `top`.
    Reduce {
        top: TokenKind,
        next: TokenKind,
        first: TokenKind,
        length: usize,
    },
    LeaveExpression,
}

pub trait Sink {
    fn step(&mut self, made: Move, lookahead: Token);
}

/// The sink that builds nothing.
impl Sink for () {
    fn step(&mut self, _: Move, _: Token) {}
}

impl<A: Sink, B: Sink> Sink for (&mut A, &mut B) {
    #[inline(always)]
    fn step(&mut self, made: Move, lookahead: Token) {
        self.0.step(made, lookahead);
        self.1.step(made, lookahead);
    }
}
