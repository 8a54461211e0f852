//! What the tests and the benchmarks share. Each of them uses a part.
#![allow(dead_code)]

pub(crate) mod client;
pub(crate) mod generator;
pub(crate) mod gnat;
pub(crate) mod grammars;
pub(crate) mod habits;
pub(crate) mod harm;
pub(crate) mod interpreter;
pub(crate) mod mistakes;
pub(crate) mod run;
pub(crate) mod scoring;
pub(crate) mod soundness;
pub(crate) mod tangles;

/// Makes the table that the command line of a benchmark names, or else all of them.
pub(crate) fn run_chosen(tables: &[(&str, &dyn Fn())]) {
    let chosen = std::env::args().skip(1).find(|argument| !argument.starts_with('-'));
    let is_chosen = |name: &str| chosen.as_ref().is_none_or(|chosen| chosen == name);
    tables.iter().filter(|table| is_chosen(table.0)).for_each(|table| table.1());
}
