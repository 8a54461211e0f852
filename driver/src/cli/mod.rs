//! The command line: one file for each command.

mod ast;
mod check;
mod console;
mod encoding;
mod explain;
mod files;
mod fix;
mod grammar;
mod grammar_file;
mod patch;
mod regex;
mod save;
mod source;
mod stream;
mod test;
mod threads;
mod tokens;
mod trace;
mod warnings;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{ColorChoice, CommandFactory, Parser, Subcommand, ValueEnum};

use crate::Recovery;
use console::Console;

/// A compiler front end that reports every mistake, once, where it was made
#[derive(Parser)]
#[command(name = "minic", version, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// When to use colour
    #[arg(long, global = true, value_name = "WHEN", default_value_t, display_order = 100)]
    color: ColorChoice,
}

const AFTER_HELP: &str = "A path of `-` is standard input.
Exit status: 0 for no errors, 1 for errors in the input, 2 if the command could not do its job.";

// Start-up is most of the time on a small file, so only the chosen command's flags are built.
#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Report the mistakes in programs
    Check(check::Arguments),
    /// Correct the errors whose fix is certain, in place, and report the rest
    Fix(fix::Arguments),
    /// Check that programs get the diagnostics that their markers and snapshots expect
    Test(test::Arguments),
    /// List each token with its position, kind and text
    Tokens(tokens::Arguments),
    /// Show the syntax tree with its types, conversions and declarations
    Ast(ast::Arguments),
    /// Show each step of parsing and error recovery
    Trace(trace::Arguments),
    /// Compute FIRST and FOLLOW, parsing tables and parses for your own grammar
    Grammar(grammar::Arguments),
    /// Turn a regular expression into an NFA, a DFA and the minimal DFA
    Regex(regex::Arguments),
    /// Explain an error or warning code, with a wrong and a right example
    Explain {
        /// A code such as E0101; without one, all codes are listed
        code: Option<String>,
    },
    /// Run the language server for an editor, on standard input and output
    Lsp {
        /// Accepted because some editors pass it
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Print completions for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum RecoveryFlag {
    /// Look for the cheapest edit that lets parsing continue, or else use panic mode
    #[default]
    Repair,
    /// Use panic mode: skip to a synchronizing token
    Panic,
    /// Stop at the first error
    None,
}

/// Runs the `minic` command on the arguments of this process.
pub fn run() -> ExitCode {
    let arguments = Arguments::parse();
    #[cfg(unix)]
    fail_instead_of_aborting();
    let mut console = Console::new(arguments.color);
    let outcome = dispatch(arguments.command, &mut console);
    console.finish(outcome)
}

/// When memory runs out, Rust says so and aborts. This makes it an ordinary failure, with status 2.
#[cfg(unix)]
fn fail_instead_of_aborting() {
    let always = std::sync::Arc::new(true.into());
    _ = signal_hook::flag::register_conditional_shutdown(signal_hook::consts::SIGABRT, 2, always);
}

fn dispatch(command: Command, console: &mut Console) -> io::Result<()> {
    match command {
        Command::Check(arguments) => check::run(&arguments, console),
        Command::Fix(arguments) => fix::run(&arguments, console),
        Command::Test(arguments) => test::run(&arguments, console),
        Command::Tokens(arguments) => tokens::run(&arguments, console),
        Command::Ast(arguments) => ast::run(&arguments, console),
        Command::Trace(arguments) => trace::run(&arguments, console),
        Command::Grammar(arguments) => grammar::run(&arguments, console),
        Command::Regex(arguments) => regex::run(&arguments, console),
        Command::Explain { code } => explain::run(code.as_deref(), console),
        Command::Lsp { .. } => {
            let (mut input, mut log) = (io::stdin().lock(), stream::Stream::new(io::stderr()));
            let was_shut_down = minic_lsp::serve(&mut input, &mut console.out, &mut log)?;
            console.reject_if(!was_shut_down);
            Ok(())
        }
        Command::Completions { shell } => {
            // The generator panics if it cannot write, so it writes to memory.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "minic", &mut script);
            console.out.write_all(&script)
        }
    }
}

impl From<RecoveryFlag> for Recovery {
    fn from(flag: RecoveryFlag) -> Recovery {
        match flag {
            RecoveryFlag::Repair => Recovery::Repair,
            RecoveryFlag::Panic => Recovery::Panic,
            RecoveryFlag::None => Recovery::None,
        }
    }
}
