//! Edits to the ends of phrases and blocks. People leave these out by habit, on line after line.

use minic_lexer::TokenKind::*;

use super::costs::{self, Price};
use super::reading::{Reading, Trouble};
use super::signs::{self, Sign};
use super::{Candidate, Context, slip_costs};
use crate::Mistake;
use crate::Piece::{self, SomeName, SomeOperand, Word};
use crate::completion::{complete, finish_phrase};
use crate::edit::Edit;

/// How many blocks may be closed at one place.
const MOST_CLOSERS: usize = 12;

pub(super) fn edits(reading: &Reading, trouble: Trouble, context: &Context) -> Vec<Candidate> {
    let (input, at) = (context.input, reading.at);
    if !reading.is_between_phrases() {
        return line_end(reading, context).into_iter().collect();
    }
    // The trouble may be a closer that fits no block, or a statement before `begin`.
    let is_at_closer = input.kind(at) == End && (trouble.is_unfinished || trouble.at == at + 1);
    let is_wrong_here = is_at_closer || trouble.is_error && trouble.at == at;
    let has_just_tried = reading.edits.last().is_some_and(|it| it.at == at && it.opens_or_closes());
    if has_just_tried || !(trouble.is_misaligned || is_wrong_here) {
        return Vec::new();
    }
    let sign = signs::before(at, context);
    let mut candidates = Vec::new();
    let mut offer = |mistake, removed, inserted: Vec<Piece>, price| {
        candidates.push(Candidate { edit: Edit::new(mistake, at, removed, inserted), price });
    };
    for (pieces, price) in openers(reading).into_iter().chain(closers(reading, context)) {
        let has_sign =
            sign == Some(Sign::Break) || sign == Some(Sign::Counter) && pieces[0] == Word(For);
        offer(Mistake::Missing, 0, pieces, price.discounted_if(has_sign));
    }
    if let Some(length) = surplus_length(at, context) {
        let price = costs::surplus_closer(reading.layout.steps_out(at, input));
        let has_sign = sign == Some(Sign::Repetition);
        offer(Mistake::Surplus, length, Vec::new(), price.discounted_if(has_sign));
    }
    if trouble.is_error {
        offer(Mistake::Misplaced, 0, vec![Word(Error)], costs::MISPLACED);
    }
    candidates
}

fn openers(reading: &Reading) -> [(Vec<Piece>, Price); 4] {
    // A `for`, because its counter may be one of the names in the body.
    let counted_loop =
        vec![Word(For), SomeName, Word(In), SomeOperand, Word(Range), SomeOperand, Word(Loop)];
    [
        (vec![Word(Begin)], costs::begin(reading.parser.completion() == Begin)),
        (vec![Word(If), SomeOperand, Word(Then)], costs::OPENER),
        (counted_loop, costs::OPENER),
        (vec![Word(Procedure), SomeName], costs::OPENER),
    ]
}

/// Those of the innermost block, of the two innermost, and so on; or only the `end` of one.
fn closers(reading: &Reading, context: &Context) -> Vec<(Vec<Piece>, Price)> {
    let (mut parser, mut pieces, mut closers) = (reading.parser.clone(), Vec::new(), Vec::new());
    let (input, next) = (context.input, reading.at + 1);
    let may_follow_end = matches!(input.kind(reading.at), Name | If | Loop | Semicolon);
    if may_follow_end && (input.is_stop(next) || input.kind(next) == Semicolon) {
        let cost = slip_costs::insertion(Word(End), reading, context);
        closers.push((vec![Word(End)], Price::slip(cost)));
    }
    while closers.len() < MOST_CLOSERS
        && let Some(first) = complete(&mut parser)
    {
        pieces.push(first);
        pieces.extend(finish_phrase(&mut parser));
        closers.extend((first == Word(End)).then(|| (pieces.clone(), costs::closers(&pieces))));
    }
    closers
}

/// A phrase may end with its line, or where its block does, if only its last words are missing.
fn line_end(reading: &Reading, context: &Context) -> Option<Candidate> {
    let (input, at) = (context.input, reading.at);
    let closes = matches!(input.kind(at), End | Else | Elsif) || input.text_of(at) == "}";
    let is_closer = input.kind(at.wrapping_sub(1)) == End;
    let is_nameless_end = is_closer && input.kind(at) == Semicolon;
    if !(input.starts_line(at) || closes || is_nameless_end) {
        return None;
    }
    let mut pieces = finish_phrase(&mut reading.parser.clone());
    pieces.pop_if(|last| is_nameless_end && *last == Word(Semicolon));
    let word = match pieces[..] {
        [Word(If | Loop), ..] | [SomeName] if is_closer => End,
        [Word(last @ (Semicolon | Then | Loop))] => last,
        _ => return None,
    };
    let price = costs::line_end(word, reading.layout.may_go_on(at, input));
    Some(Candidate { edit: Edit::new(Mistake::Missing, at, 0, pieces), price })
}

/// The tokens of the `begin` or the closer that stands at `at`.
fn surplus_length(at: usize, Context { input, .. }: &Context) -> Option<usize> {
    let words = match input.kind(at) {
        Begin => return Some(1),
        End => 1 + usize::from(input.follows_end(at + 1) && input.kind(at + 1) != Semicolon),
        _ if input.text_of(at) == "}" => 1,
        _ => return None,
    };
    Some(words + usize::from(input.kind(at + words) == Semicolon))
}
