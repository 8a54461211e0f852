//! Predictive parsing.

mod table;

pub use table::Table;
