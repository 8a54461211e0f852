//! `minic grammar`

use std::io::{self, Write};
use std::path::PathBuf;

use clap::{Args, Subcommand};
use minic_grammar::{Grammar, rewrite};
use minic_text::{escape, quote};
use minic_workbench::{Answer, Format, Method, Recovery, TableOptions, classify, sets};

use super::console::Console;
use super::grammar_file::{self, ReadOptions};

#[derive(Args)]
pub(super) struct Arguments {
    #[command(subcommand)]
    job: Job,
    #[command(flatten)]
    reading: ReadOptions,
    /// How to write the result
    #[arg(long, global = true, value_enum, default_value_t)]
    format: Format,
}

#[derive(Subcommand)]
enum Job {
    /// Show how the grammar was read, and its FIRST, FOLLOW and PREDICT sets
    Sets {
        /// The grammar file; by default, minic's own grammar
        file: Option<PathBuf>,
        /// Explain why each terminal is in this nonterminal's FIRST and FOLLOW sets
        #[arg(long, value_name = "SYMBOL")]
        why: Option<String>,
    },
    /// Show a parsing table, and explain its conflicts
    Table {
        /// The grammar file; by default, minic's own grammar
        file: Option<PathBuf>,
        /// The parsing method
        #[arg(long, value_enum, default_value_t)]
        method: Method,
        /// Mark the cells of the LL(1) table on which panic mode synchronizes
        #[arg(long)]
        sync: bool,
        /// Show the whole table, even if it is too large to read
        #[arg(long)]
        all: bool,
    },
    /// Parse a sentence, and show the trace, the derivation and the tree
    Parse {
        /// The grammar file
        file: PathBuf,
        /// The sentence to parse; spaces between terminals are optional
        #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
        input: String,
        /// The parsing method
        #[arg(long, value_enum, default_value_t)]
        method: Method,
        /// What to do after an error; each method has its own default
        #[arg(long, value_enum)]
        recovery: Option<Recovery>,
    },
    /// Say whether the grammar is LL(1), SLR, LALR and so on, and if not, why
    Classify {
        /// The grammar file; by default, minic's own grammar
        file: Option<PathBuf>,
    },
    /// Remove left recursion and left-factor the grammar; a flag selects just one of the two
    Rewrite {
        /// The grammar file
        file: PathBuf,
        /// Remove left recursion
        #[arg(long)]
        left_recursion: bool,
        /// Factor out common prefixes
        #[arg(long)]
        left_factor: bool,
    },
}

pub(super) fn run(
    Arguments { job, reading, format }: &Arguments,
    console: &mut Console,
) -> io::Result<()> {
    let path = match job {
        Job::Sets { file, .. } | Job::Table { file, .. } | Job::Classify { file } => {
            file.as_deref()
        }
        Job::Parse { file, .. } | Job::Rewrite { file, .. } => Some(file.as_path()),
    };
    let Some(subject) = grammar_file::open(path, reading, console)? else { return Ok(()) };
    let grammar = &subject.grammar;
    let answer = match *job {
        Job::Sets { ref why, .. } => sets(&subject, why.as_deref(), *format)?,
        Job::Table { method, sync, all, .. } => method
            .table(&subject, TableOptions { format: *format, with_sync: sync, wants_all: all })?,
        Job::Parse { ref input, method, recovery, .. } => {
            method.parse(grammar, input, recovery, *format)?
        }
        Job::Classify { .. } => classify(grammar),
        Job::Rewrite { .. }
            if !matches!(format, Format::Text | Format::Markdown | Format::Latex) =>
        {
            return console.fail("`rewrite` writes a grammar, as `text`, `markdown` or `latex`");
        }
        Job::Rewrite { left_recursion, left_factor, .. } => {
            let (recursion, factoring) =
                (left_recursion || !left_factor, left_factor || !left_recursion);
            let text = rewritten(grammar.clone(), recursion, factoring, console)?.to_string();
            if *format == Format::Text {
                return text.lines().try_for_each(|line| writeln!(console.out, "{}", escape(line)));
            }
            Answer::listing(&text)
        }
    };
    console.answer(&answer, *format)
}

fn rewritten(
    mut grammar: Grammar,
    recursion: bool,
    factoring: bool,
    console: &mut Console,
) -> io::Result<Grammar> {
    if recursion {
        let too_large = format!(
            "removing the left recursion would pass the limit of {} added symbols",
            rewrite::MAX_GROWTH
        );
        grammar =
            rewrite::remove_left_recursion(&grammar).map_err(|_| io::Error::other(too_large))?;
    }
    if factoring {
        let stubborn;
        (grammar, stubborn) = rewrite::left_factor(&grammar);
        for name in stubborn {
            let why = "substituting for their first symbols does not end that";
            console
                .note(format!("alternatives of {} can still start alike; {why}", quote(&name)))?;
        }
    }
    Ok(grammar)
}
