//! What minic shows of a program. Each view writes to the sink that it is given.

pub mod ast;
pub mod diagnostics;
pub mod diff;
mod fingerprints;
pub mod markers;
mod outline;
mod place;
pub mod sarif;
pub mod tokens;
pub mod trace;
