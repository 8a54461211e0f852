//! Which classes a grammar is in. It is in one if that method's table has no conflict.

use std::io;
use std::rc::Rc;

use minic_grammar::ambiguity::Ambiguity;
use minic_grammar::lr::Method;
use minic_grammar::precedence::Relations;
use minic_grammar::{Grammar, Sets, ll1};
use serde_json::{Map, Value};

use crate::causes::Proofs;
use crate::lr::{Machine, class, too_large};
use crate::{Answer, precedence, predictive, trees};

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
    let lalr = machine.ok();
    let is_settled = lalr.as_ref().is_some_and(|it| it.table.settled > 0);
    let proof = shortest_ambiguity(grammar, lalr.as_ref());
    let has_conflict = |it: &Machine| it.table.totals() != (0, 0);
    let left = lalr.as_ref().filter(|it| has_conflict(it)).and_then(|_| grammar.with_left_lists());
    let blames_lists =
        left.is_some_and(|it| Machine::new(&it, Method::Lalr).is_ok_and(|it| !has_conflict(&it)));
    let lr1 = not_lr1(grammar, lalr);
    let is_lr1 = matches!(lr1, Ok(None));
    verdicts.push(("lr1", class(Method::Lr1), lr1));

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
    answer.json["rules"] = grammar.rules().into();
    answer.json["covered"] = grammar.rules_reached(grammar.start()).into();
    if blames_lists {
        answer.page.paragraph(
            "LALR's conflicts come only from expanding the lists of EBNF to the right. \
             With --lists left, it has none.",
        );
    }
    answer.dot = proof.as_ref().map(|it| trees::draw_both(grammar, it));
    answer.json["ambiguity"] = proof.as_ref().map(|it| trees::proof_json(grammar, it)).into();
    match proof {
        Some(proof) => {
            let settled =
                if is_lr1 { " Its precedence declarations choose among the trees." } else { "" };
            let sentence = trees::sentence(grammar, &proof);
            answer.page.paragraph(format!(
                "The grammar is ambiguous.{settled} This sentence has two trees: {sentence}"
            ));
            answer.page.lines(trees::side_by_side(grammar, &proof));
        }
        None if is_lr1 && !is_settled => {
            answer.page.paragraph("The grammar is unambiguous, since it is LR(1).")
        }
        None => answer.page.paragraph(
            "Whether it is ambiguous is not known: \
             no sentence with two trees was found within the bound.",
        ),
    }
    answer.with_coverage(grammar)
}

fn shortest_ambiguity(grammar: &Grammar, lalr: Option<&Machine>) -> Option<Rc<Ambiguity>> {
    // Every proof is filed under one cell, which so keeps the shortest of all.
    let anywhere = (0, 0);
    Proofs::from_lalr(grammar, [anywhere].into_iter(), lalr, |_| Some(anywhere)).of(anywhere)
}

fn not_ll1(grammar: &Grammar) -> Option<String> {
    let sets = Sets::new(grammar);
    let conflict = ll1::Table::new(grammar, &sets).explain_conflicts(grammar, &sets).next()?;
    let (head, terminal) =
        (grammar.nonterminal_name(conflict.nonterminal), grammar.terminal_name(conflict.terminal));
    Some(format!("{} at M[{head}, {terminal}]", predictive::kind_name(conflict.kind)))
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
    let known = conflict.is_shift_reduce().then(|| lalr.headline(&[conflict]));
    drop(lalr);
    let lr1 = Machine::new(grammar, Method::Lr1);
    lr1.map(|it| first_conflict(&it)).or_else(|too_large| known.map(Some).ok_or(too_large))
}

fn first_conflict(machine: &Machine) -> Option<String> {
    machine.conflicts().next().map(|conflict| machine.headline(&[conflict]))
}
