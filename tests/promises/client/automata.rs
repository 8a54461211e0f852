//! `minic-automata`

use std::fmt::Debug;
use std::ops::Range;

use minic_automata::{
    Alphabet, Dfa, DfaState, Label, MAX_DEPTH, MAX_LENGTH, MAX_STATES, Nfa, PatternError,
    PatternErrorKind, TooManyStates,
};

traits!([Debug] for Dfa, DfaState, Label, Nfa, TooManyStates);
traits!([Clone, Debug] for Alphabet);
traits!([Debug, Eq] for PatternError);
traits!([Copy, Debug, Eq] for PatternErrorKind);

fields!(closed Nfa { edges: Vec<Vec<(Option<Label>, usize)>> });
fields!(closed Dfa { alphabet: Alphabet, states: Vec<DfaState> });
fields!(DfaState { members: Vec<usize>, accepts: bool, moves: Vec<Option<usize>> });
fields!(Label { text: String });
fields!(PatternError { kind: PatternErrorKind, span: Range<usize> });

variants!(PatternErrorKind {
    Unclosed,
    Unopened,
    NothingToRepeat,
    BackwardRange,
    EmptyClass,
    UnknownEscape,
    TooLarge
});

items! {
    [MAX_DEPTH, MAX_LENGTH, MAX_STATES] => [usize; 3];
    TooManyStates => TooManyStates;
    Alphabet::names => fn(&Alphabet) -> Vec<String>;
    Nfa::new => fn(&str) -> Result<Nfa, PatternError>;
    Dfa::by_subsets => fn(&Nfa) -> Result<Dfa, TooManyStates>;
    Dfa::minimized => fn(&Dfa) -> Dfa;
    Dfa::longest_match => for<'a> fn(&Dfa, &'a str) -> Option<&'a str>;
}

// A limit may rise, but what fitted must still fit.
const _: () = assert!(MAX_DEPTH >= 100 && MAX_LENGTH >= 1000 && MAX_STATES >= 10_000);

#[test]
fn a_pattern_becomes_automata() {
    let nfa = Nfa::new("(a|b)*abb").unwrap();
    let dfa = Dfa::by_subsets(&nfa).unwrap();
    let minimal = dfa.minimized();
    assert_eq!([nfa.edges.len(), dfa.states.len(), minimal.states.len()], [11, 5, 4]);
    assert_eq!(minimal.alphabet.names(), ["a", "b"]);
    assert_eq!(Vec::<usize>::from_iter(minimal.run("abba")), [0, 1, 2, 3, 1]);
    assert_eq!(minimal.longest_match("abba"), Some("abb"));
    assert_eq!(Nfa::new("(a").unwrap_err().kind, PatternErrorKind::Unclosed);
}
