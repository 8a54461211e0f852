//! What release 0.1.0 promised: its clients keep working, and what its users stored still opens.
//! A failure here is a break. Mend the code, not the test.

mod client;
mod commands;
mod readings;
#[allow(dead_code, reason = "the suite uses the rest")]
#[path = "../support/run.rs"]
mod run;
mod stored;
