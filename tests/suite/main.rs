//! The end-to-end tests, in one program so that they link once.

mod commands;
mod fix;
mod language;
mod manual;
mod properties;
mod recovery;
mod snapshots;
#[path = "../support/mod.rs"]
mod support;
