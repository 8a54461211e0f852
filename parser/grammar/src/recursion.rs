//! Left recursion and cycles: the strongly connected parts of two graphs over the nonterminals.

use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;

use crate::{Grammar, Sets, Symbol};

/// Each group of nonterminals that derive each other on the far left: A ⇒+ A α.
pub fn left_recursive_groups(grammar: &Grammar, sets: &Sets) -> Vec<Vec<usize>> {
    groups(grammar, |body| sets.openers(body).to_vec())
}

/// Each group of nonterminals that derive each other and nothing else: A ⇒+ A.
pub(crate) fn cyclic_groups(grammar: &Grammar, sets: &Sets) -> Vec<Vec<usize>> {
    groups(grammar, |body| {
        let solid: Vec<Symbol> = body.iter().copied().filter(|&it| !sets.nullable(&[it])).collect();
        match solid.len() {
            0 => body.to_vec(),
            1 => solid,
            _ => Vec::new(),
        }
    })
}

/// There is an edge from each head to the nonterminals among the `targets` of its bodies.
fn groups(grammar: &Grammar, targets: impl Fn(&[Symbol]) -> Vec<Symbol>) -> Vec<Vec<usize>> {
    let mut graph = DiGraphMap::<usize, ()>::new();
    for production in &grammar.productions {
        for target in targets(&production.body).into_iter().filter_map(Symbol::nonterminal) {
            graph.add_edge(production.head, target, ());
        }
    }
    let mut groups = kosaraju_scc(&graph);
    groups.retain(|group| group.len() > 1 || graph.contains_edge(group[0], group[0]));
    groups.iter_mut().for_each(|group| group.sort());
    groups.sort();
    groups
}
