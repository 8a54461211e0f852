//! The least sets that meet rules of two forms: "`a` is in X" and "all of X is in Y".
//!
//! FIRST, FOLLOW, LEADING and TRAILING are all defined so, and differ only in their rules.

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;

/// A set of terminals, by number.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct TerminalSet(FixedBitSet);

impl TerminalSet {
    pub fn contains(&self, terminal: usize) -> bool {
        self.0.contains(terminal)
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> {
        self.0.ones()
    }

    pub(crate) fn new(terminals: usize) -> Self {
        Self(FixedBitSet::with_capacity(terminals))
    }

    pub(crate) fn insert(&mut self, terminal: usize) {
        self.0.insert(terminal);
    }

    pub(crate) fn meets(&self, other: &Self) -> bool {
        !self.0.is_disjoint(&other.0)
    }

    /// Adds all of `other`, and says whether anything was new.
    pub(crate) fn absorb(&mut self, other: &Self) -> bool {
        let grows = !other.0.is_subset(&self.0);
        if grows {
            self.0.union_with(&other.0);
        }
        grows
    }
}

pub(crate) struct Inclusions {
    sets: Vec<TerminalSet>,
    supersets: Vec<Vec<usize>>,
}

impl Inclusions {
    pub(crate) fn new(sets: usize, terminals: usize) -> Self {
        Self { sets: vec![TerminalSet::new(terminals); sets], supersets: vec![Vec::new(); sets] }
    }

    pub(crate) fn add(&mut self, terminal: usize, set: usize) {
        self.sets[set].insert(terminal);
    }

    pub(crate) fn add_all(&mut self, terminals: &TerminalSet, set: usize) {
        self.sets[set].absorb(terminals);
    }

    pub(crate) fn include(&mut self, subset: usize, superset: usize) {
        if subset != superset {
            self.supersets[subset].push(superset);
        }
    }

    /// The fixed point, by a work list: a set is passed on again only after it has grown.
    pub(crate) fn solve(self) -> Vec<TerminalSet> {
        let Self { mut sets, supersets } = self;
        let mut pending: VecDeque<usize> = (0..sets.len()).collect();
        let mut is_pending = vec![true; sets.len()];
        while let Some(subset) = pending.pop_front() {
            is_pending[subset] = false;
            let members = std::mem::take(&mut sets[subset]);
            for &superset in &supersets[subset] {
                if sets[superset].absorb(&members) && !is_pending[superset] {
                    is_pending[superset] = true;
                    pending.push_back(superset);
                }
            }
            sets[subset] = members;
        }
        sets
    }
}
