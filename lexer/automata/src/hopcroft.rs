//! Hopcroft's algorithm: which states of a DFA no input tells apart.

use std::collections::BTreeSet;

use crate::DfaState;

/// The group of each state. A group splits when a column leads only some of it into another.
pub(crate) fn equivalent_states(states: &[DfaState]) -> Vec<usize> {
    let mut group_of: Vec<usize> = states.iter().map(|state| state.accepts.into()).collect();
    let mut groups = vec![BTreeSet::new(); 2];
    // For each state, the moves that lead to it: their column, and where they come from.
    let mut entries = vec![Vec::new(); states.len()];
    for (from, state) in states.iter().enumerate() {
        groups[group_of[from]].insert(from);
        for (column, to) in state.moves.iter().enumerate() {
            to.iter().for_each(|&to| entries[to].push((column, from)));
        }
    }
    // Both, because a missing move leads into neither.
    let mut splitters = vec![0, 1];
    while let Some(splitter) = splitters.pop() {
        let mut moves: Vec<(usize, usize)> =
            groups[splitter].iter().flat_map(|&to| &entries[to]).copied().collect();
        moves.sort();
        for column in moves.chunk_by(|a, b| a.0 == b.0) {
            let mut sources = Vec::from_iter(column.iter().map(|&(_, it)| (group_of[it], it)));
            sources.sort();
            for part in sources.chunk_by(|a, b| a.0 == b.0) {
                let group = &mut groups[part[0].0];
                if part.len() == group.len() {
                    continue;
                }
                let mut half = part.iter().filter_map(|(_, state)| group.take(state)).collect();
                // The smaller half is the new splitter, so a state is in at most log n of them.
                if part.len() > group.len() {
                    std::mem::swap(group, &mut half);
                }
                half.iter().for_each(|&state| group_of[state] = groups.len());
                splitters.push(groups.len());
                groups.push(half);
            }
        }
    }
    group_of
}
