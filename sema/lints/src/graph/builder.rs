//! The parts that a graph is built of: slots, labels, conditions and loops.

use minic_ast::{ExprId, ExprKind, RoutineId, StmtId, VariableId, VariableKind};
use minic_sema::Value;

use super::expressions::LONGEST;
use super::{
    Condition, EXIT, Graph, Label, Local, Loop, MOST_SLOTS, Read, Role, Slot, Slots, Step,
    Transfer, index,
};
use crate::program::Program;

/// It keeps its memory from one routine to the next.
pub(crate) struct Builder<'a> {
    pub(super) program: &'a Program<'a>,
    pub(super) graph: Graph,
    /// By slot: the variables that are in scope.
    pub(super) visible: Vec<VariableId>,
    pub(super) loops: Vec<OpenLoop>,
    /// What has been read since the last step. The next one uses it.
    uses: Slots,
    pub(super) depth: usize,
    /// False if the routine is past a limit, or calls one whose effects are not known.
    pub(super) is_whole: bool,
}

pub(super) struct OpenLoop {
    number: usize,
    pub(super) head: Label,
    pub(super) end: Label,
    /// Where its condition jumps to end it, and at which value.
    pub(super) stop: Option<(Label, bool)>,
}

impl<'a> Builder<'a> {
    pub(crate) fn new(program: &'a Program<'a>) -> Self {
        Builder::reusing(program, Graph::default())
    }

    pub(crate) fn reusing(program: &'a Program<'a>, mut graph: Graph) -> Self {
        graph.slots.resize(program.tree.variables.len(), None);
        let (visible, loops, uses, depth) = Default::default();
        Builder { program, graph, visible, loops, uses, depth, is_whole: true }
    }

    pub(crate) fn into_memory(self) -> Graph {
        self.graph
    }

    /// A graph that gets to its exit if each of the tests has its value.
    pub(crate) fn conjunction(&mut self, tests: &[(ExprId, bool)]) -> &Graph {
        let program = self.program;
        self.start(None, &[]);
        for variable in tests.iter().flat_map(|it| program.variables_in(it.0)) {
            self.number(variable);
        }
        self.graph.shared.clone_from(&self.visible);
        let nowhere = self.label();
        tests.iter().for_each(|&(test, value)| self.branch(test, !value, nowhere));
        self.place(EXIT);
        &self.graph
    }

    /// The steps from here on are repeated, and `exit` leaves them.
    pub(super) fn open_loop(&mut self, statement: StmtId) -> &mut OpenLoop {
        let (head, end, number) = (self.label(), self.label(), self.graph.loops.len());
        let steps = self.graph.steps.len()..0;
        let (writes, condition, counter, jump, repeats) = Default::default();
        self.graph.loops.push(Loop { statement, steps, writes, condition, counter, jump, repeats });
        self.place(head);
        self.push(Step::Head(number as u32));
        self.loops.push_mut(OpenLoop { number, head, end, stop: None })
    }

    /// The condition of the innermost loop, which ends it if `test` has the value `stop`.
    pub(super) fn leave_loop_if(&mut self, test: ExprId, stop: bool) {
        let tree = self.program.tree;
        let is_literal = matches!(tree[tree.without_parentheses(test)].kind, ExprKind::Literal(_));
        if is_literal && self.program.plain_value(test) == Some(Value::Bool(!stop)) {
            return;
        }
        let stopped = self.label();
        let number = self.condition(test, Role::Loop, stop, stopped);
        if let Some(open) = self.loops.last_mut() {
            open.stop = Some((stopped, stop));
            self.graph.loops[open.number].condition = Some(number);
        }
    }

    /// Jumps back to the head. `repeats` says whether control can get to the end of the body.
    pub(super) fn close_loop(&mut self, repeats: bool) {
        let Some(OpenLoop { number, head, end, stop }) = self.loops.pop() else { return };
        self.push(Step::Jump(head));
        let (own, here) = (&mut self.graph.loops[number], self.graph.steps.len());
        (own.steps.end, own.repeats) = (here, repeats);
        let (writes, condition) = (own.writes, own.condition);
        self.loops.last().inspect(|outer| self.graph.loops[outer.number].writes |= writes);
        if let (Some(number), Some((stopped, value))) = (condition, stop) {
            let condition = &mut self.graph.conditions[number];
            (condition.body.end, condition.end) = (here, here);
            self.place(stopped);
            self.push(Step::Outcome(number as u32, value));
        }
        self.place(end);
    }

    /// Jumps out of so many loops, or out of the routine if there are fewer.
    pub(super) fn leave(&mut self, statement: StmtId, loops: usize) {
        let outermost = self.loops.len().checked_sub(loops);
        for &OpenLoop { number, .. } in &self.loops[outermost.unwrap_or(0)..] {
            self.graph.loops[number].jump = Some(self.program.tree[statement].span);
        }
        self.push(Step::Jump(outermost.map_or(EXIT, |it| self.loops[it].end)));
    }

    /// Jumps `to` if `test` has the value `when`. Gives the number of the condition.
    pub(super) fn condition(&mut self, test: ExprId, role: Role, when: bool, to: Label) -> usize {
        self.is_whole &= self.program.tree.postorder(test).len() <= LONGEST;
        if self.is_whole {
            self.branch(test, when, to);
        }
        let number = self.add_condition(test, role);
        self.push(Step::Outcome(number as u32, !when));
        number
    }

    pub(super) fn add_condition(&mut self, test: ExprId, role: Role) -> usize {
        let at = self.graph.steps.len();
        self.graph.conditions.push(Condition { test, role, body: at..at, end: at });
        self.graph.conditions.len() - 1
    }

    #[inline]
    pub(super) fn read(&mut self, local: Local, place: ExprId) {
        self.uses |= local.bit();
        self.graph.reads.push(Read { local, place, step: self.graph.steps.len() as u32 });
    }

    #[inline(always)]
    pub(super) fn push(&mut self, step: Step) {
        if let (Some(target), Some(&OpenLoop { number, .. })) = (step.target(), self.loops.last()) {
            self.graph.loops[number].writes |= self.graph.changed_with(target);
        }
        self.graph.transfers.push(Transfer {
            uses: std::mem::take(&mut self.uses),
            defines: step.defined().map_or(0, Local::bit),
            jump: step.destination(),
            falls_through: !matches!(step, Step::Jump(_)),
        });
        self.graph.steps.push(step);
    }

    pub(super) fn label(&mut self) -> Label {
        self.graph.labels.push(0);
        self.graph.labels.len() as Label - 1
    }

    pub(super) fn place(&mut self, label: Label) {
        self.graph.labels[label as usize] = self.graph.steps.len() as u32;
        self.push(Step::Label(label));
    }

    /// Gives a variable the next slot, unless it has one.
    pub(super) fn number(&mut self, variable: VariableId) -> Option<Local> {
        if self.graph.local(variable).is_none() && self.visible.len() < MOST_SLOTS {
            self.graph.slots[index(variable)] = Some(self.visible.len() as Slot);
            self.visible.push(variable);
            self.graph.numbered.push(variable);
            self.graph.width = self.graph.width.max(self.visible.len());
        }
        self.graph.local(variable)
    }

    pub(super) fn start(&mut self, routine: Option<RoutineId>, shared: &[VariableId]) {
        let (graph, tree) = (&mut self.graph, self.program.tree);
        graph.numbered.drain(..).for_each(|it| graph.slots[index(it)] = None);
        (graph.routine, graph.width) = (routine, 0);
        graph.steps.clear();
        graph.transfers.clear();
        graph.reads.clear();
        graph.labels.clear();
        graph.labels.push(0);
        graph.loops.clear();
        graph.conditions.clear();
        graph.hidings.clear();
        graph.dead_ends.clear();
        graph.lent_in_vain.clear();
        graph.shared = shared.to_vec();
        // An `out` parameter may stand for any shared variable of its type.
        let is_out = |it: VariableId| tree[it].kind == VariableKind::OutParameter;
        let may_be_one = |a: VariableId, b| (is_out(a) || is_out(b)) && tree[a].ty == tree[b].ty;
        let aliases = |&own: &VariableId| {
            let others = shared.iter().enumerate().filter(|&(_, &other)| may_be_one(own, other));
            others.fold(0, |slots, (slot, _)| slots | 1 << slot)
        };
        graph.aliases.clear();
        if shared.iter().any(|&it| is_out(it)) {
            graph.aliases.extend(shared.iter().map(aliases));
        }
        self.visible.clear();
        shared.iter().for_each(|&it| _ = self.number(it));
    }
}
