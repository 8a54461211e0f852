//! A variable is read before it has a value.
//!
//! ```text
//! int sum;      for i in 1 .. 5 loop sum = sum + i; end loop;    -- wrong
//! int sum = 0;  for i in 1 .. 5 loop sum = sum + i; end loop;    -- right
//! ```

use minic_ast::{ExprId, Span};
use minic_sema::Referent;

use crate::analyses::definite_assignment::{is_surely_unassigned, unassigned};
use crate::analyses::ranges::Propagation;
use crate::graph::{Graph, Local, Step, each};
use crate::program::Program;
use crate::{Bug, Finding, Lint, Skip};

pub(super) fn out_parameters(program: &Program, found: &mut Vec<Finding>) {
    let summaries = program.tree.routines.iter().filter_map(|(id, _)| program.effects.of(id));
    for summary in summaries.filter(|it| it.is_known) {
        for parameter in each(summary.parameters & !summary.writes).map(|it| summary.shared[it]) {
            let name = program.tree[parameter].name;
            found.extend(
                (!program.is_spare(name)).then(|| Bug::UnassignedOut(parameter).at(name.span)),
            );
        }
    }
}

/// Definite assignment finds the suspects, and range propagation clears those whose paths cannot
/// be taken.
pub(super) fn reads(
    program: &Program,
    graph: &Graph,
    ranges: &mut Propagation,
    found: &mut Vec<Finding>,
) {
    if !graph.steps.iter().any(|it| matches!(it, Step::Declare(_))) {
        return;
    }
    let mut budget = Propagation::budget_for(graph);
    for local @ Local { variable, .. } in unassigned(graph, 0).read {
        let Some(paths) = ranges.without_value(graph, local, &mut budget) else { return };
        // The `out` parameter has the warning.
        let is_explained =
            program.enabled.contains(Lint::UnassignedOut) && graph.lent_in_vain.contains(&variable);
        let Some((first, skip)) = paths.read.filter(|_| !is_explained) else { continue };
        let (at, read) = (first.step as usize, first.place);
        let is_unassigned = is_surely_unassigned(graph, variable, at);
        let first_pass = later_in_loop(program, graph, local, at).map(Skip::FirstPass);
        let skip = if is_unassigned { first_pass } else { skip.or(first_pass) };
        let is_sure = is_unassigned && surely_reads(program, read, local);
        found.push(Bug::NoValue { variable, read, is_sure, skip }.at(program.span(read)));
    }
}

/// An assignment that comes after the step `read`, in a loop that holds both.
fn later_in_loop(program: &Program, graph: &Graph, local: Local, read: usize) -> Option<Span> {
    let is_declared = |it: &Step| matches!(*it, Step::Declare(own) if own == local);
    let declared = graph.steps.iter().position(is_declared)?;
    let around =
        graph.loops.iter().find(|it| it.steps.start > declared && it.steps.contains(&read))?;
    let later = &graph.steps[read..around.steps.end];
    program.place_of(*later.iter().find(|it| it.target() == Some(local))?)
}

/// A name does. A call does if its routine reads the variable before any branch.
fn surely_reads(program: &Program, read: ExprId, local: Local) -> bool {
    let Some(Referent::Routine(routine)) = program.attributes.referent(read) else { return true };
    program.effects.of(routine).is_some_and(|summary| {
        let is_own = |&slot: &usize| summary.actual(program, read, slot) == Some(local.variable);
        // Under two names, it may be assigned by the one before it is read by the other.
        matches!(Vec::from_iter((0..summary.shared.len()).filter(is_own))[..], [only] if summary.surely_needs >> only & 1 == 1)
    })
}
