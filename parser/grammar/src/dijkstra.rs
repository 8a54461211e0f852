//! Dijkstra's algorithm.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::Hash;

use rustc_hash::FxHashSet;

/// Each node that can be reached, the nearest first: its distance, the node, and the way to it.
///
/// A way is whatever the caller wants to know of a path, such as its last edge; the least wins a
/// tie. `edges` gets each node once, with its way, and gives the same three for each next step.
pub(crate) fn dijkstra<Node: Copy + Ord + Hash, Way: Ord>(
    start: (Node, Way),
    mut edges: impl FnMut(Node, &Way) -> Vec<(usize, Node, Way)>,
) -> impl Iterator<Item = (usize, Node, Way)> {
    let mut pending = BinaryHeap::from([Reverse((0_usize, start.0, start.1))]);
    let mut settled = FxHashSet::default();
    std::iter::from_fn(move || {
        loop {
            let Reverse((distance, node, way)) = pending.pop()?;
            if !settled.insert(node) {
                continue;
            }
            for (length, next, way) in edges(node, &way) {
                if !settled.contains(&next) {
                    pending.push(Reverse((distance.saturating_add(length), next, way)));
                }
            }
            return Some((distance, node, way));
        }
    })
}
