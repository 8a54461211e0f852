//! The LR methods.

mod conflicts;
pub(crate) mod machine;
mod pages;

pub(crate) use machine::{Machine, class, too_large};
