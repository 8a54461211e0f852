//! The subset construction, and the minimal DFA.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::hopcroft::equivalent_states;
use crate::{Alphabet, Nfa};

/// The subset construction can need exponentially many.
pub const MAX_STATES: usize = 10_000;

#[derive(Debug)]
pub struct TooManyStates;

/// The first state starts. There is no dead state: a missing move rejects.
#[derive(Debug)]
pub struct Dfa {
    pub alphabet: Alphabet,
    pub states: Vec<DfaState>,
}

#[derive(Debug)]
#[non_exhaustive]
pub struct DfaState {
    /// The states that it stands for, in the automaton that it was made from.
    pub members: Vec<usize>,
    pub accepts: bool,
    /// One for each column of the alphabet.
    pub moves: Vec<Option<usize>>,
}

impl Dfa {
    pub fn by_subsets(nfa: &Nfa) -> Result<Self, TooManyStates> {
        let labelled = |state: usize| {
            nfa.edges[state].iter().filter_map(|(label, to)| Some((&label.as_ref()?.set, *to)))
        };
        let nfa_states = 0..nfa.edges.len();
        let alphabet =
            Alphabet::new(&Vec::from_iter(nfa_states.clone().flat_map(labelled).map(|it| it.0)));
        let by_columns = |(set, to)| (alphabet.columns_of(set), to);
        let edges: Vec<Vec<_>> =
            nfa_states.map(|state| labelled(state).map(by_columns).collect()).collect();

        // A subset is known by its kernel, the states that a character leads to. No ε-move leads
        // to one of those, so different kernels have different closures.
        let mut kernels = IndexSet::<_, FxBuildHasher>::from_iter([vec![0]]);
        let (mut states, mut targets) = (Vec::new(), vec![Vec::new(); alphabet.0.len()]);
        while let Some(kernel) = kernels.get_index(states.len()) {
            let members = nfa.epsilon_closure(kernel.clone());
            targets.iter_mut().for_each(Vec::clear);
            for (columns, to) in members.iter().flat_map(|&member| &edges[member]) {
                columns.iter().for_each(|&column| targets[column].push(*to));
            }
            let step = |kernel: &Vec<usize>| {
                (!kernel.is_empty()).then(|| kernels.insert_full(kernel.clone()).0)
            };
            let moves = targets.iter().map(step).collect();
            let accepts = members.contains(&(nfa.edges.len() - 1));
            states.push(DfaState { members, accepts, moves });
            if kernels.len() > MAX_STATES {
                return Err(TooManyStates);
            }
        }
        Ok(Dfa { alphabet, states })
    }

    /// One state for each group of equivalent states, in the order of their first members.
    pub fn minimized(&self) -> Dfa {
        let mut groups = IndexSet::new();
        let number = |group| groups.insert_full(group).0;
        let group_of: Vec<usize> =
            equivalent_states(&self.states).into_iter().map(number).collect();
        let mut states = Vec::new();
        for (member, (state, &group)) in self.states.iter().zip(&group_of).enumerate() {
            if group == states.len() {
                let moves = state.moves.iter().map(|to| to.map(|to| group_of[to])).collect();
                states.push(DfaState { members: Vec::new(), accepts: state.accepts, moves });
            }
            states[group].members.push(member);
        }
        Dfa { alphabet: self.alphabet.clone(), states }
    }

    /// The state before the first character and after each, for as long as there is a move.
    pub fn run(&self, text: &str) -> impl Iterator<Item = usize> {
        let mut characters = text.chars();
        std::iter::successors(Some(0), move |&state: &usize| {
            self.states[state].moves[self.alphabet.column_of(characters.next()?)?]
        })
    }

    /// The longest start of `text` that is accepted: the lexeme that a scanner would take.
    pub fn longest_match<'a>(&self, text: &'a str) -> Option<&'a str> {
        let ends = text.char_indices().map(|(at, _)| at).chain([text.len()]);
        self.run(text)
            .zip(ends)
            .filter(|&(state, _)| self.states[state].accepts)
            .last()
            .map(|(_, end)| &text[..end])
    }
}
