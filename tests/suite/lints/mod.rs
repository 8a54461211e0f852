//! The lints: bugs, their sound look-alikes, and the ways to allow and deny them.

mod against_runs;
mod bugs;
mod flags;

use minic::{Analysis, Options};

fn analyze(text: &str) -> Analysis<'_> {
    let mut options = Options::default();
    options.lints = true;
    minic::check(text, &options)
}
