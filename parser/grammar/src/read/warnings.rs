//! What is legal in a grammar, but seldom meant.

use super::{Problem, ProblemKind};
use crate::recursion::cyclic_groups;
use crate::{Grammar, Sets, Shortest, Symbol};

pub(super) fn of(grammar: &Grammar) -> Vec<Problem> {
    let (reached, shortest) = (grammar.reachable_from(grammar.start), Shortest::new(grammar));
    let name = |head| grammar.nonterminal_name(head).to_string();
    let unreachable = grammar
        .nonterminals()
        .filter(|&it| !reached[it])
        .map(|it| (it, ProblemKind::Unreachable(name(it))));
    let unproductive = (grammar
        .nonterminals()
        .filter(|&it| shortest.length(&[Symbol::Nonterminal(it)]).is_none()))
    .map(|it| (it, ProblemKind::Unproductive(name(it))));
    let cyclic = cyclic_groups(grammar, &Sets::new(grammar))
        .into_iter()
        .flatten()
        .map(|it| (it, ProblemKind::Cyclic(name(it))));
    let at_head = |(head, kind): (usize, _)| Problem {
        kind,
        span: grammar.productions[grammar.alternatives(head)[0]].head_span.clone(),
    };
    unreachable.chain(unproductive).chain(cyclic).map(at_head).collect()
}
