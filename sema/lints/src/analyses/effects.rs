//! What a routine reads and assigns: its *summary*, which stands in for it at each call. This is
//! the interprocedural "mod and ref" analysis.
//!
//! A summary depends on those of the routines that it calls, so callees are summarized first. With
//! recursion, they start from "reads nothing, assigns all" and are revised until nothing changes.

use std::collections::VecDeque;

use la_arena::ArenaMap;
use minic_ast::{ExprId, RoutineId, VariableId, VariableKind};
use minic_sema::Referent;

use super::definite_assignment::unassigned;
use super::ranges::{Exit, Propagation};
use crate::graph::{Builder, Graph, Local, MOST_SLOTS, Slots, each};
use crate::program::Program;

/// How often one summary is revised. After that, it counts as unknown.
const MOST_REVISIONS: u32 = 20;

/// A routine that touches only its own variables has no summary.
#[derive(Default)]
pub(crate) struct Effects(ArenaMap<RoutineId, Box<Summary>>);

/// Its sets are of places in `shared`.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Summary {
    /// Its `out` parameters, and then the outer variables that it or its callees use.
    pub(crate) shared: Vec<VariableId>,
    pub(crate) parameters: Slots,
    /// False past a limit. Its callers are then not analysed either.
    pub(crate) is_known: bool,
    /// It may read these before it assigns them.
    pub(crate) needs: Slots,
    /// It reads these before any branch.
    pub(crate) surely_needs: Slots,
    /// It may assign these.
    pub(crate) writes: Slots,
    /// It assigns these on every path.
    pub(crate) assigns: Slots,
    /// What it hands back where it does not assign one: perhaps a `false`, which the caller tests.
    pub(crate) when_skipped: Vec<(usize, Exit)>,
}

impl Effects {
    #[inline]
    pub(crate) fn of(&self, routine: RoutineId) -> Option<&Summary> {
        self.0.get(routine).map(|it| &**it)
    }
}

impl Summary {
    /// The variable that one of `shared` is in this call.
    pub(crate) fn actual(
        &self,
        program: &Program,
        call: ExprId,
        slot: usize,
    ) -> Option<VariableId> {
        if self.parameters >> slot & 1 == 0 {
            return Some(self.shared[slot]);
        }
        let Referent::Routine(routine) = program.attributes.referent(call)? else { return None };
        let mut pairs = program.tree[routine].parameters.clone().zip(program.tree.operands(call));
        program.attributes.variable(pairs.find(|it| it.0 == self.shared[slot])?.1)
    }
}

type Callers = ArenaMap<RoutineId, Vec<RoutineId>>;

pub(crate) fn summarize(program: &mut Program) {
    let callers = find_shared(program);
    let mut revisions = ArenaMap::<RoutineId, u32>::new();
    let mut due = VecDeque::from_iter(callees_first(program, &callers));
    let mut is_due: ArenaMap<RoutineId, ()> = due.iter().map(|&it| (it, ())).collect();
    let mut memory = Default::default();
    while let Some(routine) = due.pop_front() {
        is_due.remove(routine);
        let count = revisions.entry(routine).or_default();
        *count += 1;
        let (mut builder, mut summary) =
            (Builder::reusing(program, memory), program.effects.0[routine].clone());
        match builder.routine(Some(routine)).filter(|_| *count <= MOST_REVISIONS) {
            Some(graph) => revise(&mut summary, program, graph),
            None => summary.is_known = false,
        }
        memory = builder.into_memory();
        if program.effects.0[routine] != summary {
            program.effects.0[routine] = summary;
            let callers = callers.get(routine).into_iter().flatten();
            let summarized = callers.filter(|&&it| program.effects.of(it).is_some());
            due.extend(summarized.filter(|&&it| is_due.insert(it, ()).is_none()));
        }
    }
}

fn revise(summary: &mut Summary, program: &Program, graph: &Graph) {
    let (shared, mut ranges) = (graph.shared_slots(), Propagation::new(program));
    let mut budget = Propagation::budget_for(graph);
    let targets = graph.steps.iter().filter_map(|it| it.target());
    summary.writes |= shared & targets.fold(0, |slots, it| slots | it.bit());
    let found = unassigned(graph, shared);
    let (mut needs, mut skips) =
        (shared & found.read.iter().fold(0, |slots, it| slots | it.bit()), shared & found.at_exit);
    summary.when_skipped.clear();
    for slot in each(summary.writes & (needs | skips)) {
        let local = Local { variable: summary.shared[slot], slot: slot as u8 };
        let Some(paths) = ranges.without_value(graph, local, &mut budget) else {
            summary.is_known = false;
            return;
        };
        needs &= !(Slots::from(paths.read.is_none()) << slot);
        skips &= !(Slots::from(paths.exit.is_none()) << slot);
        summary.when_skipped.extend(paths.exit.map(|exit| (slot, exit)));
    }
    summary.needs |= needs;
    summary.assigns &= !skips;

    let straight = graph.steps.iter().take_while(|it| it.destination().is_none()).count();
    let reads = graph.reads.iter().take_while(|it| it.step as usize <= straight);
    let names = reads.filter(|it| program.attributes.variable(it.place).is_some());
    summary.surely_needs = summary.needs & names.fold(0, |slots, it| slots | it.local.bit());
}

/// Starts a summary for each routine that needs one. Gives the callers of each routine.
fn find_shared(program: &mut Program) -> Callers {
    let (tree, attributes, mut callers) = (program.tree, program.attributes, Callers::default());
    let (mut outer, summaries) = (Vec::new(), &mut program.effects.0);
    let new = || Box::new(Summary { is_known: true, assigns: Slots::MAX, ..Summary::default() });
    for (id, routine) in tree.routines.iter() {
        for parameter in
            routine.parameters.clone().filter(|&it| tree[it].kind == VariableKind::OutParameter)
        {
            let summary = summaries.entry(id).or_insert_with(new);
            summary.parameters |= Slots::from(summary.add(parameter)) << (summary.shared.len() - 1);
        }
    }
    for &(user, name) in attributes.free_names() {
        if let (Some(user), Some(variable)) = (user, attributes.variable(name)) {
            outer.push((user, variable));
        }
    }
    if summaries.iter().next().is_none() && outer.is_empty() {
        return callers;
    }
    for &(user, name) in attributes.free_names() {
        if let (Some(user), Some(Referent::Routine(callee))) = (user, attributes.referent(name)) {
            let known = callers.entry(callee).or_default();
            known.extend((known.last() != Some(&user)).then_some(user));
        }
    }
    // What a routine uses, its callers use too, up to the variable's owner.
    while let Some((user, variable)) = outer.pop() {
        if attributes.owner(variable) != Some(user) {
            let summary = summaries.entry(user).or_insert_with(new);
            let was_known = summary.is_known;
            if summary.add(variable) || was_known != summary.is_known {
                outer.extend(callers.get(user).into_iter().flatten().map(|&it| (it, variable)));
            }
        }
    }
    callers
}

impl Summary {
    /// Says whether the variable is new, and has found room.
    fn add(&mut self, variable: VariableId) -> bool {
        let is_new = self.is_known && !self.shared.contains(&variable);
        self.is_known &= !is_new || self.shared.len() < MOST_SLOTS;
        self.shared.extend((is_new && self.is_known).then_some(variable));
        is_new && self.is_known
    }
}

/// The routines that have a summary, in reverse postorder of the graph from callee to caller.
fn callees_first(program: &Program, callers: &Callers) -> impl Iterator<Item = RoutineId> {
    let (mut order, mut seen) = (Vec::new(), ArenaMap::<RoutineId, ()>::new());
    let mut stack = Vec::from_iter(program.effects.0.iter().map(|(id, _)| (id, false)));
    while let Some((routine, is_done)) = stack.pop() {
        if is_done {
            order.push(routine);
        } else if program.effects.of(routine).is_some() && seen.insert(routine, ()).is_none() {
            stack.push((routine, true));
            stack.extend(callers.get(routine).into_iter().flatten().map(|&it| (it, false)));
        }
    }
    order.into_iter().rev()
}
