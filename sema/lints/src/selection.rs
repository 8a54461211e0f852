//! One bug gives one warning. Of the findings about one place or one variable, only the one that
//! names the cause is kept.

use minic_ast::{Span, VariableId};
use minic_sema::Problem;
use rustc_hash::FxHashSet;

use crate::{Bug, Finding, Lint, Lints};

pub(crate) fn one_for_each_bug(
    mut findings: Vec<Finding>,
    warnings: &[minic_sema::Finding],
    enabled: Lints,
) -> Vec<Finding> {
    findings.sort_by_key(Finding::order);

    // A variable that is hidden, or has no value, makes much else look wrong.
    let mut explained = FxHashSet::default();
    for warning in warnings {
        if let Problem::NeverRead(variable) | Problem::NeverAssigned(variable) = warning.problem {
            explained.insert(variable);
        }
    }
    for cause in
        [Lint::UnassignedOut, Lint::Hides, Lint::NoValue, Lint::SelfAssignment, Lint::FeedsItself]
    {
        findings.retain(|it| {
            it.bug.lint() != cause || subject(&it.bug).is_some_and(|it| explained.insert(it))
        });
    }
    findings.retain(|it| match it.bug {
        Bug::EndlessLoop(variable) | Bug::DeadStore { variable, .. } => {
            !explained.contains(&variable)
        }
        _ => true,
    });

    let warned = Vec::from_iter(warnings.iter().map(|it| it.span));
    findings.retain(|it| stands_alone(it) || !holds_any(it.span, &warned));
    findings.dedup_by(|next, kept| {
        let is_same_place = next.span.start < kept.span.end && !stands_alone(next);
        if is_same_place && next.bug.lint() < kept.bug.lint() && !stands_alone(kept) {
            std::mem::swap(next, kept);
        }
        is_same_place
    });
    // Last, so that a bug which is allowed does not come back under another name.
    findings.retain(|it| enabled.contains(it.bug.lint()));
    findings
}

fn subject(bug: &Bug) -> Option<VariableId> {
    match *bug {
        Bug::Hides { outer: variable, .. }
        | Bug::UnassignedOut(variable)
        | Bug::NoValue { variable, .. }
        | Bug::SelfAssignment(variable)
        | Bug::FeedsItself(variable) => Some(variable),
        _ => None,
    }
}

/// These are about a variable, whatever else is wrong at their place.
fn stands_alone(finding: &Finding) -> bool {
    finding.bug.lint() <= Lint::NoValue
}

/// Whether one of `spans`, which are in order, starts inside `outer`.
fn holds_any(outer: Span, spans: &[Span]) -> bool {
    spans
        .get(spans.partition_point(|it| it.start < outer.start))
        .is_some_and(|it| it.start < outer.end)
}
