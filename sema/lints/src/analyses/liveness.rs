//! Liveness: a variable is *live* where some path reads it before it is assigned again.
//!
//! ```text
//! out[s] = the union of in[t], for each successor t of the step s
//! in[s]  = use[s] ∪ (out[s] − def[s])
//! ```
//!
//! This goes backwards from the exit, where the variables that outlive the call are live. The jump
//! back to the head of a loop needs what is live there, so it goes round until nothing changes.

use crate::graph::{Graph, Slots};

/// It keeps its memory from one graph to the next.
#[derive(Default)]
pub(crate) struct Liveness {
    /// `in`, by step.
    before: Vec<Slots>,
}

impl Liveness {
    pub(crate) fn solve(&mut self, graph: &Graph) {
        self.before.clear();
        self.before.resize(graph.steps.len(), 0);
        while !self.pass(graph) {}
    }

    /// `out`, for a step that does not jump.
    #[inline]
    pub(crate) fn after(&self, at: usize) -> Slots {
        self.before[at + 1]
    }

    /// Says whether the head of each loop has stayed as it was.
    fn pass(&mut self, graph: &Graph) -> bool {
        let at_heads = |before: &[Slots]| -> u32 {
            graph.loops.iter().map(|it| before[it.steps.start].count_ones()).sum()
        };
        let (mut live, before) = (graph.shared_slots(), &mut self.before[..]);
        let earlier = at_heads(before);
        for (at, transfer) in graph.transfers.iter().enumerate().rev() {
            if let Some(label) = transfer.jump {
                let there = before[graph.labels[label as usize] as usize];
                live = if transfer.falls_through { live | there } else { there };
            }
            live = transfer.uses | live & !transfer.defines;
            before[at] = live;
        }
        // The sets only grow, so their sizes tell.
        at_heads(before) == earlier
    }
}
