//! Whether one more token would decide a conflict: FIRST₂ and FOLLOW₂, for one first terminal.

use crate::inclusions::Inclusions;
use crate::{Grammar, Sets, Symbol, TerminalSet};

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
        let inclusions =
            || Inclusions::new(grammar.nonterminals().len(), grammar.terminals().len());
        let (alone, within, after) = Default::default();
        let mut seconds = SecondTokens { grammar, sets, first, alone, within, after };
        let (mut alone, mut within, mut after) = (inclusions(), inclusions(), inclusions());
        for it in &grammar.productions {
            for (&symbol, _) in
                sets.openers(&it.body).iter().zip(sets.rests(&it.body)).filter(|it| it.1.1)
            {
                match symbol {
                    Symbol::Nonterminal(inner) => alone.include(inner, it.head),
                    Symbol::Terminal(terminal) if terminal == first => alone.add(first, it.head),
                    Symbol::Terminal(_) => {}
                }
            }
        }
        seconds.alone = alone.solve();
        for it in &grammar.productions {
            for (&symbol, (next, _)) in sets.openers(&it.body).iter().zip(sets.rests(&it.body)) {
                symbol.nonterminal().inspect(|&inner| within.include(inner, it.head));
                seconds.is_alone(symbol).then(|| within.add_all(&next, it.head));
            }
        }
        seconds.within = within.solve();
        for it in &grammar.productions {
            for (symbol, (rest, is_nullable)) in
                it.body.iter().zip(&seconds.of_rests(&it.body, it.head)[1..])
            {
                let Symbol::Nonterminal(inner) = *symbol else { continue };
                after.add_all(rest, inner);
                is_nullable.then(|| after.include(it.head, inner));
            }
        }
        seconds.after = after.solve();
        seconds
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
                    is_nullable.then(|| own.absorb(&self.after[production.head]));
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
        for (&symbol, (next, is_last)) in body.iter().zip(self.sets.rests(body)).rev() {
            let is_nullable = self.sets.nullable(&[symbol]);
            let mut own = if is_nullable { rests[rests.len() - 1].0.clone() } else { none.clone() };
            symbol.nonterminal().map(|inner| own.absorb(&self.within[inner]));
            if self.is_alone(symbol) {
                own.absorb(&next);
                is_last.then(|| own.absorb(self.sets.follow(head)));
            }
            rests.push((own, is_nullable && is_last));
        }
        rests.reverse();
        rests
    }
}
