//! What every method of recovery comes up with: a change to the tokens.

use std::borrow::Cow;
use std::ops::Range;

use minic_lexer::TokenKind::{self, *};

use crate::{Mistake, Piece};

/// Replaces `removed` tokens, from the one at `at`, with `inserted`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Edit {
    pub(super) at: usize,
    pub(super) removed: usize,
    pub(super) inserted: Vec<Piece>,
    pub(super) mistake: Mistake,
    /// It respells a habit as its exact equal.
    pub(super) is_exact: bool,
    /// What its first invented piece is read as.
    pub(super) example: Option<TokenKind>,
    /// Tokens that it only wraps, and so leaves open to other edits: where they are among
    /// `inserted`, and which they are.
    pub(super) hole: Option<(usize, Range<usize>)>,
}

impl Edit {
    pub(super) fn new(
        mistake: Mistake,
        at: usize,
        removed: usize,
        inserted: impl Into<Vec<Piece>>,
    ) -> Edit {
        let inserted = inserted.into();
        Edit { at, removed, inserted, mistake, is_exact: false, example: None, hole: None }
    }

    /// The first token after the edit.
    pub(super) fn end(&self) -> usize {
        self.at + self.removed
    }

    /// The edits before and after its hole.
    pub(super) fn halves(&self) -> (Cow<'_, Edit>, Option<Edit>) {
        let half = |tokens: Range<usize>, pieces: &[Piece]| Edit {
            example: self.example,
            is_exact: self.is_exact,
            ..Edit::new(self.mistake, tokens.start, tokens.len(), pieces)
        };
        match self.hole.clone() {
            Some((place, hole)) => (
                Cow::Owned(half(self.at..hole.start, &self.inserted[..place])),
                Some(half(hole.end..self.end(), &self.inserted[place + hole.len()..])),
            ),
            None => (Cow::Borrowed(self), None),
        }
    }

    /// One edit for each way to read what it invents, so that the types can choose among them.
    pub(super) fn with_each_example(self) -> Vec<Edit> {
        let examples: &[TokenKind] = match self.inserted.iter().find(|it| it.is_invented()) {
            _ if !matches!(self.mistake, Mistake::Missing | Mistake::Wrong)
                || self.opens_or_closes() =>
            {
                &[]
            }
            Some(Piece::SomeOperand) => &[IntLiteral, True, StringLiteral],
            Some(Piece::SomeOperator) => &[Plus, Equal, And],
            Some(Piece::SomeType) => &[Int, Float, Bool, String],
            _ => &[],
        };
        if examples.is_empty() {
            return vec![self];
        }
        examples.iter().map(|&kind| Edit { example: Some(kind), ..self.clone() }).collect()
    }

    pub(super) fn example_for(&self, piece: Piece) -> Option<TokenKind> {
        self.example.filter(|_| self.inserted.iter().find(|it| it.is_invented()) == Some(&piece))
    }

    /// Whether it supplies the whole of an opener or a closer.
    pub(super) fn opens_or_closes(&self) -> bool {
        use Piece::Word;
        matches!(
            (self.removed, &self.inserted[..]),
            (
                0,
                [Word(Begin | End | Error), ..] | [Word(For | Procedure), _, ..] | [Word(If), _, _]
            )
        )
    }

    /// Each missing closer is a mistake of its own, though one edit supplies several.
    pub(super) fn into_mistakes(self) -> Vec<Edit> {
        if self.mistake != Mistake::Missing {
            return vec![self];
        }
        let phrases = self.inserted.chunk_by(|_, next| next.kind() != End);
        phrases.map(|phrase| Edit { inserted: phrase.to_vec(), ..self.clone() }).collect()
    }
}
