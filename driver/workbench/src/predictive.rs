//! The LL(1) table and its conflicts.

use std::collections::HashMap;
use std::io;

use minic_grammar::ll1::{Conflict, ConflictKind, Table};
use minic_grammar::{Grammar, SecondTokens, Sets, lr};
use minic_text::{Lines, count};
use serde_json::{Value, json};

use crate::causes::{Cause, Proofs};
use crate::lr::Machine;
use crate::page::Format;
use crate::{
    Answer, MOST_CONFLICTS, MOST_EXPLAINED, TableOptions, check_size, cite, example, line_of,
    object,
};

/// A page has a larger table only if all is asked for.
const CELLS_ON_PAGE: usize = 4_000;

/// The rows from `handed_over` down belong to another parser, and are left out.
pub(crate) fn answer(
    grammar: &Grammar,
    lines: &Lines,
    handed_over: Option<usize>,
    options: TableOptions,
) -> io::Result<Answer> {
    let TableOptions { format, with_sync, wants_all } = options;
    let (sets, mut answer) = (Sets::new(grammar), Answer::default());
    let table = Table::new(grammar, &sets);
    let is_whole = wants_all
        || format == Format::Json
        || grammar.nonterminals().len() * grammar.terminals().len() <= CELLS_ON_PAGE;
    check_size(table.entries().filter(|_| is_whole).map(|entries| 2 * entries))?;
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
    let mut conflicts =
        table.explain_conflicts(grammar, &sets).filter(|it| !is_left_out[it.nonterminal]);
    let most = if format == Format::Json { MOST_EXPLAINED } else { MOST_CONFLICTS };
    let explained: Vec<Conflict> = conflicts.by_ref().take(most).collect();
    let causes = causes(grammar, &sets, &table, &explained);
    let conflicts =
        explained.into_iter().zip(causes).chain(conflicts.map(|it| (it, Cause::Unknown)));
    answer.is_negative = number > 0;
    if format == Format::Json {
        check_size([8 * number])?;
        let filled = |head| {
            let cells = grammar.terminals().map(|it| (grammar.terminal_name(it), cell(head, it)));
            Value::from_iter(cells.filter(|it| !it.1.is_empty()))
        };
        answer.json = object([
            ("table", heads().map(|head| (grammar.nonterminal_name(head), filled(head))).collect()),
            ("conflicts", conflicts.map(|it| conflict_json(grammar, lines, &table, &it)).collect()),
        ]);
        return Ok(answer);
    }

    if number == 0 {
        answer.page.paragraph("No conflicts: the grammar is LL(1).");
    } else {
        answer.page.heading(format!("{}: the grammar is not LL(1)", count(number, "conflict")));
        conflicts.take(most).for_each(|it| answer.page.lines(explain(grammar, lines, &table, &it)));
    }
    if number > most {
        answer.page.paragraph(format!("And {} more; --format json lists them all.", number - most));
    }
    if !is_whole {
        answer.page.paragraph("Add --all for the table.");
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
    Ok(answer)
}

fn causes(grammar: &Grammar, sets: &Sets, table: &Table, conflicts: &[Conflict]) -> Vec<Cause> {
    /// A larger grammar's automaton may take longer than all the rest.
    const MOST_PRODUCTIONS: usize = 4_000;
    let is_worth_it = !conflicts.is_empty() && grammar.productions().len() <= MOST_PRODUCTIONS;
    let lalr = is_worth_it.then(|| Machine::new(grammar, lr::Method::Lalr).ok()).flatten();
    let is_unambiguous = lalr.as_ref().is_some_and(Machine::is_deterministic);
    let cells = conflicts.iter().map(|it| (it.nonterminal, it.terminal));
    let proofs = Proofs::from_lalr(grammar, cells, lalr.as_ref(), |it| it.ll1_cell(grammar));
    let mut seconds = HashMap::new();
    let cause = |&Conflict { nonterminal, terminal, kind, .. }: &Conflict| {
        let choices =
            Vec::from_iter(table.cell(nonterminal, terminal).iter().map(|&it| vec![(it, 0)]));
        let mut is_decided = || {
            seconds
                .entry(terminal)
                .or_insert_with(|| SecondTokens::new(grammar, sets, terminal))
                .tell_apart(&choices)
        };
        match proofs.of((nonterminal, terminal)) {
            Some(proof) => Cause::Ambiguous(proof),
            None if kind == ConflictKind::LeftRecursion => {
                Cause::Weak("no top-down parser can follow left recursion", None)
            }
            None if is_decided() => Cause::Weak("one more token would decide", None),
            None if is_unambiguous => {
                Cause::Weak("the grammar is unambiguous, since LALR has no conflict", None)
            }
            None => Cause::Unknown,
        }
    };
    conflicts.iter().map(cause).collect()
}

fn help(conflict: &Conflict, cause: &Cause) -> &'static str {
    match (cause, conflict.kind) {
        (Cause::Ambiguous(_), ConflictKind::FirstFollow) => {
            "no mechanical rewrite helps; for a dangling else, \
             keep the body that is not empty in this cell, which gives it to the nearest rule"
        }
        (Cause::Ambiguous(_), _) => {
            "no mechanical rewrite helps: first leave only one of these trees, \
             as by a nonterminal for each level of precedence"
        }
        (_, ConflictKind::LeftRecursion) => {
            "remove it, with minic grammar rewrite --left-recursion"
        }
        (_, ConflictKind::FirstFirst) => {
            "left factoring may help: minic grammar rewrite --left-factor"
        }
        _ => "put this nonterminal's bodies in its place, and left-factor",
    }
}

fn explain(
    grammar: &Grammar,
    lines: &Lines,
    table: &Table,
    (conflict, cause): &(Conflict, Cause),
) -> Vec<String> {
    const MOST_RULES: usize = 12;
    let &Conflict { nonterminal, terminal, kind, .. } = conflict;
    let head = grammar.nonterminal_name(nonterminal);
    let productions = table.cell(nonterminal, terminal);
    let mut explanation =
        vec![format!("M[{head}, {}]: {}", grammar.terminal_name(terminal), kind_name(kind))];
    for &number in productions.iter().take(MOST_RULES) {
        let rule = grammar.show_production(number);
        explanation.push(format!("    {rule}{}", cite(grammar, lines, number)));
    }
    if productions.len() > MOST_RULES {
        explanation.push(format!("    and {} more", productions.len() - MOST_RULES));
    }
    if !matches!(cause, Cause::Ambiguous(_)) {
        let input = example(grammar, conflict.example.as_ref(), terminal);
        explanation.extend(input.map(|it| format!("  shortest input: {it}")));
    }
    explanation.extend(cause.lines(grammar));
    explanation.push(format!("  help: {}", help(conflict, cause)));
    explanation
}

fn conflict_json(
    grammar: &Grammar,
    lines: &Lines,
    table: &Table,
    (conflict, cause): &(Conflict, Cause),
) -> Value {
    let &Conflict { nonterminal, terminal, kind, .. } = conflict;
    let productions = || table.cell(nonterminal, terminal).iter();
    let mut json = json!({
        "nonterminal": grammar.nonterminal_name(nonterminal),
        "terminal": grammar.terminal_name(terminal),
        "kind": kind_name(kind),
        "productions": Vec::from_iter(productions().map(|&it| grammar.show_production(it))),
        "example": example(grammar, conflict.example.as_ref(), terminal),
        "help": help(conflict, cause),
        "lines": Vec::from_iter(productions().map(|&it| line_of(grammar, lines, it))),
    });
    cause.add_to(&mut json, grammar);
    json
}

pub(crate) fn kind_name(kind: ConflictKind) -> &'static str {
    match kind {
        ConflictKind::LeftRecursion => "left recursion",
        ConflictKind::FirstFirst => "FIRST/FIRST",
        _ => "FIRST/FOLLOW",
    }
}
