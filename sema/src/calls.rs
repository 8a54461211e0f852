//! The rules for calls.

use la_arena::Idx;
use minic_ast::{Builtin, Call, ExprId, ExprKind, Span, Type, VariableId, VariableKind};

use crate::walk::Checker;
use crate::{Destination, Problem, Referent};

impl Checker<'_> {
    /// The arguments have their types already.
    pub(crate) fn function_call(&mut self, id: ExprId, call: Idx<Call>) -> Type {
        self.call(id, call, false).and_then(|it| it.result(self.tree)).unwrap_or(Type::Error)
    }

    pub(crate) fn procedure_call(&mut self, id: ExprId) {
        let ExprKind::Call(call) = self.tree[id].kind else { return };
        for &argument in self.tree.arguments_of(call) {
            self.expression(argument);
        }
        if self.call(id, call, true).is_none() {
            self.cascades.may_be_return(self.tree[id].span);
        }
    }

    /// The routine that is called, if it is one that may be called here.
    #[inline]
    fn call(&mut self, id: ExprId, call: Idx<Call>, as_statement: bool) -> Option<Referent> {
        let (name, arguments) = (self.tree[call].name, self.tree.arguments_of(call));
        let callee = self.resolve(id, name, true);
        let may_be_called = callee.filter(|&it| self.check_callee(it, name.span, as_statement));
        let checked =
            may_be_called.or_else(|| callee.filter(|&it| self.has_own_arguments(it, arguments)));
        if !checked.is_some_and(|callee| self.check_arguments(id, callee, arguments)) {
            self.may_be_assigned(arguments.iter().copied());
        }
        may_be_called
    }

    /// A procedure is called as a statement, and a function in an expression. Says whether it is.
    #[inline]
    fn check_callee(&mut self, callee: Referent, name: Span, as_statement: bool) -> bool {
        let is_function = callee.result(self.tree).is_some();
        let problem = match callee {
            Referent::Variable(variable) => Problem::CalledVariable { variable, as_statement },
            _ if is_function != as_statement => return true,
            _ if is_function => Problem::FunctionAsStatement(callee),
            _ => Problem::ProcedureAsValue(callee),
        };
        self.report(name, problem);
        false
    }

    /// A call has one argument for each parameter. Says whether they could be paired.
    fn check_arguments(&mut self, id: ExprId, callee: Referent, arguments: &[ExprId]) -> bool {
        let (tree, found) = (self.tree, arguments.len());
        let wanted = match callee {
            Referent::Routine(routine) => tree[routine].parameters.len(),
            Referent::Builtin(builtin) if let Some(types) = builtin.parameters() => types.len(),
            _ => return true,
        };
        if found != wanted {
            if !self.has_lost_comma(arguments) {
                self.report(tree[id].span, Problem::ArgumentCount { callee, wanted, found });
            }
            return false;
        }
        match callee {
            Referent::Routine(routine) => {
                let earlier = self.findings.len();
                let pairs = tree[routine].parameters.clone().zip(arguments);
                pairs.for_each(|(parameter, &argument)| self.pass(argument, parameter));
                if self.findings.len() > earlier {
                    self.blame_the_order(id, routine, earlier);
                }
            }
            Referent::Builtin(Builtin::Read) => self.pass_variable(arguments[0], None),
            Referent::Builtin(builtin) => {
                for (&argument, &ty) in arguments.iter().zip(builtin.parameters().unwrap_or(&[])) {
                    self.require(argument, ty, Destination::Parameter(None));
                }
            }
            Referent::Variable(_) => {}
        }
        true
    }

    fn pass(&mut self, argument: ExprId, parameter: VariableId) {
        if self.tree[parameter].kind == VariableKind::OutParameter {
            self.pass_variable(argument, Some(parameter));
        } else {
            self.require(
                argument,
                self.tree[parameter].ty,
                Destination::Parameter(Some(parameter)),
            );
        }
    }

    /// An `out` argument is the bare name of an assignable variable of exactly the parameter's type.
    /// `parameter` is `None` for `read`, which takes any type.
    fn pass_variable(&mut self, argument: ExprId, parameter: Option<VariableId>) {
        let (expr, found) = (self.tree[argument], self.type_of(argument));
        if found == Type::Error {
            return;
        }
        let (ExprKind::Name(_), Some(variable)) = (expr.kind, self.attributes.variable(argument))
        else {
            self.may_be_assigned(self.tree.postorder(argument));
            return self.report(expr.span, Problem::OutNeedsVariable { parameter });
        };
        self.lend(variable, parameter);
        if self.assign(argument, variable, true)
            && let Some(parameter) = parameter
            && ![found, Type::Error].contains(&self.tree[parameter].ty)
        {
            self.report(expr.span, Problem::OutType { argument: variable, parameter });
        }
    }
}
