//! The mended program as a list of phrases, each with its part in the blocks.
//!
//! A phrase is a simple statement, or the words that open, go on with or close a block.

use std::ops::Range;

use minic_ast::Span;
use minic_lexer::Token;
use minic_lexer::TokenKind::*;

use crate::moves::{Move, Sink};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part {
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
    fn step(&mut self, action: Move, token: Token) {
        *self = match (action, token.kind) {
            (Move::Expand(production), kind) if production.starts_statement() => {
                let opens = matches!(kind, If | While | For | Begin | Procedure | Function);
                Some(if opens { Part::Opener } else { Part::Statement })
            }
            (Move::Match, Else | Elsif | Begin) => self.or(Some(Part::Arm)),
            (Move::Match, End) => Some(Part::Closer),
            _ => *self,
        };
    }
}

pub(super) struct Outline {
    /// A sentence of the grammar.
    pub(super) tokens: Vec<Token>,
    pub(super) phrases: Vec<Phrase>,
    /// The openers whose closers are still to come.
    open: Vec<usize>,
}

pub(super) struct Phrase {
    pub(super) part: Part,
    pub(super) span: Span,
    first_token: usize,
    /// Where it starts among the typed tokens. `None` if recovery has supplied all of it.
    pub(super) typed_at: Option<usize>,
    /// The first phrase of its statement: for an arm or a closer, the opener.
    pub(super) statement: usize,
    /// The first phrase of the routine or statement at the top level that holds it.
    pub(super) item: usize,
}

impl Outline {
    pub(super) fn with_room_for(tokens: usize) -> Outline {
        let (tokens, phrases) =
            (Vec::with_capacity(tokens + tokens / 8), Vec::with_capacity(tokens / 4));
        Outline { tokens, phrases, open: Vec::new() }
    }

    /// `starts` is the part of the phrase that the token starts, if it starts one.
    #[inline]
    pub(super) fn add(&mut self, token: Token, starts: Option<Part>, typed_at: Option<usize>) {
        if let Some(part) = starts {
            let own = self.phrases.len();
            let item = self.open.first().copied().unwrap_or(own);
            let opener = match part {
                Part::Opener | Part::Statement => None,
                Part::Arm => self.open.last().copied(),
                Part::Closer => self.open.pop(),
            };
            self.open.extend((part == Part::Opener).then_some(own));
            let (span, first_token, statement) =
                (token.span, self.tokens.len(), opener.unwrap_or(own));
            self.phrases.push(Phrase { part, span, first_token, typed_at, statement, item });
        } else if let Some(phrase) = self.phrases.last_mut().filter(|_| token.kind != EndOfFile) {
            phrase.span.end = phrase.span.end.max(token.span.end);
            phrase.typed_at = phrase.typed_at.or(typed_at);
        }
        self.tokens.push(token);
    }

    /// The phrase that holds this token of the mended program.
    pub(super) fn phrase_of(&self, token: usize) -> Option<usize> {
        self.phrases.partition_point(|it| it.first_token <= token).checked_sub(1)
    }

    /// The phrase that holds this text.
    pub(super) fn phrase_around(&self, span: Span) -> Option<usize> {
        let last = self.phrases.partition_point(|it| it.span.start <= span.start).checked_sub(1);
        last.filter(|&it| span.start < self.phrases[it].span.end)
    }

    pub(super) fn tokens_of(&self, phrase: usize) -> Range<usize> {
        let next = self.phrases.get(phrase + 1);
        self.phrases[phrase].first_token..next.map_or(self.tokens.len() - 1, |it| it.first_token)
    }

    /// The phrases of the top-level item that starts with this one.
    pub(super) fn phrases_of(&self, item: usize) -> Range<usize> {
        item..self.phrases.partition_point(|it| it.item <= item)
    }
}
