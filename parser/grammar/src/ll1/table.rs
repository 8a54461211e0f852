//! The predictive parsing table M.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use crate::{Grammar, Sets, TerminalSet};

#[derive(Debug)]
pub struct Table {
    rows: Vec<Row>,
}

#[derive(Debug)]
struct Row {
    /// Each production of the nonterminal, with the terminals that choose it.
    lookaheads: Vec<(usize, TerminalSet)>,
    conflicts: TerminalSet,
    /// A table can have millions, so a row gets them only when it is read.
    cells: OnceLock<BTreeMap<usize, Vec<usize>>>,
}

impl Table {
    /// `A -> α` goes into M[A, a] for each `a` in FIRST(α), and in FOLLOW(A) if α is nullable.
    pub fn new(grammar: &Grammar, sets: &Sets) -> Self {
        let none = TerminalSet::new(grammar.terminals().len());
        let row = |head| {
            let (mut lookaheads, mut taken, mut conflicts) =
                (Vec::new(), none.clone(), none.clone());
            for &number in grammar.alternatives(head) {
                let body = &grammar.productions[number].body;
                let mut own = sets.first(body);
                if sets.nullable(body) {
                    own.absorb(sets.follow(head));
                }
                conflicts.absorb(&taken.common(&own));
                taken.absorb(&own);
                lookaheads.push((number, own));
            }
            Row { lookaheads, conflicts, cells: OnceLock::new() }
        };
        Self { rows: grammar.nonterminals().map(row).collect() }
    }

    /// The productions in M[nonterminal, terminal].
    pub fn cell(&self, nonterminal: usize, terminal: usize) -> &[usize] {
        let cell = self.rows.get(nonterminal).and_then(|row| row.cells().get(&terminal));
        cell.map_or(&[], Vec::as_slice)
    }

    /// The row and column of each cell that holds more than one production.
    pub fn conflicts(&self) -> impl Iterator<Item = (usize, usize)> {
        let rows = self.rows.iter().enumerate();
        rows.flat_map(|(head, row)| row.conflicts.iter().map(move |terminal| (head, terminal)))
    }

    /// How many cells each production is in.
    pub fn entries(&self) -> impl Iterator<Item = usize> {
        self.rows.iter().flat_map(|row| &row.lookaheads).map(|(_, set)| set.iter().count())
    }
}

impl Row {
    fn cells(&self) -> &BTreeMap<usize, Vec<usize>> {
        self.cells.get_or_init(|| {
            let mut cells: BTreeMap<_, Vec<usize>> = BTreeMap::new();
            for (number, terminals) in &self.lookaheads {
                terminals.iter().for_each(|it| cells.entry(it).or_default().push(*number));
            }
            cells
        })
    }
}
