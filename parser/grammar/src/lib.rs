//! The textbook algorithms on any context-free grammar. Nothing here knows minic's language.
//!
//! ```
//! use minic_grammar::{Sets, Split, ll1, read};
//!
//! let grammar = read("S -> ( S ) S | ε", Split::Auto).grammar.unwrap();
//! let table = ll1::Table::new(&grammar, &Sets::new(&grammar));
//! assert_eq!(table.conflicts().count(), 0);
//! ```

mod grammar;
mod inclusions;
pub mod ll1;
pub mod precedence;
mod read;
mod sets;
mod shortest;

pub use grammar::{Associativity, Grammar, Precedence, Production, Symbol};
pub use inclusions::TerminalSet;
pub use read::{Problem, ProblemKind, Reading, Split, read};
pub use sets::Sets;
pub use shortest::Shortest;
