//! The predictive parsing table M.

use std::collections::BTreeMap;

use crate::{Grammar, Sets};

#[derive(Debug)]
pub struct Table {
    cells: BTreeMap<(usize, usize), Vec<usize>>,
}

impl Table {
    /// `A -> α` goes into M[A, a] for each `a` in FIRST(α), and in FOLLOW(A) if α is nullable.
    pub fn new(grammar: &Grammar, sets: &Sets) -> Self {
        let mut cells: BTreeMap<_, Vec<usize>> = BTreeMap::new();
        for (number, production) in grammar.productions.iter().enumerate() {
            let mut lookaheads = sets.first(&production.body);
            if sets.nullable(&production.body) {
                lookaheads.absorb(sets.follow(production.head));
            }
            for terminal in lookaheads.iter() {
                cells.entry((production.head, terminal)).or_default().push(number);
            }
        }
        Self { cells }
    }

    /// The productions in M[nonterminal, terminal].
    pub fn cell(&self, nonterminal: usize, terminal: usize) -> &[usize] {
        self.cells.get(&(nonterminal, terminal)).map_or(&[], Vec::as_slice)
    }

    /// The row and column of each cell that holds more than one production.
    pub fn conflicts(&self) -> impl Iterator<Item = (usize, usize)> {
        self.cells.iter().filter(|(_, cell)| cell.len() > 1).map(|(&place, _)| place)
    }
}
