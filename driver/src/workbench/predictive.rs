//! The LL(1) table and its conflicts.

use minic_grammar::ll1::{ConflictKind, Table};
use minic_grammar::{Grammar, Sets};
use serde_json::{Map, Value, json};

use super::{Answer, cite, example, list_conflicts};
use crate::lines::Lines;

/// The rows from `handed_over` down belong to another parser, and are left out.
pub(crate) fn answer(
    grammar: &Grammar,
    lines: &Lines,
    with_sync: bool,
    handed_over: Option<usize>,
) -> Answer {
    let (sets, mut answer) = (Sets::new(grammar), Answer::default());
    let table = Table::new(grammar, &sets);
    let is_left_out = handed_over
        .map_or(vec![false; grammar.nonterminals().len()], |it| grammar.reachable_from(it));
    let heads = || grammar.nonterminals().filter(|&head| !is_left_out[head]);
    let cell = |head, terminal| match table.cell(head, terminal) {
        [] if with_sync && sets.follow(head).contains(terminal) => vec!["sync".to_string()],
        productions => {
            productions.iter().map(|&it| grammar.show(&grammar.productions()[it].body)).collect()
        }
    };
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

    let (mut explanations, mut conflicts) = (Vec::new(), Vec::new());
    for conflict in
        table.explain_conflicts(grammar, &sets).filter(|it| !is_left_out[it.nonterminal])
    {
        let (head, terminal) = (
            grammar.nonterminal_name(conflict.nonterminal),
            grammar.terminal_name(conflict.terminal),
        );
        let productions = table.cell(conflict.nonterminal, conflict.terminal);
        let ((kind, help), example) = (
            describe(conflict.kind),
            example(grammar, conflict.example.as_ref(), conflict.terminal),
        );
        let mut explanation = vec![format!("M[{head}, {terminal}]: {kind}")];
        explanation
            .extend(productions.iter().map(|&it| format!("    {}", cite(grammar, lines, it))));
        explanation.extend(example.iter().map(|it| format!("  shortest input: {it}")));
        explanation.push(format!("  help: {help}"));
        explanations.push(explanation);
        let productions = Vec::from_iter(productions.iter().map(|&it| grammar.show_production(it)));
        conflicts.push(json!({"nonterminal": head, "terminal": terminal, "kind": kind, "productions": productions, "example": example, "help": help}));
    }
    list_conflicts(&mut answer.page, "LL(1)", explanations.into_iter());

    let filled = |head| {
        grammar
            .terminals()
            .map(move |it| (grammar.terminal_name(it), cell(head, it)))
            .filter(|it| !it.1.is_empty())
    };
    let rows: Map<_, _> = heads()
        .map(|head| (grammar.nonterminal_name(head).into(), Value::from_iter(filled(head))))
        .collect();
    answer.is_negative = !conflicts.is_empty();
    answer.json = json!({"table": rows, "conflicts": conflicts});
    answer
}

/// Its name, and what may help.
pub(super) fn describe(kind: ConflictKind) -> (&'static str, &'static str) {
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
