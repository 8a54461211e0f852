//! The ways to read one statement, found by uniform-cost search.
//!
//! A reading goes on until it is in trouble. Then it backs up to the start of the statement, as
//! Burke and Fisher do, and branches into one reading for each edit up to there. Habits and blocks
//! are tried first. Slips are many, so they are tried only if nothing cheaper has got through.

use std::collections::BTreeMap;

use super::costs::{self, Cost};
use super::reading::{Reading, Readings, Trouble};
use super::{Candidate, Context, Memory, blocks, give_up, slips};
use crate::habits;
use crate::spares::Spares;

/// How many tokens before the trouble an edit may stand.
const BACKUP: usize = 40;
/// How many branches of one reading are followed in one statement.
const BRANCHES: usize = 300;
/// A reading is copied for each branch. With a deeper stack than this, only panic mode is used.
const DEEPEST_STACK: usize = 400;
/// The search is bounded by steps, never by the clock, so its result is repeatable. It may take so
/// many at the start, and so many more for each token.
const FIRST_CREDIT: usize = 2_000_000;
const CREDIT_PER_TOKEN: usize = 40;
/// Reading a token is one step. Looking for edits at it, or making one, takes so many.
const STEPS_PER_TRY: usize = 10;
/// Copying so many of a reading's edits or goals is one step too.
const COPIES_PER_STEP: usize = 4;

pub(super) struct Search<'a> {
    context: &'a Context<'a>,
    /// By the least that each task can cost, and then in the order of their coming.
    queue: BTreeMap<(Cost, usize), Task>,
    /// The readings that have got to the next stop.
    through: Readings,
    /// What the best reading had cost at the start of the statement.
    best: Cost,
    steps: &'a mut usize,
    /// The steps that it may have taken at the first token.
    credit: usize,
    pub(super) spare: &'a mut Spares<Reading>,
}

enum Task {
    Read(Box<Reading>),
    TrySlips(Box<Reading>, Trouble),
}

impl<'a> Search<'a> {
    pub(super) fn new(context: &'a Context<'a>, memory: &'a mut Memory) -> Self {
        Search {
            context,
            queue: BTreeMap::new(),
            through: Vec::new(),
            best: 0,
            steps: &mut memory.steps,
            credit: FIRST_CREDIT + CREDIT_PER_TOKEN * memory.tokens,
            spare: &mut memory.spare,
        }
    }

    /// Takes `readings`, of which the best comes first, on to the next stop and into the `beam`. At
    /// least one gets there.
    pub(super) fn read_statement(&mut self, readings: &mut Readings, beam: &mut Readings) {
        let best = &readings[0];
        self.best = best.cost;
        if self.may_branch(best) {
            readings.iter().for_each(|reading| self.branch_out(reading));
        }
        if self.through.is_empty() {
            readings[0].read_in_panic_mode(self.context);
            self.through.push(readings.swap_remove(0));
        }
        readings.drain(..).for_each(|it| self.spare.keep(it));
        beam.append(&mut self.through);
    }

    fn may_branch(&self, reading: &Reading) -> bool {
        *self.steps < self.credit + CREDIT_PER_TOKEN * reading.at
            && reading.parser.depth() < DEEPEST_STACK
    }

    fn branch_out(&mut self, reading: &Reading) {
        let start = reading.at;
        let through_before = self.through.len();
        self.read(reading, start);
        for _ in 0..BRANCHES {
            let Some(((cost, _), task)) = self.queue.pop_first() else { break };
            if self.through.iter().any(|it| it.cost + costs::HOPELESS <= cost) {
                break;
            }
            let own_branches = &self.through[through_before..];
            let is_beaten =
                own_branches.iter().any(|it| it.cost <= cost && it.is_between_phrases());
            match task {
                Task::Read(reading) if !self.may_branch(&reading) => break,
                Task::Read(reading) => {
                    self.read(&reading, start);
                    self.spare.keep(reading);
                }
                Task::TrySlips(reading, _) if is_beaten => self.spare.keep(reading),
                Task::TrySlips(reading, trouble) => self.try_slips(reading, trouble),
            }
        }
        for Task::Read(reading) | Task::TrySlips(reading, _) in
            std::mem::take(&mut self.queue).into_values()
        {
            self.spare.keep(reading);
        }
    }

    fn read(&mut self, from: &Reading, start: usize) {
        let (context, mut reading) = (self.context, self.spare.copy(from));
        let trouble = reading.read_to_stop(start, context);
        *self.steps += reading.at - from.at + from.edits.len() / COPIES_PER_STEP;
        if trouble.is_some_and(|it| it.is_error) {
            self.spare.keep(reading);
        } else {
            self.through.push(reading);
        }
        // A reading that lags behind is expected to meet odd lines: they are why it lags.
        let lags = from.cost >= self.best + costs::CLOSER;
        let Some(trouble) = trouble.filter(|it| it.is_error || it.is_unfinished || !lags) else {
            return;
        };
        if trouble.is_error && !trouble.is_misaligned && self.repeats_habit(from, trouble, start) {
            return;
        }
        self.back_up(from, trouble, |reading| {
            let mut candidates = habits_and_blocks(reading, trouble, context);
            candidates.append(&mut slips::spelling(reading, context));
            candidates
        });
        if trouble.is_error || trouble.is_unfinished {
            let task = Task::TrySlips(self.spare.copy(from), trouble);
            self.push(from.cost + costs::CHEAPEST_SLIP, task);
        }
    }

    /// A habit that the file has shown needs no rivals, if the statement has nothing else odd.
    fn repeats_habit(&mut self, from: &Reading, trouble: Trouble, start: usize) -> bool {
        let (context, mut stuck) = (self.context, self.spare.copy(from));
        while stuck.at < trouble.at && stuck.read_token(context) {}
        let mut is_through = false;
        for Candidate { edit, price } in habits_and_blocks(&stuck, trouble, context) {
            if stuck.shown.has(price) && !edit.opens_or_closes() {
                let mut reading = self.spare.copy(&stuck);
                is_through = reading.apply(edit, price, context)
                    && reading.read_to_stop(start, context).is_none()
                    && reading.cost <= from.cost + costs::SHOWN_HABIT;
                *self.steps += STEPS_PER_TRY + reading.at - from.at;
                if is_through {
                    self.through.push(reading);
                    break;
                }
            }
        }
        self.spare.keep(stuck);
        is_through
    }

    fn try_slips(&mut self, from: Box<Reading>, trouble: Trouble) {
        let context = self.context;
        *self.steps += 2 * STEPS_PER_TRY * BACKUP.min(trouble.at + 1 - from.at);
        self.back_up(&from, trouble, |reading| {
            let mut candidates = slips::edits(reading, trouble, context);
            candidates.extend(give_up::edits(reading, trouble, context));
            candidates
        });
        self.spare.keep(from);
    }

    /// Branches at each token from where `from` stands up to the trouble.
    fn back_up(
        &mut self,
        from: &Reading,
        trouble: Trouble,
        edits: impl Fn(&Reading) -> Vec<Candidate>,
    ) {
        let (context, mut reading) = (self.context, self.spare.copy(from));
        loop {
            if reading.at + BACKUP >= trouble.at && self.may_branch(&reading) {
                *self.steps += STEPS_PER_TRY;
                edits(&reading).into_iter().for_each(|candidate| self.branch(&reading, candidate));
            }
            *self.steps += 1;
            if reading.at >= trouble.at || !reading.read_token(context) {
                return self.spare.keep(reading);
            }
        }
    }

    fn branch(&mut self, reading: &Reading, Candidate { edit, price }: Candidate) {
        let first = edit.inserted.first().map(|it| it.kind());
        if first.is_some_and(|it| !reading.parser.expected().contains(it)) {
            return;
        }
        for edit in edit.with_each_example() {
            let mut branch = self.spare.copy(reading);
            let copies = reading.parser.depth() + reading.edits.len();
            *self.steps += STEPS_PER_TRY + copies / COPIES_PER_STEP;
            if branch.apply(edit, price, self.context) {
                self.push(branch.cost, Task::Read(branch));
            } else {
                self.spare.keep(branch);
            }
        }
    }

    fn push(&mut self, cost: Cost, task: Task) {
        *self.steps += 1;
        self.queue.insert((cost, *self.steps), task);
    }
}

fn habits_and_blocks(reading: &Reading, trouble: Trouble, context: &Context) -> Vec<Candidate> {
    let mut candidates = Vec::new();
    let places = reading.places(context);
    habits::each(context.input, context.roles, reading.at, places, |edit, production| {
        candidates.push(Candidate { price: costs::habit(&edit, production), edit });
    });
    candidates.append(&mut blocks::edits(reading, trouble, context));
    candidates
}
