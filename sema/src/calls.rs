//! The rules for calls, and for the variables that a call or an assignment writes.

use la_arena::Idx;
use minic_ast::{Builtin, Call, ExprId, ExprKind, RoutineId, Span, Type, VariableId, VariableKind};
use rustc_hash::FxHashSet;

use crate::checker::Checker;
use crate::{Destination, Problem, Referent};

/// How much of a wrong argument is searched for a cause, so that nested calls cost linear time.
const MOST_NODES: usize = 100;

impl Checker<'_> {
    /// The arguments have their types already.
    pub(crate) fn function_call(&mut self, id: ExprId, call: Idx<Call>) -> Type {
        self.call(id, call, false)
            .and_then(|callee| callee.result(self.tree))
            .unwrap_or(Type::Error)
    }

    pub(crate) fn call_statement(&mut self, id: ExprId) {
        let ExprKind::Call(call) = self.tree[id].kind else { return };
        for &argument in self.tree.arguments_of(call) {
            self.expression(argument);
        }
        self.mark_visited(id);
        if self.call(id, call, true).is_none() {
            self.flow.may_have_returned();
        }
    }

    /// A procedure that returns a value was meant to be a function. Its calls are not at fault.
    pub(crate) fn excuse_procedures_with_results(&mut self) {
        let routines = self.findings.iter().filter_map(|it| match it.problem {
            Problem::ReturnWithValue(routine) => routine,
            _ => None,
        });
        let routines: FxHashSet<RoutineId> = routines.collect();
        self.findings.retain(|it| {
            !matches!(it.problem, Problem::ProcedureAsValue(Referent::Routine(id)) if routines.contains(&id))
        });
    }

    /// Says whether the variable may be assigned.
    #[inline]
    pub(crate) fn write(&mut self, variable: VariableId, span: Span, as_argument: bool) -> bool {
        let is_assignable =
            matches!(self.tree[variable].kind, VariableKind::Plain | VariableKind::OutParameter);
        if is_assignable {
            self.flow.assign(variable);
        } else if self.tree[variable].kind != VariableKind::Parameter
            || !self.is_guess(self.tree[variable].name.span)
        {
            // A broken heading may have lost an `out`.
            self.flow.excuse(Referent::Variable(variable));
            self.report(span, Problem::ReadOnly { variable, as_argument });
        }
        is_assignable
    }

    /// The routine that is called, if it is one that may be called here.
    #[inline]
    fn call(&mut self, id: ExprId, call: Idx<Call>, as_statement: bool) -> Option<Referent> {
        let (name, arguments) = (self.tree[call].name, self.tree.arguments_of(call));
        let callee = self.resolve(id, name, true);
        let callee = callee.filter(|&it| self.check_callee(it, name.span, as_statement));
        if !callee.is_some_and(|callee| self.arguments(id, callee, arguments)) {
            // Any of them may be meant for an `out` parameter.
            let referents =
                arguments.iter().filter_map(|&argument| self.attributes.referent(argument));
            referents.for_each(|referent| self.flow.excuse(referent));
        }
        callee
    }

    /// Says whether it is a procedure in a statement, or a function in an expression.
    #[inline]
    fn check_callee(&mut self, callee: Referent, name: Span, as_statement: bool) -> bool {
        let is_function = callee.result(self.tree).is_some();
        let problem = match callee {
            Referent::Variable(variable) => {
                self.flow.excuse(callee);
                Problem::CalledVariable { variable, as_statement }
            }
            _ if is_function != as_statement => return true,
            _ if is_function => Problem::FunctionAsStatement(callee),
            _ => Problem::ProcedureAsValue(callee),
        };
        self.report(name, problem);
        false
    }

    /// Says whether the arguments could be paired with the parameters.
    fn arguments(&mut self, id: ExprId, callee: Referent, arguments: &[ExprId]) -> bool {
        let (tree, found) = (self.tree, arguments.len());
        let wanted = match callee {
            Referent::Routine(routine) => tree[routine].parameters.len(),
            Referent::Builtin(Builtin::Print) => return true,
            _ => 1,
        };
        if found != wanted {
            // `f(a (b))` has lost a comma, and has its error at `a`.
            let calls_variable = |it: ExprId| {
                matches!(
                    (tree[it].kind, self.attributes.referent(it)),
                    (ExprKind::Call(_), Some(Referent::Variable(_)))
                )
            };
            let mut suspects = arguments.iter().filter(|&&it| self.type_of(it) == Type::Error);
            if !suspects.any(|&it| tree.postorder(it).take(MOST_NODES).any(calls_variable)) {
                self.report(tree[id].span, Problem::ArgumentCount { callee, wanted, found });
            }
            return false;
        }
        match callee {
            Referent::Routine(routine) => {
                for (parameter, &argument) in tree[routine].parameters.clone().zip(arguments) {
                    if tree[parameter].kind == VariableKind::OutParameter {
                        self.out_argument(argument, Some(parameter));
                    } else {
                        self.require(
                            argument,
                            tree[parameter].ty,
                            Destination::Parameter(Some(parameter)),
                        );
                    }
                }
            }
            Referent::Builtin(Builtin::Read) => self.out_argument(arguments[0], None),
            _ => self.require(arguments[0], Type::Float, Destination::Parameter(None)),
        }
        true
    }

    fn out_argument(&mut self, argument: ExprId, parameter: Option<VariableId>) {
        let (expr, found) = (self.tree[argument], self.type_of(argument));
        if found == Type::Error {
            return;
        }
        let (ExprKind::Name(_), Some(Referent::Variable(variable))) =
            (expr.kind, self.attributes.referent(argument))
        else {
            let referents =
                self.tree.postorder(argument).filter_map(|it| self.attributes.referent(it));
            referents.for_each(|referent| self.flow.excuse(referent));
            return self.report(expr.span, Problem::OutNeedsVariable { parameter });
        };
        self.flow.lend(variable, expr.span, parameter);
        if self.write(variable, expr.span, true)
            && let Some(parameter) = parameter
            && ![found, Type::Error].contains(&self.tree[parameter].ty)
        {
            self.report(expr.span, Problem::OutType { argument: variable, parameter });
        }
    }
}
