//! The syntax tree as plain data: flat arenas, 32-bit indices, interned names.

mod names;
mod span;
mod tree;

pub use names::{Name, Names, Symbol};
pub use span::Span;
pub use tree::*;
