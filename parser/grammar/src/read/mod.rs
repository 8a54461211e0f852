//! From the text of a grammar file to a [`Grammar`]: words, then rules, then symbols.

mod draft;
mod rules;
mod split;
mod warnings;
mod words;
mod yacc;
mod yacc_words;

use std::ops::Range;

use crate::Grammar;
pub(crate) use words::means_empty;

#[derive(Debug)]
#[non_exhaustive]
pub struct Reading {
    /// `None` if any problem is an error.
    pub grammar: Option<Grammar>,
    /// In the order of the file.
    pub problems: Vec<Problem>,
    /// Each run of characters that could be one terminal or several, and whether it was split.
    pub runs: Vec<(String, bool)>,
    /// Words such as `aA` in a grammar with spaces: each stays one terminal, though it holds a head.
    pub glued: Vec<String>,
}

/// How to find the symbols where the author left out the spaces.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Split {
    /// Guess, run by run.
    #[default]
    Auto,
    /// A run such as `id` is one terminal.
    Words,
    /// Each character of a run is a terminal.
    Letters,
    /// Only spaces separate symbols.
    Spaces,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    pub kind: ProblemKind,
    pub span: Range<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ProblemKind {
    NoRules,
    MissingArrow,
    SecondArrow,
    /// The left side is not one name.
    BadHead,
    /// `|` with no rule above it.
    AlternativeWithoutHead,
    UnclosedQuote,
    /// A comment, a block of code or the like, in a yacc file.
    Unclosed,
    /// Neither a declaration nor the start of a rule, in a yacc file.
    NotYacc,
    UnknownDirective,
    /// A directive without the symbol that it needs.
    IncompleteDirective,
    /// `%prec` names a symbol that has no precedence.
    UnknownPrecedence,
    RepeatedPrecedence,
    PrecedenceOfNonterminal,
    StartHasNoRule,
    MisplacedEndMarker,
    /// More than [`MAX_SYMBOLS`].
    TooLarge,
    /// The rest are warnings about this nonterminal.
    Unreachable(String),
    Unproductive(String),
    Cyclic(String),
}

/// How many symbols the rules of a grammar may hold, and a tenth as many may be different.
pub const MAX_SYMBOLS: usize = 100_000;

/// Reads the notation of textbooks and slides.
pub fn read(text: &str, split: Split) -> Reading {
    let mut draft = rules::read(text);
    let runs = split::apply(&mut draft, split);
    let glued = if split == Split::Auto { split::glued_words(&draft) } else { Vec::new() };
    Reading { runs, glued, ..draft.finish() }
}

/// Reads a yacc or bison file, and ignores its code.
pub fn read_yacc(text: &str) -> Reading {
    yacc::read(text).finish()
}
