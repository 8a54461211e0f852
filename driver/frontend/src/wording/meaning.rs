//! Which wording each finding of the attribute pass gets.

use minic_ast::Span;
use minic_sema::{Finding, Problem};

use super::program::Program;
use crate::{Code, Diagnostic, Edit, code};

const _: () = assert!(Problem::COUNT == 25, "put the new problem into words below, and count it");

pub(crate) fn code_of_warning(problem: &Problem) -> Option<Code> {
    match problem {
        Problem::NeverRead(_) => Some(code::NEVER_READ),
        Problem::NeverAssigned(_) => Some(code::NEVER_ASSIGNED),
        Problem::Unreachable { .. } => Some(code::UNREACHABLE),
        Problem::DivisionByZero(_) => Some(code::DIVISION_BY_ZERO),
        _ => None,
    }
}

impl Program<'_> {
    pub(crate) fn meaning(&self, finding: &Finding) -> Diagnostic {
        self.problem(finding.span, &finding.problem)
    }

    pub(super) fn problem(&self, span: Span, problem: &Problem) -> Diagnostic {
        match *problem {
            Problem::UnknownName { ref other_uses, is_called, hint } => {
                self.unknown_name(span, other_uses, is_called, hint)
            }
            Problem::MisspeltDeclaration { ref uses } => self.misspelt_declaration(span, uses),
            Problem::Redeclared { first } => self.redeclared(span, first),
            Problem::ClosingName { routine, .. } => self.closing_name(span, routine),
            Problem::ConstantWithoutValue => self.constant_without_value(span),
            Problem::ReadOnly { variable, as_argument } => {
                self.read_only(span, variable, as_argument)
            }
            Problem::AssignedRoutine(routine) => self.assigned_routine(span, routine),
            Problem::CalledVariable { variable, as_statement } => {
                self.called_variable(span, variable, as_statement)
            }
            Problem::Mismatch { value, wanted, destination } => {
                self.mismatch(value, wanted, destination)
            }
            Problem::Operands(id) => self.operands(id),
            Problem::ArgumentCount { callee, wanted, found } => {
                self.argument_count(span, callee, wanted, found)
            }
            Problem::ArgumentOrder { call, ref order, ref cause } => {
                self.argument_order(call, order, self.problem(span, cause))
            }
            Problem::OutNeedsVariable { parameter } => self.out_needs_variable(span, parameter),
            Problem::OutType { argument, parameter } => self.out_type(span, argument, parameter),
            Problem::ProcedureAsValue(callee) => self.procedure_as_value(span, callee),
            Problem::FunctionAsStatement(callee) => self.function_as_statement(span, callee),
            Problem::FunctionWithoutParentheses(callee) => {
                self.function_without_parentheses(span, callee)
            }
            Problem::ReturnWithoutValue(routine) => self.return_without_value(span, routine),
            Problem::ReturnWithValue(routine) => self.return_with_value(span, routine),
            Problem::ReachesEnd(routine) => self.reaches_end(span, routine),
            Problem::ExitOutsideLoop => Diagnostic::new(
                code::EXIT_OUTSIDE_LOOP,
                "`exit` is not inside a loop",
                span,
                "no loop to leave",
            )
            .suggest(
                "to leave a procedure or the program, write `return`",
                [Edit::new(span, "return;")],
            ),
            Problem::NeverRead(variable) => self.never_read(variable),
            Problem::NeverAssigned(variable) => {
                let message = format!("{} is read before it has a value", self.quote(span));
                Diagnostic::new(code::NEVER_ASSIGNED, message, span, "nothing has assigned it yet")
                    .label(self.tree[variable].name.span, "declared here without a value")
            }
            Problem::Unreachable { after } => Diagnostic::new(
                code::UNREACHABLE,
                "this statement can never run",
                span,
                "unreachable",
            )
            .label(after, "control never gets past this"),
            Problem::DivisionByZero(_) => {
                Diagnostic::new(code::DIVISION_BY_ZERO, "division by zero", span, "this is zero")
            }
            _ => Diagnostic::new(code::WRONG_TYPE, "this is not allowed here", span, "not allowed"),
        }
    }
}
