//! One mistake in a call can make several of its parts look wrong.

use minic_ast::{ExprId, ExprKind, RoutineId, Type, VariableId, VariableKind};

use crate::walk::Checker;
use crate::{Finding, Problem, Referent};

/// How much of a wrong argument is searched for a cause, so that nested calls cost linear time.
const MOST_NODES: usize = 100;
/// A call with more arguments is not tried in another order.
const MOST_ARGUMENTS: usize = 16;

impl Checker<'_> {
    /// These arguments of a wrong call may have been meant for `out` parameters.
    #[cold]
    pub(crate) fn may_be_assigned(&mut self, arguments: impl Iterator<Item = ExprId>) {
        let variables = arguments.filter_map(|it| self.attributes.variable(it));
        self.cascades.involved.extend(variables.map(|it| self.tree[it].name.span));
    }

    /// `f(a (b))` has lost a comma, and has its error at `a`.
    pub(crate) fn has_lost_comma(&self, arguments: &[ExprId]) -> bool {
        let calls_variable = |it: ExprId| {
            matches!(self.tree[it].kind, ExprKind::Call(_))
                && self.attributes.variable(it).is_some()
        };
        let mut suspects = arguments.iter().filter(|&&it| self.type_of(it) == Type::Error);
        suspects.any(|&it| self.tree.postorder(it).take(MOST_NODES).any(calls_variable))
    }

    /// A function is called as a procedure, or the other way round. Its arguments can still be
    /// checked, unless the result has been taken for one of them, or an `out` argument for the result.
    #[cold]
    pub(crate) fn has_own_arguments(&self, callee: Referent, arguments: &[ExprId]) -> bool {
        let (Referent::Routine(id), Some(&last)) = (callee, arguments.last()) else { return false };
        let (routine, found) = (&self.tree[id], arguments.len());
        let mut kinds = routine.parameters.clone().map(|it| self.tree[it].kind);
        match routine.result {
            Some(_) => found != kinds.len() + 1 || self.attributes.variable(last).is_none(),
            None => found + 1 != kinds.len() || !kinds.any(|it| it == VariableKind::OutParameter),
        }
    }

    /// If the arguments fit in another order, that is one mistake, and it replaces the findings
    /// after the `earlier` ones.
    #[cold]
    pub(crate) fn blame_the_order(&mut self, call: ExprId, routine: RoutineId, earlier: usize) {
        // A constant for an `out` parameter is rather wrong in its declaration.
        let is_misfit = !matches!(self.findings[earlier].0.problem, Problem::ReadOnly { .. });
        let Some(order) = self.fitting_order(call, routine).filter(|_| is_misfit) else { return };
        self.may_be_assigned(order.iter().copied());
        self.findings.truncate(earlier + 1);
        if let Some((Finding { span, problem }, _)) = self.findings.pop() {
            self.report(span, Problem::ArgumentOrder { call, order, cause: Box::new(problem) });
        }
    }

    /// Each parameter takes the first argument that is left and fits. The `out` parameters choose
    /// first, and the `float`s last, since they take an `int` too.
    fn fitting_order(&self, call: ExprId, routine: RoutineId) -> Option<Vec<ExprId>> {
        let tree = self.tree;
        let is_out = |it: VariableId| tree[it].kind == VariableKind::OutParameter;
        let fits = |argument, parameter: VariableId| {
            let (found, wanted) = (self.type_of(argument), tree[parameter].ty);
            let variable = self.attributes.variable(argument).map(|it| tree[it].kind);
            match variable {
                _ if found == Type::Error => false,
                _ if !is_out(parameter) => wanted.accepts(found),
                Some(VariableKind::Plain | VariableKind::OutParameter) => found == wanted,
                _ => false,
            }
        };
        let mut order = Vec::from_iter(tree.operands(call));
        let mut left = Some(order.clone()).filter(|it| it.len() <= MOST_ARGUMENTS)?;
        let mut parameters = Vec::from_iter(tree[routine].parameters.clone().enumerate());
        parameters.sort_by_key(|&(_, it)| (!is_out(it), tree[it].ty == Type::Float));
        for (place, parameter) in parameters {
            order[place] = left.remove(left.iter().position(|&it| fits(it, parameter))?);
        }
        Some(order)
    }
}
