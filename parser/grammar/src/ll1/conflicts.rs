//! Why a cell of the LL(1) table holds two productions, and an input that leads to it.

use std::collections::HashMap;

use super::Table;
use crate::shortest::ShortestPaths;
use crate::{Grammar, Sets, Shortest, Symbol, left_recursive_groups};

#[derive(Debug)]
#[non_exhaustive]
pub struct Conflict {
    pub nonterminal: usize,
    pub terminal: usize,
    pub kind: ConflictKind,
    /// The terminals of a shortest input before `terminal`. `None` if no input gets there.
    pub example: Option<Vec<usize>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ConflictKind {
    LeftRecursion,
    /// Two bodies can start with the terminal, or both be empty.
    FirstFirst,
    /// One body can start with it, and another be empty with it following.
    FirstFollow,
}

impl Table {
    pub fn explain_conflicts(
        &self,
        grammar: &Grammar,
        sets: &Sets,
    ) -> impl Iterator<Item = Conflict> {
        let (shortest, groups) = (Shortest::new(grammar), left_recursive_groups(grammar, sets));
        let group_of: HashMap<usize, usize> = groups
            .iter()
            .zip(0..)
            .flat_map(|(group, n)| group.iter().map(move |&it| (it, n)))
            .collect();
        let mut paths = HashMap::new();
        let explain = move |(nonterminal, terminal): (usize, usize)| {
            let bodies =
                || self.cell(nonterminal, terminal).iter().map(|&it| &grammar.productions[it].body);
            let mut openers =
                bodies().flat_map(|body| sets.openers(body)).filter_map(|it| it.nonterminal());
            let group = group_of.get(&nonterminal);
            let starters = bodies().filter(|body| sets.first(body).contains(terminal)).count();
            let kind = match starters {
                _ if group.is_some() && openers.any(|it| group_of.get(&it) == group) => {
                    ConflictKind::LeftRecursion
                }
                1 => ConflictKind::FirstFollow,
                _ => ConflictKind::FirstFirst,
            };
            let paths = paths
                .entry(terminal)
                .or_insert_with(|| contexts(grammar, sets, &shortest, terminal));
            // If two bodies start with the terminal, it need not be able to follow.
            let goals = [(nonterminal, true)]
                .into_iter()
                .chain((starters > 1).then_some((nonterminal, false)));
            let example =
                goals.filter_map(|goal| paths.input(grammar, &shortest, goal)).min_by_key(Vec::len);
            Conflict { nonterminal, terminal, kind, example }
        };
        self.conflicts().map(explain)
    }
}

/// The shortest ways to get each nonterminal on top of the stack, with `terminal` able to follow
/// it there and without.
fn contexts<'g>(
    grammar: &'g Grammar,
    sets: &Sets,
    shortest: &Shortest,
    terminal: usize,
) -> ShortestPaths<'g, (usize, bool)> {
    let edges = |(head, is_followed): (usize, bool)| {
        let mut edges = Vec::new();
        for body in grammar.bodies(head) {
            for (place, &symbol) in body.iter().enumerate() {
                let Symbol::Nonterminal(inner) = symbol else { continue };
                let rest = &body[place + 1..];
                let can_follow =
                    sets.first(rest).contains(terminal) || is_followed && sets.nullable(rest);
                edges.push((&body[..place], (inner, can_follow)));
            }
        }
        edges
    };
    ShortestPaths::new(shortest, (grammar.start, terminal == grammar.end()), edges)
}
