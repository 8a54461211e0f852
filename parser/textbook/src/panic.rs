//! Panic mode (Aho, Sethi and Ullman, section 4.4). At a token that the parser cannot use:
//!
//! 1. **Skip** tokens up to one in the *synchronizing set*: one that some symbol on the stack
//!    is waiting for.
//! 2. **Pop** symbols off the stack until that token fits.
//!
//! In `x = (a + ) b; y = 1;`, it skips nothing, because the `(` is waiting for the `)`, and pops
//! the operand. At `b`, it skips up to the `;`, and pops nothing.
//!
//! The end of the file is always in the set, so skipping always stops. `driver.rs` takes the steps.

use minic_lexer::TokenKind::{self, *};

use crate::input::Input;
use crate::statements::Parser;
use crate::syntax::{ENDS_BODY, ONLY_FIRST, OPENERS};
use crate::tables::Nonterminal;
use crate::token_set::TokenSet;

/// How much of the stack is searched for synchronizing tokens, so that an error costs O(1).
const DEPTH: usize = 256;

/// Step 1. Gives the first synchronizing token from `at` on: its number, and what it counts as.
pub fn skip(parser: &Parser, input: &Input, mut at: usize) -> (usize, TokenKind) {
    let synchronizing = synchronizing_set(parser);
    let mut skipped_open = 0_usize;
    loop {
        // A name counts only where it starts a statement. It then fits wherever `exit` would.
        let kind = if is_name_of_statement(input, at) { Exit } else { input.kind(at) };
        // The `)` of a skipped `(` is skipped too, and the `if` of `end if` starts nothing.
        let is_nested = skipped_open > 0 && matches!(kind, RightParen | Comma);
        let is_closer = input.follows_end(at) && OPENERS.contains(kind) && kind != Begin;
        if synchronizing.contains(kind) && !is_nested && !is_closer {
            return (at, kind);
        }
        match kind {
            LeftParen => skipped_open += 1,
            RightParen => skipped_open = skipped_open.saturating_sub(1),
            _ => {}
        }
        at += 1;
    }
}

/// Step 2, a token at a time. Gives the token to feed next; `None` once `synchronizing` fits.
///
/// A symbol that was simply dropped would leave a hole in the tree. So it is popped by feeding the
/// parser the shortest string that it derives, such as `end if ;` for the rest of an `if`.
pub fn pop(parser: &Parser, synchronizing: TokenKind) -> Option<TokenKind> {
    let fits = parser.expected().contains(synchronizing);
    Some(parser.completion()).filter(|&assumed| !fits && assumed != EndOfFile)
}

/// The tokens that parsing may go on from:
///
/// - FIRST of each symbol that is left of the current statement, and a `,` or `)` that is due;
/// - the words that go on with a block that is open, or close it;
/// - the words that start a statement, and the end of the file.
pub fn synchronizing_set(parser: &Parser) -> TokenSet {
    let statement_words = Nonterminal::Program.row().first;
    let block_words = statement_words | ENDS_BODY;
    let mut set = parser.expression.separators() | statement_words | TokenSet::of(&[EndOfFile]);
    let mut in_statement = true;
    for first in parser.goals().take(DEPTH).map(|goal| goal.first()) {
        // Below the current statement only block words count. Otherwise any `;` would be taken
        // for the one after `end if`, and the whole `if` would be popped.
        set |= if in_statement { first } else { first & block_words };
        in_statement &= !first.overlaps(ONLY_FIRST);
    }
    // An operand is too common to be a safe place to go on from.
    set - Nonterminal::Expression.row().first
}

/// As the `x` of `x = 1;`, `x(1);` and `x;` is.
fn is_name_of_statement(input: &Input, at: usize) -> bool {
    input.kind(at) == Name
        && (input.starts_phrase(at) || input.starts_line(at))
        && matches!(input.kind(at + 1), Assign | LeftParen | Semicolon)
}
