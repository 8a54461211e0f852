//! `minic grammar`

use std::io::{self, Write};
use std::path::PathBuf;

use clap::{Args, Subcommand, ValueEnum};
use minic_grammar::ll1::{self, Synchronize};
use minic_grammar::{Grammar, Symbol, backtrack, lr, rewrite};

use super::console::Console;
use super::grammar_file::{GrammarFile, ReadOptions};
use crate::lines::Lines;
use crate::page::Format;
use crate::visible::{escape, quote};
use crate::workbench::lr::Machine;
use crate::workbench::{Answer, classify, parse, precedence, predictive, sets};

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
        /// Show all of an LR automaton, even if it has more than 500 states
        #[arg(long)]
        all: bool,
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
    /// Say which classes the grammar is in, and why not
    Classify {
        /// Without one, minic's own grammar
        file: Option<PathBuf>,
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
    Lr0,
    Slr,
    Lalr,
    Lr1,
    /// Recursive descent; it has no table
    Backtrack,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Recovery {
    /// Panic mode, for ll1 (on FOLLOW alone) and the LR methods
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
        Job::Sets { file, .. } | Job::Table { file, .. } | Job::Classify { file } => {
            file.as_deref()
        }
        Job::Parse { file, .. } | Job::Rewrite { file, .. } => Some(file.as_path()),
    };
    let Some(GrammarFile { grammar, text, expression }) =
        GrammarFile::open(path, reading, console)?
    else {
        return Ok(());
    };
    let (grammar, lines) = (&grammar, &Lines::new(&text));
    let answer = match *job {
        Job::Sets { ref why, .. } => sets::answer(
            grammar,
            why.as_deref().map(|it| nonterminal(grammar, it)).transpose()?,
            *format,
        )?,
        Job::Table { method, sync, all, .. } => match method {
            Method::Ll1 => predictive::answer(grammar, lines, sync, expression, *format)?,
            Method::Precedence => precedence::answer(
                &expression.map_or(grammar.clone(), |it| grammar.part(it)),
                lines,
                *format,
            )?,
            Method::Backtrack => {
                return console.fail("backtracking has no table; try `minic grammar parse`");
            }
            _ => method.machine(grammar)?.answer(*format, all)?,
        },
        Job::Parse { ref input, method, recovery, .. } => method.parse(grammar, input, recovery)?,
        Job::Classify { .. } => classify::answer(grammar),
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

impl Method {
    fn machine(self, grammar: &Grammar) -> io::Result<Machine<'_>> {
        let method = match self {
            Method::Lr0 => lr::Method::Lr0,
            Method::Slr => lr::Method::Slr,
            Method::Lalr => lr::Method::Lalr,
            _ => lr::Method::Lr1,
        };
        Machine::new(grammar, method)
    }

    fn parse(
        self,
        grammar: &Grammar,
        input: &str,
        recovery: Option<Recovery>,
    ) -> io::Result<Answer> {
        use Recovery::{FirstFollow, Panic, Phrase};
        let predictive = |recovery| {
            Ok(parse::answer(grammar, input, true, |it| ll1::parse(grammar, it, recovery)))
        };
        let shift_reduce = |recovery| {
            let Machine { automaton, table, .. } = self.machine(grammar)?;
            Ok(parse::answer(grammar, input, false, |it| {
                lr::parse(grammar, &automaton, &table, it, recovery)
            }))
        };
        match (self, recovery) {
            (Method::Ll1, None | Some(Panic)) => predictive(Some(Synchronize::Follow)),
            (Method::Ll1, Some(FirstFollow)) => predictive(Some(Synchronize::FirstAndFollow)),
            (Method::Ll1, Some(Recovery::None)) => predictive(None),
            (Method::Precedence, None | Some(Phrase)) => {
                Ok(parse::by_precedence(grammar, input, true))
            }
            (Method::Precedence, Some(Recovery::None)) => {
                Ok(parse::by_precedence(grammar, input, false))
            }
            (Method::Backtrack, None | Some(Recovery::None)) => {
                Ok(parse::answer(grammar, input, true, |it| backtrack::parse(grammar, it)))
            }
            (Method::Ll1 | Method::Precedence | Method::Backtrack, _) | (_, Some(FirstFollow)) => {
                Err(io::Error::other(
                    "this method does not have that kind of recovery; see `--help`",
                ))
            }
            (_, None | Some(Phrase)) => shift_reduce(Some(lr::Recovery::Phrase)),
            (_, Some(Panic)) => shift_reduce(Some(lr::Recovery::Panic)),
            (_, Some(Recovery::None)) => shift_reduce(None),
        }
    }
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
