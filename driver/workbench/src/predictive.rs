//! The LL(1) table and its conflicts.

use std::io;

use minic_grammar::ll1::{Conflict, ConflictKind, Table};
use minic_grammar::{Grammar, Sets};
use minic_text::Lines;
use serde_json::{Value, json};

use crate::page::Format;
use crate::{Answer, check_size, cite, example, list_conflicts, object};

/// The rows from `handed_over` down belong to another parser, and are left out.
pub(crate) fn answer(
    grammar: &Grammar,
    lines: &Lines,
    with_sync: bool,
    handed_over: Option<usize>,
    format: Format,
) -> io::Result<Answer> {
    let (sets, mut answer) = (Sets::new(grammar), Answer::default());
    let table = Table::new(grammar, &sets);
    check_size(table.entries().map(|entries| 2 * entries))?;
    let is_left_out = handed_over
        .map_or(vec![false; grammar.nonterminals().len()], |it| grammar.reachable_from(it));
    let heads = || grammar.nonterminals().filter(|&head| !is_left_out[head]);
    let cell = |head, terminal| match table.cell(head, terminal) {
        [] if with_sync && sets.follow(head).contains(terminal) => vec!["sync".to_string()],
        productions => {
            productions.iter().map(|&it| grammar.show(&grammar.productions()[it].body)).collect()
        }
    };
    let number = table.conflicts().filter(|&(head, _)| !is_left_out[head]).count();
    let conflicts =
        table.explain_conflicts(grammar, &sets).filter(|it| !is_left_out[it.nonterminal]);
    answer.is_negative = number > 0;
    if format == Format::Json {
        check_size([8 * number])?;
        let filled = |head| {
            let cells = grammar.terminals().map(|it| (grammar.terminal_name(it), cell(head, it)));
            Value::from_iter(cells.filter(|it| !it.1.is_empty()))
        };
        answer.json = object([
            ("table", heads().map(|head| (grammar.nonterminal_name(head), filled(head))).collect()),
            ("conflicts", conflicts.map(|it| conflict_json(grammar, &table, &it)).collect()),
        ]);
        return Ok(answer);
    }

    let row = |head| {
        [grammar.nonterminal_name(head).to_string()]
            .into_iter()
            .chain(grammar.terminals().map(move |it| cell(head, it).join("\n")))
    };
    answer.page.heading("The LL(1) table");
    answer.page.table(
        [""].into_iter().chain(grammar.terminals().map(|it| grammar.terminal_name(it))),
        heads().map(row),
    );
    if let Some(head) = handed_over {
        answer.page.paragraph(format!(
            "There is no row for {}: the operator-precedence parser takes over there.",
            grammar.nonterminal_name(head)
        ));
    }
    let explanations = conflicts.map(|it| explain(grammar, lines, &table, &it));
    list_conflicts(&mut answer.page, "LL(1)", number, explanations);
    Ok(answer)
}

fn explain(grammar: &Grammar, lines: &Lines, table: &Table, conflict: &Conflict) -> Vec<String> {
    let &Conflict { nonterminal, terminal, kind, .. } = conflict;
    let (head, (kind, help)) = (grammar.nonterminal_name(nonterminal), describe(kind));
    let productions = table.cell(nonterminal, terminal).iter();
    let example = example(grammar, conflict.example.as_ref(), terminal);
    let mut explanation = vec![format!("M[{head}, {}]: {kind}", grammar.terminal_name(terminal))];
    explanation.extend(productions.map(|&it| format!("    {}", cite(grammar, lines, it))));
    explanation.extend(example.map(|it| format!("  shortest input: {it}")));
    explanation.push(format!("  help: {help}"));
    explanation
}

fn conflict_json(grammar: &Grammar, table: &Table, conflict: &Conflict) -> Value {
    let &Conflict { nonterminal, terminal, kind, .. } = conflict;
    let (kind, help) = describe(kind);
    let productions = table.cell(nonterminal, terminal).iter();
    json!({
        "nonterminal": grammar.nonterminal_name(nonterminal),
        "terminal": grammar.terminal_name(terminal),
        "kind": kind,
        "productions": Vec::from_iter(productions.map(|&it| grammar.show_production(it))),
        "example": example(grammar, conflict.example.as_ref(), terminal),
        "help": help,
    })
}

/// Its name, and what may help.
pub(crate) fn describe(kind: ConflictKind) -> (&'static str, &'static str) {
    match kind {
        ConflictKind::LeftRecursion => {
            ("left recursion", "remove it, with minic grammar rewrite --left-recursion")
        }
        ConflictKind::FirstFirst => {
            ("FIRST/FIRST", "left factoring may help: minic grammar rewrite --left-factor")
        }
        _ => (
            "FIRST/FOLLOW",
            "put this nonterminal's bodies in its place and left-factor; no rewrite helps if the grammar is ambiguous",
        ),
    }
}
