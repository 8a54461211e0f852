//! The reason for each member of a FIRST or FOLLOW set.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use crate::{Grammar, Set, Sets, Symbol};

/// One link of an explanation: `terminal` is in `set` by `production`, because it is in `from`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reason {
    pub set: Set,
    /// `None` if the production holds the terminal itself.
    pub from: Option<Set>,
    /// `None` for the `$` that follows the start symbol.
    pub production: Option<usize>,
}

/// What a rule puts into a set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Source {
    Terminal(usize),
    Set(Set),
}

impl Sets {
    /// The shortest chain of reasons that leads from `set` to where `terminal` enters the sets.
    pub fn why(&self, grammar: &Grammar, set: Set, terminal: usize) -> Vec<Reason> {
        let mut pending = VecDeque::new();
        let mut supersets: FxHashMap<Set, Vec<Reason>> = FxHashMap::default();
        self.each_rule(grammar, |source, set, production| match source {
            Source::Terminal(it) if it == terminal => {
                pending.push_back(Reason { set, from: None, production })
            }
            Source::Terminal(_) => {}
            Source::Set(from) => supersets.entry(from).or_default().push(Reason {
                set,
                from: Some(from),
                production,
            }),
        });
        let mut found = FxHashMap::default();
        while let Some(reason) = pending.pop_front() {
            found.entry(reason.set).or_insert(reason);
            pending.extend(supersets.remove(&reason.set).unwrap_or_default());
        }
        std::iter::successors(found.get(&set), |reason| found.get(&reason.from?)).copied().collect()
    }

    /// The definitions of FIRST and FOLLOW: calls `rule(what, into, production)`.
    fn each_rule(&self, grammar: &Grammar, mut rule: impl FnMut(Source, Set, Option<usize>)) {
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
}
