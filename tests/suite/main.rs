//! The end-to-end tests, in one program so that they link once.

mod advice;
mod commands;
mod encodings;
mod files;
mod findings;
mod fix;
mod habits;
mod language;
mod limits;
mod lints;
mod lsp;
mod manual;
mod properties;
mod recovery;
mod running;
mod saving;
mod snapshots;
#[path = "../support/mod.rs"]
mod support;
mod terminal;
mod testing;
mod threads;
mod tracing;
mod workbench;
