//! Constant and range propagation, by abstract interpretation (Cousot and Cousot, 1977).
//!
//! One pass runs the graph on intervals instead of values. A test narrows its operands on each of
//! its two ways, and a way that no value can take is dropped. Where paths join, the intervals do.
//! At the head of a loop, what the loop changes is *widened* to any value.
//!
//! It is used in two ways. `everywhere` covers all paths. `without_value`, in `unassigned.rs`,
//! follows only those on which one variable has no value.

mod expressions;
mod range;
mod state;
mod unassigned;

use minic_ast::{ExprId, Operator, VariableKind};
use minic_sema::Fault;

use crate::graph::{Graph, Label, Local, Loop, Role, Slots, Step};
use crate::program::Program;
use expressions::Comparison;
use range::{Range, orders_of};
use state::State;
pub(crate) use unassigned::Exit;

/// It keeps its memory from one graph to the next.
pub(crate) struct Propagation<'a> {
    program: &'a Program<'a>,
    /// Each operation that faults whenever control gets to it.
    pub(crate) faults: Vec<(ExprId, Fault)>,
    /// For each condition: whether it can be false, and whether it can be true.
    pub(crate) outcomes: Vec<[bool; 2]>,
    /// The numbers of the loops whose body cannot start.
    pub(crate) idle_loops: Vec<usize>,

    /// A beginner's program sets its input at the top, so most of its tests have one outcome. They
    /// are no bugs. With this, a test ignores what such presets and constants would decide.
    ignores_presets: bool,
    state: State,
    is_reached: bool,
    step: Current,
    /// What the jumps so far bring to each label.
    pending: Vec<Option<State>>,
    spare: Vec<State>,
    loops: Vec<Widening>,
}

/// What the steps of the current expression have done, up to the one that evaluates it.
#[derive(Default)]
struct Current {
    read: Slots,
    written: Slots,
    /// It calls a routine, or reads a variable that has no slot.
    is_opaque: bool,
    result: Option<(ExprId, Range)>,
}

#[derive(Clone, Copy)]
struct Widening {
    /// The variables that are widened at the head. `None` if the loop has only one pass.
    slots: Option<Slots>,
    /// The values of the counter: in the first pass, and in all.
    counter: (Range, Range),
}

impl<'a> Propagation<'a> {
    pub(crate) fn new(program: &'a Program<'a>) -> Self {
        let (faults, outcomes, idle_loops, state, step, pending, spare, loops) = Default::default();
        let (ignores_presets, is_reached) = (false, true);
        Propagation {
            program,
            faults,
            outcomes,
            idle_loops,
            ignores_presets,
            state,
            is_reached,
            step,
            pending,
            spare,
            loops,
        }
    }

    /// Says whether control can get to the exit.
    pub(crate) fn everywhere(&mut self, graph: &Graph) -> bool {
        self.widen(graph, |_| true);
        self.start(graph, true);
        (0..graph.steps.len()).for_each(|at| self.take(graph, at));
        self.is_reached
    }

    /// Widens all that a loop may assign, in the loops that are `chosen`.
    fn widen(&mut self, graph: &Graph, chosen: impl Fn(&Loop) -> bool) {
        let slots = graph.loops.iter().map(|it| chosen(it).then_some(it.writes));
        self.loops.clear();
        self.loops.extend(slots.map(|slots| Widening { slots, counter: (Range::ANY, Range::ANY) }));
    }

    fn start(&mut self, graph: &Graph, ignores_presets: bool) {
        (self.ignores_presets, self.is_reached, self.step) =
            (ignores_presets, true, Current::default());
        self.faults.clear();
        self.idle_loops.clear();
        self.outcomes.clear();
        self.outcomes.resize(graph.conditions.len(), [false; 2]);
        self.spare.extend(self.pending.drain(..).flatten());
        self.pending.resize_with(graph.labels.len(), || None);
        let constant =
            |&it| self.program.constants.value_of_variable(it).map_or(Range::ANY, Range::of);
        self.state.copy_from(&State::default());
        self.state.ranges.extend(graph.shared.iter().map(constant));
        self.state.ranges.resize(graph.width, Range::ANY);
    }

    #[inline(always)]
    fn take(&mut self, graph: &Graph, at: usize) {
        self.step.read |= if self.is_reached { graph.transfers[at].uses } else { 0 };
        match graph.steps[at] {
            Step::Label(label) => self.arrive(label),
            _ if !self.is_reached => {}
            Step::Call { .. } | Step::Untracked => self.step.is_opaque = true,
            Step::Write { target, .. } => {
                self.step.written |= graph.changed_with(target);
                self.state.forget(graph.changed_with(target));
            }
            Step::Declare(local) => self.state.forget(local.bit()),
            Step::Assign { target, value, .. } => self.assign(graph, target, value),
            Step::Evaluate(value) | Step::Result(value) => _ = self.value(graph, value),
            Step::Outcome(number, value) => {
                self.outcomes[number as usize][usize::from(value)] = true
            }
            Step::Jump(to) => {
                self.send(to, None);
                self.is_reached = false;
            }
            Step::Fork(to) => self.send(to, None),
            Step::Branch { test, when, to, is_constant } => {
                self.ignore_presets(graph, test, is_constant);
                let comparison = self.test(graph, test);
                self.split(&comparison, when, to);
            }
            Step::Count { number, to } => self.count(graph, number as usize, to),
            Step::Head(number) => self.head(graph, number as usize),
        }
    }

    /// Ends the current expression. A logical one has been evaluated already, by its jumping code.
    fn value(&mut self, graph: &Graph, value: ExprId) -> Range {
        let range =
            if self.program.is_logical(value) { Range::ANY } else { self.evaluate(graph, value) };
        self.step = Current::default();
        range
    }

    fn assign(&mut self, graph: &Graph, target: Local, value: ExprId) {
        let reads_preset = self.step.read & self.state.preset != 0;
        let range = self.value(graph, value);
        self.state.forget(graph.changed_with(target));
        self.state.ranges[usize::from(target.slot)] = range;
        let is_variable = self.program.tree[target.variable].kind != VariableKind::Constant;
        if reads_preset || range.is_constant() && is_variable {
            self.state.preset |= target.bit();
        }
    }

    fn ignore_presets(&mut self, graph: &Graph, test: ExprId, is_constant: bool) {
        let ignored = if is_constant { self.step.read } else { self.step.read & self.state.preset };
        if self.ignores_presets && ignored != 0 {
            // A fault is one with the values as they are.
            self.evaluate(graph, test);
            self.state.forget(ignored);
        }
    }

    /// Jumps if the comparison has the value `when`, and ends the current expression.
    fn split(&mut self, comparison: &Comparison, when: bool, to: Label) {
        if comparison.can_be(when) {
            self.send(to, Some((comparison, when)));
        }
        self.is_reached = comparison.can_be(!when);
        if self.is_reached {
            comparison.assume(!when, &mut self.state);
        }
        self.step = Current::default();
    }

    fn count(&mut self, graph: &Graph, number: usize, to: Label) {
        let condition = graph.loops[number].condition.map(|it| &graph.conditions[it]);
        let Some((first, Role::Range { last })) = condition.map(|it| (it.test, it.role)) else {
            return;
        };
        let at_most = orders_of(Operator::LessOrEqual).unwrap_or_default();
        let mut comparison = self.compare(graph, first, Some(last), at_most);
        let presets = self.step.read & self.state.preset;
        if self.ignores_presets && presets != 0 {
            // `1 .. n` may be empty for this `n` alone, but `n .. 1` was meant to count down.
            let is_idle = !comparison.can_be(true) && self.program.plain_value(last).is_some();
            self.idle_loops.extend(is_idle.then_some(number));
            self.state.forget(presets);
            comparison = self.compare(graph, first, Some(last), at_most);
        } else if !comparison.can_be(true) {
            self.idle_loops.push(number);
        }
        let (first, last) = comparison.sides();
        self.loops[number].counter = (first, Range { low: first.low, high: last.high });
        self.split(&comparison, false, to);
    }

    fn head(&mut self, graph: &Graph, number: usize) {
        let (own, Widening { slots, counter }) = (&graph.loops[number], self.loops[number]);
        if self.ignores_presets && self.is_false_at_start(graph, own) {
            self.idle_loops.push(number);
        }
        self.state.forget(slots.unwrap_or(0) | own.counter.map_or(0, Local::bit));
        if let Some(local) = own.counter {
            self.state.ranges[usize::from(local.slot)] =
                if slots.is_some() { counter.1 } else { counter.0 };
        }
    }

    /// For a loop that starts with a single test, of variables that it assigns.
    fn is_false_at_start(&mut self, graph: &Graph, own: &Loop) -> bool {
        let Some(condition) = own.condition.map(|it| &graph.conditions[it]) else { return false };
        // It comes after the loop's label and its `Head`.
        let first = own.steps.start + 2;
        let Step::Branch { test, when, .. } = graph.steps[first] else { return false };
        let tests_preset = graph.transfers[first].uses & own.writes & self.state.preset != 0;
        if !tests_preset || test != self.program.tree.without_parentheses(condition.test) {
            return false;
        }
        let faults = self.faults.len();
        let can_start = self.test(graph, test).can_be(!when);
        self.faults.truncate(faults);
        !can_start
    }

    /// Sends the state along a jump, with what a test tells there.
    fn send(&mut self, to: Label, test: Option<(&Comparison, bool)>) {
        let mut sent = self.spare.pop().unwrap_or_default();
        sent.copy_from(&self.state);
        test.inspect(|(comparison, value)| comparison.assume(*value, &mut sent));
        match &mut self.pending[to as usize] {
            Some(waiting) => {
                waiting.join(&sent);
                self.spare.push(sent);
            }
            none => *none = Some(sent),
        }
    }

    fn arrive(&mut self, label: Label) {
        let Some(mut sent) = self.pending[label as usize].take() else { return };
        if self.is_reached {
            self.state.join(&sent);
        } else {
            std::mem::swap(&mut self.state, &mut sent);
        }
        self.spare.push(sent);
        self.is_reached = true;
    }
}
