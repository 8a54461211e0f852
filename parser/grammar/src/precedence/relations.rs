//! LEADING, TRAILING and the precedence relations.

use std::sync::OnceLock;

use crate::Symbol::{Nonterminal, Terminal};
use crate::grammar::Winner;
use crate::inclusions::Inclusions;
use crate::{Grammar, Precedence, Symbol, TerminalSet};

#[derive(Debug)]
pub struct Relations {
    pub leading: Vec<TerminalSet>,
    pub trailing: Vec<TerminalSet>,
    /// For each terminal `a`, every `b` with a ⋖ b, with a ≐ b, and with b ⋗ a.
    yields_to: Vec<TerminalSet>,
    equals: Vec<TerminalSet>,
    taken_by: Vec<TerminalSet>,
    precedences: Vec<Option<Precedence>>,
    neighbours: Vec<Neighbours>,
    /// A table can have 100 million cells, so a row gets its causes only when they are asked for.
    causes: Vec<OnceLock<Vec<Cell>>>,
}

/// Two symbols that a production relates. A nonterminal on the left stands for its TRAILING, and
/// one on the right for its LEADING.
type Neighbours = (Symbol, Symbol, Option<usize>);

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
        let neighbours = neighbours(grammar);
        let count = grammar.terminals().len();
        let [mut yields_to, mut equals, mut taken_by] =
            [(); 3].map(|()| vec![TerminalSet::new(count); count]);
        for &(left, right, _) in &neighbours {
            match (left, right) {
                (Terminal(a), Terminal(b)) => equals[a].insert(b),
                (Terminal(a), Nonterminal(inner)) => _ = yields_to[a].absorb(&leading[inner]),
                (Nonterminal(inner), Terminal(b)) => _ = taken_by[b].absorb(&trailing[inner]),
                (Nonterminal(_), Nonterminal(_)) => {}
            }
        }
        let precedences = grammar.terminals().map(|it| grammar.precedence(it)).collect();
        let causes = vec![OnceLock::new(); count];
        Ok(Self { leading, trailing, yields_to, equals, taken_by, precedences, neighbours, causes })
    }

    /// The relations from `left` to `right`: none for a blank entry, several for a conflict.
    pub fn between(&self, left: usize, right: usize) -> impl Iterator<Item = Relation> {
        let holding = self.holding(left, right);
        Relation::ALL.into_iter().filter(move |&relation| holding[relation as usize])
    }

    /// Those relations, each with a production that gives it; an end marker's come from none.
    pub fn causes(&self, left: usize, right: usize) -> &[(Relation, Option<usize>)] {
        let row = self.causes.get(left).map(|row| row.get_or_init(|| self.causes_in_row(left)));
        row.and_then(|row| row.get(right)).map_or(&[], Vec::as_slice)
    }

    pub fn conflicts(&self) -> impl Iterator<Item = (usize, usize)> {
        let terminals = 0..self.equals.len();
        let cells = terminals.clone().flat_map(move |a| terminals.clone().map(move |b| (a, b)));
        cells.filter(|&(a, b)| self.between(a, b).count() > 1)
    }

    pub(super) fn holds(&self, left: usize, relation: Relation, right: usize) -> bool {
        self.holding(left, right)[relation as usize]
    }

    /// Every `(a, b)` with a ≐ b.
    pub(super) fn equal_pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        self.equals.iter().enumerate().flat_map(|(a, row)| row.iter().map(move |b| (a, b)))
    }

    /// Whether ⋖, ≐ and ⋗ hold, once `%left`, `%right` and `%nonassoc` have chosen.
    fn holding(&self, left: usize, right: usize) -> [bool; 3] {
        let has = |sets: &[TerminalSet], a: usize, b| sets.get(a).is_some_and(|it| it.contains(b));
        let (yields, takes) = (has(&self.yields_to, left, right), has(&self.taken_by, right, left));
        let equals = has(&self.equals, left, right);
        if yields
            && takes
            && let Some(winner) =
                Precedence::settle(self.precedences[left], self.precedences[right])
        {
            return [winner == Winner::Later, equals, winner == Winner::Earlier];
        }
        [yields, equals, takes]
    }

    fn causes_in_row(&self, left: usize) -> Vec<Cell> {
        let mut first = vec![[None; 3]; self.equals.len()];
        for &(before, after, production) in &self.neighbours {
            let mut relate = |relation: Relation, right: usize| {
                first[right][relation as usize].get_or_insert(production);
            };
            match (before, after) {
                (Terminal(a), Terminal(b)) if a == left => relate(Relation::Equals, b),
                (Terminal(a), Nonterminal(inner)) if a == left => {
                    self.leading[inner].iter().for_each(|b| relate(Relation::Yields, b));
                }
                (Nonterminal(inner), Terminal(b)) if self.trailing[inner].contains(left) => {
                    relate(Relation::Takes, b);
                }
                _ => {}
            }
        }
        let cell = |right: usize| {
            self.between(left, right).map(|it| (it, first[right][it as usize].flatten())).collect()
        };
        (0..first.len()).map(cell).collect()
    }
}

impl Relation {
    const ALL: [Relation; 3] = [Relation::Yields, Relation::Equals, Relation::Takes];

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

/// Symbols side by side, and terminals with only a nonterminal between them.
fn neighbours(grammar: &Grammar) -> Vec<Neighbours> {
    let mut neighbours = Vec::new();
    for (number, production) in grammar.productions.iter().enumerate() {
        let body = &production.body;
        let around = body.windows(3).filter(|it| it[1].nonterminal().is_some());
        neighbours.extend(body.windows(2).map(|it| (it[0], it[1], Some(number))));
        neighbours.extend(around.map(|it| (it[0], it[2], Some(number))));
    }
    // The whole sentence stands between two end markers.
    let (end, start) = (Terminal(grammar.end()), Nonterminal(grammar.start));
    neighbours.extend([(end, start, None), (start, end, None)]);
    neighbours
}
