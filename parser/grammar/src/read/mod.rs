//! From the text of a grammar file to a [`Grammar`]: its notation, words, rules, and then symbols.

mod dialects;
mod draft;
mod ebnf;
mod guess;
mod lines;
mod notation;
mod rules;
mod split;
mod undefined;
mod warnings;
mod words;
mod yacc;
mod yacc_words;

use std::ops::Range;

use crate::Grammar;
pub use notation::{Dialect, Notation, ReadOptions};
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
    pub notation: Notation,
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
    /// These three are warnings about this nonterminal.
    Unreachable(String),
    Unproductive(String),
    Cyclic(String),
    /// It looks like a nonterminal, or yacc does not know it, and it has no rule. With the nearest
    /// name that has. A warning, like the next five.
    Undefined(Option<String>),
    /// `%token` or its quotes make it a token, but it has a rule.
    RuleForToken,
    /// It is read as a terminal, but may stand for the empty body,
    MayBeEmpty,
    /// or be a bracket or a sign of EBNF,
    MayBeEbnf,
    /// or end each rule,
    MayEndRules,
    /// or stand between alternatives.
    MayBeBar,
    /// An error, like the rest. The file is for this tool.
    OtherDialect(&'static str),
    UnbalancedBracket,
    /// A sign of EBNF that has no operand, or no plain rules, such as the `-` of an exception.
    UnsupportedSign,
}

/// How many symbols the rules of a grammar may hold, and a tenth as many may be different.
pub const MAX_SYMBOLS: usize = 100_000;

/// Reads the notations of textbooks, slides and standards.
pub fn read(text: &str, split: Split) -> Reading {
    read_as(text, &ReadOptions { split, ..ReadOptions::default() })
}

/// Reads a yacc or bison file, and ignores its code.
pub fn read_yacc(text: &str) -> Reading {
    read_as(text, &ReadOptions { dialect: Some(Dialect::Yacc), ..ReadOptions::default() })
}

/// Works out what `options` leave open, from the whole file.
pub fn read_as(text: &str, options: &ReadOptions) -> Reading {
    let dialect = options.dialect.or_else(|| dialects::announced(text));
    let mut notation = Notation { dialect: dialect.unwrap_or_default(), ..Notation::default() };
    // Menhir's files announce themselves as yacc's do, and the others not at all.
    if options.dialect.is_none()
        && let Some((name, span)) = dialects::refused(text)
        && dialect == (name == "Menhir").then_some(Dialect::Yacc)
    {
        let problems = vec![Problem { kind: ProblemKind::OtherDialect(name), span }];
        return Reading { grammar: None, problems, runs: Vec::new(), glued: Vec::new(), notation };
    }
    match dialect {
        Some(Dialect::Yacc) => Reading { notation, ..yacc::read(text).finish() },
        Some(Dialect::Antlr) => {
            (notation.arrow, notation.terminator) = (Some(":"), Some(';'));
            read_in(&dialects::antlr_rules(text), &notation, Split::Spaces, Vec::new())
        }
        Some(Dialect::Plain) => read_by_guess(text, options),
        _ => {
            let blanked = dialects::without_comments(text);
            let reading = read_by_guess(&blanked, options);
            // In a grammar for comments `/*` is a terminal, and blanking it leaves more faults.
            let literal = (blanked != text).then(|| read_by_guess(text, options));
            literal
                .filter(|it| reading.grammar.is_some() && it.faults() < reading.faults())
                .unwrap_or(reading)
        }
    }
}

fn read_by_guess(text: &str, options: &ReadOptions) -> Reading {
    let faults = |it: &Notation| read_in(text, it, options.split, Vec::new()).faults();
    let (notation, doubts) = guess::notation(text, options, faults);
    read_in(text, &notation, options.split, doubts)
}

fn read_in(text: &str, notation: &Notation, mut split: Split, doubts: Vec<Problem>) -> Reading {
    let mut problems = Vec::new();
    let mut lines = lines::of(text, notation, &mut problems);
    if notation.dialect != Dialect::Plain {
        lines = ebnf::expand(lines, notation.dialect == Dialect::Antlr, &mut problems);
        split = if split == Split::Auto { Split::Spaces } else { split };
    }
    let mut draft = rules::read(&lines, problems);
    let runs = split::apply(&mut draft, split);
    let glued = if split == Split::Auto { split::glued_words(&draft) } else { Vec::new() };
    draft.warnings = [doubts, undefined::by_their_looks(&draft)].concat();
    Reading { runs, glued, notation: notation.clone(), ..draft.finish() }
}

impl Reading {
    /// How far it is from a grammar that anyone would mean: `usize::MAX` if it is none.
    fn faults(&self) -> usize {
        use ProblemKind::{Cyclic, Unproductive, Unreachable};
        let flaws = self
            .problems
            .iter()
            .filter(|it| matches!(it.kind, Unreachable(_) | Unproductive(_) | Cyclic(_)));
        if self.grammar.is_some() { flaws.count() } else { usize::MAX }
    }
}
