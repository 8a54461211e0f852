//! The one ranking of repair. The rarer a thing is in real programs, the more it costs.

use minic_lexer::TokenKind::{self, *};
use minic_textbook::parts::TokenSet;
use minic_textbook::syntax::CLOSERS;

use crate::Piece;
use crate::edit::Edit;
use crate::habits::{HABITS, Production};
use crate::penalties::Counts;
use crate::spellings::Relation;

pub(super) type Cost = u64;

// Edits. A single-token edit costs about 10.
const EXACT_HABIT: Cost = 3;
const LIKELY_HABIT: Cost = 4;
/// What an exact habit, or a `;` that is left out, costs the second time.
pub(super) const SHOWN_HABIT: Cost = 2;
/// A habit that the language has nothing for.
const LACKING: Cost = 5;
/// For each wrong letter of a misspelt keyword.
pub(super) const EACH_LETTER: Cost = 4;
/// People seldom miss the first letter: `xor` is not `or`.
pub(super) const FIRST_LETTER: Cost = 2;
pub(super) const CHEAPEST_TOKEN_EDIT: Cost = 4;
pub(super) const SPACING: Cost = 7;
pub(super) const CHAINED_COMPARISON: Cost = 7;
/// A `;` that is left out at the end of a line.
pub(super) const SEMICOLON: Price = Price::of_word(Semicolon, 6);
/// A whole `end if;`, missing or surplus.
pub(super) const CLOSER: Cost = 10;
/// The whole closer of another kind of block.
pub(super) const WRONG_CLOSER: Price = Price::once(12);
/// A whole `if … then`.
pub(super) const OPENER: Price = Price::once(11);
/// Without indentation, a closer or an opener costs this much less where `clues.rs` finds one.
const CLUE_DISCOUNT: Cost = 2;
pub(super) const MISPLACED: Price = Price::of_word(Error, 13);
pub(super) const SWAP: Cost = 12;
/// Each token after the first that is missing.
pub(super) const EACH_FURTHER_TOKEN: Cost = 5;
pub(super) const REPEATED_TOKEN_EDIT: Cost = 6;
pub(super) const UNREADABLE_LINE: Cost = 19;
/// Each `;`, `=`, `(`, type and declared name in such a line.
pub(super) const EACH_WORD_OF_CODE: Cost = 3;
/// And one more for each token that is skipped.
pub(super) const UNCLEAR_PHRASE: Cost = 21;

// Penalties, for what is unlikely in the program that results.
pub(super) const SECOND_STATEMENT_ON_LINE: Cost = 1;
pub(super) const LINE_BREAK_IN_PARENTHESES: Cost = 1;
/// It is off by less than a level.
pub(super) const UNTIDY_LINE: Cost = 1;
pub(super) const EMPTY_BLOCK: Cost = 3;
const IDLE_PARENTHESES: Cost = 3;
const UNKNOWN_NAME: Cost = 2;
const UNKNOWN_CALL: Cost = 3;
const WRONG_TYPE: Cost = 4;
/// For each level that it steps out by.
pub(super) const MISALIGNED_LINE: Cost = 4;
/// In a text whose steps are all even, indentation is better evidence.
pub(super) const MISALIGNED_AMONG_TIDY: Cost = 7;
const MISUSED_NAME: Cost = 6;

/// A candidate that costs this much more than the best is given up.
pub(super) const HOPELESS: Cost = 24;

/// What an edit costs the first time, and which habit it is if it is one.
#[derive(Clone, Copy)]
pub(super) struct Price {
    first: Cost,
    again: Cost,
    habit: Option<usize>,
    is_token_edit: bool,
}

/// The habits that a candidate has met, one bit each: the productions, then the words left out.
#[derive(Clone, Copy, Default)]
pub(super) struct Shown([u64; (HABITS + TokenKind::ALL.len()).div_ceil(64)]);

impl Shown {
    pub(super) fn has(&self, price: Price) -> bool {
        price.habit.is_some_and(|habit| self.0[habit / 64] >> (habit % 64) & 1 == 1)
    }

    /// Whoever leaves out one `;` leaves out thirty, so a habit costs little the second time.
    pub(super) fn pay(&mut self, price: Price) -> Cost {
        let cost = if self.has(price) { price.again } else { price.first };
        if let Some(habit) = price.habit {
            self.0[habit / 64] |= 1 << (habit % 64);
        }
        cost
    }
}

impl Price {
    pub(super) const fn once(cost: Cost) -> Price {
        Price { first: cost, again: cost, habit: None, is_token_edit: false }
    }

    pub(super) fn token_edit(cost: Cost) -> Price {
        Price { is_token_edit: true, ..Price::once(cost) }
    }

    /// Leaving `word` out is a habit too: the next time, it costs a third.
    const fn of_word(word: TokenKind, cost: Cost) -> Price {
        Price { again: cost / 3, habit: Some(HABITS + word as usize), ..Price::once(cost) }
    }

    pub(super) fn discounted_if(self, has_clue: bool) -> Price {
        let discount = CLUE_DISCOUNT * Cost::from(has_clue);
        Price { first: self.first - discount, again: self.again - discount, ..self }
    }

    pub(super) fn is_token_edit(self) -> bool {
        self.is_token_edit
    }
}

pub(super) fn habit(edit: &Edit, production: &Production) -> Price {
    let cost = match production.relation {
        Relation::Lacks => LACKING,
        _ if edit.is_exact => EXACT_HABIT,
        _ => LIKELY_HABIT,
    };
    Price { again: cost - 1, habit: Some(production.habit), ..Price::once(cost) }
}

/// `word` is the last of its phrase, or the `end` whose words are missing.
pub(super) fn line_end(word: TokenKind, next_line_may_go_on: bool) -> Price {
    match word {
        Semicolon if next_line_may_go_on => Price::once(9),
        Semicolon => SEMICOLON,
        // The bit of `End` is taken by whole closers, so these words borrow that of `Name`.
        End => Price::of_word(Name, 10),
        _ => Price::of_word(word, 7),
    }
}

/// A closer that steps out of a block is more likely to lack its opener.
pub(super) fn surplus_closer(steps_out: bool) -> Price {
    Price::once(if steps_out { CLOSER + 3 } else { CLOSER })
}

pub(super) fn begin(of_routine: bool) -> Price {
    if of_routine { Price::of_word(Begin, CLOSER) } else { Price::once(CLOSER) }
}

/// `pieces` may hold the `begin` of a routine that has no body at all.
pub(super) fn closers(pieces: &[Piece]) -> Price {
    let count =
        |words: TokenSet| pieces.iter().filter(|it| words.contains(it.kind())).count() as Cost;
    let one = Price::of_word(End, CLOSER);
    let again = one.again * count(CLOSERS) + CLOSER * count(TokenSet::of(&[Begin]));
    Price { first: again + one.first - one.again, again, ..one }
}

/// A misused name or a wrong type counts twice in a phrase that has needed a single-token edit.
pub(super) fn penalties(counts: Counts, after_token_edit: bool) -> Cost {
    let wrong = MISUSED_NAME * Cost::from(counts.misused_names)
        + WRONG_TYPE * Cost::from(counts.wrong_types);
    (1 + Cost::from(after_token_edit)) * wrong
        + UNKNOWN_NAME * Cost::from(counts.unknown_names)
        + UNKNOWN_CALL * Cost::from(counts.unknown_calls)
        + IDLE_PARENTHESES * Cost::from(counts.idle_parentheses)
}
