//! The tokens of a text, for recovery, which looks at those around an error and at their lines.

use minic_lexer::Token;
use minic_lexer::TokenKind::{self, *};

use crate::syntax::ENDS_PHRASE;

/// Its methods take the number of a token.
pub struct Input<'text> {
    pub text: &'text str,
    /// The last is the end of the file.
    pub tokens: Vec<Token>,
}

impl<'text> Input<'text> {
    #[inline]
    pub fn kind(&self, at: usize) -> TokenKind {
        self.tokens.get(at).map_or(EndOfFile, |token| token.kind)
    }

    #[inline]
    pub fn previous(&self, at: usize) -> Option<Token> {
        self.tokens.get(at.checked_sub(1)?).copied()
    }

    /// The blanks and comments between a token and the one before it.
    #[inline]
    pub fn gap_before(&self, at: usize) -> &'text str {
        let start = self.previous(at).map_or(0, |it| it.span.end);
        &self.text[start as usize..self.tokens[at].span.start as usize]
    }

    /// The end of the file counts as a line of its own.
    pub fn starts_line(&self, at: usize) -> bool {
        at == 0 || self.kind(at) == EndOfFile || self.gap_before(at).contains(['\n', '\r'])
    }

    #[inline]
    pub fn starts_phrase(&self, at: usize) -> bool {
        self.previous(at).is_none_or(|previous| ENDS_PHRASE.contains(previous.kind))
    }

    /// Whether this is the word after `end`, which starts nothing even if it is `if` or `while`.
    #[inline]
    pub fn follows_end(&self, at: usize) -> bool {
        self.previous(at).is_some_and(|previous| previous.kind == End) && !self.starts_line(at)
    }
}
