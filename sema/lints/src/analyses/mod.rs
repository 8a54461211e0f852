//! The data-flow analyses. None of them reports anything.

pub(crate) mod definite_assignment;
pub(crate) mod effects;
pub(crate) mod liveness;
pub(crate) mod ranges;

use crate::graph::{Graph, Slots, Step};

/// Solves a forward problem in which a set holds at a label if it holds on any path there.
///
/// `transfer` gets the number of each step that control reaches, and changes the set. It gives
/// false to end the path. The result is the set at the exit, if a path gets there.
pub(crate) fn forward(
    graph: &Graph,
    entry: Slots,
    mut transfer: impl FnMut(usize, &mut Slots) -> bool,
) -> Option<Slots> {
    let join =
        |one: Option<Slots>, other: Option<Slots>| one.map(|it| it | other.unwrap_or(0)).or(other);
    let (mut at_labels, mut is_passed) =
        (vec![None; graph.labels.len()], vec![false; graph.labels.len()]);
    loop {
        let (mut state, mut is_stable) = (Some(entry), true);
        is_passed.fill(false);
        for (at, &step) in graph.steps.iter().enumerate() {
            if let Step::Label(label) = step {
                state = join(state, at_labels[label as usize]);
                (at_labels[label as usize], is_passed[label as usize]) = (state, true);
            }
            state = state.and_then(|mut set| transfer(at, &mut set).then_some(set));
            if let Some(to) = step.destination().map(|it| it as usize) {
                let joined = join(at_labels[to], state);
                is_stable &= !is_passed[to] || joined == at_labels[to];
                at_labels[to] = joined;
                state = state.filter(|_| !matches!(step, Step::Jump(_)));
            }
        }
        if is_stable {
            return state;
        }
    }
}
