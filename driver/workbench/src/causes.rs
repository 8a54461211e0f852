//! Why there is a conflict. No cause is given that has not been shown.

use std::collections::HashMap;
use std::rc::Rc;

use minic_grammar::Grammar;
use minic_grammar::ambiguity::{Ambiguity, Unifier, among_short_phrases};
use minic_grammar::lr::{Automaton, Conflict};
use serde_json::Value;

use crate::lr::machine::Machine;
use crate::{MOST_EXPLAINED, trees};

/// How long the search for two trees may take: for one conflict, and for all of a table.
const STEPS_EACH: usize = 60_000;
const STEPS_IN_ALL: usize = 4_000_000;

/// A cell of either kind of table: its row, and its terminal.
pub(crate) type Cell = (usize, usize);

pub(crate) enum Cause {
    Ambiguous(Rc<Ambiguity>),
    /// This method is too weak, for this reason. With advice on a stronger one, if one is known.
    Weak(&'static str, Option<&'static str>),
    /// It goes away if the lists of EBNF recurse on the left.
    RightList,
    Unknown,
}

const RIGHT_LIST: &str = "it comes only from expanding a list of EBNF to the right";

impl Cause {
    pub(crate) fn lines(&self, grammar: &Grammar) -> Vec<String> {
        match self {
            Cause::Ambiguous(proof) => {
                let why = format!(
                    "  why: the grammar is ambiguous: this sentence has two trees: {}",
                    trees::sentence(grammar, proof)
                );
                let rows =
                    trees::side_by_side(grammar, proof).into_iter().map(|it| format!("    {it}"));
                [why].into_iter().chain(rows).collect()
            }
            Cause::Weak(why, _) => vec![format!("  why: this method is too weak: {why}")],
            Cause::RightList => vec![format!("  why: {RIGHT_LIST}")],
            Cause::Unknown => vec![
                "  why: not known; no sentence with two trees was found within the bound".into(),
            ],
        }
    }

    /// Adds its keys to the object of a conflict.
    pub(crate) fn add_to(&self, conflict: &mut Value, grammar: &Grammar) {
        let (cause, why, proof) = match self {
            Cause::Ambiguous(proof) => ("ambiguous", "the grammar is ambiguous", Some(proof)),
            Cause::Weak(why, _) => ("weak method", *why, None),
            Cause::RightList => ("weak method", RIGHT_LIST, None),
            Cause::Unknown => ("unknown", "no proof was found within the bound", None),
        };
        (conflict["cause"], conflict["why"]) = (cause.into(), why.into());
        conflict["ambiguity"] = proof.map(|it| trees::proof_json(grammar, it)).into();
    }
}

/// For each cell, the shortest sentence found whose two trees part there.
pub(crate) struct Proofs(HashMap<Cell, Option<Rc<Ambiguity>>>);

impl Proofs {
    /// `starts` are an automaton and those of its conflicts from which to search. `cell_of` says
    /// which cell a proof is about, and only the `wanted` cells keep one.
    pub(crate) fn search(
        grammar: &Grammar,
        wanted: impl Iterator<Item = Cell>,
        starts: Option<(&Automaton, &[&Conflict])>,
        cell_of: impl Fn(&Ambiguity) -> Option<Cell>,
    ) -> Proofs {
        let mut proofs = Proofs(wanted.map(|cell| (cell, None)).collect());
        if proofs.0.is_empty() {
            return proofs;
        }
        if let Some((automaton, conflicts)) = starts {
            let (mut unifier, mut left) = (Unifier::new(grammar, automaton), STEPS_IN_ALL);
            for (done, conflict) in conflicts.iter().enumerate() {
                // A search may take four times its even share: what it leaves goes to the next.
                let granted = (4 * left / (conflicts.len() - done)).min(STEPS_EACH).min(left);
                let mut steps = granted;
                if let Some(proof) = unifier.search(conflict, &mut steps) {
                    proofs.offer(cell_of(&proof), proof);
                }
                left -= granted - steps;
            }
        }
        // These come shortest first, so the search ends when it can better no proof.
        let mut longest = proofs.longest();
        among_short_phrases(grammar, |proof| {
            let length = proof.sentence.len();
            if proofs.offer(cell_of(&proof), proof) {
                longest = proofs.longest();
            }
            length < longest
        });
        proofs
    }

    /// For cells of another table than `lalr`: the search needs an LR automaton to run on.
    pub(crate) fn from_lalr(
        grammar: &Grammar,
        wanted: impl Iterator<Item = Cell>,
        lalr: Option<&Machine>,
        cell_of: impl Fn(&Ambiguity) -> Option<Cell>,
    ) -> Proofs {
        if lalr.is_some_and(Machine::is_deterministic) {
            return Proofs(HashMap::new());
        }
        let conflicts: Vec<_> =
            lalr.into_iter().flat_map(Machine::conflicts).take(MOST_EXPLAINED).collect();
        let conflicts = Vec::from_iter(&conflicts);
        Proofs::search(grammar, wanted, lalr.map(|it| (&it.automaton, &conflicts[..])), cell_of)
    }

    pub(crate) fn of(&self, cell: Cell) -> Option<Rc<Ambiguity>> {
        self.0.get(&cell)?.clone()
    }

    /// Keeps the proof if its cell is wanted and has none as short. Says whether it did.
    fn offer(&mut self, cell: Option<Cell>, proof: Ambiguity) -> bool {
        let Some(known) = cell.and_then(|it| self.0.get_mut(&it)) else { return false };
        let is_better = known.as_ref().is_none_or(|it| proof.sentence.len() < it.sentence.len());
        if is_better {
            *known = Some(proof.into());
        }
        is_better
    }

    /// The length of the longest sentence. A cell without a proof counts as endless.
    fn longest(&self) -> usize {
        let proofs = self.0.values().map(Option::as_ref);
        proofs.map(|proof| proof.map_or(usize::MAX, |it| it.sentence.len())).max().unwrap_or(0)
    }
}
