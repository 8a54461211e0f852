//! Which classes a grammar is in. It is in one if that method's table has no conflict.

use std::io;

use minic_grammar::lr::Method;
use minic_grammar::precedence::Relations;
use minic_grammar::{Grammar, Sets, ll1};
use serde_json::{Map, Value};

use crate::lr::{Machine, class, too_large};
use crate::{Answer, precedence, predictive};

/// The first reason why not, if there is one. An error if the automaton is too large to tell.
type Verdict = io::Result<Option<String>>;

pub fn answer(grammar: &Grammar) -> Answer {
    let mut verdicts = vec![
        ("ll1", "LL(1)", Ok(not_ll1(grammar))),
        ("precedence", "operator precedence", Ok(not_precedence(grammar))),
    ];
    let mut machine = Machine::new(grammar, Method::Lr0);
    for (key, method) in [("lr0", Method::Lr0), ("slr", Method::Slr), ("lalr", Method::Lalr)] {
        if method != Method::Lr0 {
            machine = machine.map_err(|_| too_large(method)).and_then(|it| it.for_method(method));
        }
        let verdict = machine.as_ref().map(first_conflict).map_err(|_| too_large(method));
        verdicts.push((key, class(method), verdict));
    }
    verdicts.push(("lr1", class(Method::Lr1), not_lr1(grammar, machine.ok())));

    let (mut answer, mut rows, mut reasons) = (Answer::default(), Vec::new(), Map::new());
    for (key, name, verdict) in verdicts {
        let (is_in, word, reason) = match verdict {
            Ok(None) => (Some(true), "yes", None),
            Ok(reason) => (Some(false), "no", reason),
            Err(error) => (None, "unknown", Some(error.to_string())),
        };
        answer.json[key] = is_in.into();
        reasons.extend(reason.clone().map(|reason| (key.into(), Value::from(reason))));
        rows.push([name.into(), word.into(), reason.unwrap_or_default()]);
    }
    answer.json["reasons"] = reasons.into();
    answer.page.table(["class", "in it", "first reason"], rows);
    answer
}

fn not_ll1(grammar: &Grammar) -> Option<String> {
    let sets = Sets::new(grammar);
    let conflict = ll1::Table::new(grammar, &sets).explain_conflicts(grammar, &sets).next()?;
    let (head, terminal) =
        (grammar.nonterminal_name(conflict.nonterminal), grammar.terminal_name(conflict.terminal));
    Some(format!("{} at M[{head}, {terminal}]", predictive::describe(conflict.kind).0))
}

fn not_precedence(grammar: &Grammar) -> Option<String> {
    match Relations::new(grammar) {
        Err(obstacle) => Some(precedence::describe(grammar, obstacle)),
        Ok(relations) => relations.conflicts().next().map(|(left, right)| {
            format!(
                "more than one relation between {} and {}",
                grammar.terminal_name(left),
                grammar.terminal_name(right)
            )
        }),
    }
}

fn not_lr1(grammar: &Grammar, lalr: Option<Machine>) -> Verdict {
    // LR(1) has at least the states of LALR.
    let lalr = lalr.ok_or_else(|| too_large(Method::Lr1))?;
    // Every LALR grammar is LR(1), which spares building that far larger automaton.
    let Some(conflict) = lalr.conflicts().next() else { return Ok(None) };
    // Merging states never makes a shift/reduce conflict, so LALR's are LR(1)'s too.
    let known = conflict.is_shift_reduce().then(|| lalr.headline(&conflict));
    drop(lalr);
    let lr1 = Machine::new(grammar, Method::Lr1);
    lr1.map(|it| first_conflict(&it)).or_else(|too_large| known.map(Some).ok_or(too_large))
}

fn first_conflict(machine: &Machine) -> Option<String> {
    machine.conflicts().next().map(|conflict| machine.headline(&conflict))
}
