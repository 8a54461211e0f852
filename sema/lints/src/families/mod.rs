//! One file for each family of lints. Each opens with a wrong and a right example.

mod conditions;
mod confusions;
mod faults;
mod fractions;
mod loops;
mod no_effect;
mod no_value;

use minic_ast::RoutineId;

use crate::Finding;
use crate::Lint::{self, *};
use crate::analyses::liveness::Liveness;
use crate::analyses::ranges::Propagation;
use crate::graph::Builder;
use crate::program::Program;

const NEED_RANGES: &[Lint] = &[SureFault, CoveredArm, ConstantCondition, IdleLoop];
const NEED_LIVENESS: &[Lint] = &[Hides, DeadStore];
pub(crate) const NEED_GRAPHS: &[Lint] = &[
    Hides,
    UnassignedOut,
    NoValue,
    SureFault,
    CoveredArm,
    ConstantCondition,
    IdleLoop,
    EndlessLoop,
    SinglePass,
    AfterEndlessLoop,
    EndlessRecursion,
    ExactFloat,
    DeadStore,
];

/// The lints that need no flow graph.
pub(crate) fn of_program(program: &Program) -> Vec<Finding> {
    let mut found = Vec::new();
    type Find = fn(&Program, &mut Vec<Finding>);
    let all: [(&[Lint], Find); 7] = [
        (&[UnassignedOut], no_value::out_parameters),
        (&[LostFraction], fractions::quotients),
        (&[NeverCalled], no_effect::routines),
        (&[UnusedParameter], no_effect::parameters),
        (&[SelfAssignment, FeedsItself, DeadStore], no_effect::self_assignments),
        (&[FeedsItself, DeadStore], no_effect::variables),
        (&[Format], confusions::formats),
    ];
    for (_, find) in all.iter().filter(|it| program.enabled.has_any(it.0)) {
        find(program, &mut found);
    }
    found
}

/// The lints on the graphs of these routines, where `None` is the program. An analysis runs only if
/// a lint that is enabled needs it.
pub(crate) fn of_routines(
    program: &Program,
    routines: impl Iterator<Item = Option<RoutineId>>,
) -> Vec<Finding> {
    let (mut found, enabled) = (Vec::new(), program.enabled);
    let (mut builder, mut ranges, mut liveness) =
        (Builder::new(program), Propagation::new(program), Liveness::default());
    let mut prover = conditions::Prover::new(program);
    for routine in routines.filter(|_| enabled.has_any(NEED_GRAPHS)) {
        let Some(graph) = builder.routine(routine) else { continue };
        let earlier = found.len();
        loops::structure(program, graph, &mut found);
        if enabled.contains(ExactFloat) {
            fractions::loops(program, graph, &mut found);
        }
        if enabled.contains(NoValue) {
            no_value::reads(program, graph, &mut ranges, &mut found);
        }
        if enabled.has_any(NEED_RANGES) {
            ranges.everywhere(graph);
            faults::operations(program, graph, &ranges, &mut found);
            loops::idle(program, graph, &ranges, &mut found);
            conditions::decided(graph, &ranges, &mut prover, &mut found);
        }
        if enabled.has_any(NEED_LIVENESS) {
            liveness.solve(graph);
            no_effect::stores(program, graph, &liveness, &mut found);
            confusions::hidden(program, graph, &liveness, &mut found);
        }
        // All findings are sorted later, which is quick if most are in order.
        found[earlier..].sort_by_key(Finding::order);
    }
    found
}
