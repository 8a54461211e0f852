//! The subset construction, and minimization by refining a partition.

use indexmap::IndexSet;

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
        let alphabet = Alphabet::new(
            &(0..nfa.edges.len()).flat_map(labelled).map(|edge| edge.0).collect::<Vec<_>>(),
        );
        let (mut subsets, mut states) =
            (IndexSet::from([nfa.epsilon_closure(vec![0])]), Vec::new());
        while let Some(subset) = subsets.get_index(states.len()) {
            let members = Vec::from_iter(subset.iter().copied());
            let edges: Vec<_> = members.iter().copied().flat_map(labelled).collect();
            let step = |class| {
                let targets: Vec<usize> =
                    edges.iter().filter(|edge| edge.0.covers(class)).map(|edge| edge.1).collect();
                (!targets.is_empty()).then(|| subsets.insert_full(nfa.epsilon_closure(targets)).0)
            };
            let moves = alphabet.0.iter().map(step).collect();
            states.push(DfaState {
                accepts: members.contains(&(nfa.edges.len() - 1)),
                members,
                moves,
            });
            if subsets.len() > MAX_STATES {
                return Err(TooManyStates);
            }
        }
        Ok(Dfa { alphabet, states })
    }

    /// Moore's algorithm: states stay in one group while they accept alike and move alike.
    pub fn minimized(&self) -> Dfa {
        let (mut group_of, mut groups) = (vec![0; self.states.len()], 0);
        loop {
            let mut kinds = IndexSet::new();
            let kind = |state: &DfaState| {
                (
                    state.accepts,
                    Vec::from_iter(state.moves.iter().map(|to| to.map(|to| group_of[to]))),
                )
            };
            group_of = self.states.iter().map(|state| kinds.insert_full(kind(state)).0).collect();
            if std::mem::replace(&mut groups, kinds.len()) == kinds.len() {
                let new_state = |(accepts, moves)| DfaState { members: Vec::new(), accepts, moves };
                let mut states: Vec<DfaState> = kinds.into_iter().map(new_state).collect();
                group_of
                    .iter()
                    .enumerate()
                    .for_each(|(member, &group)| states[group].members.push(member));
                return Dfa { alphabet: self.alphabet.clone(), states };
            }
        }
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
