//! The grammar workbench: what the algorithms give, as pages, JSON and graphs.

mod automata;
mod causes;
mod classify;
mod lr;
mod methods;
mod page;
mod parse;
mod precedence;
mod predictive;
mod sets;
mod stepper;
mod trees;
pub mod wording;

use std::io::{self, Write};

use minic_grammar::{Grammar, Notation, TerminalSet};
use minic_text::{Lines, json};
use serde_json::Value;

pub use automata::regex;
pub use classify::answer as classify;
pub use methods::{Method, Recovery};
pub use minic_automata::Nfa;
pub use page::Format;
use page::Page;
pub use sets::answer as sets;

/// A grammar, with the text that it was read from.
pub struct Subject {
    pub grammar: Grammar,
    pub text: String,
    pub notation: Notation,
    /// Where an operator-precedence parser takes over from the LL(1) parser, if one does.
    pub expression: Option<usize>,
}

#[derive(Clone, Copy)]
pub struct TableOptions {
    pub format: Format,
    pub with_sync: bool,
    /// Even an automaton that is too large to read.
    pub wants_all: bool,
}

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
    /// A page that shows this text line by line.
    pub fn listing(text: &str) -> Answer {
        let mut answer = Answer::default();
        answer.page.lines(text.lines().map(String::from));
        answer
    }

    /// A verdict holds only for the rules that the start symbol reaches, so it starts by saying so.
    fn with_coverage(mut self, grammar: &Grammar) -> Answer {
        let (reached, all) = (grammar.rules_reached(grammar.start()), grammar.rules());
        if reached < all {
            let start = grammar.nonterminal_name(grammar.start());
            self.page.preface(format!(
                "The verdict covers only {reached} of the {all} rules: those that the start symbol, {start}, reaches."
            ));
        }
        self
    }

    pub fn write(&self, out: &mut impl Write, format: Format) -> io::Result<()> {
        match (format, &self.dot) {
            _ if let Some(written) = &self.written => out.write_all(written),
            (Format::Html, _) => Err(io::Error::other(
                "`html` is for `minic grammar parse`, with a grammar that its method takes",
            )),
            (Format::Json, _) => json::write_line(out, &self.json),
            (Format::Dot, Some(graph)) => out.write_all(graph.as_bytes()),
            (Format::Dot, None) => Err(io::Error::other(
                "this has no graph; `dot` is for trees, automata, the precedence graph, and an ambiguity if one is found",
            )),
            _ => self.page.write(out, format),
        }
    }
}

/// How many conflicts a page explains. JSON has them all.
const MOST_CONFLICTS: usize = 40;
/// For how many conflicts a cause is looked for.
const MOST_EXPLAINED: usize = 2_000;

/// How many entries of tables an answer may hold, so that it fits into memory in any format.
const MOST_ENTRIES: usize = 10_000_000;

/// Refuses an answer whose parts have too many entries. It counts no further than it must.
/// A caller scales its count if its entries take more or less room than the cell of a table.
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

/// `None` for the `S' -> S` of an LR automaton.
fn line_of(grammar: &Grammar, lines: &Lines, production: usize) -> Option<usize> {
    Some(lines.position(grammar.productions().get(production)?.span.start as u32).line)
}

/// What follows a production, to say where it stands. For `@1`, it says which action that is.
fn cite(grammar: &Grammar, lines: &Lines, number: usize) -> String {
    let Some(line) = line_of(grammar, lines, number) else { return String::new() };
    let production = &grammar.productions()[number];
    let code = lines.text.get(production.span.clone()).filter(|it| it.starts_with('{'));
    match code.filter(|_| is_action(grammar, production.head)) {
        Some(code) => {
            let code = code.split_whitespace().collect::<Vec<_>>().join(" ");
            format!("   (the action {} on line {line})", minic_text::shorten(&code, 40))
        }
        None => format!("   (line {line})"),
    }
}

/// Whether it is an `@1` or the like, which stands for an action in the middle of a yacc rule.
fn is_action(grammar: &Grammar, nonterminal: usize) -> bool {
    grammar.nonterminal_name(nonterminal).starts_with('@')
}
