//! Trees that share their subtrees, and two of them as a proof.

use crate::lr::Automaton;
use crate::{Grammar, ParseTree, Shortest, Symbol};

/// Sharing can hide a tree of exponential size, and nobody would read this one.
const LARGEST_TREE: usize = 2_000;

/// One sentence with two different trees.
#[derive(Debug)]
#[non_exhaustive]
pub struct Ambiguity {
    pub sentence: Vec<usize>,
    pub trees: [ParseTree; 2],
    /// The moves of a predictive parser and of a shift-reduce parser, for each tree.
    top_down: [Vec<Move>; 2],
    bottom_up: [Vec<Move>; 2],
}

/// A node of a tree, apart from its children.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Move {
    Terminal(usize),
    Production(usize),
}

impl Ambiguity {
    /// The cell of the LL(1) table at which the two trees part: its nonterminal and its terminal.
    pub fn ll1_cell(&self, grammar: &Grammar) -> Option<(usize, usize)> {
        let (shared, next) = self.common_start(&self.top_down, grammar);
        let Move::Production(number) = *self.top_down[0].get(shared.len())? else { return None };
        Some((grammar.productions[number].head, next))
    }

    /// The state and the terminal at which the two trees part.
    pub fn lr_cell(&self, grammar: &Grammar, automaton: &Automaton) -> Option<(usize, usize)> {
        let (shared, next) = self.common_start(&self.bottom_up, grammar);
        let mut states = vec![0];
        for &step in shared {
            let (symbol, length) = step.result(grammar);
            states.truncate(states.len() - length);
            states.push(automaton.states[*states.last()?].goto(symbol)?);
        }
        Some((*states.last()?, next))
    }

    /// The moves on which both agree, and the lookahead after them.
    fn common_start<'a>(
        &self,
        [one, other]: &'a [Vec<Move>; 2],
        grammar: &Grammar,
    ) -> (&'a [Move], usize) {
        let shared = &one[..one.iter().zip(other).take_while(|(one, other)| one == other).count()];
        let read = shared.iter().filter(|it| matches!(it, Move::Terminal(_))).count();
        (shared, self.sentence.get(read).copied().unwrap_or(grammar.end()))
    }
}

impl Move {
    /// Its symbol, and how many children it has.
    fn result(self, grammar: &Grammar) -> (Symbol, usize) {
        match self {
            Move::Terminal(terminal) => (Symbol::Terminal(terminal), 0),
            Move::Production(number) => {
                let production = &grammar.productions[number];
                (Symbol::Nonterminal(production.head), production.body.len())
            }
        }
    }
}

pub(super) struct Forest<'g> {
    pub(super) grammar: &'g Grammar,
    pub(super) shortest: Shortest,
    /// Each with its children. First come a leaf for each terminal, and the shortest tree of each
    /// nonterminal.
    pub(super) nodes: Vec<(Move, Vec<usize>)>,
}

impl<'g> Forest<'g> {
    pub(super) fn new(grammar: &'g Grammar) -> Self {
        let mut forest = Forest { grammar, shortest: Shortest::new(grammar), nodes: Vec::new() };
        forest.nodes.extend(grammar.terminals().map(|it| (Move::Terminal(it), Vec::new())));
        for head in grammar.nonterminals() {
            // No search ever asks for the tree of an unproductive nonterminal.
            let number = forest.shortest.production(head).unwrap_or(0);
            let children = forest.shortest_trees(&grammar.productions[number].body).collect();
            forest.nodes.push((Move::Production(number), children));
        }
        forest
    }

    pub(super) fn shortest_trees<'a>(
        &self,
        symbols: &'a [Symbol],
    ) -> impl Iterator<Item = usize> + use<'a> {
        let terminals = self.grammar.terminals().len();
        symbols.iter().map(move |symbol| match *symbol {
            Symbol::Terminal(terminal) => terminal,
            Symbol::Nonterminal(head) => terminals + head,
        })
    }

    pub(super) fn join(&mut self, production: usize, children: Vec<usize>) -> usize {
        self.nodes.push((Move::Production(production), children));
        self.nodes.len() - 1
    }

    /// `roots` are two trees of the start symbol. `None` if one is too large.
    pub(super) fn proof(&self, roots: [usize; 2]) -> Option<Ambiguity> {
        let (pre_one, post_one) = self.walk(roots[0])?;
        let (pre_other, post_other) = self.walk(roots[1])?;
        let terminal =
            |it: &Move| if let Move::Terminal(terminal) = *it { Some(terminal) } else { None };
        Some(Ambiguity {
            sentence: pre_one.iter().filter_map(terminal).collect(),
            trees: [self.tree(&post_one), self.tree(&post_other)],
            top_down: [pre_one, pre_other],
            bottom_up: [post_one, post_other],
        })
    }

    /// In preorder, and in postorder.
    fn walk(&self, root: usize) -> Option<(Vec<Move>, Vec<Move>)> {
        let (mut preorder, mut postorder) = (Vec::new(), Vec::new());
        let mut pending = vec![(root, false)];
        while let Some((id, is_done)) = pending.pop() {
            let (own, children) = &self.nodes[id];
            if is_done {
                postorder.push(*own);
            } else if preorder.len() < LARGEST_TREE {
                preorder.push(*own);
                pending.push((id, true));
                pending.extend(children.iter().rev().map(|&child| (child, false)));
            } else {
                return None;
            }
        }
        Some((preorder, postorder))
    }

    fn tree(&self, postorder: &[Move]) -> ParseTree {
        let (mut tree, mut stack) = (ParseTree::default(), Vec::new());
        for step in postorder {
            tree.root = match step.result(self.grammar) {
                (Symbol::Nonterminal(head), length) => {
                    tree.join(head, stack.split_off(stack.len() - length))
                }
                (terminal, _) => tree.leaf(terminal, false),
            };
            stack.push(tree.root);
        }
        tree
    }
}
