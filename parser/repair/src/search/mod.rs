//! Least-cost repair: the cheapest *reading* of the text, which is a list of edits after which the
//! tables accept it.
//!
//! | question | file |
//! |---|---|
//! | Where is the text broken? | `reading`: the real parser, which builds nothing |
//! | What may have been meant? | the habits of `minic.habits`; `blocks`; `slips`; or else `give_up` |
//! | Which reading is best? | `costs` and `slip_costs`, which price each edit, and what `layout`, `signs` and the names show |
//!
//! `statement` searches for the ways to read one statement, and `beam` carries the best few of them
//! on to the next.

mod beam;
mod blocks;
mod costs;
mod give_up;
mod layout;
mod reading;
mod rivalry;
mod signs;
mod slip_costs;
mod slips;
mod statement;

use minic_ast::Names;

use crate::edit::Edit;
use crate::input::Input;
use crate::roles::Roles;
use crate::spares::Spares;

/// What every reading knows of the text.
struct Context<'a> {
    input: &'a Input<'a>,
    style: layout::Style,
    roles: &'a Roles,
    names: &'a Names,
    is_open_ended: bool,
}

/// What repair carries from one neighbourhood to the next.
#[derive(Default)]
pub(super) struct Memory {
    shown: costs::Shown,
    /// The tokens that it has been given, and the steps that it has taken.
    tokens: usize,
    steps: usize,
    spare: Spares<reading::Reading>,
    pub(super) is_open_ended: bool,
    /// Only kept for a trace.
    pub(super) rivalry: Option<rivalry::Rivalry>,
}

/// An edit that may be worth trying.
struct Candidate {
    edit: Edit,
    price: costs::Price,
}

pub(super) fn edits(input: &Input, roles: &Roles, names: &Names, memory: &mut Memory) -> Vec<Edit> {
    let (style, is_open_ended) = (layout::Style::of(input), memory.is_open_ended);
    beam::search(&Context { input, style, roles, names, is_open_ended }, memory)
}
