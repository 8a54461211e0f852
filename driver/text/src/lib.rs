//! What every output needs, whether it shows a program or a grammar. It knows of neither.

pub mod dot;
#[cfg(feature = "json")]
pub mod json;
mod lines;
mod visible;

pub use lines::{Lines, Position, line_end, line_start};
pub use visible::{count, escape, indent, is_unsafe, quote, shorten};
