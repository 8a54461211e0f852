//! A loop never ends, never starts or never repeats; or a routine calls itself for ever.
//!
//! ```text
//! while i <= 10 loop print(i); end loop;                -- wrong
//! while i <= 10 loop print(i); i = i + 1; end loop;     -- right
//! ```

use minic_ast::{ExprId, ExprKind, Operator, Span, StmtKind, VariableKind};
use minic_sema::Referent;

use crate::analyses::forward;
use crate::analyses::ranges::Propagation;
use crate::graph::{Condition, Graph, Loop, Role, Step};
use crate::program::Program;
use crate::{Bug, Finding, Idle};

/// What the shape of the graph shows.
pub(super) fn structure(program: &Program, graph: &Graph, found: &mut Vec<Finding>) {
    let tree = program.tree;
    for own in &graph.loops {
        let bug = match own.jump {
            Some(jump) => (!own.repeats && !holds_endless_loop(graph, own))
                .then_some(Bug::SinglePass { jump }),
            None => unchanging(program, graph, own),
        };
        found.extend(bug.map(|it| it.at(header(program, graph, own))));
    }
    // A `return` there was once needed to end a function. W0003 has the code after a jump.
    for &(last, next) in
        graph.dead_ends.iter().filter(|it| !matches!(tree[it.1].kind, StmtKind::Return(_)))
    {
        found.push(Bug::AfterEndlessLoop { after: tree[last].span }.at(tree[next].span));
    }
    found.extend(recursion(program, graph));
}

pub(super) fn idle(
    program: &Program,
    graph: &Graph,
    ranges: &Propagation,
    found: &mut Vec<Finding>,
) {
    for own in ranges.idle_loops.iter().map(|&it| &graph.loops[it]) {
        let is_range = own.condition.is_some_and(|it| graph.conditions[it].role != Role::Loop);
        let why = if is_range { Idle::EmptyRange } else { Idle::FalseAtStart };
        found.push(Bug::IdleLoop(why).at(header(program, graph, own)));
    }
    for own in &graph.loops {
        let why = countdown(program, graph, own).map(Idle::Countdown);
        found.extend(why.map(|it| Bug::IdleLoop(it).at(header(program, graph, own))));
    }
}

/// The first value of `n .. 1` or `n - 1 .. 0`. A range that counts up to there starts with a `-`.
fn countdown(program: &Program, graph: &Graph, own: &Loop) -> Option<ExprId> {
    let Condition { test: first, role: Role::Range { last }, .. } =
        graph.conditions[own.condition?]
    else {
        return None;
    };
    let start = match program.tree[first].kind {
        ExprKind::Binary(Operator::Subtract, left) => {
            program.plain_value(program.tree.last_operand(first)).map(|_| left)?
        }
        _ => first,
    };
    let variable = &program.tree[program.bare_variable(start)?];
    let may_be_negative = variable.value.is_some_and(|it| program.text_of(it).starts_with('-'));
    let is_input = !matches!(variable.kind, VariableKind::Constant | VariableKind::Counter);
    (matches!(program.text_of(last), "0" | "1") && is_input && !may_be_negative).then_some(first)
}

/// Its condition or its range, or else its first word.
fn header(program: &Program, graph: &Graph, own: &Loop) -> Span {
    match own.condition.map(|it| (graph.conditions[it].test, graph.conditions[it].role)) {
        Some((first, Role::Range { last })) => program.span(first).to(program.span(last)),
        Some((test, _)) => program.span(test),
        None => {
            let span = program.tree[own.statement].span;
            let word = program.text[span.range()].bytes().take_while(u8::is_ascii_alphabetic);
            Span { end: span.start + word.count() as u32, ..span }
        }
    }
}

/// Nothing in the loop assigns a variable of its condition.
fn unchanging(program: &Program, graph: &Graph, own: &Loop) -> Option<Bug> {
    let condition = &graph.conditions[own.condition?];
    let is_fixed = |it| graph.local(it).is_some_and(|it| own.writes & it.bit() == 0);
    let variables = || program.variables_in(condition.test);
    let is_endless = condition.role == Role::Loop
        && variables().all(is_fixed)
        && program.is_pure(condition.test);
    let first = variables()
        .filter(|_| is_endless)
        .find(|&it| program.tree[it].kind != VariableKind::Constant);
    first.map(Bug::EndlessLoop)
}

fn holds_endless_loop(graph: &Graph, outer: &Loop) -> bool {
    let inner =
        &graph.loops[graph.loops.partition_point(|it| it.steps.start <= outer.steps.start)..];
    inner.iter().take_while(|it| it.steps.start < outer.steps.end).any(|it| it.condition.is_none())
}

/// Every path through the routine calls it again.
fn recursion(program: &Program, graph: &Graph) -> Option<Finding> {
    let routine = graph.routine?;
    let own_call = |step: Step| match step {
        Step::Call { call, is_sure: true } => {
            (program.attributes.referent(call) == Some(Referent::Routine(routine))).then_some(call)
        }
        _ => None,
    };
    let first = graph.steps.iter().find_map(|&it| own_call(it))?;
    let is_endless_loop =
        |step| matches!(step, Step::Head(it) if graph.loops[it as usize].condition.is_none());
    let mut may_loop = false;
    let exit = forward(graph, 0, |at, _| {
        may_loop |= is_endless_loop(graph.steps[at]);
        own_call(graph.steps[at]).is_none()
    });
    (exit.is_none() && !may_loop).then(|| Bug::EndlessRecursion(routine).at(program.span(first)))
}
