//! Code that makes no difference to a run.
//!
//! ```text
//! best = a;  best = b;  print(best);                     -- wrong
//! best = a;  if b > a then best = b; end if;  print(best);    -- right
//! ```

use la_arena::ArenaMap;
use minic_ast::{ExprId, RoutineId, Span, StmtKind, VariableKind};
use minic_sema::{Referent, Value};

use crate::analyses::liveness::Liveness;
use crate::graph::{Graph, Step};
use crate::program::Program;
use crate::{Bug, Finding};

/// How many steps are searched for the assignment that replaces a value.
const NEARBY: usize = 100;

/// Of the routines that no run can reach, those that no other of them calls. Calling such a one
/// would reach the rest.
pub(super) fn routines(program: &Program, found: &mut Vec<Finding>) {
    let (tree, attributes) = (program.tree, program.attributes);
    let callee = |&(caller, name)| match attributes.referent(name)? {
        Referent::Routine(callee) if caller != Some(callee) => Some((caller, callee)),
        _ => None,
    };
    let mut calls = Vec::from_iter(attributes.free_names().iter().filter_map(callee));
    calls.sort_by_key(|it| it.0);
    let is_called: ArenaMap<RoutineId, ()> = calls.iter().map(|it| (it.1, ())).collect();
    let mut is_reached = ArenaMap::<RoutineId, ()>::new();
    let mut reach = |root: Option<RoutineId>| {
        if root.is_some_and(|it| is_reached.insert(it, ()).is_some()) {
            return false;
        }
        let mut due = vec![root];
        while let Some(caller) = due.pop() {
            let own = calls[calls.partition_point(|it| it.0 < caller)..]
                .iter()
                .take_while(|it| it.0 == caller);
            due.extend(own.filter(|it| is_reached.insert(it.1, ()).is_none()).map(|it| Some(it.1)));
        }
        true
    };
    reach(None);
    // What is left after those that nothing calls are routines that only call each other.
    let mut roots = Vec::from_iter(tree.routines.iter());
    roots.sort_by_key(|(id, routine)| (is_called.contains_idx(*id), routine.span.start));
    for (id, routine) in roots.into_iter().filter(|it| reach(Some(it.0))) {
        found.extend(
            (!program.is_spare(routine.name)).then(|| Bug::NeverCalled(id).at(routine.name.span)),
        );
    }
}

pub(super) fn parameters(program: &Program, found: &mut Vec<Finding>) {
    for (id, variable) in program.tree.variables.iter() {
        if variable.kind == VariableKind::Parameter
            && program.attributes.reads(id) == 0
            && !program.is_spare(variable.name)
        {
            found.push(Bug::UnusedParameter(id).at(variable.name.span));
        }
    }
}

/// `x = x;`
pub(super) fn self_assignments(program: &Program, found: &mut Vec<Finding>) {
    for statement in program.tree.statements.values() {
        if let StmtKind::Assign { target, value } = statement.kind
            && let Some(variable) = program.bare_variable(value)
            && program.attributes.variable(target) == Some(variable)
        {
            found.push(Bug::SelfAssignment(variable).at(statement.span));
        }
    }
}

/// The variables whose reads all serve to compute their own next value.
pub(super) fn variables(program: &Program, found: &mut Vec<Finding>) {
    for (id, variable) in program.tree.variables.iter() {
        let reads = program.attributes.reads(id);
        if reads == program.attributes.reads_for_itself(id)
            && reads > 0
            && variable.kind == VariableKind::Plain
            && !program.is_spare(variable.name)
        {
            found.push(Bug::FeedsItself(id).at(variable.name.span));
        }
    }
}

pub(super) fn stores(
    program: &Program,
    graph: &Graph,
    liveness: &Liveness,
    found: &mut Vec<Finding>,
) {
    for (at, &step) in graph.steps.iter().enumerate() {
        let Step::Assign { target, value, statement } = step else { continue };
        // The value may also be read under another name.
        if graph.changed_with(target) & liveness.after(at) != 0 {
            continue;
        }
        let variable = &program.tree[target.variable];
        let is_first = variable.value == Some(value);
        if !(is_precaution(program, value, is_first) || program.is_spare(variable.name)) {
            let span = if is_first {
                variable.name.span.to(program.span(value))
            } else {
                program.tree[statement].span
            };
            let replaced = next_assignment(program, graph, at);
            found.push(Bug::DeadStore { variable: target.variable, replaced }.at(span));
        }
    }
}

/// The one that replaces the value of the step `store`, if it comes soon and before any branch.
fn next_assignment(program: &Program, graph: &Graph, store: usize) -> Option<Span> {
    let later = graph.steps[store + 1..].iter().take(NEARBY);
    let mut straight = later.take_while(|it| it.destination().is_none());
    program.place_of(*straight.find(|it| it.target() == graph.steps[store].target())?)
}

/// Many give each variable a value to start with, needed or not.
fn is_precaution(program: &Program, value: ExprId, is_first: bool) -> bool {
    match program.plain_value(value).map(Value::widened) {
        Some(Value::Float(0.0) | Value::Bool(false)) => true,
        Some(Value::String(text)) if text.is_empty() => true,
        constant => is_first && constant.is_some(),
    }
}
