//! Cuts a program into phrases as it is parsed. An error spoils its own phrase, and no other.

use std::ops::{Index, Range};

use minic_ast::Span;
use minic_lexer::Token;
use minic_lexer::TokenKind::EndOfFile;

use crate::moves::{Move, Sink};
use crate::tables::Action;

/// The part that a phrase plays in the blocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Statement,
    /// `if … then`, a routine's heading, and so on.
    Opener,
    /// `elsif … then`, `else`, or a routine's `begin`.
    Arm,
    Closer,
}

/// The sink that learns whether a token starts a phrase, and which part that plays.
impl Sink for Option<Part> {
    #[inline]
    fn step(&mut self, made: Move, _: Token) {
        match made {
            Move::Expand(production) => *self = production.starts.or(*self),
            Move::Act(Action::Phrase(part)) => *self = Some(part),
            _ => {}
        }
    }
}

/// Index it with the number of a phrase.
#[derive(Default)]
pub struct Phrases {
    list: Vec<Phrase>,
    token_count: usize,
}

#[non_exhaustive]
pub struct Phrase {
    pub span: Span,
    /// Tokens are numbered as the parser consumes them: the assumed ones count, the skipped do not.
    pub tokens: Range<usize>,
}

impl Phrases {
    /// Takes each token that the parser has consumed.
    #[inline]
    pub fn add(&mut self, token: Token, starts_phrase: bool) {
        let number = self.token_count;
        self.token_count += 1;
        if starts_phrase {
            self.list.push(Phrase { span: token.span, tokens: number..number + 1 });
        } else if let Some(phrase) = self.list.last_mut().filter(|_| token.kind != EndOfFile) {
            phrase.span.end = phrase.span.end.max(token.span.end);
            phrase.tokens.end += 1;
        }
    }

    pub fn token_count(&self) -> usize {
        self.token_count
    }

    pub fn of_token(&self, token: usize) -> Option<usize> {
        self.list.partition_point(|it| it.tokens.start <= token).checked_sub(1)
    }

    /// The phrase that holds this text.
    pub fn around(&self, span: Span) -> Option<usize> {
        let last = self.list.partition_point(|it| it.span.start <= span.start).checked_sub(1);
        last.filter(|&it| span.start < self[it].span.end)
    }

    /// The phrase in which recovery has `supplied` these tokens, or has skipped some at that place.
    /// `None` if it has only skipped whole lines between two phrases.
    pub fn changed_by(&self, supplied: Range<usize>, next_starts_line: bool) -> Option<usize> {
        let phrase = self.of_token(supplied.start)?;
        let Range { start, end } = self[phrase].tokens;
        let is_between = supplied.is_empty() && [start, end].contains(&supplied.start);
        (!is_between || !next_starts_line).then_some(phrase)
    }
}

impl Index<usize> for Phrases {
    type Output = Phrase;

    fn index(&self, number: usize) -> &Phrase {
        &self.list[number]
    }
}
