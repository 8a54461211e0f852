//! The last rule of certainty, which the parser cannot apply: the check of the result.
//!
//! The tree is that of the repaired program, so `sema` finds in it what the edits would leave.

use std::collections::HashSet;

use minic_ast::{Span, Tree, Type};
use minic_parser::{Applicability, Parsed};
use minic_sema::{Attributes, Finding, Hint, Problem};

/// A text with more syntax errors than this for each certain fix is no program.
const ERRORS_PER_FIX: usize = 200;

/// Withdraws each group of edits that may have brought a name or type error about.
pub(crate) fn check_result(
    applicable: &mut Vec<Applicability>,
    Parsed { tree, errors, .. }: &Parsed,
    attributes: &Attributes,
    findings: &[Finding],
) {
    if applicable.is_empty() || applicable.len() * ERRORS_PER_FIX < errors.len() {
        return applicable.clear();
    }
    let errors = || findings.iter().filter(|it| !it.problem.is_warning());
    // An unknown name is reported once, but has the error type wherever it stands.
    let untyped =
        tree.expressions.iter().filter(|it| attributes.type_of(it.0) == Some(Type::Error));
    let faults = Spans::of(errors().flat_map(places).chain(untyped.map(|it| it.1.span)));
    let of_blocks = Spans::of(errors().filter_map(|it| fault_of_blocks(it, tree)));
    withdraw(applicable, |it| {
        faults.overlap(it.reach) || it.routine.is_some_and(|routine| of_blocks.overlap(routine))
    });
}

/// Withdraws each edit that is at fault, with the rest of its group.
pub(crate) fn withdraw(
    applicable: &mut Vec<Applicability>,
    is_at_fault: impl Fn(&Applicability) -> bool,
) {
    let groups: HashSet<usize> =
        applicable.iter().filter(|it| is_at_fault(it)).map(|it| it.group).collect();
    applicable.retain(|it| !groups.contains(&it.group));
}

fn places(finding: &Finding) -> impl Iterator<Item = Span> {
    let others = match &finding.problem {
        Problem::UnknownName { other_uses: uses, .. } | Problem::MisspeltDeclaration { uses } => {
            &uses[..]
        }
        _ => &[],
    };
    others.iter().copied().chain([finding.span])
}

/// Where a block that ends in the wrong place may have caused this error.
fn fault_of_blocks(finding: &Finding, tree: &Tree) -> Option<Span> {
    match finding.problem {
        Problem::UnknownName { hint: Some(Hint::Elsewhere(out_of_scope)), .. } => {
            out_of_scope.declaration(tree).map(|name| name.span)
        }
        Problem::Redeclared { .. }
        | Problem::ClosingName { .. }
        | Problem::ExitOutsideLoop
        | Problem::ReturnWithValue(_)
        | Problem::ReachesEnd(_) => Some(finding.span),
        _ => None,
    }
}

/// In order, each stretched to the furthest end so far, so that one search finds an overlap.
struct Spans(Vec<Span>);

impl Spans {
    fn of(spans: impl Iterator<Item = Span>) -> Spans {
        let mut spans: Vec<Span> = spans.collect();
        spans.sort();
        for at in 1..spans.len() {
            spans[at].end = spans[at].end.max(spans[at - 1].end);
        }
        Spans(spans)
    }

    fn overlap(&self, span: Span) -> bool {
        let earlier = &self.0[..self.0.partition_point(|it| it.start < span.end)];
        earlier.last().is_some_and(|it| span.start < it.end)
    }
}
