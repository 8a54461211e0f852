//! The precedence functions f and g, as longest paths in a graph.

use std::collections::BTreeSet;

use super::{Relation, Relations};
use crate::Grammar;

/// f(a) < g(b) where a ⋖ b, f(a) = g(b) where a ≐ b, and f(a) > g(b) where a ⋗ b.
#[derive(Debug, PartialEq, Eq)]
pub struct Functions {
    pub f: Vec<usize>,
    pub g: Vec<usize>,
}

#[derive(Debug)]
pub struct Graph {
    /// The nodes, with those that ≐ joins in one group.
    pub groups: Vec<Vec<Node>>,
    /// For each group, the groups that must be smaller.
    pub edges: Vec<BTreeSet<usize>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    F(usize),
    G(usize),
}

impl Graph {
    pub fn new(grammar: &Grammar, relations: &Relations) -> Self {
        let count = grammar.terminals().len();
        let nodes = grammar.terminals().map(Node::F).chain(grammar.terminals().map(Node::G));
        let mut label: Vec<usize> = (0..2 * count).collect();
        for (a, _, b) in relations.all().filter(|it| it.1 == Relation::Equals) {
            let (kept, dropped) = (label[a], label[count + b]);
            if kept != dropped {
                label.iter_mut().filter(|it| **it == dropped).for_each(|it| *it = kept);
            }
        }
        let labels: Vec<usize> = BTreeSet::from_iter(label.clone()).into_iter().collect();
        let group = |node: usize| labels.partition_point(|&it| it < label[node]);

        let mut groups = vec![Vec::new(); labels.len()];
        nodes.enumerate().for_each(|(number, node)| groups[group(number)].push(node));
        let mut edges = vec![BTreeSet::new(); labels.len()];
        for (a, relation, b) in relations.all() {
            match relation {
                Relation::Takes => _ = edges[group(a)].insert(group(count + b)),
                Relation::Yields => _ = edges[group(count + b)].insert(group(a)),
                Relation::Equals => {}
            }
        }
        Self { groups, edges }
    }

    /// f and g, or the groups on a cycle, which rules them out.
    pub fn functions(&self) -> Result<Functions, Vec<usize>> {
        let count = self.groups.iter().map(Vec::len).sum::<usize>() / 2;
        let mut functions = Functions { f: vec![0; count], g: vec![0; count] };
        for (group, length) in self.groups.iter().zip(self.longest_paths()?) {
            for node in group {
                match *node {
                    Node::F(terminal) => functions.f[terminal] = length,
                    Node::G(terminal) => functions.g[terminal] = length,
                }
            }
        }
        Ok(functions)
    }

    /// Depth-first search: an edge back into the current path closes a cycle.
    fn longest_paths(&self) -> Result<Vec<usize>, Vec<usize>> {
        let mut longest: Vec<Option<usize>> = vec![None; self.groups.len()];
        for root in 0..self.groups.len() {
            let mut path = vec![root];
            while let Some(&group) = path.last() {
                let targets = &self.edges[group];
                if let Some(&next) = targets.iter().find(|&&next| longest[next].is_none()) {
                    if let Some(start) = path.iter().position(|&earlier| earlier == next) {
                        return Err(path.split_off(start));
                    }
                    path.push(next);
                } else {
                    let best = targets.iter().filter_map(|&next| longest[next]).max();
                    longest[group] = Some(best.map_or(0, |length| length + 1));
                    path.pop();
                }
            }
        }
        Ok(longest.into_iter().flatten().collect())
    }
}
