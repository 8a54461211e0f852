//! LR parsing: LR(0), SLR, LALR and canonical LR(1).

mod automaton;
mod items;
mod parse;
mod table;

pub use automaton::{Automaton, MAX_STATES, State, TooManyStates};
pub use items::Item;
pub use parse::{Recovery, parse};
pub use table::{Action, Conflict, Table};

/// They differ only in the lookaheads on which a complete item reduces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Any.
    Lr0,
    /// FOLLOW of its head.
    Slr,
    /// Those of LR(1), joined over the states with the same items.
    Lalr,
    /// Those that can follow it in this very state.
    Lr1,
}
