//! Other languages' spellings of minic's words, such as `Integer` for `int` and `:=` for `=`.
//!
//! These are the lines of `minic.habits` that have a single word on each side.

use minic_lexer::TokenKind;
use minic_textbook::parts::TokenSet;

use crate::input::Input;

// `SPELLINGS` has a list for each first byte.
include!(concat!(env!("OUT_DIR"), "/spellings.rs"));

type Spelling = (&'static str, TokenKind, Relation);

/// How what is typed relates to what is meant: the `=`, `~` and `!` of `minic.habits`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Relation {
    Equals,
    Suggests,
    Lacks,
}

/// Some tokens, read as one word of the language.
pub(crate) struct Spelt {
    pub(crate) kind: TokenKind,
    pub(crate) relation: Relation,
    /// The token after them.
    pub(crate) end: usize,
}

/// One of `kinds`, if the tokens from `at` are a foreign spelling of it.
pub(crate) fn foreign(input: &Input, at: usize, kinds: TokenSet) -> Option<Spelt> {
    let mut spellings = SPELLINGS[input.initial(at)].iter().filter(|it| kinds.contains(it.1));
    spellings.find_map(|&(text, kind, relation)| {
        Some(Spelt { kind, relation, end: input.spells(at, text)? })
    })
}

/// Which of `kinds` the token is, in any spelling.
pub(crate) fn read_as(input: &Input, at: usize, kinds: TokenSet) -> Option<TokenKind> {
    let own = Some(input.kind(at)).filter(|&it| kinds.contains(it));
    foreign(input, at, kinds).map(|it| it.kind).or(own)
}
