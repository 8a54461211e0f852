//! The syntax tree as plain data: flat arenas, 32-bit indices, interned names.

mod builtin;
mod children;
mod guesses;
mod names;
mod operator;
mod recent_names;
mod span;
mod tree;
mod types;

pub use builtin::Builtin;
pub use children::TreeNode;
pub use guesses::Guesses;
pub use names::{Name, Names, Symbol};
pub use operator::Operator;
pub use span::Span;
pub use tree::*;
pub use types::Type;
