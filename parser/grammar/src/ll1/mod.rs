//! Predictive parsing.

mod conflicts;
mod parse;
mod table;

pub use conflicts::{Conflict, ConflictKind};
pub use parse::{Synchronize, parse};
pub use table::Table;
