//! `minic grammar`

use std::io::{self, Write};
use std::path::PathBuf;

use clap::{Args, Subcommand, ValueEnum};
use minic_grammar::ll1::{self, Synchronize};
use minic_grammar::{Grammar, Symbol, backtrack, rewrite};

use super::console::Console;
use super::grammar_file::{GrammarFile, ReadOptions};
use crate::lines::Lines;
use crate::page::Format;
use crate::visible::{escape, quote};
use crate::workbench::{parse, precedence, predictive, sets};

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
    /// Show how the grammar was read, and FIRST and FOLLOW
    Sets {
        /// Without one, minic's own grammar
        file: Option<PathBuf>,
        /// Give the rules that put each member into the sets of this nonterminal
        #[arg(long, value_name = "SYMBOL")]
        why: Option<String>,
    },
    /// Show a parsing table, and explain its conflicts
    Table {
        /// Without one, minic's own grammar
        file: Option<PathBuf>,
        #[arg(long, value_enum, default_value_t)]
        method: Method,
        /// Mark the cells of the LL(1) table on which panic mode synchronizes
        #[arg(long)]
        sync: bool,
    },
    /// Parse a sentence, and show the trace, the derivation and the tree
    Parse {
        file: PathBuf,
        /// The sentence; spaces are optional
        #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
        input: String,
        #[arg(long, value_enum, default_value_t)]
        method: Method,
        /// What to do after an error; each method has its own default
        #[arg(long, value_enum)]
        recovery: Option<Recovery>,
    },
    /// Remove left recursion and left-factor, or only one of these
    Rewrite {
        file: PathBuf,
        /// Remove left recursion
        #[arg(long)]
        left_recursion: bool,
        /// Pull out common prefixes
        #[arg(long)]
        left_factor: bool,
    },
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum Method {
    #[default]
    Ll1,
    Precedence,
    /// Recursive descent; it has no table
    Backtrack,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Recovery {
    /// Panic mode; for ll1, on FOLLOW alone
    #[value(alias = "follow")]
    Panic,
    /// For ll1: panic mode on FIRST and FOLLOW
    FirstFollow,
    /// For the bottom-up methods: insert or drop a token
    Phrase,
    /// Stop at the first error
    None,
}

pub(super) fn run(
    Arguments { job, reading, format }: &Arguments,
    console: &mut Console,
) -> io::Result<()> {
    let path = match job {
        Job::Sets { file, .. } | Job::Table { file, .. } => file.as_deref(),
        Job::Parse { file, .. } | Job::Rewrite { file, .. } => Some(file.as_path()),
    };
    let Some(GrammarFile { grammar, text, expression }) =
        GrammarFile::open(path, reading, console)?
    else {
        return Ok(());
    };
    let (grammar, lines) = (&grammar, &Lines::new(&text));
    let answer = match *job {
        Job::Sets { ref why, .. } => {
            sets::answer(grammar, why.as_deref().map(|it| nonterminal(grammar, it)).transpose()?)
        }
        Job::Table { method, sync, .. } => match method {
            Method::Ll1 => predictive::answer(grammar, lines, sync, expression),
            Method::Precedence => precedence::answer(
                &expression.map_or(grammar.clone(), |it| grammar.part(it)),
                lines,
            ),
            Method::Backtrack => {
                return console.fail("backtracking has no table; try `minic grammar parse`");
            }
        },
        Job::Parse { ref input, method, recovery, .. } => {
            let predictive = |recovery| {
                parse::answer(grammar, input, true, |it| ll1::parse(grammar, it, recovery))
            };
            match (method, recovery) {
                (Method::Ll1, None | Some(Recovery::Panic)) => {
                    predictive(Some(Synchronize::Follow))
                }
                (Method::Ll1, Some(Recovery::FirstFollow)) => {
                    predictive(Some(Synchronize::FirstAndFollow))
                }
                (Method::Ll1, Some(Recovery::None)) => predictive(None),
                (Method::Precedence, None | Some(Recovery::Phrase)) => {
                    parse::by_precedence(grammar, input, true)
                }
                (Method::Precedence, Some(Recovery::None)) => {
                    parse::by_precedence(grammar, input, false)
                }
                (Method::Backtrack, None | Some(Recovery::None)) => {
                    parse::answer(grammar, input, true, |it| backtrack::parse(grammar, it))
                }
                _ => {
                    return console
                        .fail("this method does not have that kind of recovery; see `--help`");
                }
            }
        }
        Job::Rewrite { .. } if *format != Format::Text => {
            return console.fail("`rewrite` writes a grammar, so it has no other format");
        }
        Job::Rewrite { left_recursion, left_factor, .. } => {
            return write_rewritten(
                grammar.clone(),
                left_recursion || !left_factor,
                left_factor || !left_recursion,
                console,
            );
        }
    };
    console.answer(&answer, *format)
}

fn nonterminal(grammar: &Grammar, name: &str) -> io::Result<usize> {
    let found = grammar.symbol(&name.replace(['′', '’'], "'")).and_then(Symbol::nonterminal);
    found.ok_or_else(|| {
        io::Error::other(format!("{} is not a nonterminal of this grammar", quote(name)))
    })
}

fn write_rewritten(
    mut grammar: Grammar,
    recursion: bool,
    factoring: bool,
    console: &mut Console,
) -> io::Result<()> {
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
            console.say(format!("note: alternatives of {} can still start alike; substituting for their first symbols does not end that\n", quote(&name)).as_bytes())?;
        }
    }
    grammar.to_string().lines().try_for_each(|line| writeln!(console.out, "{}", escape(line)))
}
