//! The beam search. It is bounded by steps, never by the clock, so its result is repeatable.

use std::cmp::Reverse;

use super::Context;
use super::candidates::{self, Trouble};
use super::costs::{self, Cost};
use super::history::History;
use super::reading::{Progress, Reading};
use super::stops::next_stop;
use crate::Mistake;
use crate::recovery::Edit;

/// How many readings go on side by side.
const WIDTH: usize = 16;
/// How many tokens before the trouble an edit may stand.
const BACKUP: usize = 40;
/// How many setbacks are branched within one statement.
const ATTEMPTS: usize = 48;
/// A reading is copied for each trial. With a deeper stack than this, only panic mode is used.
const DEEPEST_STACK: usize = 400;
/// The steps that trials may take: so many at the start, and so many more for each token read.
const FIRST_CREDIT: usize = 2_000_000;
const CREDIT_PER_TOKEN: usize = 6;

/// A reading at the start of a statement, and an earlier copy of it to back up to.
struct Runner {
    now: Box<Reading>,
    earlier: Option<Box<Reading>>,
}

/// A reading that has run into trouble, and waits to be branched.
struct Setback {
    earlier: Box<Reading>,
    trouble: Trouble,
    /// How far it got, and at what cost.
    reached: usize,
    cost: Cost,
    /// It has only just been mended, as have the others that it competes with.
    is_retry: bool,
}

struct Search<'a> {
    context: &'a Context<'a>,
    history: History,
    beam: Vec<Runner>,
    setbacks: Vec<Setback>,
    /// Its memory is reused for every trial.
    trial: Box<Reading>,
    steps: usize,
}

pub(super) fn run(context: &Context) -> Vec<Edit> {
    let first = Runner { now: Box::new(Reading::new(context)), earlier: None };
    let (history, setbacks, trial) = Default::default();
    let mut search = Search { context, history, beam: vec![first], setbacks, trial, steps: 0 };
    let mut due = Vec::new();
    loop {
        search.select(&mut due);
        let best = due[0].now.progress;
        if best.at == context.input.tokens.len() {
            return search.history.edits(best.last_edit);
        }
        let goal = next_stop(context.input, best.at);
        if due[0].now.parser.depth() > DEEPEST_STACK || !search.has_credit(best.at) {
            due.truncate(1);
            search.beam.clear();
            search.setbacks.clear();
            due.drain(..).for_each(|runner| search.panic(runner.now, goal));
        }
        due.drain(..).for_each(|runner| search.advance(runner, goal, best.cost));
        search.branch_setbacks();
    }
}

impl Search<'_> {
    /// Takes the readings that are furthest behind out of the beam: the best of them, each once.
    fn select(&mut self, due: &mut Vec<Runner>) {
        // Of two that cost the same, the one whose edit is nearer to the trouble comes first.
        self.beam.sort_by_key(|Runner { now, .. }| {
            (
                now.progress.at,
                now.progress.cost,
                Reverse(self.history.place(now.progress.last_edit)),
            )
        });
        self.steps += self.beam.len() - 1;
        let best = self.beam[0].now.progress;
        let count = self.beam.partition_point(|runner| runner.now.progress.at == best.at);
        let edits = |runner: &Runner| self.history.count(runner.now.progress.last_edit);
        let fewest = self.beam[..count].iter().map(edits).min();
        let modest = self.beam[..count].iter().position(|runner| Some(edits(runner)) == fewest);
        for (place, mut runner) in self.beam.drain(..count).enumerate() {
            let own = runner.now.progress;
            let Some(kept) = due.iter_mut().find(|kept| kept.now.has_met(&runner.now)) else {
                // The reading with the fewest edits goes on, however odd its layout is.
                let is_hopeful = due.len() < WIDTH && own.cost < best.cost + costs::HOPELESS;
                due.extend((is_hopeful || modest == Some(place)).then_some(runner));
                continue;
            };
            let rival = kept.now.progress;
            if self.history.is_part_of(own.last_edit, rival.last_edit) {
                // The extra edits were not needed to parse: layout alone never makes an error.
                runner.now.progress.cost = rival.cost;
                *kept = Runner { earlier: None, ..runner };
            }
        }
    }

    fn advance(&mut self, Runner { now, earlier }: Runner, goal: usize, best: Cost) {
        let earlier = earlier.unwrap_or_else(|| now.copy());
        self.trial.copy_from(&now);
        self.trial.progress.doubt = None;
        let fits = self.trial.read_to(goal, self.context);
        // A reading that lags behind is expected to meet odd lines; they are why it lags.
        self.trial.progress.doubt.take_if(|_| now.progress.cost > best + costs::CLOSER);
        self.note_setbacks(&earlier, fits, false);
        if fits {
            self.beam.push(Runner {
                now: std::mem::replace(&mut self.trial, earlier),
                earlier: Some(now),
            });
        }
    }

    /// Records what `trial`, which set out from `earlier`, has run into.
    fn note_setbacks(&mut self, earlier: &Reading, fits: bool, is_retry: bool) {
        let Progress { at: reached, cost, doubt, .. } = self.trial.progress;
        let error = (!fits).then_some(Trouble { at: reached, is_error: true });
        for trouble in error.into_iter().chain(doubt.map(|at| Trouble { at, is_error: false })) {
            self.setbacks.push(Setback {
                earlier: earlier.copy(),
                trouble,
                reached,
                cost,
                is_retry,
            });
        }
    }

    /// Branches the setbacks that every other reading has passed, unless one has done so cheaply.
    fn branch_setbacks(&mut self) {
        let (mut attempts, unmended) = (0, self.beam.len());
        loop {
            let hindmost = self.beam.iter().map(|runner| runner.now.progress.at).min();
            let is_due = |it: &Setback| hindmost.is_none_or(|at| it.trouble.at < at);
            let due = self.setbacks.iter().enumerate().filter(|(_, it)| is_due(it));
            let Some((index, _)) = due.min_by_key(|(_, it)| (it.cost, Reverse(it.reached))) else {
                return;
            };
            let Setback { earlier, trouble, reached, cost, is_retry } =
                self.setbacks.swap_remove(index);

            // Mending an error costs something. A reading in doubt may still be the best as it is.
            let (bid, margin) = if trouble.is_error {
                (cost + costs::HABIT, 0)
            } else {
                (cost, costs::HABIT + costs::MARGIN)
            };
            // Two readings that meet the same new mistake both deserve to have it mended.
            let rivals = if is_retry { &self.beam } else { &self.beam[..unmended] };
            let ahead = rivals.iter().map(|runner| runner.now.progress);
            let is_beaten = ahead.filter(|it| it.at >= reached).any(|it| it.cost + margin <= bid);
            if !is_beaten && (attempts < ATTEMPTS || self.beam.is_empty()) {
                attempts += 1;
                let stuck = self.branch(earlier, trouble);
                if trouble.is_error {
                    self.panic(stuck, next_stop(self.context.input, trouble.at));
                }
            }
        }
    }

    /// Tries each small edit from `reading` up to the trouble. Returns `reading` at the trouble.
    fn branch(&mut self, mut reading: Box<Reading>, trouble: Trouble) -> Box<Reading> {
        let context = self.context;
        reading.read_to(trouble.at.saturating_sub(BACKUP), context);
        loop {
            candidates::each(&reading, trouble, context, &mut |edit, cost| {
                self.try_edit(&reading, edit, cost, trouble)
            });
            if reading.progress.at >= trouble.at {
                return reading;
            }
            reading.read_to(reading.progress.at + 1, context);
        }
    }

    fn try_edit(&mut self, reading: &Reading, edit: Edit, cost: Cost, trouble: Trouble) {
        let context = self.context;
        self.steps += 1 + reading.parser.depth() / 32;
        self.trial.copy_from(reading);
        if !self.trial.apply(&edit, cost, context) {
            return;
        }
        self.trial.progress.doubt = None;
        let last = trouble.at.max(edit.end());
        let fits = self.trial.read_to(next_stop(context.input, last), context);
        let reached = self.trial.progress.at;
        self.steps += reached - edit.at;
        // An edit has to get past the trouble and one token more. Habits may come in a row.
        let is_habit =
            matches!(edit.mistake, Mistake::Habit(_) | Mistake::Unsupported(_) | Mistake::Misspelt);
        if reached <= if is_habit { trouble.at } else { last } {
            return;
        }
        let mut earlier = reading.copy();
        earlier.apply(&edit, cost, context);
        earlier.progress.last_edit = self.history.add(edit, reading.progress.last_edit);
        self.trial.progress.last_edit = earlier.progress.last_edit;
        self.trial
            .progress
            .doubt
            .take_if(|&mut at| at < trouble.at + usize::from(!trouble.is_error));
        self.note_setbacks(&earlier, fits, trouble.is_error);
        if fits {
            self.beam.push(Runner { now: std::mem::take(&mut self.trial), earlier: Some(earlier) });
        }
    }

    /// Reads up to `goal` or beyond in panic mode, which cannot fail.
    fn panic(&mut self, mut reading: Box<Reading>, mut goal: usize) {
        let (context, input) = (self.context, self.context.input);
        while reading.progress.at < goal {
            let at = reading.progress.at;
            if reading.parser.expected().contains(input.kind(at))
                && reading.read_to(at + 1, context)
            {
                continue;
            }
            let edit = reading.panic(context);
            self.steps += edit.removed;
            goal = next_stop(input, edit.end());
            reading.progress.last_edit = self.history.add(edit, reading.progress.last_edit);
        }
        self.beam.push(Runner { now: reading, earlier: None });
    }

    fn has_credit(&self, at: usize) -> bool {
        self.steps < FIRST_CREDIT + CREDIT_PER_TOKEN * at
    }
}
