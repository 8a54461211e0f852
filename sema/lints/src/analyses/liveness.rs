//! Liveness: a variable is *live* where some path reads it before it is assigned again.
//!
//! This goes backwards from the exit, where the variables that outlive the call are live. The jump
//! back to the head of a loop needs what is live there, so it goes round until nothing changes.

use crate::graph::{Graph, Slots, Step};

#[derive(Default)]
pub(crate) struct Liveness {
    at_labels: Vec<Slots>,
    /// The numbers of the assignments whose value is dead.
    pub(crate) dead_stores: Vec<usize>,
    /// The numbers of the steps that hide a live variable.
    pub(crate) hidden: Vec<usize>,
}

impl Liveness {
    pub(crate) fn solve(&mut self, graph: &Graph) {
        self.at_labels.clear();
        self.at_labels.resize(graph.label_count, 0);
        while !self.pass(graph) {}
    }

    /// Says whether the head of each loop has stayed as it was.
    fn pass(&mut self, graph: &Graph) -> bool {
        self.dead_stores.clear();
        self.hidden.clear();
        let (mut live, mut is_stable) = (graph.shared_slots(), true);
        for (at, &step) in graph.steps.iter().enumerate().rev() {
            match step {
                Step::Read(local, _) => live |= local.bit(),
                Step::Assign { target, .. } => {
                    if live & graph.changed_with(target) == 0 {
                        self.dead_stores.push(at);
                    }
                    live &= !target.bit();
                }
                Step::Declare(target) | Step::Write { target, is_sure: true, .. } => {
                    live &= !target.bit()
                }
                Step::Head(number) => {
                    live &= !graph.loops[number as usize].counter.map_or(0, |it| it.bit())
                }
                Step::Hide { outer, .. } if live & outer.bit() != 0 => self.hidden.push(at),
                Step::Label(label) => {
                    let before = std::mem::replace(&mut self.at_labels[label as usize], live);
                    is_stable &=
                        before == live || !matches!(graph.steps.get(at + 1), Some(Step::Head(_)));
                }
                Step::Jump(to) => live = self.at_labels[to as usize],
                Step::Fork(to) | Step::Branch { to, .. } | Step::Count { to, .. } => {
                    live |= self.at_labels[to as usize]
                }
                _ => {}
            }
        }
        is_stable
    }
}
