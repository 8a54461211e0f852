//! The one ranking of repair. The rarer a thing is in real programs, the more it costs.

use minic_lexer::TokenKind::{self, *};

use crate::Piece;
use crate::recovery::input::Input;
use crate::recovery::misfits::Found;
use crate::tables::BINARY_OPERATORS;
use crate::token_set::TokenSet;

pub(super) type Cost = u64;

// Edits. An ordinary slip costs about 10.
pub(super) const HABIT: Cost = 3;
pub(super) const DOUBTFUL_HABIT: Cost = 11;
pub(super) const MISSPELLING: Cost = 4;
pub(super) const EACH_LETTER: Cost = 2;
pub(super) const SPACING: Cost = 7;
pub(super) const CHAINED_COMPARISON: Cost = 7;
/// A whole `end if;`, missing or surplus.
pub(super) const CLOSER: Cost = 10;
pub(super) const EACH_FURTHER_CLOSER: Cost = 6;
pub(super) const MISPLACED: Cost = 13;
pub(super) const SWAP: Cost = 13;
/// A whole `if … then`.
pub(super) const OPENER: Cost = 11;
/// Each token after the first of a missing or surplus stretch.
pub(super) const EACH_FURTHER_TOKEN: Cost = 5;
/// And more for each `;`, `=` and declared name in it.
pub(super) const UNREADABLE_LINE: Cost = 19;
/// More than two ordinary slips, so that both are reported; and one more for each token.
pub(super) const PANIC: Cost = 21;

// Oddities of the program that results.
pub(super) const SECOND_STATEMENT_ON_LINE: Cost = 1;
pub(super) const LINE_BREAK_IN_PARENTHESES: Cost = 1;
/// It is off by less than a level.
pub(super) const UNTIDY_LINE: Cost = 2;
pub(super) const EMPTY_BLOCK: Cost = 3;
pub(super) const IDLE_PARENTHESES: Cost = 3;
pub(super) const UNDECLARED_NAME: Cost = 3;
/// For each level that it steps out by.
pub(super) const MISALIGNED_LINE: Cost = 4;
pub(super) const MISUSED_NAME: Cost = 7;

/// A rival that costs less than this much more is still worth mending.
pub(super) const MARGIN: Cost = 3;
/// A reading that costs this much more than the best is given up.
pub(super) const HOPELESS: Cost = 24;

pub(super) fn misfits(found: Found) -> Cost {
    UNDECLARED_NAME * Cost::from(found.unknown_names)
        + MISUSED_NAME * Cost::from(found.misused_names)
        + IDLE_PARENTHESES * Cost::from(found.idle_parentheses)
}

/// `expected` is all that could stand in its place.
pub(super) fn insertion(piece: Piece, at_line_end: bool, expected: TokenSet) -> Cost {
    match piece.kind() {
        Semicolon if at_line_end => 6,
        // A list of variables is rarer than a list of arguments.
        Comma if expected.contains(Semicolon) => 11,
        Then | Loop | In | Range | End => 7,
        RightParen | Comma | Assign => 9,
        Name | Int | Return => 11,
        LeftParen | Else | Is | Const | Out => 12,
        _ => 10,
    }
}

pub(super) fn deletion(input: &Input, at: usize) -> Cost {
    let kind = input.kind(at);
    let is_doubled = input.previous(at).is_some_and(|previous| previous.kind == kind);
    let is_declared = matches!(input.kind(at.wrapping_sub(2)), Int | Float | Bool | String | End);
    match kind {
        // `a + + b` may as well lack an operand, so doubled operators get no discount.
        _ if is_doubled
            && (kind == Semicolon || kind.is_keyword())
            && !matches!(kind, And | Or | Mod) =>
        {
            6
        }
        Name if is_doubled
            && input.tokens[at - 1].symbol == input.tokens[at].symbol
            && is_declared =>
        {
            5
        }
        Stray => 7,
        Name | IntLiteral | FloatLiteral | StringLiteral => 12,
        _ => 11,
    }
}

pub(super) fn replacement(typed: TokenKind, meant: Piece) -> Cost {
    match typed {
        Stray => 9,
        _ if is_easy_slip(typed, meant.kind()) => 10,
        Assign if meant == Piece::SomeOperator => 12,
        _ if meant == Piece::Word(Assign) && BINARY_OPERATORS.contains(typed) => 12,
        Name | IntLiteral | FloatLiteral | StringLiteral => 16,
        // Whoever writes `function` has more likely forgotten the type of its result.
        Function => 17,
        _ => 14,
    }
}

/// Whether people often type the one for the other.
fn is_easy_slip(typed: TokenKind, meant: TokenKind) -> bool {
    const ALIKE: [TokenSet; 5] = [
        TokenSet::of(&[Semicolon, Comma]),
        TokenSet::of(&[LeftParen, RightParen]),
        TokenSet::of(&[Then, Loop, Is, Begin]),
        TokenSet::of(&[If, Elsif, While, For, Loop]),
        TokenSet::of(&[Else, Elsif]),
    ];
    ALIKE.iter().any(|set| set.contains(typed) && set.contains(meant))
}
