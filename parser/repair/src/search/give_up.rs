//! The last resort: skip what cannot be read, report it once, and offer no advice.

use minic_lexer::TokenKind::*;
use minic_textbook::syntax::TYPES;

use super::candidate::{Candidate, ErrorPoint};
use super::costs::{self, Cost, Price};
use super::{Context, PricedEdit};
use crate::completion::finish_phrase;
use crate::edit::Edit;
use crate::{Mistake, Piece, Wanted};

const LONGEST_LINE: usize = 200;

pub(super) fn edits(
    candidate: &Candidate,
    point: ErrorPoint,
    context: &Context,
) -> Vec<PricedEdit> {
    let (input, at) = (context.input, candidate.at);
    if !point.is_error || candidate.phrase.has_token_edit || input.kind(at) == EndOfFile {
        Vec::new()
    } else if candidate.is_between_phrases()
        && (at == point.at || input.starts_line(at) && point.at <= at + 2)
    {
        whole_line(at, context)
    } else if at == point.at && !input.is_checkpoint(at) {
        rest_of_phrase(candidate, context).into_iter().collect()
    } else {
        Vec::new()
    }
}

/// The line is prose, or a statement of another language. It may open a block.
fn whole_line(at: usize, Context { input, roles, .. }: &Context) -> Vec<PricedEdit> {
    let Some(end) = (at + 1..at + LONGEST_LINE).find(|&it| input.starts_line(it)) else {
        return Vec::new();
    };
    let is_code = |&it: &usize| {
        TYPES.with(&[Semicolon, Assign, LeftParen]).contains(input.kind(it))
            || roles.at(it).role(input.tokens[it].symbol).is_declared
    };
    let cost = costs::UNREADABLE_LINE
        + costs::EACH_WORD_OF_CODE * (at..end).filter(is_code).count() as Cost;
    let has_body = input.indent(end) > input.indent(at) && input.starts_line(at);
    let candidates = [&[][..]].into_iter().chain(has_body.then_some(&[Piece::Word(Begin)][..]));
    let edits = candidates.map(|inserted| Edit::new(Mistake::Unreadable, at, end - at, inserted));
    edits.map(|edit| PricedEdit { edit, price: Price::once(cost) }).collect()
}

/// Panic mode within one phrase: skips to its last word or a checkpoint, and assumes the rest.
fn rest_of_phrase(candidate: &Candidate, Context { input, .. }: &Context) -> Option<PricedEdit> {
    let (at, rest) = (candidate.at, finish_phrase(&mut candidate.parser.clone()));
    let last = rest.last()?.kind();
    let is_over =
        |&it: &usize| input.is_checkpoint(it) || input.kind(it - 1) == last && last != Name;
    let end = (at + 1..at + LONGEST_LINE).find(is_over)?;
    let edit = Edit::new(Mistake::Unclear(Wanted::by(&candidate.parser)), at, end - at, rest);
    Some(PricedEdit { edit, price: Price::once(costs::UNCLEAR_PHRASE + (end - at) as Cost) })
}
