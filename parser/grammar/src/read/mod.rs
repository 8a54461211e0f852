//! From the text of a grammar file to a [`Grammar`]: its notation, words, rules, and then symbols.

mod dialects;
mod draft;
mod ebnf;
mod guess;
mod latex;
mod lines;
mod notation;
mod rules;
mod split;
mod start;
mod suspicion;
mod undefined;
mod warnings;
mod words;
mod yacc;
mod yacc_words;

use std::collections::HashSet;
use std::ops::Range;

use crate::Grammar;
pub use notation::{Dialect, Notation, ReadOptions};
pub use suspicion::Suspicion;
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
    /// How far it is from a grammar that anyone would mean: `usize::MAX` if it is none.
    faults: usize,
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
    /// [`ReadOptions::start`] heads no rule.
    UnknownStart(String),
    /// A warning, like the rest. The file has probably been misread.
    Suspect(Suspicion),
    /// With how many rules the start symbol reaches, how many this one does, and how many there are.
    LikelyStart(String, [usize; 3]),
    /// The rule has this alternative already.
    Repeated,
    /// An `import` of ANTLR, which is not followed.
    Import,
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
    let notation = Notation { dialect: dialect.unwrap_or_default(), ..Notation::default() };
    // Menhir's files announce themselves as yacc's do, and the others not at all.
    if options.dialect.is_none()
        && let Some((name, span)) = dialects::refused(text)
        && dialect == (name == "Menhir").then_some(Dialect::Yacc)
    {
        let problems = vec![Problem { kind: ProblemKind::OtherDialect(name), span }];
        return Reading { notation, ..Reading::new(None, problems, usize::MAX) };
    }
    match dialect {
        Some(Dialect::Yacc) => {
            Reading { notation, ..yacc::read(text).finish(options.start.as_deref(), Dialect::Yacc) }
        }
        Some(Dialect::Antlr) => read_antlr(text, notation, options),
        Some(Dialect::Plain) => read_by_guess(text, options),
        _ if latex::is_source(text) => read_latex(text, options),
        _ => {
            let blanked = dialects::without_comments(text);
            let reading = read_by_guess(&blanked, options);
            // In a grammar for comments `/*` is a terminal, and blanking it leaves more faults.
            let literal = (blanked != text).then(|| read_by_guess(text, options));
            literal
                .filter(|it| reading.grammar.is_some() && it.faults < reading.faults)
                .unwrap_or(reading)
        }
    }
}

fn read_antlr(source: &str, mut notation: Notation, options: &ReadOptions) -> Reading {
    (notation.arrow, notation.terminator) = (Some(":"), Some(';'));
    let (mut imports, mut problems) = (Vec::new(), Vec::new());
    let text = dialects::antlr_rules(source, &mut imports);
    let mut lines = lines::of(&text, &notation, &mut problems);
    // Where the rules use both `PLUS` and `'+'`, the two are one token.
    let used = HashSet::<_>::from_iter(lines.iter().flatten().map(|it| it.text.clone()));
    let names = dialects::antlr_literals(source);
    for word in lines.iter_mut().flatten().filter(|it| it.kind == words::Kind::Quoted) {
        if let Some(&name) = names.get(&*word.text).filter(|it| used.contains(**it)) {
            word.text = name.into();
        }
    }
    let options = ReadOptions { split: Split::Spaces, ..options.clone() };
    read_lines(&text, (lines, problems), &notation, &options, imports)
}

fn read_latex(source: &str, options: &ReadOptions) -> Reading {
    let plain = latex::Plain::of(source);
    let mut reading = read_by_guess(&plain.text, options);
    reading.notation.is_latex = true;
    let productions = reading.grammar.iter_mut().flat_map(|it| &mut it.productions);
    let spans = productions.flat_map(|it| [&mut it.span, &mut it.head_span]);
    for span in spans.chain(reading.problems.iter_mut().map(|it| &mut it.span)) {
        *span = plain.origin(span);
    }
    reading
}

fn read_by_guess(text: &str, options: &ReadOptions) -> Reading {
    // The start symbol that is asked for must not sway the guess.
    let unswayed = ReadOptions { start: None, ..options.clone() };
    let faults = |it: &Notation| read_in(text, it, &unswayed, Vec::new()).faults;
    let (notation, doubts) = guess::notation(text, options, faults);
    read_in(text, &notation, options, doubts)
}

/// `doubts` are the warnings that the notation itself has given.
fn read_in(
    text: &str,
    notation: &Notation,
    options: &ReadOptions,
    doubts: Vec<Problem>,
) -> Reading {
    let mut problems = Vec::new();
    let lines = lines::of(text, notation, &mut problems);
    read_lines(text, (lines, problems), notation, options, doubts)
}

fn read_lines(
    text: &str,
    (mut lines, mut problems): (Vec<Vec<words::Word>>, Vec<Problem>),
    notation: &Notation,
    options: &ReadOptions,
    mut doubts: Vec<Problem>,
) -> Reading {
    let (mut made, mut split, dialect) = (Vec::new(), options.split, notation.dialect);
    if dialect != Dialect::Plain {
        (lines, made) = ebnf::expand(lines, dialect == Dialect::Antlr, &mut problems);
        split = if split == Split::Auto { Split::Spaces } else { split };
    }
    let mut draft = rules::read(&lines, problems);
    let runs = split::apply(&mut draft, split);
    let glued = if split == Split::Auto { split::glued_words(&draft) } else { Vec::new() };
    // Whoever asks for plain rules has said that every sign is a terminal.
    let is_checked = options.dialect != Some(Dialect::Plain) && dialect != Dialect::Antlr;
    let mut suspicion = is_checked.then(|| suspicion::first(&draft, text, dialect)).flatten();
    // A doubt about the notation explains most of what is odd. Markup or a comment explains the doubt.
    match suspicion.as_ref().map(|it| &it.kind) {
        Some(ProblemKind::Suspect(Suspicion::Latex | Suspicion::Markup | Suspicion::Comment)) => {
            doubts.clear()
        }
        Some(ProblemKind::Suspect(_)) if !doubts.is_empty() => suspicion = None,
        _ => {}
    }
    let mut undefined = undefined::by_their_looks(&draft, dialect);
    // These would only be further signs of the same cause.
    if doubts
        .iter()
        .chain(&suspicion)
        .any(|it| matches!(it.kind, ProblemKind::Import | ProblemKind::Suspect(_)))
    {
        undefined.clear();
    }
    (draft.made, draft.warnings) = (made, [doubts, Vec::from_iter(suspicion), undefined].concat());
    Reading {
        runs,
        glued,
        notation: notation.clone(),
        ..draft.finish(options.start.as_deref(), dialect)
    }
}

impl Reading {
    fn new(grammar: Option<Grammar>, mut problems: Vec<Problem>, faults: usize) -> Reading {
        problems.sort_by_key(|problem| problem.span.start);
        let (runs, glued, notation) = Default::default();
        Reading { grammar, problems, runs, glued, notation, faults }
    }
}
