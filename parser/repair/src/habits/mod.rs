//! Error productions: the shapes of what `build/main.rs` compiles from `minic.habits`.
//!
//! That file says what each word of a production means. `matching` finds a pattern in the text, and
//! `rewriting` turns the match into an edit.

mod index;
mod matching;
mod rewriting;

use minic_lexer::TokenKind;

use crate::Piece;
use crate::edit::Edit;
use crate::input::Input;
use crate::roles::Roles;
use crate::spellings::Relation;
use matching::Matcher;

include!(concat!(env!("OUT_DIR"), "/habits.rs"));

pub(super) struct Production {
    /// One bit for each [`Place`] that has to hold.
    places: u16,
    typed: &'static [Typed],
    pub(super) relation: Relation,
    meant: &'static [Meant],
    message: &'static str,
    /// The productions of one line are one habit.
    pub(super) habit: usize,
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

impl Place {
    pub(super) const fn bit(self) -> u16 {
        1 << self as u16
    }

    const fn bits(places: &[Place]) -> u16 {
        match places {
            [] => 0,
            [first, rest @ ..] => first.bit() | Place::bits(rest),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Typed {
    Own(TokenKind),
    Foreign(&'static str),
    Word(Class),
    Stretch(Stretch),
    Eol,
    Joined,
    Apart,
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
    let (matcher, mut matches) = (Matcher { input, roles }, Vec::with_capacity(16));
    for production in index::may_match(input, at) {
        if production.places & !places == 0
            && matcher.find(production.typed, at, &mut matches).is_some()
        {
            offer(production.rewrite(&matches, input), production);
        }
    }
}
