//! Mistakes in types.

use minic_ast::{ExprId, ExprKind, Operator, Type};
use minic_sema::{Destination, Referent};

use super::program::{Program, a};
use crate::{Diagnostic, Edit, code};

const _: () = assert!(Destination::COUNT == 5, "name the new destination below, and count it");

impl Program<'_> {
    pub(super) fn mismatch(
        &self,
        value: ExprId,
        wanted: Type,
        destination: Destination,
    ) -> Diagnostic {
        let (span, found) = (self.tree[value].span, self.type_of(value));
        let (target, declaration) = match destination {
            Destination::Variable(id) | Destination::Parameter(Some(id)) => {
                let name = self.tree[id].name.span;
                (format!("the {} {}", self.role(id), self.quote(name)), Some(name))
            }
            Destination::Result(id) => {
                let name = self.tree[id].name.span;
                (format!("the result of {}", self.quote(name)), Some(name))
            }
            Destination::Condition => ("a condition".into(), None),
            Destination::Bound => ("a bound of a `for` loop".into(), None),
            _ => ("this argument".into(), None),
        };
        let declared = match destination {
            Destination::Result(_) => format!("declared to return {}", a(wanted)),
            _ => format!("declared as {}", a(wanted)),
        };
        if (found, wanted) == (Type::Float, Type::Int) {
            return self
                .float_into_int(value, &target, declaration.is_some())
                .label_if(declaration, declared);
        }
        let message = format!("{target} must be {}, but this is {}", a(wanted), a(found));
        let diagnostic = Diagnostic::new(code::WRONG_TYPE, message, span, a(found))
            .label_if(declaration, declared);
        match (found, wanted) {
            (_, Type::Bool) if let digit @ ("0" | "1") = &self.text[span.range()] => {
                let word = if digit == "1" { "true" } else { "false" };
                diagnostic.suggest(format!("write `{word}`"), [Edit::new(span, word)])
            }
            (Type::Int | Type::Float, Type::Bool) => {
                diagnostic.suggest("compare it with something", [Edit::new(span.after(), " != 0")])
            }
            _ => diagnostic,
        }
    }

    fn float_into_int(&self, value: ExprId, target: &str, is_declared: bool) -> Diagnostic {
        let (span, source) = (self.tree[value].span, self.source_of_float(value));
        let message = format!("cannot put a `float` into {target}, which is an `int`");
        let mut diagnostic =
            Diagnostic::new(code::FLOAT_INTO_INT, message, span, "this is a `float`");
        // Two labels that start at one place are hard to tell apart.
        if source != value && self.tree[source].span.start == span.start {
            diagnostic.labels[0].message +=
                &format!(", because {} is one", self.quote(self.tree[source].span));
        } else if source != value {
            diagnostic = diagnostic.label(self.tree[source].span, "because this is a `float`");
        }
        if let Some(origin @ Referent::Variable(_)) = self.attributes.referent(source) {
            diagnostic = diagnostic.label_if(self.declaration(origin), "declared as a `float`");
        }
        let or_else = if is_declared { ", or declare it `float`" } else { "" };
        let edits = [Edit::new(span.before(), "trunc("), Edit::new(span.after(), ")")];
        diagnostic.suggest(format!("drop the fraction with `trunc` or `round`{or_else}"), edits)
    }

    /// The first literal, variable or call that makes `id` a float.
    fn source_of_float(&self, mut id: ExprId) -> ExprId {
        while !matches!(self.tree[id].kind, ExprKind::Call(_))
            && let Some(operand) =
                self.tree.operands(id).find(|&it| self.type_of(it) == Type::Float)
        {
            id = operand;
        }
        id
    }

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
            And | Or if types[0] == Type::Bool => {
                diagnostic.help("each side needs a comparison of its own, as in `n == 1 or n == 2`")
            }
            Add if types.contains(&Type::String) => {
                diagnostic.help("`print` takes several values: write `print(\"n is \", n)`")
            }
            Mod if types.contains(&Type::Float) => {
                diagnostic.help("`trunc` and `round` make an `int` of a `float`")
            }
            _ => diagnostic,
        }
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
