//! The fraction of a quotient is lost, or a loop waits for an exact `float`.
//!
//! ```text
//! float mean = sum / count;           -- wrong
//! float mean = 1.0 * sum / count;     -- right
//! ```

use minic_ast::{Builtin, ExprId, ExprKind, Operator, Type, VariableId};
use minic_sema::{Referent, Value};
use rustc_hash::FxHashSet;

use crate::graph::{EXIT, Graph, Loop, Role, Step};
use crate::program::Program;
use crate::{Bug, Finding};

/// How far into a sum or a product a quotient is looked for.
const DEEPEST: usize = 16;
/// How many steps of a loop are searched for what it computes.
const LONGEST_LOOP: usize = 2_000;

pub(super) fn quotients(program: &Program, found: &mut Vec<Finding>) {
    let (tree, attributes) = (program.tree, program.attributes);
    let (mut lost, mut remainders, mut truncated) =
        (Vec::new(), FxHashSet::default(), FxHashSet::default());
    for (id, expr) in tree.expressions.iter() {
        match expr.kind {
            ExprKind::Binary(Operator::Mod, left) => {
                _ = remainders.insert(operands(program, id, left))
            }
            ExprKind::Binary(Operator::Multiply, left) if program.type_of(id) == Type::Int => {
                let factors = [left, tree.last_operand(id)].map(|it| tree.without_parentheses(it));
                lost.extend(
                    factors
                        .into_iter()
                        .filter(|&it| is_zero_quotient(program, it))
                        .map(|it| (it, None)),
                );
            }
            ExprKind::Call(_)
                if attributes.referent(id) == Some(Referent::Builtin(Builtin::Trunc)) =>
            {
                truncated.insert(tree.last_operand(id));
            }
            _ => {}
        }
        if attributes.is_widened(id) {
            lost.extend(quotient_in(program, id, DEEPEST).map(|it| (it, Some(id))));
        }
    }
    // Whoever takes the remainder too, or truncates the quotient, means a whole one.
    for (quotient, used) in lost.into_iter().rev() {
        if let ExprKind::Binary(_, left) = tree[quotient].kind
            && !used.is_some_and(|it| truncated.contains(&it))
            && !is_whole_idiom(program, left, tree.last_operand(quotient))
            && (remainders.is_empty() || !remainders.contains(&operands(program, quotient, left)))
        {
            found.push(Bug::LostFraction { quotient, used }.at(program.span(quotient)));
        }
    }
}

/// `(n + 59) / 60` and `(n + k - 1) / k` round up, and `n * (n + 1) / 2` has no fraction.
fn is_whole_idiom(program: &Program, dividend: ExprId, divisor: ExprId) -> bool {
    let number = |id| if let Value::Int(it) = program.plain_value(id)? { Some(it) } else { None };
    let parts = |id| {
        let id = program.tree.without_parentheses(id);
        let ExprKind::Binary(operator, left) = program.tree[id].kind else { return None };
        Some((operator, left, program.tree.last_operand(id)))
    };
    let is_next_to = |one, other| {
        matches!(parts(one), Some((Operator::Add | Operator::Subtract, same, step))
            if number(step) == Some(1) && program.are_alike(same, other))
    };
    match (parts(dividend), number(divisor)) {
        (Some((Operator::Add, _, rest)), Some(whole @ 2..)) => number(rest) == Some(whole - 1),
        (Some((Operator::Subtract, sum, one)), _) if number(one) == Some(1) => {
            matches!(parts(sum), Some((Operator::Add, _, last)) if program.are_alike(last, divisor))
        }
        (Some((Operator::Multiply, a, b)), Some(2)) => is_next_to(a, b) || is_next_to(b, a),
        _ => false,
    }
}

/// What tells `n / 60` and `n mod 60` from other pairs: the last variable on the left, and the right.
fn operands<'a>(program: &Program<'a>, id: ExprId, left: ExprId) -> (Option<VariableId>, &'a str) {
    let last = program
        .tree
        .postorder(left)
        .rev()
        .take(DEEPEST)
        .find_map(|it| program.attributes.variable(it));
    (last, program.text_of(program.tree.last_operand(id)))
}

/// A quotient that may have a fraction, among the terms and factors of an `int`.
fn quotient_in(program: &Program, id: ExprId, depth: usize) -> Option<ExprId> {
    let inner = |it| quotient_in(program, it, depth.checked_sub(1)?);
    match program.tree[id].kind {
        ExprKind::Binary(Operator::Divide, left) => {
            let right = program.plain_value(program.tree.last_operand(id));
            let rest =
                || Value::binary(Operator::Mod, &program.plain_value(left)?, right.as_ref()?).ok();
            (right != Some(Value::Int(1)) && rest() != Some(Value::Int(0))).then_some(id)
        }
        ExprKind::Binary(Operator::Add | Operator::Subtract | Operator::Multiply, left) => {
            inner(left).or_else(|| inner(program.tree.last_operand(id)))
        }
        ExprKind::Group(only) | ExprKind::Prefix(_, only) => inner(only),
        _ => None,
    }
}

/// As `5 / 9` is.
fn is_zero_quotient(program: &Program, id: ExprId) -> bool {
    let ExprKind::Binary(Operator::Divide, left) = program.tree[id].kind else { return false };
    let is_literal = |it: ExprId| matches!(program.tree[it].kind, ExprKind::Literal(_));
    let value = |it| Some(it).filter(|&it| is_literal(it)).and_then(|it| program.plain_value(it));
    matches!((value(left), value(program.tree.last_operand(id))), (Some(Value::Int(a)), Some(Value::Int(b))) if 0 < a && a < b)
}

/// Each loop that ends only at an equality: by its condition, or by one `exit` under an `if`.
pub(super) fn loops(program: &Program, graph: &Graph, found: &mut Vec<Finding>) {
    for own in &graph.loops {
        let (test, stop) = match own.condition.map(|it| &graph.conditions[it]) {
            Some(condition) if condition.role == Role::Loop && own.jump.is_none() => {
                (Some(condition.test), stop_value(graph, own))
            }
            Some(_) => continue,
            None => (only_way_out(graph, own), true),
        };
        let Some(test) = test.and_then(|it| equality(program, it, stop)) else { continue };
        if let Some(computed) = computed_in(program, graph, own, test) {
            found.push(Bug::ExactFloat { computed }.at(program.span(test)));
        }
    }
}

/// The value at which its condition ends a loop.
fn stop_value(graph: &Graph, own: &Loop) -> bool {
    matches!(graph.steps.get(own.steps.end + 1), Some(Step::Outcome(_, true)))
}

fn only_way_out(graph: &Graph, own: &Loop) -> Option<ExprId> {
    let Some(&Step::Label(end)) = graph.steps.get(own.steps.end) else { return None };
    let leaves = |&at: &usize| matches!(graph.steps[at], Step::Jump(to) if to == end || to == EXIT);
    let [jump] = Vec::from_iter(own.steps.clone().take(LONGEST_LOOP).filter(leaves))[..] else {
        return None;
    };
    let earlier = &graph.conditions[..graph.conditions.partition_point(|it| it.body.start < jump)];
    earlier.last().filter(|it| it.body.contains(&jump)).map(|it| it.test)
}

/// The comparison of two `float`s that `test` is, if it has the value `stop` only when they are equal.
fn equality(program: &Program, test: ExprId, stop: bool) -> Option<ExprId> {
    let (tree, mut test, mut stop) = (program.tree, program.tree.without_parentheses(test), stop);
    while let ExprKind::Prefix(Operator::Not, operand) = tree[test].kind {
        (test, stop) = (tree.without_parentheses(operand), !stop);
    }
    let wanted = if stop { Operator::Equal } else { Operator::NotEqual };
    let is_float = || tree.operands(test).any(|it| program.type_of(it) == Type::Float);
    (matches!(tree[test].kind, ExprKind::Binary(operator, _) if operator == wanted) && is_float())
        .then_some(test)
}

/// A value with rounding errors that the loop assigns to a variable of the test.
fn computed_in(program: &Program, graph: &Graph, own: &Loop, test: ExprId) -> Option<ExprId> {
    let tested = FxHashSet::from_iter(program.variables_in(test));
    graph.steps[own.steps.clone()].iter().take(LONGEST_LOOP).find_map(|&step| match step {
        Step::Assign { target, value, .. }
            if tested.contains(&target.variable) && is_rounded(program, value) =>
        {
            Some(value)
        }
        _ => None,
    })
}

/// Steps such as 1 and 0.25 are exact in binary, and so is halving or doubling.
fn is_rounded(program: &Program, value: ExprId) -> bool {
    let (tree, value) = (program.tree, program.tree.without_parentheses(value));
    let ExprKind::Binary(operator, left) = tree[value].kind else { return false };
    let step = program.plain_value(tree.last_operand(value)).map(Value::widened);
    let is_exact = match (operator, step, program.bare_variable(left)) {
        (Operator::Add | Operator::Subtract, Some(Value::Float(step)), Some(_)) => {
            (step * 1024.0).fract() == 0.0
        }
        (Operator::Multiply | Operator::Divide, Some(Value::Float(step)), Some(_)) => step == 2.0,
        _ => false,
    };
    program.type_of(value) == Type::Float && !is_exact
}
