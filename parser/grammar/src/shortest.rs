//! The shortest phrase of each nonterminal, by Knuth's generalisation of Dijkstra's algorithm.
//!
//! A nonterminal is nullable if that phrase is empty, and unproductive if there is none.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};
use std::hash::Hash;

use crate::dijkstra::dijkstra;
use crate::{Grammar, Symbol};

#[derive(Debug)]
pub struct Shortest {
    /// For each nonterminal: the length, and the production that achieves it.
    best: Vec<Option<(usize, usize)>>,
}

impl Shortest {
    pub fn new(grammar: &Grammar) -> Self {
        let mut shortest = Self { best: vec![None; grammar.nonterminals().len()] };
        let mut users = vec![Vec::new(); grammar.nonterminals().len()];
        let mut unknowns = vec![0_usize; grammar.productions.len()];
        let mut ready = BinaryHeap::new();
        for (number, production) in grammar.productions.iter().enumerate() {
            for nonterminal in production.body.iter().filter_map(|it| it.nonterminal()) {
                users[nonterminal].push(number);
                unknowns[number] += 1;
            }
            ready.extend(shortest.length(&production.body).map(|it| Reverse((it, number))));
        }
        while let Some(Reverse((length, number))) = ready.pop() {
            let head = grammar.productions[number].head;
            if shortest.best[head].is_some() {
                continue;
            }
            shortest.best[head] = Some((length, number));
            for &user in &users[head] {
                unknowns[user] -= 1;
                if unknowns[user] == 0 {
                    let length = shortest.length(&grammar.productions[user].body);
                    ready.extend(length.map(|length| Reverse((length, user))));
                }
            }
        }
        shortest
    }

    /// The number of terminals in the shortest phrase of `symbols`.
    pub fn length(&self, symbols: &[Symbol]) -> Option<usize> {
        symbols.iter().try_fold(0_usize, |sum, symbol| match *symbol {
            Symbol::Terminal(_) => Some(sum.saturating_add(1)),
            Symbol::Nonterminal(head) => Some(sum.saturating_add(self.best[head]?.0)),
        })
    }

    /// The production by which a nonterminal gets its shortest phrase.
    pub fn production(&self, nonterminal: usize) -> Option<usize> {
        self.best[nonterminal].map(|(_, production)| production)
    }

    /// The terminals of that phrase. It can be exponentially long, so it comes lazily.
    pub fn phrase(&self, grammar: &Grammar, symbols: &[Symbol]) -> impl Iterator<Item = usize> {
        let mut stack: Vec<Symbol> = symbols.iter().rev().copied().collect();
        std::iter::from_fn(move || {
            loop {
                match stack.pop()? {
                    Symbol::Terminal(terminal) => return Some(terminal),
                    Symbol::Nonterminal(head) => {
                        if let Some((1.., production)) = self.best[head] {
                            stack.extend(grammar.productions[production].body.iter().rev());
                        }
                    }
                }
            }
        })
    }
}

/// In a graph whose edges are strings of symbols, the shortest input that leads to each node.
pub(crate) struct ShortestPaths<'g, N> {
    last_edge: HashMap<N, Option<(N, &'g [Symbol])>>,
}

impl<'g, N: Copy + Ord + Hash> ShortestPaths<'g, N> {
    pub(crate) fn new(
        shortest: &Shortest,
        start: N,
        edges: impl Fn(N) -> Vec<(&'g [Symbol], N)>,
    ) -> Self {
        let steps = |node, _: &_| {
            let step =
                |(symbols, next)| Some((shortest.length(symbols)?, next, Some((node, symbols))));
            edges(node).into_iter().filter_map(step).collect()
        };
        Self {
            last_edge: dijkstra((start, None), steps).map(|(_, node, edge)| (node, edge)).collect(),
        }
    }

    /// `None` if there is none, or if it is too long to be of use.
    pub(crate) fn input(
        &self,
        grammar: &Grammar,
        shortest: &Shortest,
        goal: N,
    ) -> Option<Vec<usize>> {
        const LONGEST: usize = 1000;
        let edges =
            std::iter::successors(*self.last_edge.get(&goal)?, |(from, _)| self.last_edge[from]);
        let mut symbols: Vec<Symbol> =
            edges.flat_map(|(_, symbols)| symbols.iter().rev().copied()).collect();
        symbols.reverse();
        (shortest.length(&symbols)? <= LONGEST)
            .then(|| shortest.phrase(grammar, &symbols).collect())
    }
}
