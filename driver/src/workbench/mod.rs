//! The grammar workbench: what the algorithms give, as pages, JSON and graphs.

pub(crate) mod automata;
pub(crate) mod classify;
pub(crate) mod lr;
pub(crate) mod parse;
pub(crate) mod precedence;
pub(crate) mod predictive;
pub(crate) mod sets;

use std::io;

use minic_grammar::{Grammar, TerminalSet};
use serde_json::Value;

use crate::page::Page;

/// One result in each of its forms; where it can be large, only in the form that is asked for.
#[derive(Default)]
pub(crate) struct Answer {
    pub(crate) page: Page,
    pub(crate) json: Value,
    pub(crate) dot: Option<String>,
    /// Ready in the format that is asked for.
    pub(crate) written: Option<Vec<u8>>,
    /// A conflict, or a rejected sentence.
    pub(crate) is_negative: bool,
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
    page.heading(format!(
        "{}: the grammar is not {class}",
        crate::visible::count(number, "conflict")
    ));
    conflicts.take(MOST_CONFLICTS).for_each(|lines| page.lines(lines));
    if number > MOST_CONFLICTS {
        page.paragraph(format!(
            "And {} more; --format json lists them all.",
            number - MOST_CONFLICTS
        ));
    }
}

/// A production with the line of the grammar file that it stands on.
fn cite(grammar: &Grammar, lines: &crate::lines::Lines, production: usize) -> String {
    let line = lines.position(grammar.productions()[production].span.start as u32).line;
    format!("{}   (line {line})", grammar.show_production(production))
}
