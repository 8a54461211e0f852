//! What is legal in a grammar, but seldom meant.

use std::collections::HashSet;

use super::{Problem, ProblemKind, start};
use crate::recursion::cyclic_groups;
use crate::{Grammar, Sets, Shortest};

type Flaw = (usize, ProblemKind);

/// The nonterminals that are unreachable, unproductive or cyclic.
pub(super) fn flaws(grammar: &Grammar) -> Vec<Flaw> {
    let flaw = |kind: fn(String) -> ProblemKind| {
        move |head| (head, kind(grammar.nonterminal_name(head).into()))
    };
    let (reached, shortest) = (grammar.reachable_from(grammar.start), Shortest::new(grammar));
    // One that was made for EBNF is useless only if a written one is.
    let written = || grammar.nonterminals().filter(|&it| !grammar.is_made(it));
    let unreachable = written().filter(|&it| !reached[it]);
    let unproductive = written().filter(|&it| shortest.production(it).is_none());
    let cyclic = cyclic_groups(grammar, &Sets::new(grammar)).concat();
    (unreachable.map(flaw(ProblemKind::Unreachable)))
        .chain(unproductive.map(flaw(ProblemKind::Unproductive)))
        .chain(cyclic.into_iter().map(flaw(ProblemKind::Cyclic)))
        .collect()
}

pub(super) fn of(grammar: &Grammar, mut flaws: Vec<Flaw>, is_start_stated: bool) -> Vec<Problem> {
    let is_unreachable = |it: &Flaw| matches!(it.1, ProblemKind::Unreachable(_));
    if !is_start_stated
        && flaws.iter().filter(|it| is_unreachable(it)).count() > 1
        && let Some(likelier) = start::likelier(grammar)
    {
        let reached = grammar.reachable_from(likelier);
        flaws.retain(|it| !(is_unreachable(it) && reached[it.0]));
        let name = grammar.nonterminal_name(likelier).into();
        let counts = [
            grammar.rules_reached(grammar.start),
            grammar.rules_reached(likelier),
            grammar.rules(),
        ];
        flaws.push((likelier, ProblemKind::LikelyStart(name, counts)));
    }
    let at_head = |(head, kind)| Problem {
        kind,
        span: grammar.productions[grammar.alternatives(head)[0]].head_span.clone(),
    };
    let mut seen = HashSet::new();
    let repeated = grammar.productions.iter().filter(|it| !seen.insert((it.head, &it.body)));
    let repeated =
        repeated.map(|it| Problem { kind: ProblemKind::Repeated, span: it.span.clone() });
    flaws.into_iter().map(at_head).chain(repeated).collect()
}
