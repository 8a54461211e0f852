//! Operator-precedence parsing.

mod functions;
mod parse;
mod relations;

pub use functions::{Functions, Graph, Node};
pub use parse::parse;
pub use relations::{Obstacle, Relation, Relations};
