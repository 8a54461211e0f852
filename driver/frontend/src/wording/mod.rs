//! From the records of each phase to sentences for a first-year student.
//!
//! A message says what is wrong, and its help what to do. None names a nonterminal or lists tokens.

mod calls;
mod declarations;
mod edits;
pub mod file;
mod foreign;
mod lexical;
mod lints;
mod meaning;
mod missing;
mod names;
mod operands;
mod operators;
mod program;
mod repairs;
mod syntax;
mod types;
mod usage;
mod words;

pub use lexical::lexical;
pub(crate) use lints::{code_of_lint, lints_but};
pub(crate) use meaning::code_of_warning;
pub(crate) use program::Program;
pub(crate) use syntax::syntax;
