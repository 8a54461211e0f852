//! The syntax tree as plain data: flat arenas, 32-bit indices, interned names.

mod builtin;
mod names;
mod span;
mod tree;

pub use builtin::Builtin;
pub use names::{Name, Names, Symbol};
pub use span::Span;
pub use tree::*;
