//! Whether one more token would decide a conflict: FIRST₂ and FOLLOW₂, for one first terminal.

use crate::inclusions::Inclusions;
use crate::{Grammar, Production, Sets, Symbol, TerminalSet};

pub struct SecondTokens<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    first: usize,
    /// For each nonterminal, a set that is not empty if it can derive just the first terminal.
    alone: Vec<TerminalSet>,
    /// The second terminals of its phrases, and of what can follow it.
    within: Vec<TerminalSet>,
    after: Vec<TerminalSet>,
}

impl<'a> SecondTokens<'a> {
    pub fn new(grammar: &'a Grammar, sets: &'a Sets, first: usize) -> Self {
        let (alone, within, after) = Default::default();
        let mut seconds = SecondTokens { grammar, sets, first, alone, within, after };
        seconds.alone = seconds.solve_alone();
        seconds.within = seconds.solve_within();
        seconds.after = seconds.solve_after();
        seconds
    }

    fn inclusions(&self) -> Inclusions {
        Inclusions::new(self.grammar.nonterminals().len(), self.grammar.terminals().len())
    }

    fn solve_alone(&self) -> Vec<TerminalSet> {
        let mut alone = self.inclusions();
        for Production { head, body, .. } in &self.grammar.productions {
            for (&symbol, (_, may_end)) in self.sets.openers(body).iter().zip(self.sets.rests(body))
            {
                match symbol {
                    Symbol::Nonterminal(inner) if may_end => alone.include(inner, *head),
                    Symbol::Terminal(it) if may_end && it == self.first => alone.add(it, *head),
                    _ => {}
                }
            }
        }
        alone.solve()
    }

    fn solve_within(&self) -> Vec<TerminalSet> {
        let mut within = self.inclusions();
        for Production { head, body, .. } in &self.grammar.productions {
            for (&symbol, (next, _)) in self.sets.openers(body).iter().zip(self.sets.rests(body)) {
                if let Symbol::Nonterminal(inner) = symbol {
                    within.include(inner, *head);
                }
                if self.is_alone(symbol) {
                    within.add_all(&next, *head);
                }
            }
        }
        within.solve()
    }

    fn solve_after(&self) -> Vec<TerminalSet> {
        let mut after = self.inclusions();
        for Production { head, body, .. } in &self.grammar.productions {
            for (symbol, (rest, is_nullable)) in body.iter().zip(&self.of_rests(body, *head)[1..]) {
                let Symbol::Nonterminal(inner) = *symbol else { continue };
                after.add_all(rest, inner);
                if *is_nullable {
                    after.include(*head, inner);
                }
            }
        }
        after.solve()
    }

    /// Each choice is the rest of a production, from some place in its body on. True if no second
    /// token fits two of the groups.
    pub fn tell_apart(&self, groups: &[Vec<(usize, usize)>]) -> bool {
        let mut taken = TerminalSet::new(self.grammar.terminals().len());
        self.first != self.grammar.end()
            && groups.iter().all(|group| {
                let mut own = TerminalSet::new(self.grammar.terminals().len());
                for &(production, place) in group {
                    let production = &self.grammar.productions[production];
                    let (seconds, is_nullable) =
                        &self.of_rests(&production.body, production.head)[place];
                    own.absorb(seconds);
                    if *is_nullable {
                        own.absorb(&self.after[production.head]);
                    }
                }
                let is_apart = !own.meets(&taken);
                taken.absorb(&own);
                is_apart
            })
    }

    fn is_alone(&self, symbol: Symbol) -> bool {
        symbol.nonterminal().map_or(symbol == Symbol::Terminal(self.first), |it| {
            self.alone[it].contains(self.first)
        })
    }

    /// For each place in a body: the second terminals, if the first comes from the rest of the body;
    /// and whether that rest is nullable.
    fn of_rests(&self, body: &[Symbol], head: usize) -> Vec<(TerminalSet, bool)> {
        let none = TerminalSet::new(self.grammar.terminals().len());
        let mut rests = vec![(none.clone(), true)];
        for (&symbol, (next, may_end)) in body.iter().zip(self.sets.rests(body)).rev() {
            let is_nullable = self.sets.nullable(&[symbol]);
            let mut own = if is_nullable { rests[rests.len() - 1].0.clone() } else { none.clone() };
            if let Symbol::Nonterminal(inner) = symbol {
                own.absorb(&self.within[inner]);
            }
            if self.is_alone(symbol) {
                own.absorb(&next);
                if may_end {
                    own.absorb(self.sets.follow(head));
                }
            }
            rests.push((own, is_nullable && may_end));
        }
        rests.reverse();
        rests
    }
}
