//! Least-cost repair: the cheapest reading of the whole text, found by beam search.
//!
//! A reading costs its edits, plus whatever is odd about the program that results: a line that is
//! not indented as its block is, or a variable that is called. One reading runs until it fails or
//! meets an odd line. Then it backs up, as Burke and Fisher do, and branches into one reading for
//! each small edit that gets further. These go on side by side, a statement at a time, until they
//! fail, fall too far behind, or reach the same state, where the cheapest survives.

mod candidates;
mod costs;
mod habits;
mod history;
mod layout;
mod patterns;
mod reading;
mod search;
mod stops;

use super::Edit;
use super::input::Input;
use super::roles::Roles;

/// What every reading knows of the text.
struct Context<'a> {
    input: &'a Input<'a>,
    style: layout::Style,
    roles: &'a Roles,
}

pub(super) fn edits(input: &Input, roles: &Roles) -> Vec<Edit> {
    search::run(&Context { input, style: layout::Style::of(input), roles })
}
