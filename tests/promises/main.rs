//! What the releases promised: their clients keep working, and what their users stored still opens.
//! A failure here is a break. Mend the code, not the test.

mod client;
mod commands;
mod readings;
#[allow(dead_code, reason = "the suite uses the rest")]
#[path = "../support/run.rs"]
mod run;
mod stored;
mod testing;
