//! What every method of recovery comes up with: a change to the tokens.

use std::borrow::Cow;
use std::ops::Range;

use minic_ast::Type;
use minic_lexer::TokenKind::{self, *};
use minic_lexer::kind_of;
use minic_textbook::syntax::{Block, CLOSERS};

use crate::{Mistake, Piece};

/// Replaces `removed` tokens, from the one at `at`, with `inserted`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Edit {
    pub(crate) at: usize,
    pub(crate) removed: usize,
    pub(crate) inserted: Vec<Piece>,
    pub(crate) mistake: Mistake,
    /// It respells a habit as its exact equal.
    pub(crate) is_exact: bool,
    /// What its first invented piece is read as.
    pub(crate) example: Option<TokenKind>,
    pub(crate) hole: Option<Hole>,
}

/// Tokens that an edit only wraps, and so leaves open to other edits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Hole {
    pub(crate) tokens: Range<usize>,
    /// Where they start among the inserted pieces.
    pub(crate) place: usize,
}

impl Edit {
    pub(crate) fn new(
        mistake: Mistake,
        at: usize,
        removed: usize,
        inserted: impl Into<Vec<Piece>>,
    ) -> Edit {
        let inserted = inserted.into();
        Edit { at, removed, inserted, mistake, is_exact: false, example: None, hole: None }
    }

    /// The first token after the edit.
    pub(crate) fn end(&self) -> usize {
        self.at + self.removed
    }

    /// The edits before and after its hole.
    pub(crate) fn halves(&self) -> (Cow<'_, Edit>, Option<Edit>) {
        let half = |tokens: Range<usize>, pieces: &[Piece]| Edit {
            example: self.example,
            is_exact: self.is_exact,
            ..Edit::new(self.mistake, tokens.start, tokens.len(), pieces)
        };
        let Some(Hole { tokens, place }) = &self.hole else { return (Cow::Borrowed(self), None) };
        let head = half(self.at..tokens.start, &self.inserted[..*place]);
        let tail = half(tokens.end..self.end(), &self.inserted[place + tokens.len()..]);
        (Cow::Owned(head), Some(tail))
    }

    /// One edit for each way to read what it invents, so that the types can choose among them.
    pub(crate) fn with_each_example(self) -> Vec<Edit> {
        let is_token_edit =
            matches!(self.mistake, Mistake::Missing | Mistake::Wrong) && !self.opens_or_closes();
        let examples = match self.first_invented() {
            Some(Piece::SomeOperand) if is_token_edit => vec![IntLiteral, True, StringLiteral],
            Some(Piece::SomeOperator) if is_token_edit => vec![Plus, Equal, And],
            Some(Piece::SomeType) if is_token_edit => {
                Type::named().filter_map(|it| kind_of(it.name())).collect()
            }
            _ => return vec![self],
        };
        examples.into_iter().map(|kind| Edit { example: Some(kind), ..self.clone() }).collect()
    }

    pub(crate) fn example_for(&self, piece: Piece) -> Option<TokenKind> {
        self.example.filter(|_| self.first_invented() == Some(piece))
    }

    fn first_invented(&self) -> Option<Piece> {
        self.inserted.iter().copied().find(|it| it.is_invented())
    }

    /// Whether it supplies the whole of an opener or a closer.
    pub(crate) fn opens_or_closes(&self) -> bool {
        let words = self.inserted.iter().map(|it| it.kind());
        let first = words.clone().next().unwrap_or(EndOfFile);
        self.removed == 0
            && (CLOSERS.with(&[Error]).contains(first) || Block::with_opener(words).is_some())
    }

    /// Each missing closer is a mistake of its own, though one edit supplies several.
    pub(crate) fn into_mistakes(self) -> Vec<Edit> {
        if self.mistake != Mistake::Missing {
            return vec![self];
        }
        let phrases = self
            .inserted
            .chunk_by(|last, next| last.kind() == End || !CLOSERS.contains(next.kind()));
        phrases.map(|phrase| Edit { inserted: phrase.to_vec(), ..self.clone() }).collect()
    }
}
