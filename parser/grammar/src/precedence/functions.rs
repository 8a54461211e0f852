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
        for (a, b) in relations.equal_pairs() {
            let (kept, dropped) = (label[a], label[count + b]);
            if kept != dropped {
                label.iter_mut().filter(|it| **it == dropped).for_each(|it| *it = kept);
            }
        }
        let labels: Vec<usize> = BTreeSet::from_iter(label.clone()).into_iter().collect();
        let group_of: Vec<usize> =
            label.iter().map(|own| labels.partition_point(|it| it < own)).collect();

        let mut groups = vec![Vec::new(); labels.len()];
        nodes.enumerate().for_each(|(number, node)| groups[group_of[number]].push(node));
        let smaller = |group: &Vec<Node>| {
            let pairs =
                group.iter().flat_map(|&node| grammar.terminals().map(move |it| (node, it)));
            let target = |pair| match pair {
                (Node::F(a), b) => relations.holds(a, Relation::Takes, b).then_some(count + b),
                (Node::G(b), a) => relations.holds(a, Relation::Yields, b).then_some(a),
            };
            let mut is_smaller = vec![false; labels.len()];
            pairs.filter_map(target).for_each(|node| is_smaller[group_of[node]] = true);
            (0..labels.len()).filter(|&it| is_smaller[it]).collect()
        };
        let edges = groups.iter().map(smaller).collect();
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
            // Each group on the path, with the edges that are yet to be followed.
            let mut path = vec![(root, self.edges[root].iter())];
            while let Some((group, unfollowed)) = path.last_mut() {
                let (group, targets) = (*group, &self.edges[*group]);
                if let Some(&next) = unfollowed.find(|&&next| longest[next].is_none()) {
                    if let Some(start) = path.iter().position(|earlier| earlier.0 == next) {
                        return Err(path[start..].iter().map(|it| it.0).collect());
                    }
                    path.push((next, self.edges[next].iter()));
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
