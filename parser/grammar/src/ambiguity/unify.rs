//! A unifying counterexample, after Isradisaikul and Myers.
//!
//! Two parsers stand at a conflict and take different actions. From then on they read the same
//! symbols, and where a reduction needs more of the stack, both get the same state put under them.
//! If their stacks ever become equal, what they have read has two trees. The search is best-first.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::forest::{Ambiguity, Forest};
use crate::lr::{Action, Automaton, Conflict, Item};
use crate::{Grammar, Symbol};

/// What a move costs. The shortest sentence matters most, but the search has to get on, too.
const TERMINAL: usize = 2;
const MOVE: usize = 1;
/// A symbol that takes neither parser further in the rule that it is in.
const DETOUR: usize = 6;
const DEEPEST: usize = 24;

pub struct Unifier<'a> {
    forest: Forest<'a>,
    automaton: &'a Automaton,
    /// For each state: the symbol that leads to it, and the states that it leads from.
    entrances: Vec<(Symbol, Vec<usize>)>,
    /// For each state: the length of the shortest input that gets there, and the state before.
    distances: Vec<(usize, usize)>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Pair {
    /// Both start with the same state.
    stacks: [Vec<usize>; 2],
    /// Until the lookahead of the conflict is read: the action that each has yet to take.
    owed: [Option<Owed>; 2],
    has_read_lookahead: bool,
    /// Between two symbols the first parser reduces first, so that no order is tried twice.
    turn: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Owed {
    Shift,
    Reduce(usize),
}

#[derive(Clone, Copy)]
enum Step {
    Start,
    /// This state goes under both stacks.
    Deepen(usize),
    Reduce {
        parser: usize,
        production: usize,
    },
    Shift(Symbol),
}

impl<'a> Unifier<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        let (forest, count) = (Forest::new(grammar), automaton.states.len());
        let mut entrances = vec![(Symbol::Terminal(grammar.end()), Vec::new()); count];
        let mut distances = vec![(usize::MAX, 0); count];
        let mut pending = BinaryHeap::from([Reverse((0_usize, 0, 0))]);
        while let Some(Reverse((length, state, before))) = pending.pop() {
            if distances[state].0 == usize::MAX {
                distances[state] = (length, before);
                for &(symbol, target) in &automaton.states[state].transitions {
                    let Some(more) = forest.shortest.length(&[symbol]) else { continue };
                    entrances[target].0 = symbol;
                    entrances[target].1.push(state);
                    let is_new = distances[target].0 == usize::MAX;
                    pending.extend(is_new.then_some(Reverse((
                        length + more.min(1 << 16),
                        target,
                        state,
                    ))));
                }
            }
        }
        Unifier { forest, automaton, entrances, distances }
    }

    /// It takes no more than `steps`, and counts them down.
    pub fn search(&mut self, conflict: &Conflict, steps: &mut usize) -> Option<Ambiguity> {
        let owed = |action: &Action| {
            Some(if let Action::Reduce(it) = *action { Owed::Reduce(it) } else { Owed::Shift })
        };
        let (mut seen, mut pending) =
            (IndexMap::<Pair, (usize, Step), FxBuildHasher>::default(), BinaryHeap::new());
        let stacks = [vec![conflict.state], vec![conflict.state]];
        for (number, one) in conflict.actions.iter().enumerate().take(8) {
            for other in conflict.actions[number + 1..].iter().take(8) {
                let pair = Pair {
                    stacks: stacks.clone(),
                    owed: [one, other].map(owed),
                    has_read_lookahead: false,
                    turn: 0,
                };
                pending.push(Reverse((0, 0, seen.insert_full(pair, (0, Step::Start)).0)));
            }
        }
        self.distances[conflict.state].0.checked_add(1)?;
        while let Some(Reverse((_, cost, id))) = pending.pop() {
            let pair = seen.get_index(id)?.0.clone();
            if self.is_unified(&pair, conflict.terminal) {
                let path = std::iter::successors(Some(seen[id]), |it| Some(seen[it.0]));
                let mut path: Vec<Step> =
                    path.map(|it| it.1).take_while(|it| !matches!(it, Step::Start)).collect();
                path.reverse();
                return self.proof(conflict.state, &path, &pair.stacks[0]);
            }
            for (step, price) in self.steps(&pair, conflict.terminal) {
                *steps = steps.checked_sub(1)?;
                if let Some(next) = self.after(&pair, step).filter(|it| !seen.contains_key(it)) {
                    let to_go = TERMINAL * self.distances[next.stacks[0][0]].0
                        + next.stacks[0].len()
                        + next.stacks[1].len();
                    pending.push(Reverse((
                        cost + price + to_go,
                        cost + price,
                        seen.insert_full(next, (id, step)).0,
                    )));
                }
            }
        }
        None
    }

    fn is_unified(
        &self,
        Pair { stacks, owed, has_read_lookahead, .. }: &Pair,
        lookahead: usize,
    ) -> bool {
        let grammar = self.forest.grammar;
        let accepts = || matches!(stacks[0][..], [0, top] if self.entrances[top].0 == Symbol::Nonterminal(grammar.start));
        let has_reduced = !owed.iter().any(|it| matches!(it, Some(Owed::Reduce(_))));
        stacks[0] == stacks[1]
            && (*has_read_lookahead || lookahead == grammar.end() && has_reduced && accepts())
    }

    /// What the two may do next, with the price of each.
    fn steps(&self, pair: &Pair, lookahead: usize) -> Vec<(Step, usize)> {
        let (grammar, mut steps, mut needs_more) = (self.forest.grammar, Vec::new(), false);
        let tops =
            [0, 1].map(|it| &self.automaton.states[pair.stacks[it][pair.stacks[it].len() - 1]]);
        for (parser, top) in tops.iter().enumerate().skip(pair.turn) {
            for (item, lookaheads) in top.items().filter(|it| self.automaton.next(it.0).is_none()) {
                let production = item.production();
                let is_allowed = pair.owed[parser].is_none_or(|it| it == Owed::Reduce(production))
                    && (pair.has_read_lookahead
                        || lookaheads.is_none_or(|it| it.contains(lookahead)));
                match grammar.productions.get(production).filter(|_| is_allowed) {
                    Some(it) if it.body.len() < pair.stacks[parser].len() => {
                        steps.push((Step::Reduce { parser, production }, MOVE))
                    }
                    Some(_) => needs_more = true,
                    None => {}
                }
            }
        }
        let (entrance, earlier) = &self.entrances[pair.stacks[0][0]];
        if needs_more || !pair.has_read_lookahead && lookahead == grammar.end() {
            steps.extend(earlier.iter().map(|&it| (Step::Deepen(it), self.price(*entrance))));
        }
        if pair.has_read_lookahead {
            let kernels = tops.iter().flat_map(|top| top.items().take(top.kernel_size()));
            let wanted: HashSet<Symbol, FxBuildHasher> =
                kernels.filter_map(|it| self.automaton.next(it.0)).collect();
            let shift = |&(on, _): &(Symbol, usize)| {
                (Step::Shift(on), self.price(on) + if wanted.contains(&on) { 0 } else { DETOUR })
            };
            steps.extend(
                tops[0].transitions.iter().filter(|it| tops[1].goto(it.0).is_some()).map(shift),
            );
        } else if !pair.owed.iter().any(|it| matches!(it, Some(Owed::Reduce(_)))) {
            steps.push((Step::Shift(Symbol::Terminal(lookahead)), TERMINAL));
        }
        steps
    }

    fn price(&self, symbol: Symbol) -> usize {
        MOVE + TERMINAL * self.forest.shortest.length(&[symbol]).unwrap_or(usize::MAX).min(1 << 16)
    }

    fn after(&self, pair: &Pair, step: Step) -> Option<Pair> {
        let mut next = pair.clone();
        match step {
            Step::Start => {}
            Step::Deepen(state) => next.stacks.iter_mut().for_each(|it| it.insert(0, state)),
            Step::Reduce { parser, production } => {
                self.reduce(&mut next.stacks[parser], production)?;
                (next.owed[parser], next.turn) = (None, parser);
            }
            Step::Shift(symbol) => {
                next.stacks.iter_mut().try_for_each(|it| self.push(it, symbol))?;
                (next.owed, next.has_read_lookahead, next.turn) = ([None; 2], true, 0);
            }
        }
        next.stacks.iter().all(|it| it.len() <= DEEPEST).then_some(next)
    }

    fn reduce(&self, stack: &mut Vec<usize>, production: usize) -> Option<()> {
        let production = &self.forest.grammar.productions[production];
        stack.truncate(stack.len() - production.body.len());
        self.push(stack, Symbol::Nonterminal(production.head))
    }

    fn push(&self, stack: &mut Vec<usize>, symbol: Symbol) -> Option<()> {
        self.automaton.states[*stack.last()?].goto(symbol).map(|it| stack.push(it))
    }

    /// Builds the trees: the shortest way to the bottom of `stack`, the path, and the shortest way
    /// from there to the end.
    fn proof(&mut self, conflict: usize, path: &[Step], stack: &[usize]) -> Option<Ambiguity> {
        let deepened = path
            .iter()
            .filter_map(|it| if let Step::Deepen(state) = *it { Some(state) } else { None });
        let below: Vec<usize> =
            std::iter::successors(Some(stack[0]), |&it| (it != 0).then(|| self.distances[it].1))
                .skip(1)
                .collect();
        let states: Vec<usize> =
            [conflict].into_iter().chain(deepened).chain(below.iter().copied()).collect();
        let start = states.iter().rev().skip(1).map(|&it| Step::Shift(self.entrances[it].0));
        let whole = below.iter().rev().chain(stack).copied().collect();
        let steps: Vec<Step> =
            start.chain(path.iter().copied()).chain(self.completion(whole)?).collect();

        let (mut trees, size) = ([Vec::new(), Vec::new()], self.forest.nodes.len());
        for step in steps {
            match step {
                Step::Shift(symbol) => {
                    trees.iter_mut().for_each(|it| it.extend(self.forest.shortest_trees(&[symbol])))
                }
                Step::Reduce { parser, production } => {
                    let (own, length) = (
                        &mut trees[parser],
                        self.forest.grammar.productions[production].body.len(),
                    );
                    let tree = self.forest.join(production, own.split_off(own.len() - length));
                    own.push(tree);
                }
                _ => {}
            }
        }
        let proof = self.forest.proof([trees[0][0], trees[1][0]]);
        self.forest.nodes.truncate(size);
        proof
    }

    /// The shortest way from a whole stack to acceptance, by Dijkstra's algorithm. Each edge reads
    /// the rest of a kernel item, and reduces by it.
    fn completion(&self, stack: Vec<usize>) -> Option<Vec<Step>> {
        let (grammar, mut seen) = (self.forest.grammar, HashSet::new());
        let mut pending = BinaryHeap::from([Reverse((
            0_usize,
            stack.len() - 1,
            stack[stack.len() - 1],
            Vec::<Item>::new(),
        ))]);
        while let Some(Reverse((length, height, top, items))) = pending.pop() {
            let state = &self.automaton.states[top];
            for (item, _) in
                state.items().take(if seen.insert((height, top)) { state.kernel_size() } else { 0 })
            {
                let Some(production) = grammar.productions.get(item.production()) else {
                    let finish = |item: &Item| {
                        let (production, rest) = (
                            item.production(),
                            &grammar.productions[item.production()].body[item.dot()..],
                        );
                        rest.iter()
                            .map(|&it| Step::Shift(it))
                            .chain([0, 1].map(|parser| Step::Reduce { parser, production }))
                    };
                    return Some(items.iter().flat_map(finish).collect());
                };
                let (more, under) = (
                    self.forest.shortest.length(&production.body[item.dot()..])?,
                    height - item.dot(),
                );
                let next = self.automaton.states[stack[under]]
                    .goto(Symbol::Nonterminal(production.head))?;
                pending.push(Reverse((
                    length.saturating_add(more),
                    under + 1,
                    next,
                    [&items[..], &[item]].concat(),
                )));
            }
        }
        None
    }
}
