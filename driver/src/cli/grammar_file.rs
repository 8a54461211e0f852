//! From a path to a grammar, with its diagnostics reported.

use std::io;
use std::path::Path;

use clap::{Args, ValueEnum};
use minic_grammar::{Dialect, Notation, Reading, Symbol, read_as};
use minic_text::quote;
use minic_workbench::{Subject, wording};

use super::console::Console;
use super::encoding::EncodingFlag;
use super::source::Source;

#[derive(Args)]
pub(super) struct ReadOptions {
    /// How to split a body without spaces, such as aSb, into symbols
    #[arg(long, global = true, value_enum, default_value_t)]
    split: Split,
    /// The notation of the grammar file; by default it is detected
    #[arg(long, global = true, value_enum)]
    notation: Option<NotationFlag>,
    /// The same as --notation yacc
    #[arg(long, global = true, conflicts_with = "notation")]
    yacc: bool,
    /// Read this word, such as '#', as ε where it stands alone
    #[arg(long, global = true, value_name = "WORD")]
    empty: Option<String>,
    /// Read this character as the end of a rule, not as a terminal
    #[arg(long, global = true, value_name = "SIGN", value_parser = [".", ";"])]
    terminator: Option<String>,
    /// Read `/` as `|`
    #[arg(long, global = true)]
    slashes: bool,
    /// The start symbol; by default it is the left side of the first rule
    #[arg(long, global = true, value_name = "SYMBOL")]
    start: Option<String>,
    /// How to expand EBNF repetitions into rules
    #[arg(long, global = true, value_enum, default_value_t)]
    lists: Side,
    #[command(flatten)]
    encoding: EncodingFlag,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum Side {
    /// With right recursion, which LL(1) needs
    #[default]
    Right,
    /// With left recursion, which suits the LR methods
    Left,
}

#[derive(Clone, Copy, ValueEnum)]
enum NotationFlag {
    /// Plain rules, in which only the arrow and `|` are special
    Plain,
    /// With [ ], { }, groups, ?, * and +
    Ebnf,
    /// The parser rules of an ANTLR grammar
    Antlr,
    /// A yacc or bison file
    Yacc,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum Split {
    /// Guess, and report the guess in a note
    #[default]
    Auto,
    /// A run of letters, such as `id`, is one terminal
    Words,
    /// Each letter or digit is a terminal
    Letters,
    /// Only spaces separate symbols
    Spaces,
}

/// Without a path, minic's own. `None` if it has errors.
pub(super) fn open(
    path: Option<&Path>,
    options: &ReadOptions,
    console: &mut Console,
) -> io::Result<Option<Subject>> {
    let own = || Ok(Some(Source::given("minic.grammar", minic_parser::GRAMMAR)));
    let hints = options.encoding.for_grammar();
    let Some(source) = path.map_or_else(own, |path| console.open(path, hints))? else {
        return Ok(None);
    };
    let extension = path.and_then(Path::extension).and_then(|it| it.to_str());
    if extension == Some("mly") && options.notation.is_none() && !options.yacc {
        return Err(io::Error::other(
            "minic does not read Menhir files; if this one is plain ocamlyacc, add `--notation yacc`",
        ));
    }
    let reading = read_as(&source.text, &options.for_library(extension));
    let is_usual =
        reading.notation == Notation::default() || reading.notation.dialect == Dialect::Yacc;
    if !is_usual && options.notation.is_none() {
        let notation = wording::notation(&reading.notation);
        let other = "`--notation plain` reads every sign as a terminal";
        console.note(format!("this is read as {notation}; {other}"))?;
    }
    let complaints = reading.problems.iter().map(|it| wording::grammar(it, &source.text));
    console.complain(&source, complaints)?;
    if options.split == Split::Auto {
        note_splits(&reading, console)?;
    }
    Ok(reading.grammar.map(|grammar| {
        let left = (options.lists == Side::Left).then(|| grammar.with_left_lists());
        let grammar = left.flatten().unwrap_or(grammar);
        let expression =
            grammar.symbol("expression").and_then(Symbol::nonterminal).filter(|_| path.is_none());
        Subject { grammar, text: source.text, notation: reading.notation, expression }
    }))
}

/// Says how words without spaces were read, since that is a guess.
fn note_splits(reading: &Reading, console: &mut Console) -> io::Result<()> {
    const MOST_NOTES: usize = 10;
    for (run, is_split) in reading.runs.iter().take(MOST_NOTES) {
        let (own, other) = match is_split {
            true => ("one terminal for each character", "words"),
            false => ("one terminal", "letters"),
        };
        let run = quote(run);
        console
            .note(format!("{run} is read as {own}; `--split {other}` gives the other reading"))?;
    }
    for word in reading.glued.iter().take(MOST_NOTES) {
        let why = "because other bodies have spaces; `--split words` cuts it";
        console.note(format!("{} is read as one terminal, {why}", quote(word)))?;
    }
    Ok(())
}

impl ReadOptions {
    fn for_library(&self, extension: Option<&str>) -> minic_grammar::ReadOptions {
        let mut options = minic_grammar::ReadOptions::default();
        options.dialect = match (self.notation, extension) {
            (Some(NotationFlag::Plain), _) => Some(Dialect::Plain),
            (Some(NotationFlag::Ebnf), _) => Some(Dialect::Ebnf),
            (Some(NotationFlag::Yacc), _) | (None, Some("y" | "yy")) => Some(Dialect::Yacc),
            (Some(NotationFlag::Antlr), _) | (None, Some("g4")) if !self.yacc => {
                Some(Dialect::Antlr)
            }
            _ => self.yacc.then_some(Dialect::Yacc),
        };
        options.terminator = self.terminator.as_ref().and_then(|it| it.chars().next());
        (options.split, options.has_slashes) = (self.split.into(), self.slashes);
        options.empty.clone_from(&self.empty);
        options.start.clone_from(&self.start);
        options
    }
}

impl From<Split> for minic_grammar::Split {
    fn from(flag: Split) -> Self {
        match flag {
            Split::Auto => Self::Auto,
            Split::Words => Self::Words,
            Split::Letters => Self::Letters,
            Split::Spaces => Self::Spaces,
        }
    }
}
