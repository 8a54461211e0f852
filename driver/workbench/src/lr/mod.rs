//! The LR methods.

mod conflicts;
mod machine;
mod pages;

pub(crate) use machine::{Machine, class, too_large};
