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
use crate::dijkstra::dijkstra;
use crate::lr::{Action, Automaton, Conflict, Item};
use crate::{Grammar, Symbol};

/// What a move costs. The shortest sentence matters most, but the search has to get on, too.
const TERMINAL: usize = 2;
const MOVE: usize = 1;
/// A symbol that takes neither parser further in the rule that it is in.
const DETOUR: usize = 6;
/// The height of a stack.
const DEEPEST: usize = 24;
/// How many actions of a conflict are tried, each against as many later ones.
const MOST_ACTIONS: usize = 8;
/// A longer phrase counts as this long, so that no sum overflows.
const LONGEST_PHRASE: usize = 1 << 16;

pub struct Unifier<'a> {
    forest: Forest<'a>,
    automaton: &'a Automaton,
    entrances: Vec<Entrance>,
}

/// How a state is reached.
#[derive(Clone)]
struct Entrance {
    symbol: Symbol,
    /// The states that `symbol` leads from.
    sources: Vec<usize>,
    /// The length of the shortest input that gets here, or `usize::MAX`.
    distance: usize,
    /// The state before this one on that input.
    before: usize,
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

impl Pair {
    fn owes_reduction(&self) -> bool {
        self.owed.iter().any(|it| matches!(it, Some(Owed::Reduce(_))))
    }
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
        let forest = Forest::new(grammar);
        let symbol = Symbol::Terminal(grammar.end());
        let unreached = Entrance { symbol, sources: Vec::new(), distance: usize::MAX, before: 0 };
        let mut entrances = vec![unreached; automaton.states.len()];
        let edges = |state: usize, _: &_| {
            let mut edges = Vec::new();
            for &(symbol, target) in &automaton.states[state].transitions {
                let Some(length) = forest.shortest.length(&[symbol]) else { continue };
                entrances[target].symbol = symbol;
                entrances[target].sources.push(state);
                edges.push((length.min(LONGEST_PHRASE), target, state));
            }
            edges
        };
        for (distance, state, before) in Vec::from_iter(dijkstra((0, 0), edges)) {
            (entrances[state].distance, entrances[state].before) = (distance, before);
        }
        Unifier { forest, automaton, entrances }
    }

    /// It takes no more than `steps`, and counts them down.
    pub fn search(&mut self, conflict: &Conflict, steps: &mut usize) -> Option<Ambiguity> {
        if self.entrances[conflict.state].distance == usize::MAX {
            return None;
        }
        let owed = |action: &Action| {
            Some(if let Action::Reduce(it) = *action { Owed::Reduce(it) } else { Owed::Shift })
        };
        // Each pair, with the number of the one before it and the step between them.
        let mut seen = IndexMap::<Pair, (usize, Step), FxBuildHasher>::default();
        let mut pending = BinaryHeap::new();
        for (number, one) in conflict.actions.iter().enumerate().take(MOST_ACTIONS) {
            for other in conflict.actions[number + 1..].iter().take(MOST_ACTIONS) {
                let stacks = [vec![conflict.state], vec![conflict.state]];
                let owed = [one, other].map(owed);
                let pair = Pair { stacks, owed, has_read_lookahead: false, turn: 0 };
                let (id, _) = seen.insert_full(pair, (0, Step::Start));
                pending.push(Reverse((0, 0, id)));
            }
        }
        while let Some(Reverse((_, cost, id))) = pending.pop() {
            let pair = seen.get_index(id)?.0.clone();
            if self.is_unified(&pair, conflict.terminal) {
                let links =
                    std::iter::successors(Some(seen[id]), |&(before, _)| Some(seen[before]));
                let mut path: Vec<Step> = links
                    .map(|(_, step)| step)
                    .take_while(|it| !matches!(it, Step::Start))
                    .collect();
                path.reverse();
                return self.proof(conflict.state, &path, &pair.stacks[0]);
            }
            for (step, price) in self.steps(&pair, conflict.terminal) {
                *steps = steps.checked_sub(1)?;
                if let Some(next) = self.after(&pair, step).filter(|it| !seen.contains_key(it)) {
                    let [one, other] = &next.stacks;
                    let to_go =
                        TERMINAL * self.entrances[one[0]].distance + one.len() + other.len();
                    let (next_id, _) = seen.insert_full(next, (id, step));
                    pending.push(Reverse((cost + price + to_go, cost + price, next_id)));
                }
            }
        }
        None
    }

    /// The end marker is never read, so there both must be ready to accept instead.
    fn is_unified(&self, pair: &Pair, lookahead: usize) -> bool {
        let grammar = self.forest.grammar;
        let is_start =
            |state: usize| self.entrances[state].symbol == Symbol::Nonterminal(grammar.start);
        let accepts = lookahead == grammar.end()
            && !pair.owes_reduction()
            && matches!(pair.stacks[0][..], [0, top] if is_start(top));
        pair.stacks[0] == pair.stacks[1] && (pair.has_read_lookahead || accepts)
    }

    /// What the two may do next, with the price of each.
    fn steps(&self, pair: &Pair, lookahead: usize) -> Vec<(Step, usize)> {
        let grammar = self.forest.grammar;
        let tops = pair.stacks.each_ref().map(|it| &self.automaton.states[it[it.len() - 1]]);
        let mut steps = Vec::new();
        let mut needs_deeper_stack = !pair.has_read_lookahead && lookahead == grammar.end();
        for (parser, top) in tops.iter().enumerate().skip(pair.turn) {
            for (item, lookaheads) in top.items().filter(|it| self.automaton.next(it.0).is_none()) {
                let production = item.production();
                let fits =
                    pair.has_read_lookahead || lookaheads.is_none_or(|it| it.contains(lookahead));
                let is_allowed = pair.owed[parser].is_none_or(|it| it == Owed::Reduce(production));
                match grammar.productions.get(production).filter(|_| fits && is_allowed) {
                    Some(it) if it.body.len() < pair.stacks[parser].len() => {
                        steps.push((Step::Reduce { parser, production }, MOVE))
                    }
                    Some(_) => needs_deeper_stack = true,
                    None => {}
                }
            }
        }
        if needs_deeper_stack {
            let Entrance { symbol, sources, .. } = &self.entrances[pair.stacks[0][0]];
            steps.extend(sources.iter().map(|&it| (Step::Deepen(it), self.price(*symbol))));
        }
        if pair.has_read_lookahead {
            let kernels = tops.iter().flat_map(|top| top.items().take(top.kernel_size()));
            let wanted: HashSet<Symbol, FxBuildHasher> =
                kernels.filter_map(|(item, _)| self.automaton.next(item)).collect();
            for &(symbol, _) in tops[0].transitions.iter().filter(|it| tops[1].goto(it.0).is_some())
            {
                let detour = if wanted.contains(&symbol) { 0 } else { DETOUR };
                steps.push((Step::Shift(symbol), self.price(symbol) + detour));
            }
        } else if !pair.owes_reduction() {
            steps.push((Step::Shift(Symbol::Terminal(lookahead)), TERMINAL));
        }
        steps
    }

    fn price(&self, symbol: Symbol) -> usize {
        let length = self.forest.shortest.length(&[symbol]).unwrap_or(usize::MAX);
        MOVE + TERMINAL * length.min(LONGEST_PHRASE)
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

    /// The whole parse is the shortest way to the bottom of `stack`, the path, and the shortest way
    /// from there to the end.
    fn proof(&mut self, conflict: usize, path: &[Step], stack: &[usize]) -> Option<Ambiguity> {
        let deepened = path
            .iter()
            .filter_map(|it| if let Step::Deepen(state) = *it { Some(state) } else { None });
        let before = |&state: &usize| (state != 0).then(|| self.entrances[state].before);
        let below: Vec<usize> = std::iter::successors(before(&stack[0]), before).collect();
        // The stack at the conflict, from the top down.
        let states: Vec<usize> =
            [conflict].into_iter().chain(deepened).chain(below.iter().copied()).collect();
        let start = states.iter().rev().skip(1).map(|&it| Step::Shift(self.entrances[it].symbol));
        let end = self.completion(below.iter().rev().chain(stack).copied().collect())?;
        self.replay(start.chain(path.iter().copied()).chain(end).collect())
    }

    /// Builds the tree of each parser, and leaves the forest as it was.
    fn replay(&mut self, steps: Vec<Step>) -> Option<Ambiguity> {
        let size = self.forest.nodes.len();
        let mut trees = [Vec::new(), Vec::new()];
        for step in steps {
            match step {
                Step::Shift(symbol) => {
                    trees.iter_mut().for_each(|it| it.extend(self.forest.shortest_trees(&[symbol])))
                }
                Step::Reduce { parser, production } => {
                    let own = &mut trees[parser];
                    let length = self.forest.grammar.productions[production].body.len();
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

    /// The shortest way from a whole stack to acceptance. Each edge reads the rest of a kernel item,
    /// and reduces by it.
    fn completion(&self, stack: Vec<usize>) -> Option<Vec<Step>> {
        let productions = &self.forest.grammar.productions;
        let rest = |item: Item| &productions[item.production()].body[item.dot()..];
        let finish = |item: Item| {
            let production = item.production();
            let reductions = [0, 1].map(|parser| Step::Reduce { parser, production });
            rest(item).iter().map(|&it| Step::Shift(it)).chain(reductions)
        };
        let kernel = |state: usize| {
            let state = &self.automaton.states[state];
            state.items().take(state.kernel_size()).map(|(item, _)| item)
        };
        // A node is a state `top` on the first `height` states of the stack.
        let edges = |(height, top): (usize, usize), items: &Vec<Item>| {
            let edge = |item: Item| {
                let head = Symbol::Nonterminal(productions.get(item.production())?.head);
                let under = height - item.dot();
                let next = (under + 1, self.automaton.states[stack[under]].goto(head)?);
                Some((
                    self.forest.shortest.length(rest(item))?,
                    next,
                    [items, &[item][..]].concat(),
                ))
            };
            kernel(top).filter_map(edge).collect()
        };
        // Only `S' -> S` is no production of the grammar.
        let accepts = |top| kernel(top).any(|it| it.production() == productions.len());
        let height = stack.len() - 1;
        let mut nodes = dijkstra(((height, stack[height]), Vec::new()), edges);
        let (.., items) = nodes.find(|&(_, (_, top), _)| accepts(top))?;
        Some(items.into_iter().flat_map(finish).collect())
    }
}
