//! The end-to-end tests, in one program so that they link once.

mod commands;
mod language;
mod manual;
mod properties;
mod snapshots;
#[path = "../support/mod.rs"]
mod support;
