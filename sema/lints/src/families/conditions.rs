//! A condition is always true or never, or an arm is covered by earlier ones.
//!
//! ```text
//! if c != 1 or c != 2 then …      -- wrong
//! if c != 1 and c != 2 then …     -- right
//! ```

use minic_ast::ExprId;

use crate::analyses::ranges::Propagation;
use crate::graph::{Builder, Condition, Graph, Role};
use crate::program::Program;
use crate::{Bug, Finding};

/// How many earlier arms are tried as the one that covers an arm.
const MOST_ARMS: usize = 8;

pub(super) fn decided(
    graph: &Graph,
    ranges: &Propagation,
    prover: &mut Prover,
    found: &mut Vec<Finding>,
) {
    let program = prover.program;
    for (condition, &[can_fail, can_hold]) in graph.conditions.iter().zip(&ranges.outcomes) {
        let (test, is_later_arm) =
            (condition.test, matches!(condition.role, Role::Arm { previous: Some(_) }));
        if matches!(condition.role, Role::Range { .. }) || !can_fail && !can_hold {
            continue;
        }
        let bug = match (can_fail, can_hold) {
            (true, true) => {
                cover(graph, condition, prover, true).map(|by| Bug::CoveredArm { by: Some(by) })
            }
            _ if program.is_switch(test) => None,
            (true, false) if is_later_arm && prover.can_be(&[(test, true)]) => {
                let by = cover(graph, condition, prover, false);
                Some(Bug::CoveredArm { by })
            }
            (true, false) => {
                let by_itself = !prover.can_be(&[(test, true)]);
                Some(Bug::ConstantCondition { holds: false, by_itself })
            }
            // `elsif m < 50` after `if m >= 50` only spells the `else` out, and a guard does no harm.
            _ => {
                let by_itself = !prover.can_be(&[(test, false)]);
                (by_itself || cuts_off_arms(condition))
                    .then_some(Bug::ConstantCondition { holds: true, by_itself })
            }
        };
        found.extend(bug.map(|it| it.at(program.span(test))));
    }
}

fn cuts_off_arms(condition: &Condition) -> bool {
    // After its own body come the label and the outcome of its failure.
    condition.role == Role::Arm { previous: None } && condition.end > condition.body.end + 2
}

/// The earliest condition that holds whenever this one does. What fails `m >= 0 and m <= 9` is no
/// interval, so ranges alone miss those that are `compound`.
fn cover(
    graph: &Graph,
    condition: &Condition,
    prover: &mut Prover,
    compound: bool,
) -> Option<ExprId> {
    let (program, own) = (prover.program, condition.test);
    let previous = |it: &&Condition| match it.role {
        Role::Arm { previous } => previous.map(|number| &graph.conditions[number]),
        _ => None,
    };
    let earlier = std::iter::successors(previous(&condition), previous).take(MOST_ARMS);
    // A call between the two may change what they test.
    let tests = earlier.map(|it| it.test).take_while(|&it| program.is_pure(it));
    let covering = tests.filter(|&it| {
        (program.is_compound(it) || !compound)
            && program.is_pure(own)
            && !program.is_switch(it)
            && !prover.can_be(&[(own, true), (it, false)])
    });
    covering.last()
}

/// Judges conditions by themselves, whatever stands around them.
pub(super) struct Prover<'a> {
    program: &'a Program<'a>,
    builder: Builder<'a>,
    ranges: Propagation<'a>,
}

impl<'a> Prover<'a> {
    pub(super) fn new(program: &'a Program<'a>) -> Self {
        Prover { program, builder: Builder::new(program), ranges: Propagation::new(program) }
    }

    /// Whether the tests can have these values at once.
    fn can_be(&mut self, tests: &[(ExprId, bool)]) -> bool {
        self.ranges.everywhere(self.builder.conjunction(tests))
    }
}
