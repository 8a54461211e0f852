//! Turns statements into steps.

use la_arena::IdxRange;
use minic_ast::{Arm, ExprId, ForLoop, RoutineId, Sequence, StmtId, StmtKind, VariableId};
use minic_sema::Referent;

use super::{Builder, EXIT, Graph, Hiding, Local, Role, Step};

/// The builder recurses, so a routine whose blocks are nested deeper than this gets no graph.
const DEEPEST: usize = 100;

const _: () =
    assert!(StmtKind::COUNT == 10, "give the new statement its steps below, and count it");

impl Builder<'_> {
    /// The graph of a routine, or of the program.
    pub(crate) fn routine(&mut self, routine: Option<RoutineId>) -> Option<&Graph> {
        let (tree, effects) = (self.program.tree, &self.program.effects);
        let summary = routine.and_then(|it| effects.of(it));
        self.start(routine, summary.map_or(&[], |it| &it.shared));
        self.is_whole = summary.is_none_or(|it| it.is_known);
        for parameter in routine.into_iter().flat_map(|it| tree[it].parameters.clone()) {
            self.number(parameter);
        }
        let body = routine.map_or(&tree.program, |it| &tree[it].body);
        self.declare_ahead(body);
        self.body(body);
        self.place(EXIT);
        self.is_whole.then_some(&self.graph)
    }

    /// False if control cannot get to the end of the body.
    fn body(&mut self, body: &Sequence) -> bool {
        let (tree, attributes) = (self.program.tree, self.program.attributes);
        self.is_whole &= self.depth < DEEPEST;
        if !self.is_whole {
            return true;
        }
        let (mut rest, scope) = (body.clone(), self.visible.len());
        self.depth += 1;
        let last = rest.find(|&id| {
            self.statement(id);
            !attributes.falls_through(id)
        });
        self.depth -= 1;
        self.visible.truncate(scope);
        let next = rest.find(|&it| !matches!(tree[it].kind, StmtKind::Routine(_)));
        self.graph.dead_ends.extend(last.zip(next));
        last.is_none()
    }

    fn statement(&mut self, id: StmtId) {
        let (tree, attributes) = (self.program.tree, self.program.attributes);
        match tree[id].kind {
            StmtKind::Declaration(ref variables) => {
                variables.clone().for_each(|variable| self.declaration(variable, id))
            }
            StmtKind::Routine(_) => {}
            StmtKind::Assign { target, value } => {
                self.operands(value);
                self.assign(attributes.variable(target), value, id);
            }
            StmtKind::Call(call) => self.evaluate(call),
            StmtKind::Block(ref body) => _ = self.body(body),
            StmtKind::If(ref arms) => self.choice(arms.clone()),
            StmtKind::While { condition, ref body } => {
                self.open_loop(id);
                self.leave_loop_if(condition, false);
                let repeats = self.body(body);
                self.close_loop(repeats);
            }
            StmtKind::For(for_loop) => self.counted_loop(id, &tree[for_loop]),
            StmtKind::Exit => self.leave(id, 1),
            StmtKind::Return(value) => {
                if let Some(value) = value {
                    self.operands(value);
                    self.push(Step::Result(value));
                }
                self.leave(id, usize::MAX);
            }
            _ => {}
        }
    }

    /// A routine may be called above the declaration of a variable that it uses.
    fn declare_ahead(&mut self, body: &Sequence) {
        let statements = || body.clone().map(|it| &self.program.tree[it].kind);
        if statements().any(|it| matches!(it, StmtKind::Routine(_))) {
            let lists = statements().filter_map(|it| match it {
                StmtKind::Declaration(variables) => Some(variables.clone()),
                _ => None,
            });
            for variable in Vec::from_iter(lists.flatten()) {
                self.declare(variable);
            }
        }
    }

    fn declaration(&mut self, variable: VariableId, statement: StmtId) {
        match self.program.tree[variable].value {
            Some(value) => {
                self.operands(value);
                self.note_hidden(variable, self.graph.steps.len());
                self.number(variable);
                self.assign(Some(variable), value, statement);
            }
            None if self.graph.local(variable).is_none() => self.declare(variable),
            None => {}
        }
    }

    fn declare(&mut self, variable: VariableId) {
        if let Some(local) = self.number(variable) {
            self.push(Step::Declare(local));
        }
    }

    fn assign(&mut self, variable: Option<VariableId>, value: ExprId, statement: StmtId) {
        let target = variable.and_then(|it| self.graph.local(it));
        self.push(target.map_or(Step::Evaluate(value), |target| Step::Assign {
            target,
            value,
            statement,
        }));
    }

    fn note_hidden(&mut self, inner: VariableId, at: usize) {
        if let Some(Referent::Variable(hidden)) = self.program.attributes.hidden_by(inner)
            && let Some(outer) = self.graph.local(hidden)
        {
            self.graph.hidings.push(Hiding { at, outer, inner });
        }
    }

    fn choice(&mut self, arms: IdxRange<Arm>) {
        let (end, mut previous) = (self.label(), None);
        for Arm { condition, body, .. } in arms.map(|it| &self.program.tree[it]) {
            let Some(condition) = *condition else {
                self.body(body);
                break;
            };
            let next = self.label();
            let number = self.condition(condition, Role::Arm { previous }, false, next);
            self.body(body);
            self.push(Step::Jump(end));
            self.graph.conditions[number].body.end = self.graph.steps.len();
            self.place(next);
            self.push(Step::Outcome(number as u32, false));
            previous = Some(number);
        }
        while let Some(condition) = previous.map(|it| &mut self.graph.conditions[it]) {
            condition.end = self.graph.steps.len();
            previous = if let Role::Arm { previous } = condition.role { previous } else { None };
        }
        self.place(end);
    }

    fn counted_loop(&mut self, id: StmtId, &ForLoop { variable, low, high, ref body }: &ForLoop) {
        self.accesses(low);
        self.accesses(high);
        let (empty, number, scope) = (self.label(), self.graph.loops.len(), self.visible.len());
        let range = self.add_condition(low, Role::Range { last: high });
        self.push(Step::Count { number: number as u32, to: empty });
        self.push(Step::Outcome(range as u32, true));
        let open = self.open_loop(id);
        open.stop = Some((empty, false));
        let head = open.head;
        // The `Head` step, which has just been pushed, gives the counter its value for each pass.
        let head_step = self.graph.steps.len() - 1;
        self.note_hidden(variable, head_step);
        let (counter, own) = (self.number(variable), &mut self.graph.loops[number]);
        (own.counter, own.condition) = (counter, Some(range));
        self.graph.transfers[head_step].defines = counter.map_or(0, Local::bit);
        let repeats = self.body(body);
        self.visible.truncate(scope);
        self.push(Step::Fork(head));
        self.push(Step::Jump(self.loops[self.loops.len() - 1].end));
        self.close_loop(repeats);
    }
}
