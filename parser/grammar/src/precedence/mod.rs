//! Operator-precedence parsing.

mod functions;
mod relations;

pub use functions::{Functions, Graph, Node};
pub use relations::{Obstacle, Relation, Relations};
