//! The textbook algorithms on any context-free grammar. Nothing here knows minic's language.
//!
//! ```
//! use minic_grammar::{Sets, Split, ll1, read};
//!
//! let grammar = read("S -> ( S ) S | ε", Split::Auto).grammar.unwrap();
//! let table = ll1::Table::new(&grammar, &Sets::new(&grammar));
//! assert_eq!(table.conflicts().count(), 0);
//! ```

pub mod ambiguity;
pub mod backtrack;
mod dijkstra;
mod grammar;
mod inclusions;
pub mod ll1;
pub mod lr;
pub mod precedence;
mod read;
mod recursion;
pub mod rewrite;
mod second;
mod sets;
mod shortest;
mod trace;
mod tree;
mod why;
mod write;

pub use grammar::{Associativity, Grammar, Precedence, Production, Settings, Symbol};
pub use inclusions::TerminalSet;
pub use read::{
    Dialect, MAX_SYMBOLS, Notation, Problem, ProblemKind, ReadOptions, Reading, Split, Suspicion,
    read, read_as, read_yacc,
};
pub use recursion::left_recursive_groups;
pub use second::SecondTokens;
pub use sets::{Set, Sets};
pub use shortest::Shortest;
pub use trace::{Frame, MAX_FRAMES, ParseError, Step, Trace};
pub use tree::{ParseTree, TreeNode};
pub use why::Reason;
