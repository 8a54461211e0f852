//! Turns expressions into steps: their reads, calls and writes, in the order of evaluation.

use minic_ast::{Builtin, ExprId, ExprKind, Operator, RoutineId, VariableKind};
use minic_sema::Referent;

use super::{Builder, Graph, Label, Role, Step, each};

/// Conditions and ranges are worked out by recursion, so a routine gets no graph if one of its
/// expressions has more nodes than this.
pub(super) const LONGEST: usize = 500;

impl Builder<'_> {
    /// For an expression whose value goes into no variable.
    pub(super) fn evaluate(&mut self, root: ExprId) {
        self.accesses(root);
        self.push(Step::Evaluate(root));
    }

    /// The steps that come before a value is assigned or returned.
    pub(super) fn operands(&mut self, value: ExprId) {
        if !self.program.is_logical(value) {
            return self.accesses(value);
        }
        let (fails, end) = (self.label(), self.label());
        let number = self.condition(value, Role::Value, false, fails);
        self.push(Step::Jump(end));
        self.place(fails);
        self.push(Step::Outcome(number as u32, false));
        self.place(end);
    }

    /// Jumping code (Aho, Sethi and Ullman, section 8.4): jumps `to` if `test` has the value `when`.
    pub(super) fn branch(&mut self, test: ExprId, when: bool, to: Label) {
        let (tree, test) = (self.program.tree, self.program.tree.without_parentheses(test));
        match tree[test].kind {
            ExprKind::Prefix(Operator::Not, operand) => self.branch(operand, !when, to),
            ExprKind::Binary(operator @ (Operator::And | Operator::Or), left) => {
                let deciding = operator == Operator::Or;
                let decided = if deciding == when { to } else { self.label() };
                self.branch(left, deciding, decided);
                self.branch(tree.last_operand(test), when, to);
                if decided != to {
                    self.place(decided);
                }
            }
            _ => {
                let first = self.graph.reads.len();
                self.accesses(test);
                let mut read = self.graph.reads[first..].iter().map(|it| &tree[it.local.variable]);
                let is_constant = read.all(|it| it.kind == VariableKind::Constant);
                self.push(Step::Branch { test, when, to, is_constant });
            }
        }
    }

    pub(super) fn accesses(&mut self, root: ExprId) {
        let (tree, attributes) = (self.program.tree, self.program.attributes);
        let (first, nodes) = (self.graph.steps.len(), tree.postorder(root));
        self.is_whole &= nodes.len() <= LONGEST;
        for id in nodes {
            match attributes.referent(id) {
                Some(Referent::Variable(variable)) if !attributes.is_assigned(id) => {
                    match self.graph.local(variable) {
                        Some(local) => self.read(local, id),
                        None => self.push(Step::Untracked),
                    }
                }
                Some(Referent::Routine(routine)) => self.call(id, routine),
                Some(Referent::Builtin(Builtin::Read)) => {
                    let variable = attributes.variable(tree.last_operand(id));
                    if let Some(target) = variable.and_then(|it| self.graph.local(it)) {
                        self.push(Step::Write { target, call: id, is_sure: true });
                    }
                }
                _ => {}
            }
        }
        let Graph { steps, transfers, .. } = &mut self.graph;
        if steps.len() > first && self.program.may_skip(root) {
            for (step, transfer) in steps[first..].iter_mut().zip(&mut transfers[first..]) {
                if let Step::Write { is_sure, .. } | Step::Call { is_sure, .. } = step {
                    (*is_sure, transfer.defines) = (false, 0);
                }
            }
        }
    }

    /// What the summary of the routine says, for the variables that this call gives it.
    fn call(&mut self, call: ExprId, routine: RoutineId) {
        let program = self.program;
        if let Some(summary) = program.effects.of(routine) {
            self.is_whole &= summary.is_known;
            let local = |graph: &Graph, slot| graph.local(summary.actual(program, call, slot)?);
            for slot in each(summary.needs) {
                local(&self.graph, slot).inspect(|&it| self.read(it, call));
            }
            for slot in each(summary.writes | summary.parameters) {
                let Some(target) = local(&self.graph, slot) else { continue };
                self.push(Step::Write { target, call, is_sure: summary.assigns >> slot & 1 == 1 });
                self.graph
                    .lent_in_vain
                    .extend((summary.writes >> slot & 1 == 0).then_some(target.variable));
            }
        }
        self.push(Step::Call { call, is_sure: true });
    }
}
