//! The candidates for one statement, found by uniform-cost search.
//!
//! A candidate parses on until it comes to an error point. Then it backs up to the start of the
//! statement, as Burke and Fisher do, and branches into one candidate for each edit up to there.
//! Habits and edits to blocks are tried first. Single-token edits are many, so they are tried only
//! if nothing cheaper has got through.

use std::collections::BTreeMap;

use super::candidate::{Candidate, Candidates, ErrorPoint};
use super::costs::{self, Cost};
use super::{Context, Memory, PricedEdit, blocks, give_up, token_edits};
use crate::habits;
use crate::spares::Spares;

/// How many tokens before the error point an edit may stand.
const BACKUP: usize = 40;
/// How many branches of one candidate are followed in one statement.
const BRANCHES: usize = 300;
/// A candidate is copied for each branch. With a deeper stack than this, only panic mode is used.
const DEEPEST_STACK: usize = 400;
/// The search is bounded by steps, never by the clock, so its result is repeatable. It may take so
/// many at the start, and this many more for each token.
const FIRST_BUDGET: usize = 2_000_000;
const BUDGET_PER_TOKEN: usize = 40;
/// Reading a token is one step. Looking for edits at it, or making one, takes this many.
const STEPS_PER_TRY: usize = 10;
/// Copying this many of a candidate's edits or goals is one step too.
const COPIES_PER_STEP: usize = 4;

pub(super) struct Search<'a> {
    context: &'a Context<'a>,
    /// The priority queue. Its key is the least that a task can cost, and then its age.
    queue: BTreeMap<(Cost, usize), Task>,
    /// The candidates that have got to the next checkpoint.
    through: Candidates,
    /// What the best candidate had cost at the start of the statement.
    best: Cost,
    steps: &'a mut usize,
    /// How many steps it may take in all, before those that this window's tokens add.
    budget: usize,
    pub(super) spare: &'a mut Spares<Candidate>,
}

enum Task {
    Read(Box<Candidate>),
    TryTokenEdits(Box<Candidate>, ErrorPoint),
}

impl<'a> Search<'a> {
    pub(super) fn new(context: &'a Context<'a>, memory: &'a mut Memory) -> Self {
        Search {
            context,
            queue: BTreeMap::new(),
            through: Vec::new(),
            best: 0,
            steps: &mut memory.steps,
            budget: FIRST_BUDGET + BUDGET_PER_TOKEN * memory.tokens,
            spare: &mut memory.spare,
        }
    }

    /// Takes `candidates`, of which the best comes first, on to the next checkpoint and into the
    /// `beam`. At least one gets there.
    pub(super) fn read_statement(&mut self, candidates: &mut Candidates, beam: &mut Candidates) {
        let best = &candidates[0];
        self.best = best.cost;
        if self.may_branch(best) {
            candidates.iter().for_each(|candidate| self.branch_out(candidate));
        }
        if self.through.is_empty() {
            candidates[0].read_in_panic_mode(self.context);
            self.through.push(candidates.swap_remove(0));
        }
        candidates.drain(..).for_each(|it| self.spare.keep(it));
        beam.append(&mut self.through);
    }

    fn may_branch(&self, candidate: &Candidate) -> bool {
        *self.steps < self.budget + BUDGET_PER_TOKEN * candidate.at
            && candidate.parser.depth() < DEEPEST_STACK
    }

    fn branch_out(&mut self, candidate: &Candidate) {
        let start = candidate.at;
        let through_before = self.through.len();
        self.read(candidate, start);
        for _ in 0..BRANCHES {
            let Some(((cost, _), task)) = self.queue.pop_first() else { break };
            if self.through.iter().any(|it| it.cost + costs::HOPELESS <= cost) {
                break;
            }
            let own_branches = &self.through[through_before..];
            let is_beaten =
                own_branches.iter().any(|it| it.cost <= cost && it.is_between_phrases());
            match task {
                Task::Read(candidate) if !self.may_branch(&candidate) => break,
                Task::Read(candidate) => {
                    self.read(&candidate, start);
                    self.spare.keep(candidate);
                }
                Task::TryTokenEdits(candidate, _) if is_beaten => self.spare.keep(candidate),
                Task::TryTokenEdits(candidate, point) => self.try_token_edits(candidate, point),
            }
        }
        for Task::Read(candidate) | Task::TryTokenEdits(candidate, _) in
            std::mem::take(&mut self.queue).into_values()
        {
            self.spare.keep(candidate);
        }
    }

    fn read(&mut self, from: &Candidate, start: usize) {
        let (context, mut candidate) = (self.context, self.spare.copy(from));
        let point = candidate.read_to_checkpoint(start, context);
        *self.steps += candidate.at - from.at + from.edits.len() / COPIES_PER_STEP;
        if point.is_some_and(|it| it.is_error) {
            self.spare.keep(candidate);
        } else {
            self.through.push(candidate);
        }
        // A candidate that has missed an `end if;` finds every later line misaligned. Once it trails
        // the best by the cost of that edit, it branches only at real syntax errors.
        let lags = from.cost >= self.best + costs::CLOSER;
        let Some(point) = point.filter(|it| it.is_error || it.is_unfinished || !lags) else {
            return;
        };
        if point.is_error && !point.is_misaligned && self.repeats_habit(from, point, start) {
            return;
        }
        self.back_up(from, point, |candidate| {
            let mut offers = habits_and_blocks(candidate, point, context);
            offers.append(&mut token_edits::spelling(candidate, context));
            offers
        });
        if point.is_error || point.is_unfinished {
            let task = Task::TryTokenEdits(self.spare.copy(from), point);
            self.push(from.cost + costs::CHEAPEST_TOKEN_EDIT, task);
        }
    }

    /// A shortcut: if a habit that the file has already shown gets the statement through with no
    /// penalty, nothing else is tried. So the hundredth `:=` costs no search.
    fn repeats_habit(&mut self, from: &Candidate, point: ErrorPoint, start: usize) -> bool {
        let (context, mut stuck) = (self.context, self.spare.copy(from));
        while stuck.at < point.at && stuck.read_token(context) {}
        let mut is_through = false;
        for PricedEdit { edit, price } in habits_and_blocks(&stuck, point, context) {
            if stuck.shown.has(price) && !edit.opens_or_closes() {
                let mut candidate = self.spare.copy(&stuck);
                is_through = candidate.apply(edit, price, context)
                    && candidate.read_to_checkpoint(start, context).is_none()
                    && candidate.cost <= from.cost + costs::SHOWN_HABIT;
                *self.steps += STEPS_PER_TRY + candidate.at - from.at;
                if is_through {
                    self.through.push(candidate);
                    break;
                }
            }
        }
        self.spare.keep(stuck);
        is_through
    }

    fn try_token_edits(&mut self, from: Box<Candidate>, point: ErrorPoint) {
        let context = self.context;
        *self.steps += 2 * STEPS_PER_TRY * BACKUP.min(point.at + 1 - from.at);
        self.back_up(&from, point, |candidate| {
            let mut offers = token_edits::edits(candidate, point, context);
            offers.extend(give_up::edits(candidate, point, context));
            offers
        });
        self.spare.keep(from);
    }

    /// Branches at each token from where `from` stands up to the error point.
    fn back_up(
        &mut self,
        from: &Candidate,
        point: ErrorPoint,
        edits: impl Fn(&Candidate) -> Vec<PricedEdit>,
    ) {
        let (context, mut candidate) = (self.context, self.spare.copy(from));
        loop {
            if candidate.at + BACKUP >= point.at && self.may_branch(&candidate) {
                *self.steps += STEPS_PER_TRY;
                edits(&candidate).into_iter().for_each(|offer| self.branch(&candidate, offer));
            }
            *self.steps += 1;
            if candidate.at >= point.at || !candidate.read_token(context) {
                return self.spare.keep(candidate);
            }
        }
    }

    fn branch(&mut self, candidate: &Candidate, PricedEdit { edit, price }: PricedEdit) {
        let first = edit.inserted.first().map(|it| it.kind());
        if first.is_some_and(|it| !candidate.parser.expected().contains(it)) {
            return;
        }
        for edit in edit.with_each_example() {
            let mut branch = self.spare.copy(candidate);
            let copies = candidate.parser.depth() + candidate.edits.len();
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

fn habits_and_blocks(
    candidate: &Candidate,
    point: ErrorPoint,
    context: &Context,
) -> Vec<PricedEdit> {
    let mut offers = Vec::new();
    let places = candidate.places(context);
    habits::each(context.input, context.roles, candidate.at, places, |edit, production| {
        offers.push(PricedEdit { price: costs::habit(&edit, production), edit });
    });
    offers.append(&mut blocks::edits(candidate, point, context));
    offers
}
