//! Thompson's construction.

use crate::PatternError;
use crate::alphabet::CharSet;
use crate::pattern::{self, Pattern};

/// The first state starts, and the last accepts.
#[derive(Debug)]
pub struct Nfa {
    /// For each state, its moves. A move without a label is on ε.
    pub edges: Vec<Vec<(Option<Label>, usize)>>,
}

#[derive(Debug)]
pub struct Label {
    /// As the pattern has it.
    pub text: String,
    pub(crate) set: CharSet,
}

impl Nfa {
    pub fn new(pattern: &str) -> Result<Self, PatternError> {
        pattern::parse(pattern, false).map(Nfa::of)
    }

    /// Here `+` and `∪` are a choice, `λ` is empty, `∅` matches nothing, and spaces mean nothing.
    pub fn in_textbook_notation(pattern: &str) -> Result<Self, PatternError> {
        pattern::parse(pattern, true).map(Nfa::of)
    }

    fn of(pattern: Pattern) -> Self {
        let mut nfa = Nfa { edges: vec![Vec::new()] };
        nfa.build(pattern, 0);
        nfa
    }

    /// All that `states` lead to on ε alone, in order.
    pub(crate) fn epsilon_closure(&self, mut states: Vec<usize>) -> Vec<usize> {
        let mut is_reached = vec![false; self.edges.len()];
        while let Some(state) = states.pop() {
            if !std::mem::replace(&mut is_reached[state], true) {
                states.extend(
                    self.edges[state].iter().filter(|edge| edge.0.is_none()).map(|edge| edge.1),
                );
            }
        }
        (0..self.edges.len()).filter(|&state| is_reached[state]).collect()
    }

    /// Adds the states for `pattern` after `start`, and gives the one in which it ends.
    fn build(&mut self, pattern: Pattern, start: usize) -> usize {
        match pattern {
            Pattern::Empty => self.new_state(start, None),
            Pattern::OneOf(set, text) => self.new_state(start, Some(Label { text, set })),
            Pattern::Sequence(parts) => {
                parts.into_iter().fold(start, |end, part| self.build(part, end))
            }
            Pattern::Choice(left, right) => {
                let (left, right) = (self.branch(*left, start).1, self.branch(*right, start).1);
                let end = self.new_state(left, None);
                self.edges[right].push((None, end));
                end
            }
            Pattern::Repeat { inner, may_skip, may_loop } => {
                let (first, last) = self.branch(*inner, start);
                self.edges[last].extend(may_loop.then_some((None, first)));
                let end = self.new_state(last, None);
                self.edges[start].extend(may_skip.then_some((None, end)));
                end
            }
        }
    }

    /// Builds `pattern` behind an ε-move, and gives its first and last state.
    fn branch(&mut self, pattern: Pattern, from: usize) -> (usize, usize) {
        let first = self.new_state(from, None);
        (first, self.build(pattern, first))
    }

    fn new_state(&mut self, from: usize, label: Option<Label>) -> usize {
        let state = self.edges.len();
        self.edges[from].push((label, state));
        self.edges.push(Vec::new());
        state
    }
}
