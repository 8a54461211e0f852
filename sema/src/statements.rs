//! The rules for declarations and for the statements that hold no others.

use la_arena::IdxRange;
use minic_ast::{ExprId, Sequence, Span, StmtKind, Type, Variable, VariableId, VariableKind};

use crate::checker::Checker;
use crate::flow::Reach;
use crate::{Destination, Problem, Referent};

impl Checker<'_> {
    /// A routine is visible in the whole of its scope, so it is declared ahead of its place.
    pub(crate) fn declare_routines(&mut self, body: &Sequence) {
        for statement in body.clone() {
            if let StmtKind::Routine(id) = self.tree[statement].kind {
                let routine = &self.tree[id];
                self.declare(routine.name, Referent::Routine(id), !self.is_guess(routine.heading));
            }
        }
    }

    pub(crate) fn declaration(&mut self, variables: IdxRange<Variable>, span: Span) {
        let is_guess = self.is_guess(span);
        for (place, id) in variables.enumerate() {
            let variable = &self.tree[id];
            match variable.value {
                Some(value) => {
                    self.value_for(value, variable.ty, Destination::Variable(id));
                    if is_guess {
                        self.declare_unknown_names(value);
                    }
                }
                None if variable.kind == VariableKind::Constant => {
                    self.report(variable.name.span, Problem::ConstantWithoutValue);
                }
                None => {}
            }
            // Of a broken declaration, only the first name is sure to be a new variable.
            self.declare_variable(id, !is_guess || place == 0);
        }
    }

    /// In the broken `int a = 1 b;`, `b` may be an operand or a second variable.
    fn declare_unknown_names(&mut self, value: ExprId) {
        for name in self.tree.postorder(value).filter_map(|id| self.tree.name_of(id)) {
            if self.scopes.find(name.symbol).is_none() {
                self.scopes.bind(name.symbol, None, false);
            }
        }
    }

    #[inline]
    pub(crate) fn declare_variable(&mut self, id: VariableId, is_sure: bool) {
        let variable = &self.tree[id];
        self.flow.declare(id, variable.value.is_some() || variable.kind != VariableKind::Plain);
        self.declare(variable.name, Referent::Variable(id), is_sure);
    }

    #[inline]
    pub(crate) fn assignment(&mut self, target: ExprId, value: ExprId) {
        let Some(name) = self.tree.name_of(target) else { return };
        let referent = self.resolve(target, name, false);
        self.expression(value);
        self.mark_visited(target);
        let mut ty = Type::Error;
        match referent {
            Some(Referent::Variable(variable)) => {
                ty = self.tree[variable].ty;
                if self.write(variable, name.span, false) {
                    self.require(value, ty, Destination::Variable(variable));
                }
            }
            Some(routine) => {
                // Pascal sets a function's result so.
                self.flow.may_have_returned();
                self.report(name.span, Problem::AssignedRoutine(routine));
            }
            None => self.hint_at_type(target, self.type_of(value)),
        }
        self.attributes.types.insert(target, ty);
    }

    pub(crate) fn return_statement(&mut self, value: Option<ExprId>, span: Span) {
        let routine = self.flow.routine;
        value.inspect(|&value| self.expression(value));
        self.flow.reach = Reach::No;
        let function = routine.and_then(|id| Some((id, self.tree[id].result?)));
        match (function, value) {
            _ if routine.is_some_and(|id| self.is_guess(self.tree[id].heading)) => {}
            (Some((id, result)), Some(value)) => {
                self.require(value, result, Destination::Result(id))
            }
            (Some((id, _)), None) => self.report(span, Problem::ReturnWithoutValue(id)),
            (None, Some(_)) if routine.is_none() && self.flow_is_guess(None) => {}
            (None, Some(value)) => {
                self.report(self.tree[value].span, Problem::ReturnWithValue(routine))
            }
            (None, None) => {}
        }
    }

    /// Types an expression, and checks that it may go to its destination.
    #[inline]
    pub(crate) fn value_for(&mut self, value: ExprId, wanted: Type, destination: Destination) {
        self.expression(value);
        self.require(value, wanted, destination);
    }
}
