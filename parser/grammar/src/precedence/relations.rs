//! LEADING, TRAILING and the precedence relations.

use std::collections::BTreeMap;

use crate::grammar::Winner;
use crate::inclusions::Inclusions;
use crate::{Grammar, Precedence, Symbol, TerminalSet};

#[derive(Debug)]
pub struct Relations {
    pub leading: Vec<TerminalSet>,
    pub trailing: Vec<TerminalSet>,
    cells: BTreeMap<(usize, usize), Cell>,
}

/// Each relation that holds, with the first production that gives it.
type Cell = Vec<(Relation, Option<usize>)>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Relation {
    /// ⋖
    Yields,
    /// ≐
    Equals,
    /// ⋗
    Takes,
}

/// The production that keeps a grammar from being an operator grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    Empty(usize),
    AdjacentNonterminals(usize),
}

impl Relations {
    pub fn new(grammar: &Grammar) -> Result<Self, Obstacle> {
        check_operator_grammar(grammar)?;
        let leading = outermost_terminals(grammar, |body| body.iter());
        let trailing = outermost_terminals(grammar, |body| body.iter().rev());
        let mut cells: BTreeMap<_, Cell> = BTreeMap::new();
        let mut relate = |left, relation, right, production| {
            let cell = cells.entry((left, right)).or_default();
            if cell.iter().all(|&(known, _)| known != relation) {
                cell.push((relation, production));
                cell.sort();
            }
        };
        // The whole sentence stands between two end markers.
        let end = Symbol::Terminal(grammar.end());
        let sentence = [end, Symbol::Nonterminal(grammar.start), end];
        let bodies = grammar.productions.iter().enumerate().map(|(n, it)| (Some(n), &it.body[..]));
        for (number, body) in bodies.chain([(None, &sentence[..])]) {
            for place in 0..body.len() {
                use Symbol::{Nonterminal, Terminal};
                match body[place..] {
                    [Terminal(a), Terminal(b), ..] => relate(a, Relation::Equals, b, number),
                    [Terminal(a), Nonterminal(inner), ref rest @ ..] => {
                        leading[inner].iter().for_each(|b| relate(a, Relation::Yields, b, number));
                        if let (&[Terminal(b), ..], Some(_)) = (rest, number) {
                            relate(a, Relation::Equals, b, number);
                        }
                    }
                    [Nonterminal(inner), Terminal(b), ..] => {
                        trailing[inner].iter().for_each(|a| relate(a, Relation::Takes, b, number));
                    }
                    _ => {}
                }
            }
        }
        for (&(left, right), cell) in &mut cells {
            settle(cell, grammar.precedence(left), grammar.precedence(right));
        }
        Ok(Self { leading, trailing, cells })
    }

    /// The relations from `left` to `right`: none for a blank entry, several for a conflict.
    pub fn between(&self, left: usize, right: usize) -> impl Iterator<Item = Relation> {
        self.causes(left, right).iter().map(|&(relation, _)| relation)
    }

    /// Those relations, each with a production that gives it; an end marker's come from none.
    pub fn causes(&self, left: usize, right: usize) -> &[(Relation, Option<usize>)] {
        self.cells.get(&(left, right)).map_or(&[], Vec::as_slice)
    }

    pub fn conflicts(&self) -> impl Iterator<Item = (usize, usize)> {
        self.cells.iter().filter(|(_, cell)| cell.len() > 1).map(|(&place, _)| place)
    }

    pub(super) fn all(&self) -> impl Iterator<Item = (usize, Relation, usize)> {
        let cells = self.cells.iter();
        cells.flat_map(|(&(a, b), cell)| cell.iter().map(move |&(relation, _)| (a, relation, b)))
    }
}

impl Relation {
    pub fn sign(self) -> &'static str {
        match self {
            Relation::Yields => "⋖",
            Relation::Equals => "≐",
            Relation::Takes => "⋗",
        }
    }
}

fn check_operator_grammar(grammar: &Grammar) -> Result<(), Obstacle> {
    let adjacent = |pair: &[Symbol]| pair.iter().all(|symbol| symbol.nonterminal().is_some());
    for (number, production) in grammar.productions.iter().enumerate() {
        if production.body.is_empty() {
            return Err(Obstacle::Empty(number));
        }
        if production.body.windows(2).any(adjacent) {
            return Err(Obstacle::AdjacentNonterminals(number));
        }
    }
    Ok(())
}

/// LEADING if bodies are read from the left, TRAILING if from the right.
fn outermost_terminals<'g, Symbols: Iterator<Item = &'g Symbol>>(
    grammar: &'g Grammar,
    read: impl Fn(&'g [Symbol]) -> Symbols,
) -> Vec<TerminalSet> {
    let mut inclusions = Inclusions::new(grammar.nonterminals().len(), grammar.terminals().len());
    for production in &grammar.productions {
        if let Some(&Symbol::Nonterminal(inner)) = read(&production.body).next() {
            inclusions.include(inner, production.head);
        }
        if let Some(terminal) = read(&production.body).find_map(|symbol| symbol.terminal()) {
            inclusions.add(terminal, production.head);
        }
    }
    inclusions.solve()
}

/// Lets `%left`, `%right` and `%nonassoc` choose between ⋖ and ⋗.
fn settle(cell: &mut Cell, left: Option<Precedence>, right: Option<Precedence>) {
    if !matches!(cell[..], [(Relation::Yields, _), .., (Relation::Takes, _)]) {
        return;
    }
    if let Some(winner) = Precedence::settle(left, right) {
        cell.retain(|(relation, _)| match relation {
            Relation::Yields => winner == Winner::Later,
            Relation::Equals => true,
            Relation::Takes => winner == Winner::Earlier,
        });
    }
}
