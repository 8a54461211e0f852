//! Mistakes in types.

use minic_ast::{ExprId, ExprKind, Span, Type};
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
            let diagnostic = self.float_into_int(value, &target).label_if(declaration, declared);
            return self.keep_or_drop_fraction(diagnostic, declaration, destination);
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
                diagnostic.help("compare it with a value, as in `n == 0` or `n != 0`")
            }
            _ if let Destination::Variable(id) = destination
                && self.tree[id].value == Some(value)
                && self.usage().type_given_to(id) == Some(found)
                && !self.usage().is_needed_as_int(self.tree[id].name.span)
                && let Some(edits) = self.retype(id, found) =>
            {
                let help = format!("if the value is right, declare it `{}`", found.name());
                diagnostic.suggest(help, edits)
            }
            _ => diagnostic,
        }
    }

    fn float_into_int(&self, value: ExprId, target: &str) -> Diagnostic {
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
        diagnostic
    }

    /// The declaration is the likelier mistake, unless the name is used where only an `int` can be.
    fn keep_or_drop_fraction(
        &self,
        mut diagnostic: Diagnostic,
        declaration: Option<Span>,
        destination: Destination,
    ) -> Diagnostic {
        let span = diagnostic.span;
        if let Some(name) = declaration.filter(|&it| !self.usage().is_needed_as_int(it)) {
            let edits = match destination {
                Destination::Result(id) => self
                    .word_before(self.tree[id].heading.end, "int")
                    .map(|it| vec![Edit::new(it, "float")]),
                _ => self.variable_at(name).and_then(|it| self.retype(it, Type::Float)),
            };
            let help = match destination {
                Destination::Result(_) => "to keep the fraction, let it return a `float`".into(),
                _ => format!("to keep the fraction, declare {} as a `float`", self.quote(name)),
            };
            diagnostic = diagnostic.suggest_if(help, edits);
        }
        let edits = [Edit::new(span.before(), "trunc("), Edit::new(span.after(), ")")];
        diagnostic.suggest("to drop the fraction, use `trunc`, or else `round`", edits)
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
}
