//! Mistakes in calls and returns.

use minic_ast::{Builtin, ExprId, RoutineId, Span, Type, VariableId};
use minic_sema::Referent;
use minic_text::{count, quote};

use super::program::{Program, a};
use crate::{Diagnostic, Edit, code};

impl Program<'_> {
    pub(super) fn argument_count(
        &self,
        span: Span,
        callee: Referent,
        wanted: usize,
        found: usize,
    ) -> Diagnostic {
        let message = format!(
            "{} takes {}, but this call has {found}",
            quote(self.spelling(callee)),
            count(wanted, "argument")
        );
        let diagnostic =
            Diagnostic::new(code::ARGUMENT_COUNT, message, span, count(found, "argument"))
                .label_if(self.heading(callee), count(wanted, "parameter"));
        match callee {
            Referent::Builtin(Builtin::Read) => {
                diagnostic.help("call `read` once for each variable; `print` a prompt before it")
            }
            _ => diagnostic,
        }
    }

    /// `cause` is the error of the first argument that does not fit.
    pub(super) fn argument_order(
        &self,
        call: ExprId,
        order: &[ExprId],
        cause: Diagnostic,
    ) -> Diagnostic {
        let Some(callee) = self.attributes.referent(call) else { return cause };
        let name = quote(self.spelling(callee));
        let message = format!("the arguments of {name} seem to be in the wrong order");
        let moved = self.tree.operands(call).zip(order).filter(|(typed, meant)| typed != *meant);
        let edits = Vec::from_iter(moved.map(|(typed, &meant)| {
            Edit::new(self.tree[typed].span, &self.text[self.tree[meant].span.range()])
        }));
        let mut diagnostic = Diagnostic::new(cause.code, message, cause.span, cause.message)
            .label_if(self.heading(callee), "the order of its parameters")
            .suggest("put them in the order of the parameters", edits);
        // With `int`s and `float`s alone, the other order may fit by chance.
        diagnostic
            .fixes
            .extend(cause.fixes.into_iter().filter(|_| cause.code == code::FLOAT_INTO_INT).take(1));
        diagnostic
    }

    pub(super) fn out_needs_variable(
        &self,
        span: Span,
        parameter: Option<VariableId>,
    ) -> Diagnostic {
        let parameter = parameter.map(|id| self.tree[id].name.span);
        let receiver = parameter
            .map_or("`read`".into(), |name| format!("the `out` parameter {}", self.quote(name)));
        Diagnostic::new(
            code::OUT_ARGUMENT,
            format!("{receiver} needs a variable to assign to"),
            span,
            "not the bare name of a variable",
        )
        .label_if(parameter, "declared `out`")
    }

    pub(super) fn out_type(
        &self,
        span: Span,
        argument: VariableId,
        parameter: VariableId,
    ) -> Diagnostic {
        let (argument, parameter) = (&self.tree[argument], &self.tree[parameter]);
        let message = format!(
            "the `out` parameter {} needs {} variable, but {} is {}",
            self.quote(parameter.name.span),
            a(parameter.ty),
            self.quote(span),
            a(argument.ty),
        );
        Diagnostic::new(code::OUT_ARGUMENT, message, span, a(argument.ty))
            .label(parameter.name.span, format!("declared `out {}`", parameter.ty.name()))
            .note("the value goes both ways, so the two types must be the same")
    }

    pub(super) fn procedure_as_value(&self, span: Span, callee: Referent) -> Diagnostic {
        let message = format!("{} is a procedure, so it has no value", self.quote(span));
        Diagnostic::new(code::WRONG_KIND_OF_CALL, message, span, "used as a value")
            .label_if(self.declaration(callee), "declared here")
            .help(match callee {
                Referent::Builtin(Builtin::Read) => {
                    "give it the variable to read into, as in `read(n);`"
                }
                Referent::Routine(_) => {
                    "to get a result from it, make it a function; or else call it as a statement"
                }
                _ => "call it as a statement of its own",
            })
    }

    pub(super) fn function_as_statement(&self, span: Span, callee: Referent) -> Diagnostic {
        let message = format!("the result of the function {} is not used", self.quote(span));
        Diagnostic::new(code::WRONG_KIND_OF_CALL, message, span, "called as a statement")
            .label_if(self.declaration(callee), "declared here")
            .help("assign, print or return the result")
    }

    pub(super) fn function_without_parentheses(&self, span: Span, callee: Referent) -> Diagnostic {
        let message = format!("the function {} is called without parentheses", self.quote(span));
        let diagnostic =
            Diagnostic::new(code::WRONG_KIND_OF_CALL, message, span, "needs `(` and `)`")
                .label_if(self.heading(callee), "declared here");
        match callee {
            Referent::Routine(id) if self.tree[id].parameters.is_empty() => {
                diagnostic.suggest("add `()`", [Edit::new(span.after(), "()")])
            }
            _ => diagnostic.help("write its arguments after it, in parentheses"),
        }
    }

    pub(super) fn return_without_value(&self, span: Span, routine: RoutineId) -> Diagnostic {
        let result = a(self.tree[routine].result.unwrap_or(Type::Error));
        Diagnostic::new(
            code::WRONG_RETURN,
            "`return` needs a value in a function",
            span,
            format!("expected {result} after `return`"),
        )
        .label(self.tree[routine].name.span, format!("declared to return {result}"))
    }

    pub(super) fn return_with_value(&self, span: Span, routine: Option<RoutineId>) -> Diagnostic {
        let diagnostic = Diagnostic::new(
            code::WRONG_RETURN,
            "only a function can return a value",
            span,
            "remove this value",
        );
        match routine {
            Some(id) => diagnostic
                .label(self.tree[id].name.span, "this is a procedure")
                .help("to give a result, make it a function"),
            None => diagnostic,
        }
    }

    pub(super) fn reaches_end(&self, span: Span, routine: RoutineId) -> Diagnostic {
        let routine = &self.tree[routine];
        let message = format!(
            "the function {} can reach its end without returning a value",
            self.quote(routine.name.span)
        );
        let result = a(routine.result.unwrap_or(Type::Error));
        Diagnostic::new(code::REACHES_END, message, span, "control can get here")
            .label(routine.name.span, format!("declared to return {result}"))
            .help(
                "add a `return` before the `end`; \
                 one inside a loop, or in an `if` without `else`, is not enough",
            )
    }

    pub(super) fn kind(&self, routine: Referent) -> &'static str {
        if routine.result(self.tree).is_some() { "function" } else { "procedure" }
    }

    fn heading(&self, callee: Referent) -> Option<Span> {
        if let Referent::Routine(id) = callee { Some(self.tree[id].heading) } else { None }
    }
}
