//! Operands that their operator does not take.

use minic_ast::{Builtin, ExprId, ExprKind, Operator, Span, Type};
use minic_sema::Referent;

use super::edits::replace;
use super::program::{Program, a};
use crate::{Diagnostic, Edit, code};

impl Program<'_> {
    pub(super) fn operands(&self, id: ExprId) -> Diagnostic {
        use Operator::*;
        let operator = match self.tree[id].kind {
            ExprKind::Binary(operator, ..) | ExprKind::Prefix(operator, _) => operator,
            _ => Missing,
        };
        let operands: Vec<ExprId> = self.tree.operands(id).collect();
        let types: Vec<Type> = operands.iter().map(|&it| self.type_of(it)).collect();
        let (takes, fits) = what_it_takes(operator, operands.len());
        let found = types.iter().map(|&ty| a(ty)).collect::<Vec<_>>().join(" and ");
        let message = format!("`{}` takes {takes}, not {found}", operator.sign());
        // The right operand is blamed, unless it is of a type that the operator takes.
        let blamed =
            if types.last().is_some_and(|ty| fits.contains(ty)) { 0 } else { types.len() - 1 };
        let mut diagnostic = Diagnostic::new(
            code::WRONG_OPERANDS,
            message,
            self.tree[operands[blamed]].span,
            a(types[blamed]),
        );
        if let Some(&other) = operands.get(1 - blamed) {
            diagnostic = diagnostic.label(self.tree[other].span, a(self.type_of(other)));
        }
        match operator {
            Not => diagnostic.note("`not` binds tighter than a comparison: write `not (a < b)`"),
            And | Or if types.contains(&Type::Bool) => diagnostic.suggest_if(
                "each side needs a comparison of its own: `n == 1 or n == 2`, or `n != 1 and n != 2`",
                self.repeat_comparison(id, operator),
            ),
            Add if types.contains(&Type::String) => diagnostic.suggest_if(
                "`print` takes several values, as in `print(\"n is \", n)`",
                self.split_argument(id, operator),
            ),
            Mod if types.contains(&Type::Float) => {
                diagnostic.help("`trunc` and `round` make an `int` of a `float`")
            }
            _ => diagnostic,
        }
    }

    /// `first` and the operations that go on from it to the right, as in `a or b or c`.
    fn chain(&self, first: ExprId, operator: Operator) -> Vec<ExprId> {
        const LONGEST: usize = 50;
        let next = |&left: &ExprId| {
            let goes_on = |&it: &ExprId| matches!(self.tree[it].kind, ExprKind::Binary(own, operand) if (own, operand) == (operator, left));
            self.parent(left).filter(goes_on)
        };
        std::iter::successors(Some(first), next).take(LONGEST).collect()
    }

    /// For `n == 4 or 6 or 9`, and for `n != 4 and 6`. No other pair means "one of these" or "none".
    fn repeat_comparison(&self, id: ExprId, operator: Operator) -> Option<Vec<Edit>> {
        let tree = self.tree;
        let mut test = tree.operands(id).next()?;
        if matches!(tree[test].kind, ExprKind::Binary(own, _) if own == operator) {
            test = tree.last_operand(test);
        }
        let wanted = if operator == Operator::Or { Operator::Equal } else { Operator::NotEqual };
        let ExprKind::Binary(own, subject) = tree[test].kind else { return None };
        let words = format!("{} {} ", &self.text[tree[subject].span.range()], own.sign());
        let values = self.chain(id, operator).into_iter().map(|it| tree.last_operand(it));
        let edit = |value| {
            wanted.result(self.type_of(subject), self.type_of(value)).filter(|_| own == wanted)?;
            Some(Edit::new(tree[value].span.before(), &words))
        };
        values.filter(|&it| self.type_of(it) != Type::Bool).map(edit).collect()
    }

    /// For `print("n is " + n + "!")`.
    fn split_argument(&self, id: ExprId, operator: Operator) -> Option<Vec<Edit>> {
        let chain = self.chain(id, operator);
        let callee = self.attributes.referent(self.parent(*chain.last()?)?)?;
        // In `"sum: " + a + b`, the last `+` may be meant to add.
        let is_number = |&it: &ExprId| self.type_of(self.tree.last_operand(it)) != Type::String;
        if chain.array_windows().any(|[one, next]| is_number(one) && is_number(next)) {
            return None;
        }
        let comma = |&sum: &ExprId| {
            let left = self.tree[self.tree.operands(sum).next()?].span;
            let sign = self.word_before(self.tree[self.tree.last_operand(sum)].span.start, "+")?;
            let gap = Span { start: left.end, end: sign.end };
            (self.text[gap.range()].trim() == "+").then(|| replace(self.text, gap, ","))
        };
        chain
            .iter()
            .map(|it| comma(it).filter(|_| callee == Referent::Builtin(Builtin::Print)))
            .collect()
    }
}

/// In words; and the types that are right for an operand, whatever the other one is.
fn what_it_takes(operator: Operator, operands: usize) -> (String, Vec<Type>) {
    let types = Vec::from_iter(Type::named().filter(|&it| operator.result(it, it).is_some()));
    if types.len() == Type::named().count() {
        return ("two numbers, or two values of one type".into(), Vec::new());
    }
    let takes_numbers = types.contains(&Type::Int) && types.contains(&Type::Float);
    let mut kinds = Vec::from_iter(types.iter().map(|&ty| match ty {
        Type::Int | Type::Float if takes_numbers && operands == 1 => "a number".into(),
        Type::Int | Type::Float if takes_numbers => "two numbers".into(),
        _ if operands == 1 => a(ty),
        _ if takes_numbers => format!("two {}s", ty.name()),
        _ => format!("two `{}`s", ty.name()),
    }));
    kinds.dedup();
    (kinds.join(" or "), if kinds.len() == 1 && operands == 2 { types } else { Vec::new() })
}
