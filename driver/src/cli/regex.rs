//! `minic regex`

use std::io;

use minic_automata::{Dfa, MAX_STATES, Nfa};

use super::console::Console;
use super::source::Source;
use crate::page::Format;
use crate::wording;
use crate::workbench::automata;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// With | * + ? ( ) [a-z] . ε and \ escapes
    #[arg(allow_hyphen_values = true)]
    pattern: String,
    /// Trace a run on this text, and show the longest match
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    input: Option<String>,
    /// How to write the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub(super) fn run(
    Arguments { pattern, input, format }: &Arguments,
    console: &mut Console,
) -> io::Result<()> {
    let nfa = match Nfa::new(pattern) {
        Ok(nfa) => nfa,
        Err(error) => {
            return console.report_first(
                &Source::given("<pattern>", pattern),
                &[error],
                wording::pattern,
            );
        }
    };
    if pattern.starts_with('^') || pattern.ends_with('$') || pattern.contains(['{', '∪', '∅']) {
        console.say(
            "note: `^`, `$`, `{`, `∪` and `∅` are ordinary characters in a pattern\n".as_bytes(),
        )?;
    }
    let input = input
        .as_deref()
        .map(|text| if text == "ε" && !pattern.contains("\\ε") { "" } else { text });
    match Dfa::by_subsets(&nfa) {
        Ok(dfa) => console.answer(&automata::answer(&nfa, &dfa, input, *format)?, *format),
        Err(_) => console.fail(format!("the DFA would pass the limit of {MAX_STATES} states")),
    }
}
