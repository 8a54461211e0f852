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
mod roles;
mod search;
mod stops;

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
    for edit in &mut edits {
        edit.is_contested |= has_unseen_rivals(edit, &context) || may_lose_meaning(edit, &context);
    }
    // Two edits side by side are more likely one mistake that neither describes.
    for index in 1..edits.len() {
        if edits[index - 1].is_entangled_with(&edits[index], input) {
            edits[index - 1..=index].iter_mut().for_each(|edit| edit.is_contested = true);
        }
    }
    edits
}

/// An edit can be the only one that parses, and still not be what was meant: `y²` is not `y`.
fn may_lose_meaning(edit: &Edit, Context { input, roles, .. }: &Context) -> bool {
    use TokenKind::{Assign, End, FloatLiteral, IntLiteral, Name, Stray, StringLiteral};
    let (token, previous) = (input.tokens[edit.at], input.previous(edit.at));
    let (before, after) =
        (&input.text[..token.span.start as usize], &input.text[token.span.end as usize..]);
    let touches_word =
        before.ends_with(char::is_alphanumeric) || after.starts_with(char::is_alphanumeric);
    let is_doubled =
        previous.is_some_and(|it| input.text[it.span.range()] == *input.text_of(edit.at));
    match (edit.mistake, token.kind) {
        (Mistake::Surplus, kind) if edit.removed > 1 => kind != End,
        (Mistake::Surplus, Stray | IntLiteral) => {
            touches_word || !input.text_of(edit.at).is_ascii()
        }
        (Mistake::Surplus, Name | FloatLiteral | StringLiteral) => !is_doubled,
        (Mistake::Wrong, kind) => {
            !costs::is_easy_slip(kind, edit.inserted[0].kind()) && !input.follows_end(edit.at)
        }
        // An unknown word is more likely another language's keyword than a variable.
        (Mistake::Missing, _) if edit.inserted[0].kind() == Assign => {
            previous.is_some_and(|it| !roles.is_declared(it.symbol))
        }
        _ => false,
    }
}

/// Where no indentation shows it, a block may start or end further back than the search looks.
fn has_unseen_rivals(edit: &Edit, Context { input, style, .. }: &Context) -> bool {
    use TokenKind::{Begin, End};
    match (edit.mistake, &edit.inserted[..]) {
        (
            Mistake::Missing,
            [Piece::Word(Begin)] | [.., Piece::Word(End), _] | [.., Piece::Word(End), _, _],
        ) => style.step.is_none(),
        (Mistake::Surplus, _) if input.kind(edit.at) == End && edit.removed > 1 => {
            let is_doubled = input.kind(edit.at.wrapping_sub(edit.removed)) == End;
            if input.starts_line(edit.at) { style.step.is_none() } else { !is_doubled }
        }
        _ => false,
    }
}
