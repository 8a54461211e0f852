//! Definite assignment: a variable is *definitely assigned* where every path has assigned it.
//!
//! This goes forwards, and keeps the opposite set: the variables that some path leaves with no
//! value. It takes every branch to be possible, so `ranges` can rule more paths out.

use minic_ast::VariableId;

use super::forward;
use crate::graph::{Graph, Local, Slots, Step};

pub(crate) struct Unassigned {
    /// The variables that may be read with no value, in the order of the first such read.
    pub(crate) read: Vec<Local>,
    pub(crate) at_exit: Slots,
}

/// `entry` is the set that has no value at the start.
pub(crate) fn unassigned(graph: &Graph, entry: Slots) -> Unassigned {
    let (mut read, mut seen) = (Vec::new(), rustc_hash::FxHashSet::default());
    let at_exit = forward(graph, entry, |at, set| {
        let locals = graph.reads_of(at, *set).map(|it| it.local);
        read.extend(locals.filter(|it| seen.insert(it.variable)));
        match graph.steps[at] {
            Step::Declare(local) => *set |= local.bit(),
            _ => *set &= !graph.transfers[at].defines,
        }
        true
    });
    Unassigned { read, at_exit: at_exit.unwrap_or(0) }
}

/// Whether no path assigns `variable` before control first gets to the step `read`.
pub(crate) fn is_surely_unassigned(graph: &Graph, variable: VariableId, read: usize) -> bool {
    let mut may_be_assigned = false;
    forward(graph, 0, |at, set| {
        may_be_assigned |= at == read && *set == 1;
        match graph.steps[at] {
            Step::Declare(local) if local.variable == variable => *set = 0,
            step if step.target().is_some_and(|it| it.variable == variable) => *set = 1,
            _ => {}
        }
        at != read
    });
    !may_be_assigned
}
