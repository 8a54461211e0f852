//! The least sets that meet rules of two forms: "`a` is in X" and "all of X is in Y".
//!
//! FIRST, FOLLOW, LEADING and TRAILING are all defined so, and differ only in their rules.

use std::sync::Arc;

use fixedbitset::FixedBitSet;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashSet;

/// A set of terminals, by number. Most of an automaton's lookaheads are copies, so copies share.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct TerminalSet(Arc<FixedBitSet>);

impl TerminalSet {
    pub fn contains(&self, terminal: usize) -> bool {
        self.0.contains(terminal)
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> {
        self.0.ones()
    }

    pub(crate) fn new(terminals: usize) -> Self {
        Self(FixedBitSet::with_capacity(terminals).into())
    }

    pub(crate) fn insert(&mut self, terminal: usize) {
        Arc::make_mut(&mut self.0).insert(terminal);
    }

    pub(crate) fn meets(&self, other: &Self) -> bool {
        !self.0.is_disjoint(&other.0)
    }

    pub(crate) fn common(&self, other: &Self) -> Self {
        Self(Arc::new(&*self.0 & &*other.0))
    }

    /// Adds all of `other`, and says whether anything was new.
    pub(crate) fn absorb(&mut self, other: &Self) -> bool {
        let grows = !Arc::ptr_eq(&self.0, &other.0) && !other.0.is_subset(&self.0);
        if grows && self.0.is_subset(&other.0) {
            self.0 = other.0.clone();
        } else if grows {
            Arc::make_mut(&mut self.0).union_with(&other.0);
        }
        grows
    }
}

pub(crate) struct Inclusions {
    sets: Vec<TerminalSet>,
    /// An edge leads from a set to one that includes it.
    graph: DiGraph<(), ()>,
    /// What every set starts as.
    empty: TerminalSet,
}

impl Inclusions {
    pub(crate) fn new(sets: usize, terminals: usize) -> Self {
        let mut graph = DiGraph::with_capacity(sets, 0);
        (0..sets).for_each(|_| _ = graph.add_node(()));
        let empty = TerminalSet::new(terminals);
        Self { sets: vec![empty.clone(); sets], graph, empty }
    }

    pub(crate) fn add(&mut self, terminal: usize, set: usize) {
        self.sets[set].insert(terminal);
    }

    pub(crate) fn add_all(&mut self, terminals: &TerminalSet, set: usize) {
        self.sets[set].absorb(terminals);
    }

    pub(crate) fn include(&mut self, subset: usize, superset: usize) {
        if subset != superset {
            self.graph.add_edge(NodeIndex::new(subset), NodeIndex::new(superset), ());
        }
    }

    /// DeRemer and Pennello's way: the sets on a cycle are equal, and in topological order each
    /// is passed on only once.
    pub(crate) fn solve(self) -> Vec<TerminalSet> {
        let Self { mut sets, graph, empty } = self;
        let mut known = FxHashSet::<TerminalSet>::default();
        for component in kosaraju_scc(&graph).into_iter().rev() {
            let mut members = std::mem::take(&mut sets[component[0].index()]);
            component[1..].iter().for_each(|set| _ = members.absorb(&sets[set.index()]));
            // Hash-consing: LALR has millions of sets, but few different ones.
            if Arc::strong_count(&members.0) == 1 {
                members = known.get(&members).cloned().unwrap_or(members);
                known.insert(members.clone());
            }
            component.iter().for_each(|set| sets[set.index()] = members.clone());
            for superset in component.iter().flat_map(|&set| graph.neighbors(set)) {
                match &mut sets[superset.index()] {
                    untouched if Arc::ptr_eq(&untouched.0, &empty.0) => {
                        *untouched = members.clone()
                    }
                    set => _ = set.absorb(&members),
                }
            }
        }
        sets
    }
}
