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
mod reading;
mod roles;
mod search;

use minic_ast::Names;
use minic_lexer::TokenKind;

use super::Edit;
use super::input::Input;
use crate::{Mistake, Piece};

/// What every reading knows of the text.
struct Context<'a> {
    input: &'a Input<'a>,
    style: layout::Style,
    roles: roles::Roles,
}

pub(super) fn edits(input: &Input, names: &Names) -> Vec<Edit> {
    let context =
        Context { input, style: layout::Style::of(input), roles: roles::Roles::of(input, names) };
    let mut edits = search::run(&context);
    for index in 0..edits.len() {
        // Without indentation, a block may start or end anywhere, even before where it backed up to.
        let has_no_clue = context.style.step.is_none() && moves_blocks(&edits[index], input);
        // Two edits side by side are more likely to be one mistake that neither describes.
        let mut pairs = edits[index.saturating_sub(1)..].windows(2).take(index.min(1) + 1);
        edits[index].is_contested |=
            has_no_clue || pairs.any(|pair| pair[0].is_entangled_with(&pair[1], input));
    }
    edits
}

fn moves_blocks(edit: &Edit, input: &Input) -> bool {
    match edit.mistake {
        Mistake::Missing => {
            edit.inserted.len() > 1 && edit.inserted.contains(&Piece::Word(TokenKind::End))
                || edit.inserted == [Piece::Word(TokenKind::Begin)]
        }
        _ => {
            edit.mistake == Mistake::Surplus
                && input.kind(edit.at) == TokenKind::End
                && input.starts_line(edit.at)
        }
    }
}
