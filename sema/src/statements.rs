//! The rule of each statement: the types that it asks for, and what its bodies inherit.

use la_arena::{Idx, IdxRange};
use minic_ast::{
    Arm, ExprId, ForLoop, RoutineId, Span, StmtId, StmtKind, Type, Variable, VariableKind,
};

use crate::walk::{Checker, Inherited};
use crate::{Destination, Problem, Referent};

const _: () = assert!(StmtKind::COUNT == 10, "give the new statement a rule below, and count it");

impl Checker<'_> {
    /// The rules follow the order of the text, but no attribute depends on that.
    #[inline]
    pub(crate) fn statement(&mut self, id: StmtId) {
        let (here, span) = (self.here, self.tree[id].span);
        match self.tree[id].kind {
            StmtKind::Declaration(ref variables) => self.declaration(variables.clone(), span),
            StmtKind::Routine(routine) => self.routine(routine),
            StmtKind::Assign { target, value } => self.assignment(target, value),
            StmtKind::Call(call) => self.procedure_call(call),
            StmtKind::Block(ref body) => self.schedule(body, here),
            StmtKind::If(ref arms) => arms.clone().for_each(|arm| self.schedule_arm(arm)),
            StmtKind::While { condition, ref body } => {
                self.condition(condition);
                self.schedule(body, here.in_loop(id));
            }
            StmtKind::For(for_loop) => {
                let ForLoop { variable, low, high, ref body } = self.tree[for_loop];
                self.value_for(low, Type::Int, Destination::Bound);
                self.value_for(high, Type::Int, Destination::Bound);
                let counter = IdxRange::new_inclusive(variable..=variable);
                self.schedule_with(counter, body, here.in_loop(id));
            }
            StmtKind::Exit => self.exit(span),
            StmtKind::Return(value) => self.return_statement(value, span),
            _ => {}
        }
    }

    pub(crate) fn arm(&mut self, id: Idx<Arm>) {
        let Arm { condition, ref body, .. } = self.tree[id];
        if let Some(condition) = condition {
            self.condition(condition);
        }
        self.schedule(body, self.here);
    }

    fn condition(&mut self, value: ExprId) {
        self.value_for(value, Type::Bool, Destination::Condition);
    }

    /// A variable is declared after its first value is checked, so `int a = a;` reads an outer `a`.
    fn declaration(&mut self, variables: IdxRange<Variable>, span: Span) {
        for id in variables.clone() {
            let Variable { name, kind, ty, value } = self.tree[id];
            match value {
                Some(value) => self.value_for(value, ty, Destination::Variable(id)),
                None if kind == VariableKind::Constant => {
                    self.report(name.span, Problem::ConstantWithoutValue)
                }
                None => {}
            }
            self.declare_variable(id);
            self.doubt_guessed_variable(id, id == variables.start(), span);
        }
    }

    /// The body of a routine is in no loop, wherever the routine stands.
    fn routine(&mut self, id: RoutineId) {
        let (routine, parent) = (&self.tree[id], self.here.routine);
        let level = 1 + parent.map_or(0, |it| self.attributes.level(it));
        self.attributes.nesting.insert(id, (parent, level));
        self.check_closing_name(id);
        let inherited = Inherited { routine: Some(id), innermost_loop: None };
        self.schedule_with(routine.parameters.clone(), &routine.body, inherited);
    }

    #[inline]
    fn assignment(&mut self, target: ExprId, value: ExprId) {
        let Some(name) = self.tree.name_of(target) else { return };
        let referent = self.resolve(target, name, false);
        let found = self.counting_own_reads(referent, |checker| checker.expression(value));
        let mut wanted = Type::Error;
        match referent {
            Some(Referent::Variable(variable)) => {
                wanted = self.tree[variable].ty;
                if self.assign(target, variable, false) {
                    self.require(value, wanted, Destination::Variable(variable));
                }
            }
            Some(routine) => self.report(name.span, Problem::AssignedRoutine(routine)),
            None => self.hint_at_type(target, found),
        }
        self.attributes.types.insert(target, wanted);
    }

    fn exit(&mut self, span: Span) {
        match self.here.innermost_loop {
            Some(statement) => _ = self.exited.insert(statement),
            None => self.report(span, Problem::ExitOutsideLoop),
        }
    }

    /// `return` has a value in a function, and nowhere else.
    fn return_statement(&mut self, value: Option<ExprId>, span: Span) {
        let routine = self.here.routine;
        match (routine.and_then(|id| Some((id, self.tree[id].result?))), value) {
            (Some((id, result)), Some(value)) => {
                self.value_for(value, result, Destination::Result(id))
            }
            (Some((id, _)), None) => self.report(span, Problem::ReturnWithoutValue(id)),
            (None, Some(value)) => {
                self.expression(value);
                self.report(self.tree[value].span, Problem::ReturnWithValue(routine));
            }
            (None, None) => {}
        }
    }
}
