//! Error productions: the shapes of what `build.rs` compiles from `minic.habits`.
//!
//! That file says what each word of a production means. `matching` finds a pattern in the text, and
//! `rewriting` turns the match into an edit.

mod matching;
mod rewriting;

use minic_lexer::TokenKind;

use super::Edit;
use super::input::Input;
use super::roles::Roles;
use crate::Piece;
use crate::token_set::TokenSet;
use matching::Matcher;

include!(concat!(env!("OUT_DIR"), "/habits.rs"));

/// A production of one foreign word that stands for one of ours.
type Spelling = (&'static str, TokenKind, Relation);

pub(super) struct Production {
    places: &'static [Place],
    typed: &'static [Typed],
    pub(super) relation: Relation,
    meant: &'static [Meant],
    message: &'static str,
    /// The productions of one line are one habit.
    pub(super) habit: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Relation {
    Equals,
    Suggests,
    Lacks,
}

#[derive(Clone, Copy)]
pub(super) enum Place {
    Start,
    Condition,
    Heading,
    Declaration,
    Counting,
    Argument,
    Parentheses,
    NoFunction,
    Stuck,
    Parameter,
    Text,
}

#[derive(Clone, Copy, PartialEq)]
enum Typed {
    Own(TokenKind),
    Foreign(&'static str),
    Word(Class),
    Stretch(Stretch),
    Eol,
    Joined,
    Before,
}

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Name,
    Variable,
    Procedure,
    Routine,
    Unknown,
    Again,
    Type,
    Operator,
    Number,
    Int,
    Float,
    String,
    Word,
}

#[derive(Clone, Copy, PartialEq)]
enum Stretch {
    Prefix,
    Names,
    Value,
    Any,
    Rest,
    Block,
}

#[derive(Clone, Copy, PartialEq)]
enum Meant {
    Piece(Piece),
    /// By this word of the pattern.
    Matched(usize),
}

/// Offers the edit for each production that matches from the token `at`, in the order of the file.
/// `places` has one bit for each [`Place`] that holds there.
pub(super) fn each(
    input: &Input,
    roles: &Roles,
    at: usize,
    places: u16,
    mut offer: impl FnMut(Edit, &'static Production),
) {
    let matcher = Matcher { input, roles: Some(roles) };
    // Two tables, by the first byte of each token, rule out all but a few.
    let (first, second) =
        (&BY_FIRST_TOKEN[initial(input, at)], &BY_SECOND_TOKEN[initial(input, at + 1)]);
    let mut matches = Vec::new();
    for ((first, second), productions) in first.iter().zip(second).zip(PRODUCTIONS.chunks(64)) {
        let mut bits = first & second;
        while let Some(production) = productions.get(bits.trailing_zeros() as usize) {
            bits &= bits - 1;
            if production.places.iter().all(|&place| places >> place as u16 & 1 == 1)
                && matcher.find(production.typed, at, &mut matches).is_some()
            {
                offer(production.rewrite(&matches, input), production);
            }
        }
    }
}

/// Which of `kinds` the token is, or else is a foreign spelling of.
pub(super) fn read_as(input: &Input, at: usize, kinds: TokenSet) -> Option<TokenKind> {
    Matcher { input, roles: None }.one_of(kinds, at)?.kind
}

fn initial(input: &Input, at: usize) -> usize {
    input.text_of(at).bytes().next().unwrap_or_default().to_ascii_lowercase().into()
}
