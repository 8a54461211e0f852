//! An operation faults whenever control gets to it.
//!
//! ```text
//! int count = 0;               print(10 / count);    -- wrong
//! int count = 0; read(count);  print(10 / count);    -- right, as far as minic can tell
//! ```

use minic_ast::{ExprId, ExprKind, Operator};
use minic_sema::{Fault, Value};

use crate::analyses::ranges::Propagation;
use crate::graph::{Graph, Loop, Step};
use crate::program::Program;
use crate::{Bug, Finding};

pub(super) fn operations(
    program: &Program,
    graph: &Graph,
    ranges: &Propagation,
    found: &mut Vec<Finding>,
) {
    let faults = ranges.faults.iter();
    found.extend(faults.map(|&(id, fault)| Bug::SureFault(id, fault).at(program.span(id))));
    found.extend(graph.loops.iter().filter_map(|it| first_pass(program, graph, it)));
}

/// A counter that starts at 0 is a divisor, before any test has looked at it.
fn first_pass(program: &Program, graph: &Graph, own: &Loop) -> Option<Finding> {
    let (tree, counter, range) = (program.tree, own.counter?, &graph.conditions[own.condition?]);
    if program.plain_value(range.test)? != Value::Int(0) {
        return None;
    }
    let divides = |&id: &ExprId| {
        matches!(tree[id].kind, ExprKind::Binary(Operator::Divide | Operator::Mod, _))
            && program.bare_variable(tree.last_operand(id)) == Some(counter.variable)
    };
    let straight = graph.steps[own.steps.clone()].split_inclusive(|it| it.destination().is_some());
    let quotient = straight.take(1).flatten().find_map(|&step| match step {
        Step::Branch { test: root, .. }
        | Step::Assign { value: root, .. }
        | Step::Evaluate(root) => {
            tree.postorder(root).find(divides).filter(|_| !program.may_skip(root))
        }
        _ => None,
    })?;
    Some(Bug::SureFault(quotient, Fault::ZeroDivisor).at(program.span(quotient)))
}
