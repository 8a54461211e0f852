//! Beam search: the best few readings go on side by side, a statement at a time.
//!
//! So `while c then` stays undecided until an `end loop` or an `end if` settles it.

use std::rc::Rc;

use super::reading::{Reading, Readings};
use super::statement::Search;
use super::{Context, Memory, costs};
use crate::edit::Edit;
use crate::spares::Spares;

/// How many readings go on side by side.
const WIDTH: usize = 12;
/// A choice is final once the best reading has made so many more edits.
const PATIENCE: usize = 60;

pub(super) fn search(context: &Context, memory: &mut Memory) -> Vec<Edit> {
    let mut beam = vec![Box::new(Reading { shown: memory.shown, ..Reading::new(context) })];
    let (mut due, mut decided) = (Vec::new(), Vec::new());
    let mut rivalry = memory.rivalry.take();
    let mut search = Search::new(context, memory);
    loop {
        // An edit may have carried a reading far ahead. It waits there for the others.
        let hindmost = beam.iter().map(|it| it.at).min();
        due.extend(beam.extract_if(.., |it| Some(it.at) == hindmost));
        rivalry.iter_mut().for_each(|it| it.note(&due));
        if due.len() > 1 {
            due = select(due, search.spare);
        }
        if hindmost == Some(context.input.tokens.len()) {
            decided.append(&mut due[0].edits);
            memory.shown = due[0].shown;
            memory.tokens += due[0].at;
            memory.rivalry = rivalry;
            return decided.into_iter().map(Rc::unwrap_or_clone).collect();
        }
        if beam.is_empty() {
            decide(&mut due, &mut decided);
        }
        search.read_statement(&mut due, &mut beam);
    }
}

/// The readings that are worth going on with, the best first. Where two have met, one survives.
fn select(mut readings: Readings, spare: &mut Spares<Reading>) -> Readings {
    // Of two that cost the same, the one whose edit is nearer to the trouble comes first.
    readings.sort_by_key(|it| (it.cost, std::cmp::Reverse(it.edits.last().map(|edit| edit.end()))));
    let best = readings[0].cost;
    let fewest_edits = readings.iter().map(|it| it.edits.len()).min().unwrap_or(0);
    let mut kept: Readings = Vec::new();
    for mut reading in readings {
        let is_hopeful = kept.len() < WIDTH && reading.cost < best + costs::HOPELESS;
        // One reading with the fewest edits always goes on: the others may turn out to be needless.
        let is_plainest = reading.edits.len() == fewest_edits
            && kept.iter().all(|it| it.edits.len() > fewest_edits);
        if let Some(cheaper) = kept.iter_mut().find(|it| it.has_met(&reading)) {
            // Layout alone never makes an error: edits that were not needed to parse are dropped.
            if reading.has_only_some_edits_of(cheaper) {
                reading.cost = cheaper.cost;
                std::mem::swap(cheaper, &mut reading);
            }
        } else if is_hopeful || is_plainest {
            kept.push(reading);
            continue;
        }
        spare.keep(reading);
    }
    kept
}

/// Takes out the edits that all readings start with.
fn decide(readings: &mut Readings, decided: &mut Vec<Rc<Edit>>) {
    while let Some(first) = readings[0].edits.first().cloned() {
        let agrees = |it: &Reading| it.edits.first() == Some(&first);
        if readings[0].edits.len() < PATIENCE && !readings.iter().all(|it| agrees(it)) {
            return;
        }
        readings.retain(|it| agrees(it));
        readings.iter_mut().for_each(|it| _ = it.edits.remove(0));
        decided.push(first);
    }
}
