//! The search for the cheapest candidate: a list of edits after which the tables accept the text.
//!
//! | question | file |
//! |---|---|
//! | Where is the text broken? | `candidate.rs` runs the real parser, and builds nothing. |
//! | What may have been meant? | A habit; `blocks.rs`; `token_edits.rs`; or else `give_up.rs`. |
//! | What does an edit cost? | `costs.rs` and `token_costs.rs` |
//! | Is the result likely? | `layout.rs`, `clues.rs`, and `../penalties.rs` for names and types |
//!
//! `statement.rs` finds the candidates for one statement, and `beam.rs` carries the best few of
//! them on to the next.

mod alternatives;
mod beam;
mod blocks;
mod candidate;
mod clues;
mod costs;
mod give_up;
mod layout;
mod statement;
mod token_costs;
mod token_edits;

use minic_ast::Names;

use crate::edit::Edit;
use crate::input::Input;
use crate::roles::Roles;
use crate::spares::Spares;

/// What every candidate knows of the text.
struct Context<'a> {
    input: &'a Input<'a>,
    style: layout::Style,
    roles: &'a Roles,
    names: &'a Names,
    is_open_ended: bool,
}

/// What repair carries from one window to the next.
#[derive(Default)]
pub(super) struct Memory {
    shown: costs::Shown,
    /// The tokens that it has been given, and the steps that it has taken.
    tokens: usize,
    steps: usize,
    spare: Spares<candidate::Candidate>,
    /// The text is only the beginning of a program, so it may leave blocks open.
    pub(super) is_open_ended: bool,
    /// It is kept only for a trace.
    pub(super) log: Option<alternatives::AlternativesLog>,
}

/// An edit that may be worth trying.
struct PricedEdit {
    edit: Edit,
    price: costs::Price,
}

pub(super) fn edits(input: &Input, roles: &Roles, names: &Names, memory: &mut Memory) -> Vec<Edit> {
    let (style, is_open_ended) = (layout::Style::of(input), memory.is_open_ended);
    beam::search(&Context { input, style, roles, names, is_open_ended }, memory)
}
