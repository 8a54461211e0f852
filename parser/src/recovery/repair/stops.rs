//! Where the readings stop to be compared.

use minic_lexer::TokenKind::*;

use crate::recovery::input::Input;
use crate::tables::BINARY_OPERATORS;
use crate::token_set::TokenSet;

/// A statement that is longer than this is read in parts.
const LONGEST_STRETCH: usize = 64;

/// The next token after `at` that seems to start a statement. All readings stop at the same ones.
pub(super) fn next_stop(input: &Input, at: usize) -> usize {
    let joins = BINARY_OPERATORS | TokenSet::of(&[Comma, Assign, Range]);
    let is_stop = |&next: &usize| {
        let (before, after) = (input.kind(next - 1), input.kind(next));
        let goes_on = || {
            joins.contains(before)
                || before == LeftParen
                || joins.contains(after)
                || matches!(after, RightParen | Then | Loop)
        };
        before == Semicolon || (input.starts_line(next) && !goes_on())
    };
    let last = (at + LONGEST_STRETCH).min(input.tokens.len());
    (at + 1..last).find(is_stop).unwrap_or(last)
}
