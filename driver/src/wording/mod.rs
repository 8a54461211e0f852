//! From the records of each phase to sentences for a first-year student.
//!
//! A message says what is wrong, and its help what to do. None names a nonterminal or lists tokens.

mod calls;
mod edits;
pub(crate) mod file;
mod foreign;
mod grammar;
mod lexical;
mod meaning;
mod missing;
mod names;
mod operators;
mod pattern;
mod program;
mod repairs;
mod syntax;
mod types;
mod words;

pub(crate) use grammar::grammar;
pub(crate) use lexical::lexical;
pub(crate) use pattern::pattern;
pub(crate) use program::Program;
pub(crate) use syntax::syntax;
