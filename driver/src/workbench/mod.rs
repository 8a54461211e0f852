//! The grammar workbench: what the algorithms give, as pages, JSON and graphs.

pub(crate) mod automata;
pub(crate) mod classify;
pub(crate) mod lr;
pub(crate) mod parse;
pub(crate) mod precedence;
pub(crate) mod predictive;
pub(crate) mod sets;

use minic_grammar::{Grammar, TerminalSet};
use serde_json::Value;

use crate::page::Page;

/// One result in each of its forms.
#[derive(Default)]
pub(crate) struct Answer {
    pub(crate) page: Page,
    pub(crate) json: Value,
    pub(crate) dot: Option<String>,
    /// A conflict, or a rejected sentence.
    pub(crate) is_negative: bool,
}

/// How many conflicts a page explains. JSON has them all.
const MOST_CONFLICTS: usize = 40;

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
    conflicts: impl ExactSizeIterator<Item = Vec<String>>,
) {
    let number = conflicts.len();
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
