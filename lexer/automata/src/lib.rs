//! What a lexer generator does, in the open: pattern, NFA, DFA, minimal DFA.
//!
//! ```
//! use minic_automata::{Dfa, Nfa};
//!
//! let nfa = Nfa::new("(a|b)*abb").unwrap();
//! let dfa = Dfa::by_subsets(&nfa).unwrap();
//! assert_eq!([nfa.edges.len(), dfa.states.len(), dfa.minimized().states.len()], [11, 5, 4]);
//! ```

mod alphabet;
mod dfa;
mod hopcroft;
mod nfa;
mod pattern;

pub use alphabet::Alphabet;
pub use dfa::{Dfa, DfaState, MAX_STATES, TooManyStates};
pub use nfa::{Label, Nfa};
pub use pattern::{MAX_DEPTH, MAX_LENGTH, PatternError, PatternErrorKind};
