//! The ways to read one statement, found by uniform-cost search.
//!
//! A reading goes on until it is in trouble. Then it backs up to the start of the statement, as
//! Burke and Fisher do, and branches into one reading for each edit up to there. Habits and blocks
//! are tried first. Slips are many, so they are tried only if nothing cheaper has got through.

use std::collections::BTreeMap;

use super::costs::{self, Cost};
use super::reading::{Reading, Trouble};
use super::{Candidate, Context, blocks, give_up, slips};
use crate::recovery::habits;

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

pub(super) struct Search<'a> {
    context: &'a Context<'a>,
    /// By the least that each task can cost, and then in the order of their coming.
    queue: BTreeMap<(Cost, usize), Task>,
    /// The readings that have got to the next stop.
    through: Vec<Reading>,
    /// What the best reading had cost at the start of the statement.
    best: Cost,
    steps: usize,
}

enum Task {
    Read(Reading),
    TrySlips(Reading, Trouble),
}

impl<'a> Search<'a> {
    pub(super) fn new(context: &'a Context) -> Self {
        Search { context, queue: BTreeMap::new(), through: Vec::new(), best: 0, steps: 0 }
    }

    /// Takes `readings`, of which the best comes first, on to the next stop. At least one gets there.
    pub(super) fn read_statement(&mut self, readings: Vec<Reading>) -> Vec<Reading> {
        let (start, mut best) = (readings[0].at, readings[0].clone());
        self.best = best.cost;
        let has_credit = self.steps < FIRST_CREDIT + CREDIT_PER_TOKEN * start;
        if has_credit && best.parser.depth() < DEEPEST_STACK {
            readings.into_iter().for_each(|reading| self.branch_out(reading));
        }
        if self.through.is_empty() {
            best.read_in_panic_mode(self.context);
            self.through.push(best);
        }
        std::mem::take(&mut self.through)
    }

    fn branch_out(&mut self, reading: Reading) {
        let (start, others) = (reading.at, self.through.len());
        self.read(reading, start);
        for _ in 0..BRANCHES {
            let Some(((cost, _), task)) = self.queue.pop_first() else { break };
            let is_beaten =
                self.through[others..].iter().any(|it| it.cost <= cost && it.is_between_phrases());
            match task {
                _ if self.through.iter().any(|it| it.cost + costs::HOPELESS <= cost) => {
                    break;
                }
                Task::Read(reading) => self.read(reading, start),
                Task::TrySlips(..) if is_beaten => {}
                Task::TrySlips(reading, trouble) => self.try_slips(reading, trouble),
            }
        }
        self.queue.clear();
    }

    fn read(&mut self, from: Reading, start: usize) {
        let (context, mut reading) = (self.context, from.clone());
        let trouble = reading.read_to_stop(start, context);
        self.steps += reading.at - from.at + from.edits.len() / 4;
        if !trouble.is_some_and(|it| it.is_error) {
            self.through.push(reading);
        }
        // A reading that lags behind is expected to meet odd lines: they are why it lags.
        let lags = from.cost >= self.best + costs::CLOSER;
        let Some(trouble) = trouble.filter(|it| it.is_error || it.is_unfinished || !lags) else {
            return;
        };
        self.back_up(&from, trouble, |reading| {
            let (input, at) = (context.input, reading.at);
            let habits = habits::edits(input, context.roles, at, |it| reading.is_in(it, context));
            let habits = habits.into_iter().map(|(edit, production)| Candidate {
                price: costs::habit(&edit, production),
                edit,
            });
            let others =
                [slips::spelling(reading, context), blocks::edits(reading, trouble, context)];
            habits.chain(others.into_iter().flatten()).collect()
        });
        if trouble.is_error || trouble.is_unfinished {
            self.push(from.cost + costs::CHEAPEST_SLIP, Task::TrySlips(from, trouble));
        }
    }

    fn try_slips(&mut self, from: Reading, trouble: Trouble) {
        let context = self.context;
        self.steps += 2 * STEPS_PER_TRY * BACKUP.min(trouble.at + 1 - from.at);
        self.back_up(&from, trouble, |reading| {
            let mut candidates = slips::edits(reading, trouble, context);
            candidates.extend(give_up::edits(reading, trouble, context));
            candidates
        });
    }

    /// Branches at each token from where `from` stands up to the trouble.
    fn back_up(
        &mut self,
        from: &Reading,
        trouble: Trouble,
        edits: impl Fn(&Reading) -> Vec<Candidate>,
    ) {
        let (context, mut reading) = (self.context, from.clone());
        loop {
            if reading.at + BACKUP >= trouble.at {
                self.steps += STEPS_PER_TRY;
                edits(&reading).into_iter().for_each(|candidate| self.branch(&reading, candidate));
            }
            self.steps += 1;
            if reading.at >= trouble.at || !reading.read_token(context) {
                return;
            }
        }
    }

    fn branch(&mut self, reading: &Reading, Candidate { edit, price }: Candidate) {
        let first = edit.inserted.first().map(|it| it.kind());
        if first.is_some_and(|it| !reading.parser.expected().contains(it)) {
            return;
        }
        for edit in edit.with_each_example() {
            let mut branch = reading.clone();
            self.steps += STEPS_PER_TRY + (reading.parser.depth() + reading.edits.len()) / 4;
            if branch.apply(edit, price, self.context) {
                self.push(branch.cost, Task::Read(branch));
            }
        }
    }

    fn push(&mut self, cost: Cost, task: Task) {
        self.steps += 1;
        self.queue.insert((cost, self.steps), task);
    }
}
