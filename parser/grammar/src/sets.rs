//! Nullable, FIRST and FOLLOW.

use crate::inclusions::Inclusions;
use crate::{Grammar, Production, Shortest, Symbol, TerminalSet};

#[derive(Debug)]
pub struct Sets {
    nullable: Vec<bool>,
    first: Vec<TerminalSet>,
    follow: Vec<TerminalSet>,
    terminals: usize,
}

/// One of the sets that [`Sets`] holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Set {
    First(usize),
    Follow(usize),
}

impl Sets {
    pub fn new(grammar: &Grammar) -> Self {
        let shortest = Shortest::new(grammar);
        let is_nullable = |head| shortest.length(&[Symbol::Nonterminal(head)]) == Some(0);
        let nullable: Vec<bool> = grammar.nonterminals().map(is_nullable).collect();
        let terminals = grammar.terminals().len();
        let mut sets = Self { nullable, first: Vec::new(), follow: Vec::new(), terminals };
        sets.first = sets.solve_first(grammar);
        sets.follow = sets.solve_follow(grammar);
        sets
    }

    /// Whether all of `symbols` can derive ε.
    pub fn nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|symbol| symbol.nonterminal().is_some_and(|it| self.nullable[it]))
    }

    /// FIRST of a string of symbols, without ε.
    pub fn first(&self, symbols: &[Symbol]) -> TerminalSet {
        first_of(symbols, self.terminals, |head| self.nullable[head], |head| &self.first[head])
    }

    pub fn follow(&self, nonterminal: usize) -> &TerminalSet {
        &self.follow[nonterminal]
    }

    /// The symbols with nothing but nullable ones before them.
    pub(crate) fn openers<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        let solid = symbols.iter().position(|&symbol| !self.nullable(&[symbol]));
        solid.map_or(symbols, |solid| &symbols[..=solid])
    }

    /// For each symbol of `body`: FIRST of what follows it there, and whether that is nullable.
    pub(crate) fn rests(&self, body: &[Symbol]) -> Vec<(TerminalSet, bool)> {
        let mut rests = Vec::new();
        let (mut first, mut is_nullable) = (TerminalSet::new(self.terminals), true);
        for &symbol in body.iter().rev() {
            rests.push((first.clone(), is_nullable));
            if self.nullable(&[symbol]) {
                first.absorb(&self.first(&[symbol]));
            } else {
                (first, is_nullable) = (self.first(&[symbol]), false);
            }
        }
        rests.reverse();
        rests
    }

    fn solve_first(&self, grammar: &Grammar) -> Vec<TerminalSet> {
        let mut inclusions = Inclusions::new(self.nullable.len(), self.terminals);
        for Production { head, body, .. } in &grammar.productions {
            for &opener in self.openers(body) {
                match opener {
                    Symbol::Terminal(terminal) => inclusions.add(terminal, *head),
                    Symbol::Nonterminal(inner) => inclusions.include(inner, *head),
                }
            }
        }
        inclusions.solve()
    }

    fn solve_follow(&self, grammar: &Grammar) -> Vec<TerminalSet> {
        let mut inclusions = Inclusions::new(self.nullable.len(), self.terminals);
        inclusions.add(grammar.end(), grammar.start);
        for Production { head, body, .. } in &grammar.productions {
            for (symbol, (first, is_nullable)) in body.iter().zip(self.rests(body)) {
                let Symbol::Nonterminal(inner) = *symbol else { continue };
                inclusions.add_all(&first, inner);
                if is_nullable {
                    inclusions.include(*head, inner);
                }
            }
        }
        inclusions.solve()
    }
}

/// FIRST of a string of symbols, from what is known of each nonterminal.
pub(crate) fn first_of<'a>(
    symbols: &[Symbol],
    terminals: usize,
    is_nullable: impl Fn(usize) -> bool,
    first: impl Fn(usize) -> &'a TerminalSet,
) -> TerminalSet {
    let mut set = TerminalSet::new(terminals);
    for &symbol in symbols {
        match symbol {
            Symbol::Terminal(terminal) => set.insert(terminal),
            Symbol::Nonterminal(head) => _ = set.absorb(first(head)),
        }
        if !symbol.nonterminal().is_some_and(&is_nullable) {
            break;
        }
    }
    set
}
