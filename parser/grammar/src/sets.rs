//! Nullable, FIRST and FOLLOW.

use crate::inclusions::Inclusions;
use crate::{Grammar, Shortest, Symbol, TerminalSet};

#[derive(Debug)]
pub struct Sets {
    nullable: Vec<bool>,
    /// FIRST of each nonterminal, then FOLLOW of each.
    sets: Vec<TerminalSet>,
    terminals: usize,
}

/// One of the sets that [`Sets`] holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Set {
    First(usize),
    Follow(usize),
}

/// What a rule puts into a set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    Terminal(usize),
    Set(Set),
}

impl Sets {
    pub fn new(grammar: &Grammar) -> Self {
        let shortest = Shortest::new(grammar);
        let is_nullable = |head| shortest.length(&[Symbol::Nonterminal(head)]) == Some(0);
        let nullable: Vec<bool> = grammar.nonterminals().map(is_nullable).collect();
        let terminals = grammar.terminals().len();
        let mut inclusions = Inclusions::new(2 * nullable.len(), terminals);
        let mut sets = Self { nullable, sets: Vec::new(), terminals };
        sets.each_rule(grammar, |source, set, _| match source {
            Source::Terminal(terminal) => inclusions.add(terminal, sets.index(set)),
            Source::Set(subset) => inclusions.include(sets.index(subset), sets.index(set)),
        });
        sets.sets = inclusions.solve();
        sets
    }

    /// Whether all of `symbols` can derive ε.
    pub fn nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|symbol| symbol.nonterminal().is_some_and(|it| self.nullable[it]))
    }

    /// FIRST of a string of symbols, without ε.
    pub fn first(&self, symbols: &[Symbol]) -> TerminalSet {
        first_of(symbols, self.terminals, |head| self.nullable[head], |head| &self.sets[head])
    }

    pub fn follow(&self, nonterminal: usize) -> &TerminalSet {
        &self.sets[self.index(Set::Follow(nonterminal))]
    }

    /// The symbols with nothing but nullable ones before them.
    pub(crate) fn openers<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        let solid = symbols.iter().position(|&symbol| !self.nullable(&[symbol]));
        solid.map_or(symbols, |solid| &symbols[..=solid])
    }

    /// The definitions of FIRST and FOLLOW: calls `rule(what, into, production)`.
    pub(crate) fn each_rule(
        &self,
        grammar: &Grammar,
        mut rule: impl FnMut(Source, Set, Option<usize>),
    ) {
        let first = |symbol: &Symbol| match *symbol {
            Symbol::Terminal(terminal) => Source::Terminal(terminal),
            Symbol::Nonterminal(head) => Source::Set(Set::First(head)),
        };
        rule(Source::Terminal(grammar.end()), Set::Follow(grammar.start), None);
        for (number, production) in grammar.productions.iter().enumerate() {
            let (head, body, number) = (production.head, &production.body, Some(number));
            for opener in self.openers(body) {
                rule(first(opener), Set::First(head), number);
            }
            for (place, symbol) in body.iter().enumerate() {
                let Symbol::Nonterminal(inner) = *symbol else { continue };
                let rest = &body[place + 1..];
                for opener in self.openers(rest) {
                    rule(first(opener), Set::Follow(inner), number);
                }
                if self.nullable(rest) {
                    rule(Source::Set(Set::Follow(head)), Set::Follow(inner), number);
                }
            }
        }
    }

    fn index(&self, set: Set) -> usize {
        match set {
            Set::First(nonterminal) => nonterminal,
            Set::Follow(nonterminal) => self.nullable.len() + nonterminal,
        }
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
