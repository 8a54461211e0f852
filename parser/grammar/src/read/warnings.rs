//! What is legal in a grammar, but seldom meant.

use super::{Problem, ProblemKind};
use crate::recursion::cyclic_groups;
use crate::{Grammar, Sets, Shortest};

pub(super) fn of(grammar: &Grammar) -> Vec<Problem> {
    let mut problems = Vec::new();
    let mut warn = |head, kind: fn(String) -> ProblemKind| {
        let span = grammar.productions[grammar.alternatives(head)[0]].head_span.clone();
        problems.push(Problem { kind: kind(grammar.nonterminal_name(head).into()), span });
    };
    let reached = grammar.reachable_from(grammar.start);
    for head in grammar.nonterminals().filter(|&it| !reached[it]) {
        warn(head, ProblemKind::Unreachable);
    }
    let shortest = Shortest::new(grammar);
    for head in grammar.nonterminals().filter(|&it| shortest.production(it).is_none()) {
        warn(head, ProblemKind::Unproductive);
    }
    for head in cyclic_groups(grammar, &Sets::new(grammar)).concat() {
        warn(head, ProblemKind::Cyclic);
    }
    problems
}
