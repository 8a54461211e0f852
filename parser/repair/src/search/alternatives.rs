//! For people who watch: the readings that each edit has won against.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::rc::Rc;

use super::costs::Cost;
use super::reading::Readings;
use crate::edit::Edit;
use crate::input::Input;
use crate::{Change, Rival};

const MOST_RIVALS: usize = 4;
const MOST_STOPS: usize = 10_000;

/// The readings that stood side by side at each stop.
#[derive(Default)]
pub(crate) struct Rivalry(Vec<Vec<Entrant>>);

struct Entrant {
    cost: Cost,
    edits: Vec<Rc<Edit>>,
}

impl Rivalry {
    pub(super) fn note(&mut self, readings: &Readings) {
        if self.0.len() < MOST_STOPS {
            let mut stop = Vec::from_iter(
                readings.iter().map(|it| Entrant { cost: it.cost, edits: it.edits.clone() }),
            );
            // Of those with the same changes, the last counts.
            stop.sort_by_key(|it| Reverse(it.cost));
            self.0.push(stop);
        }
    }

    /// For the first token of each edit that was `chosen`: its own reading, and then the cheapest
    /// others. A rival is priced at the last stop that it got to.
    pub(crate) fn readings(&self, chosen: &[Edit], input: &Input) -> BTreeMap<u32, Vec<Rival>> {
        let change = |edit: &Rc<Edit>| Change {
            removed: input.span_of(edit),
            inserted: edit.inserted.clone(),
        };
        let (mut all, mut cost_before) = (BTreeMap::<u32, Vec<Rival>>::new(), 0);
        for stop in &self.0 {
            let Some(winner) = winner(stop, chosen) else { continue };
            let price =
                winner.cost.saturating_sub(std::mem::replace(&mut cost_before, winner.cost));
            for edit in &winner.edits {
                let own = || vec![Rival { cost: price, changes: vec![change(edit)] }];
                let rivals = all.entry(input.tokens[edit.at].span.start).or_insert_with(own);
                // A reading that lacks other edits of the winner too is no rival of just this one.
                let lacks_only_it = |other: &&Entrant| {
                    winner.edits.iter().all(|it| (it == edit) != other.edits.contains(it))
                };
                for other in stop.iter().filter(lacks_only_it) {
                    let changes = other.edits.iter().filter(|it| !winner.edits.contains(it));
                    let cost = (rivals[0].cost + other.cost).saturating_sub(winner.cost);
                    enter(rivals, Rival { cost, changes: changes.map(change).collect() });
                }
            }
        }
        for rivals in all.values_mut() {
            rivals[1..].sort_by_key(|it| it.cost);
            rivals.truncate(1 + MOST_RIVALS);
        }
        all
    }
}

/// The reading at this stop that goes furthest along the `chosen` edits.
fn winner<'a>(stop: &'a [Entrant], chosen: &[Edit]) -> Option<&'a Entrant> {
    let is_chosen = |edit: &Rc<Edit>| {
        let later = &chosen[chosen.partition_point(|it| it.at < edit.at)..];
        later.iter().take_while(|it| it.at == edit.at).any(|it| it == &**edit)
    };
    let on_the_way = stop.iter().filter(|it| it.edits.iter().all(is_chosen));
    on_the_way.min_by_key(|it| (Reverse(it.edits.len()), it.cost))
}

/// The first of `rivals` is the winner. A rival that is there already gets its new cost.
fn enter(rivals: &mut Vec<Rival>, new: Rival) {
    if !new.changes.is_empty() && !new.changes.contains(&rivals[0].changes[0]) {
        rivals.retain(|it| it.changes != new.changes);
        rivals.push(new);
    }
}
