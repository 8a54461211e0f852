//! The grammar workbench: what the algorithms give, as pages, JSON and graphs.

mod automata;
mod classify;
mod lr;
mod methods;
mod page;
mod parse;
mod precedence;
mod predictive;
mod sets;
pub mod wording;

use std::io::{self, Write};

use minic_grammar::{Grammar, TerminalSet};
use minic_text::{Lines, count, json};
use serde_json::Value;

pub use automata::regex;
pub use classify::answer as classify;
pub use methods::{Method, Recovery, Subject, TableOptions};
pub use minic_automata::Nfa;
pub use page::Format;
use page::Page;
pub use sets::answer as sets;

/// One result in each of its forms; where it can be large, only in the form that is asked for.
#[derive(Default)]
pub struct Answer {
    page: Page,
    json: Value,
    dot: Option<String>,
    /// Ready in the format that is asked for.
    written: Option<Vec<u8>>,
    /// A conflict, or a rejected sentence.
    pub is_negative: bool,
}

impl Answer {
    pub fn write(&self, out: &mut impl Write, format: Format) -> io::Result<()> {
        match (format, &self.dot) {
            _ if let Some(written) = &self.written => out.write_all(written),
            (Format::Json, _) => json::write_line(out, &self.json),
            (Format::Dot, Some(graph)) => out.write_all(graph.as_bytes()),
            (Format::Dot, None) => Err(io::Error::other(
                "this has no graph; `dot` is for trees, automata and the precedence graph",
            )),
            _ => self.page.write(out, format),
        }
    }
}

/// How many conflicts a page explains. JSON has them all.
const MOST_CONFLICTS: usize = 40;

/// How many entries of tables an answer may hold, so that it fits into memory in any format.
const MOST_ENTRIES: usize = 10_000_000;

/// Refuses an answer whose parts have too many entries. It counts no further than it must.
fn check_size(parts: impl IntoIterator<Item = usize>) -> io::Result<()> {
    let left = parts.into_iter().try_fold(MOST_ENTRIES, usize::checked_sub);
    left.map(drop).ok_or_else(|| {
        io::Error::other(format!("the result would pass the limit of {MOST_ENTRIES} entries"))
    })
}

/// Unlike `json!`, this does not copy its members.
fn object<const N: usize>(members: [(&str, Value); N]) -> Value {
    Value::from_iter(members)
}

fn names(grammar: &Grammar, set: &TerminalSet) -> Vec<String> {
    set.iter().map(|terminal| grammar.terminal_name(terminal).into()).collect()
}

/// `a b • c`: an input, and the lookahead at which the parser has to choose.
fn example(grammar: &Grammar, before: Option<&Vec<usize>>, lookahead: usize) -> Option<String> {
    let before = before?.iter().map(|&terminal| grammar.terminal_name(terminal));
    Some(before.chain(["•", grammar.terminal_name(lookahead)]).collect::<Vec<_>>().join(" "))
}

/// Ends a page with its verdict, and the lines that explain each conflict.
fn list_conflicts(
    page: &mut Page,
    class: &str,
    number: usize,
    conflicts: impl Iterator<Item = Vec<String>>,
) {
    if number == 0 {
        return page.paragraph(format!("No conflicts: the grammar is {class}."));
    }
    page.heading(format!("{}: the grammar is not {class}", count(number, "conflict")));
    conflicts.take(MOST_CONFLICTS).for_each(|lines| page.lines(lines));
    if number > MOST_CONFLICTS {
        page.paragraph(format!(
            "And {} more; --format json lists them all.",
            number - MOST_CONFLICTS
        ));
    }
}

/// A production with the line of the grammar file that it stands on.
fn cite(grammar: &Grammar, lines: &Lines, production: usize) -> String {
    let line = lines.position(grammar.productions()[production].span.start as u32).line;
    format!("{}   (line {line})", grammar.show_production(production))
}
