//! Beam search: the best few candidates go on side by side, a statement at a time.
//!
//! So `while c then` stays undecided until an `end loop` or an `end if` settles it.

use std::rc::Rc;

use super::candidate::{Candidate, Candidates};
use super::statement::Search;
use super::{Context, Memory, costs};
use crate::edit::Edit;
use crate::spares::Spares;

/// How many candidates go on side by side.
const WIDTH: usize = 12;
/// An edit is final once the best candidate has made this many later ones, even if others disagree.
const PATIENCE: usize = 60;

pub(super) fn search(context: &Context, memory: &mut Memory) -> Vec<Edit> {
    let mut beam = vec![Box::new(Candidate { shown: memory.shown, ..Candidate::new(context) })];
    let (mut due, mut decided) = (Vec::new(), Vec::new());
    let mut log = memory.log.take();
    let mut search = Search::new(context, memory);
    loop {
        // An edit may have carried a candidate far ahead. It waits there for the others.
        let hindmost = beam.iter().map(|it| it.at).min();
        due.extend(beam.extract_if(.., |it| Some(it.at) == hindmost));
        log.iter_mut().for_each(|it| it.note(&due));
        if due.len() > 1 {
            due = select(due, search.spare);
        }
        if hindmost == Some(context.input.tokens.len()) {
            decided.append(&mut due[0].edits);
            memory.shown = due[0].shown;
            memory.tokens += due[0].at;
            memory.log = log;
            return decided.into_iter().map(Rc::unwrap_or_clone).collect();
        }
        if beam.is_empty() {
            decide(&mut due, &mut decided);
        }
        search.read_statement(&mut due, &mut beam);
    }
}

/// The candidates that are worth going on with, the best first. Of two in the same state, the
/// cheaper survives, as in the Viterbi algorithm, unless the other needs only some of its edits.
fn select(mut candidates: Candidates, spare: &mut Spares<Candidate>) -> Candidates {
    // Of two that cost the same, the one whose edit is nearer to the error point comes first.
    candidates
        .sort_by_key(|it| (it.cost, std::cmp::Reverse(it.edits.last().map(|edit| edit.end()))));
    let best = candidates[0].cost;
    let fewest_edits = candidates.iter().map(|it| it.edits.len()).min().unwrap_or(0);
    let mut kept: Candidates = Vec::new();
    for mut candidate in candidates {
        let is_hopeful = kept.len() < WIDTH && candidate.cost < best + costs::HOPELESS;
        // One candidate with the fewest edits always goes on: the others may turn out to be needless.
        let is_plainest = candidate.edits.len() == fewest_edits
            && kept.iter().all(|it| it.edits.len() > fewest_edits);
        if let Some(cheaper) = kept.iter_mut().find(|it| it.is_in_same_state(&candidate)) {
            // Layout alone never makes an error: edits that were not needed to parse are dropped.
            if candidate.has_only_some_edits_of(cheaper) {
                candidate.cost = cheaper.cost;
                std::mem::swap(cheaper, &mut candidate);
            }
        } else if is_hopeful || is_plainest {
            kept.push(candidate);
            continue;
        }
        spare.keep(candidate);
    }
    kept
}

/// Takes out the edits that all candidates start with.
fn decide(candidates: &mut Candidates, decided: &mut Vec<Rc<Edit>>) {
    while let Some(first) = candidates[0].edits.first().cloned() {
        let agrees = |it: &Candidate| it.edits.first() == Some(&first);
        if candidates[0].edits.len() < PATIENCE && !candidates.iter().all(|it| agrees(it)) {
            return;
        }
        candidates.retain(|it| agrees(it));
        candidates.iter_mut().for_each(|it| _ = it.edits.remove(0));
        decided.push(first);
    }
}
