//! The beam search. It is bounded by steps, never by the clock, so its result is repeatable.

use std::cmp::Reverse;

use minic_lexer::TokenKind::*;

use super::Context;
use super::candidates::{self, Trouble};
use super::costs::{self, Cost};
use super::history::History;
use super::reading::Reading;
use crate::recovery::Edit;
use crate::recovery::input::Input;
use crate::tables::BINARY_OPERATORS;
use crate::token_set::TokenSet;

/// How many readings go on side by side.
const WIDTH: usize = 12;
/// How many tokens before the trouble an edit may stand.
const BACKUP: usize = 40;
/// How many failed readings are mended within one statement.
const ATTEMPTS: usize = 12;
/// A statement that is longer than this is read in parts.
const LONGEST_STRETCH: usize = 64;
/// A reading is copied for each trial. With a deeper stack than this, only panic mode is used.
const DEEPEST_STACK: usize = 400;
/// The steps that trials may take: so many at the start, and so many more for each token read.
const FIRST_CREDIT: usize = 2_000_000;
const CREDIT_PER_TOKEN: usize = 6;

/// A reading at the start of a statement, and an earlier copy of it to back up to.
struct Runner {
    now: Reading,
    earlier: Option<Reading>,
}

/// A reading that cannot take the token at `at`.
struct Failure {
    earlier: Reading,
    at: usize,
    cost: Cost,
}

struct Search<'a> {
    context: &'a Context<'a>,
    history: History,
    beam: Vec<Runner>,
    failures: Vec<Failure>,
    /// Its memory is reused for every trial.
    trial: Reading,
    steps: usize,
}

pub(super) fn run(context: &Context) -> Vec<Edit> {
    let first = Runner { now: Reading::new(context), earlier: None };
    let (history, failures, trial) = Default::default();
    let mut search = Search { context, history, beam: vec![first], failures, trial, steps: 0 };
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
            due.drain(..).for_each(|runner| search.panic(runner.now, goal));
        }
        due.drain(..).for_each(|runner| search.advance(runner, goal));
        search.mend_failures();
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
        let best = self.beam[0].now.progress;
        let count = self.beam.partition_point(|runner| runner.now.progress.at == best.at);
        for runner in self.beam.drain(..count) {
            let own = runner.now.progress;
            match due
                .iter()
                .find(|kept| kept.now.has_met(&runner.now))
                .map(|kept| kept.now.progress)
            {
                Some(kept)
                    if own.cost < kept.cost + costs::MARGIN && own.meaning != kept.meaning =>
                {
                    self.history.contest(kept.last_edit, own.last_edit);
                }
                None if due.len() < WIDTH && own.cost < best.cost + costs::HOPELESS => {
                    due.push(runner)
                }
                _ => {}
            }
        }
    }

    fn advance(&mut self, Runner { now, earlier }: Runner, goal: usize) {
        let earlier = earlier.unwrap_or_else(|| now.copy());
        self.trial.copy_from(&now);
        self.trial.progress.doubt = None;
        let fits = self.trial.read_to(goal, self.context);
        let reached = self.trial.progress;
        if !fits {
            return self.failures.push(Failure { earlier, at: reached.at, cost: reached.cost });
        }
        self.beam.push(Runner { now: std::mem::take(&mut self.trial), earlier: Some(now) });
        self.trial = match reached.doubt {
            Some(at) => self.branch(earlier, Trouble { at, is_error: false }),
            None => earlier,
        };
    }

    /// Mends the failed readings, the furthest first, while one could still become the best.
    fn mend_failures(&mut self) {
        for _ in 0..ATTEMPTS {
            if self.failures.is_empty() {
                return;
            }
            let best = self.beam.iter().map(|runner| runner.now.progress.cost).min();
            self.failures
                .retain(|failure| best.is_none_or(|best| failure.cost + costs::HABIT < best));
            self.failures.sort_by_key(|failure| (failure.at, Reverse(failure.cost)));
            let Some(Failure { earlier, at, .. }) = self.failures.pop() else { return };
            let stuck = self.branch(earlier, Trouble { at, is_error: true });
            self.panic(stuck, next_stop(self.context.input, at));
        }
        self.failures.clear();
    }

    /// Tries each small edit from `reading` up to the trouble. Returns `reading` at the trouble.
    fn branch(&mut self, mut reading: Reading, trouble: Trouble) -> Reading {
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
        // An edit has to get past the trouble, and past the next token too.
        let passed = trouble.at.max(edit.end());
        self.trial.copy_from(reading);
        let fits = self.trial.apply(&edit, cost, context)
            && self.trial.read_to(next_stop(context.input, passed), context);
        let reached = self.trial.progress;
        self.steps += 1 + reached.at - edit.at + reading.parser.depth() / 32;
        if !fits && (reached.at <= passed || !trouble.is_error) {
            return;
        }
        let mut earlier = reading.copy();
        earlier.apply(&edit, cost, context);
        earlier.progress.last_edit = self.history.add(edit, reading.progress.last_edit);
        if fits {
            self.trial.progress.last_edit = earlier.progress.last_edit;
            self.beam.push(Runner { now: std::mem::take(&mut self.trial), earlier: Some(earlier) });
        } else {
            self.failures.push(Failure { earlier, at: reached.at, cost: reached.cost });
        }
    }

    /// Reads up to `goal` or beyond in panic mode, which cannot fail.
    fn panic(&mut self, mut reading: Reading, mut goal: usize) {
        let (context, input) = (self.context, self.context.input);
        while reading.progress.at < goal {
            let at = reading.progress.at;
            if reading.parser.expected().contains(input.kind(at))
                && reading.read_to(at + 1, context)
            {
                continue;
            }
            let edit = reading.panic(context);
            goal = next_stop(input, edit.end());
            reading.progress.last_edit = self.history.add(edit, reading.progress.last_edit);
        }
        self.beam.push(Runner { now: reading, earlier: None });
    }

    fn has_credit(&self, at: usize) -> bool {
        self.steps < FIRST_CREDIT + CREDIT_PER_TOKEN * at
    }
}

/// The next token after `at` that seems to start a statement. All readings stop at the same ones.
fn next_stop(input: &Input, at: usize) -> usize {
    let joins = BINARY_OPERATORS | TokenSet::of(&[Comma, Assign, Range]);
    let is_stop = |&next: &usize| {
        let (before, after) = (input.kind(next - 1), input.kind(next));
        let goes_on = || {
            joins.contains(before)
                || before == LeftParen
                || joins.contains(after)
                || matches!(after, RightParen | Then | Loop)
        };
        before == Semicolon || (input.starts_line(next) && !goes_on())
    };
    let last = (at + LONGEST_STRETCH).min(input.tokens.len());
    (at + 1..last).find(is_stop).unwrap_or(last)
}
