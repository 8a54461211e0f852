//! For a trace: the candidates that each repair has won against.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::rc::Rc;

use super::candidate::Candidates;
use super::costs::Cost;
use crate::edit::Edit;
use crate::input::Input;
use crate::{Alternative, Change};

const MOST_ALTERNATIVES: usize = 4;
const MOST_CHECKPOINTS: usize = 10_000;

/// The candidates that stood side by side at each checkpoint.
#[derive(Default)]
pub(crate) struct AlternativesLog(Vec<Vec<Logged>>);

struct Logged {
    cost: Cost,
    edits: Vec<Rc<Edit>>,
}

impl AlternativesLog {
    pub(super) fn note(&mut self, candidates: &Candidates) {
        if self.0.len() < MOST_CHECKPOINTS {
            let mut checkpoint = Vec::from_iter(
                candidates.iter().map(|it| Logged { cost: it.cost, edits: it.edits.clone() }),
            );
            // The cheapest comes last, because `enter` keeps the last with the same changes.
            checkpoint.sort_by_key(|it| Reverse(it.cost));
            self.0.push(checkpoint);
        }
    }

    /// For the first token of each edit that was `chosen`: its own candidate, and then the cheapest
    /// others. An alternative is priced at the last checkpoint that it got to.
    pub(crate) fn by_edit(
        &self,
        chosen: &[Edit],
        input: &Input,
    ) -> BTreeMap<u32, Vec<Alternative>> {
        let change = |edit: &Rc<Edit>| Change {
            removed: input.span_of(edit),
            inserted: edit.inserted.clone(),
        };
        let (mut all, mut cost_before) = (BTreeMap::<u32, Vec<Alternative>>::new(), 0);
        for checkpoint in &self.0 {
            let Some(winner) = winner(checkpoint, chosen) else { continue };
            let price =
                winner.cost.saturating_sub(std::mem::replace(&mut cost_before, winner.cost));
            for edit in &winner.edits {
                let own = || vec![Alternative { cost: price, changes: vec![change(edit)] }];
                let alternatives = all.entry(input.tokens[edit.at].span.start).or_insert_with(own);
                // An alternative to this edit differs from the winner in this edit alone.
                let lacks_only_it = |other: &&Logged| {
                    winner.edits.iter().all(|it| (it == edit) != other.edits.contains(it))
                };
                for other in checkpoint.iter().filter(lacks_only_it) {
                    let changes = other.edits.iter().filter(|it| !winner.edits.contains(it));
                    let cost = (alternatives[0].cost + other.cost).saturating_sub(winner.cost);
                    enter(
                        alternatives,
                        Alternative { cost, changes: changes.map(change).collect() },
                    );
                }
            }
        }
        for alternatives in all.values_mut() {
            alternatives[1..].sort_by_key(|it| it.cost);
            alternatives.truncate(1 + MOST_ALTERNATIVES);
        }
        all
    }
}

/// The candidate at this checkpoint that goes furthest along the `chosen` edits.
fn winner<'a>(checkpoint: &'a [Logged], chosen: &[Edit]) -> Option<&'a Logged> {
    let is_chosen = |edit: &Rc<Edit>| {
        let later = &chosen[chosen.partition_point(|it| it.at < edit.at)..];
        later.iter().take_while(|it| it.at == edit.at).any(|it| it == &**edit)
    };
    let on_the_way = checkpoint.iter().filter(|it| it.edits.iter().all(is_chosen));
    on_the_way.min_by_key(|it| (Reverse(it.edits.len()), it.cost))
}

/// The first of `alternatives` is the winner. One that is there already is priced anew.
fn enter(alternatives: &mut Vec<Alternative>, new: Alternative) {
    if !new.changes.is_empty() && !new.changes.contains(&alternatives[0].changes[0]) {
        alternatives.retain(|it| it.changes != new.changes);
        alternatives.push(new);
    }
}
