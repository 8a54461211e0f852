//! Where no reading convinces, the honest one skips what it cannot read, and offers no advice.

use minic_lexer::TokenKind::*;

use super::costs::{self, Cost, Price};
use super::reading::{Reading, Trouble};
use super::{Candidate, Context};
use crate::completion::finish_phrase;
use crate::edit::Edit;
use crate::{Mistake, Piece, Wanted};

const LONGEST_LINE: usize = 200;

pub(super) fn edits(reading: &Reading, trouble: Trouble, context: &Context) -> Vec<Candidate> {
    let (input, at) = (context.input, reading.at);
    if !trouble.is_error || reading.phrase.has_slip || input.kind(at) == EndOfFile {
        Vec::new()
    } else if reading.is_between_phrases()
        && (at == trouble.at || input.starts_line(at) && trouble.at <= at + 2)
    {
        whole_line(at, context)
    } else if at == trouble.at && !input.is_stop(at) {
        rest_of_phrase(reading, context).into_iter().collect()
    } else {
        Vec::new()
    }
}

/// The line is prose, or a statement of another language. It may open a block.
fn whole_line(at: usize, Context { input, roles, .. }: &Context) -> Vec<Candidate> {
    let Some(end) = (at + 1..at + LONGEST_LINE).find(|&it| input.starts_line(it)) else {
        return Vec::new();
    };
    let is_code = |&it: &usize| {
        matches!(input.kind(it), Semicolon | Assign | LeftParen | Int | Float | Bool | String)
            || roles.role(input.tokens[it].symbol).is_declared
    };
    let cost = costs::UNREADABLE_LINE
        + costs::EACH_WORD_OF_CODE * (at..end).filter(is_code).count() as Cost;
    let has_body = input.indent(end) > input.indent(at) && input.starts_line(at);
    let readings = [&[][..]].into_iter().chain(has_body.then_some(&[Piece::Word(Begin)][..]));
    let edits = readings.map(|inserted| Edit::new(Mistake::Unreadable, at, end - at, inserted));
    edits.map(|edit| Candidate { edit, price: Price::once(cost) }).collect()
}

/// Panic mode within one phrase: skips to its last word or the next stop, and assumes the rest.
fn rest_of_phrase(reading: &Reading, Context { input, .. }: &Context) -> Option<Candidate> {
    let (at, rest) = (reading.at, finish_phrase(&mut reading.parser.clone()));
    let last = rest.last()?.kind();
    let is_over = |&it: &usize| input.is_stop(it) || input.kind(it - 1) == last && last != Name;
    let end = (at + 1..at + LONGEST_LINE).find(is_over)?;
    let edit = Edit::new(Mistake::Unclear(Wanted::by(&reading.parser)), at, end - at, rest);
    Some(Candidate { edit, price: Price::once(costs::UNCLEAR_PHRASE + (end - at) as Cost) })
}
