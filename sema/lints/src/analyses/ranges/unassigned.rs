//! Range propagation along only those paths on which one variable has no value.
//!
//! A path ends where it assigns the variable. What is left often tells more than all paths do:
//!
//! ```text
//! if n > 0 then best = n; found = true; end if;
//! if found then print(best); end if;
//! ```
//!
//! Where `best` has no value, `found` is still false, so no such path gets to the `print`.

use minic_ast::ExprId;
use minic_sema::Referent;

use super::{Propagation, Range, State};
use crate::Skip;
use crate::graph::{Graph, Local, Read, Role, Slots, Step};

/// Where the paths get to.
pub(crate) struct Paths {
    /// The first read of the variable, and how a path there avoids the assignments.
    pub(crate) read: Option<(Read, Option<Skip>)>,
    pub(crate) exit: Option<Exit>,
}

/// What a routine hands back.
#[derive(Clone, PartialEq)]
pub(crate) struct Exit {
    shared: Vec<Range>,
    result: Range,
}

impl Propagation<'_> {
    /// The steps that one graph may spend on all its variables, so that time stays linear.
    pub(crate) fn budget_for(graph: &Graph) -> usize {
        100_000 + 50 * graph.steps.len()
    }

    /// `None` if the budget runs out. Each loop starts with one pass, and is widened as far as the
    /// paths that come round to its head demand.
    pub(crate) fn without_value(
        &mut self,
        graph: &Graph,
        own: Local,
        budget: &mut usize,
    ) -> Option<Paths> {
        *budget = budget.checked_sub(graph.steps.len())?;
        let declared =
            graph.steps.iter().position(|it| matches!(*it, Step::Declare(local) if local == own));
        // A loop around the declaration comes round on paths that have assigned the variable, too.
        self.widen(graph, |it| declared.is_some_and(|at| it.steps.contains(&at)));
        let assigns = |&at: &usize| graph.steps[at].target() == Some(own);
        let assignments = Vec::from_iter((0..graph.steps.len()).filter(assigns));
        loop {
            *budget = budget.checked_sub(graph.steps.len())?;
            let (paths, heads) = self.follow(graph, own, &assignments);
            if !self.widen_further(graph, &heads) {
                return Some(paths);
            }
        }
    }

    /// Gives the state at the head of each loop, too.
    fn follow(
        &mut self,
        graph: &Graph,
        own: Local,
        assignments: &[usize],
    ) -> (Paths, Vec<(usize, State)>) {
        self.start(graph, false);
        let (mut read, mut result, mut heads) = (None, None::<Range>, Vec::new());
        for (at, &step) in graph.steps.iter().enumerate() {
            if self.is_reached && read.is_none() {
                let own_read = graph.reads_of(at, own.bit()).find(|it| it.local == own);
                read = own_read.map(|&it| (it, self.state.skip));
            }
            match step {
                _ if !self.is_reached => {}
                Step::Declare(local) if local == own => self.state.skip = None,
                Step::Assign { target, .. } | Step::Write { target, is_sure: true, .. }
                    if target == own =>
                {
                    (self.is_reached, self.step) = Default::default()
                }
                Step::Write { target, call, .. } if target == own => {
                    self.state.skip = Some(Skip::Call(call))
                }
                Step::Call { call, is_sure: true } => self.assume_skipped(graph, call, own),
                Step::Outcome(number, value) => {
                    self.note_skip(graph, number as usize, value, assignments)
                }
                Step::Result(value) => {
                    let range = self.value(graph, value);
                    result = Some(result.map_or(range, |it| it.hull(range)));
                    continue;
                }
                _ => {}
            }
            self.take(graph, at);
            if let (Step::Head(number), true) = (step, self.is_reached) {
                heads.push_mut((number as usize, State::default())).1.copy_from(&self.state);
            }
        }
        let shared = self.state.ranges[..graph.shared.len()].to_vec();
        let exit = self.is_reached.then(|| Exit { shared, result: result.unwrap_or(Range::ANY) });
        (Paths { read, exit }, heads)
    }

    /// Says whether the paths that come round to a head bring more than it has allowed for.
    fn widen_further(&mut self, graph: &Graph, heads: &[(usize, State)]) -> bool {
        let mut has_widened = false;
        for (number, head) in heads {
            let own = &graph.loops[*number];
            let Step::Label(label) = graph.steps[own.steps.start] else { continue };
            let Some(round) = &self.pending[label as usize] else { continue };
            let ranges = head.ranges.iter().zip(&round.ranges).enumerate();
            let grown = ranges.fold(0, |slots, (slot, (head, &it))| {
                slots | Slots::from(!head.contains(it)) << slot
            });
            let lost = head.facts.iter().filter(|it| !round.facts.contains(it));
            // A fact may also have been pushed out by newer ones, and then still holds.
            let changed = lost.fold(grown, |slots, it| slots | it.slots) & own.writes;
            let slots = Some(self.loops[*number].slots.unwrap_or(0) | changed);
            has_widened |= std::mem::replace(&mut self.loops[*number].slots, slots) != slots;
        }
        has_widened
    }

    /// The call has not assigned `own`, which may show in its result or in its other variables.
    fn assume_skipped(&mut self, graph: &Graph, call: ExprId, own: Local) {
        let program = self.program;
        let Some(Referent::Routine(routine)) = program.attributes.referent(call) else { return };
        let Some(summary) = program.effects.of(routine) else { return };
        let actual = |slot| summary.actual(program, call, slot).and_then(|it| graph.local(it));
        let Some((_, exit)) = summary.when_skipped.iter().find(|it| actual(it.0) == Some(own))
        else {
            return;
        };
        self.step.result = Some((call, exit.result));
        for (slot, &range) in
            exit.shared.iter().enumerate().filter(|it| summary.writes >> it.0 & 1 == 1)
        {
            actual(slot).inspect(|it| self.state.ranges[usize::from(it.slot)] = range);
        }
    }

    /// Notes a condition whose other way assigns the variable; or else one that comes before that.
    fn note_skip(&mut self, graph: &Graph, number: usize, value: bool, assignments: &[usize]) {
        let condition = &graph.conditions[number];
        let other_way =
            if value { condition.body.end..condition.end } else { condition.body.clone() };
        let next = assignments.get(assignments.partition_point(|&it| it < other_way.start));
        let jumps = value
            && matches!(graph.steps.get(condition.body.end.wrapping_sub(2)), Some(Step::Jump(_)));
        if next.is_some_and(|&it| it < other_way.end || jumps && condition.role != Role::Value) {
            self.state.skip = Some(match condition.role {
                Role::Range { .. } if value => return,
                Role::Range { last } => {
                    Skip::Range(self.program.span(condition.test).to(self.program.span(last)))
                }
                _ => Skip::Condition(condition.test, value),
            });
        }
    }
}
