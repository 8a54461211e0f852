//! From a path to a grammar, with its diagnostics reported.

use std::io;
use std::path::Path;

use clap::{Args, ValueEnum};
use minic_grammar::{Symbol, read, read_yacc};
use minic_text::quote;
use minic_workbench::{Subject, wording};

use super::console::Console;
use super::encoding::EncodingFlag;
use super::source::Source;

#[derive(Args)]
pub(super) struct ReadOptions {
    /// How to find the symbols of a grammar that has no spaces
    #[arg(long, global = true, value_enum, default_value_t)]
    split: Split,
    /// Read the file as yacc, even if its name does not end in .y or .yy
    #[arg(long, global = true)]
    yacc: bool,
    #[command(flatten)]
    encoding: EncodingFlag,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum Split {
    /// Guess, and say how
    #[default]
    Auto,
    /// A run such as `id` is one terminal
    Words,
    /// Each character of a run is a terminal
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
    let is_yacc =
        options.yacc || path.and_then(Path::extension).is_some_and(|it| it == "y" || it == "yy");
    let reading =
        if is_yacc { read_yacc(&source.text) } else { read(&source.text, options.split.into()) };
    console
        .complain(&source, reading.problems.iter().map(|it| wording::grammar(it, &source.text)))?;
    for (run, is_split) in reading.runs.iter().filter(|_| options.split == Split::Auto).take(10) {
        let (reading, other) = if *is_split {
            ("one terminal for each character", "words")
        } else {
            ("one terminal", "letters")
        };
        console.say(
            format!(
                "note: {} is read as {reading}; `--split {other}` gives the other reading\n",
                quote(run)
            )
            .as_bytes(),
        )?;
    }
    for word in reading.glued.iter().take(10) {
        console.say(format!("note: {} is read as one terminal, because other bodies have spaces; `--split words` cuts it\n", quote(word)).as_bytes())?;
    }
    Ok(reading.grammar.map(|grammar| {
        let expression =
            grammar.symbol("expression").and_then(Symbol::nonterminal).filter(|_| path.is_none());
        Subject { grammar, text: source.text, expression }
    }))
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
