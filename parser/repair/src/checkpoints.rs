//! Checkpoints: where a statement seems to start, by the look of the text alone. All candidates
//! pause there, so that they are compared after the same tokens.

use minic_lexer::TokenKind::*;
use minic_textbook::parts::TokenSet;
use minic_textbook::syntax::{ARMS, BINARY_OPERATORS};

use crate::input::Input;

const JOINS: TokenSet = BINARY_OPERATORS.with(&[Comma, Assign, Range]);

impl Input<'_> {
    #[inline]
    pub(crate) fn is_checkpoint(&self, at: usize) -> bool {
        let (before, after) = (self.kind(at.wrapping_sub(1)), self.kind(at));
        let looks_like_start = || {
            after.is_keyword()
                || self.text_of(at) == "}"
                || after == Name
                    && matches!(self.kind(at + 1), Assign | LeftParen | Semicolon | Stray)
        };
        if !(self.starts_line(at) || before == Semicolon && looks_like_start()) {
            return false;
        }
        // The `end if;` before an `else` may be the mistake, so the two are read together.
        let follows_closer = ARMS.contains(after) && self.kind(at.wrapping_sub(3)) == End;
        let is_increment = before == Plus && self.kind(at.wrapping_sub(2)) == Plus;
        let goes_on = JOINS.with(&[LeftParen]).contains(before) && !is_increment
            || JOINS.with(&[RightParen, Then]).contains(after);
        after == EndOfFile || !(goes_on || follows_closer)
    }

    pub(crate) fn next_line(&self, at: usize) -> usize {
        (at + 1..).find(|&it| self.starts_line(it)).unwrap_or(at).min(self.tokens.len() - 1)
    }
}
