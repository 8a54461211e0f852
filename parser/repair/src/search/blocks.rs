//! Edits to the ends of phrases and blocks. People leave these out by habit, on line after line.

use minic_lexer::TokenKind::*;

use super::candidate::{Candidate, ErrorPoint};
use super::clues::{self, Clue};
use super::costs::{self, Price};
use super::{Context, PricedEdit, token_costs};
use crate::Mistake;
use crate::Piece::{self, SomeName, SomeOperand, Word};
use crate::completion::{complete, finish_phrase};
use crate::edit::Edit;

/// How many blocks may be closed at one place.
const MOST_CLOSERS: usize = 12;

pub(super) fn edits(
    candidate: &Candidate,
    point: ErrorPoint,
    context: &Context,
) -> Vec<PricedEdit> {
    let (input, at) = (context.input, candidate.at);
    if !candidate.is_between_phrases() {
        return line_end(candidate, context).into_iter().collect();
    }
    // The error point may be a closer that fits no block, or a statement before `begin`.
    let is_at_closer = input.kind(at) == End && (point.is_unfinished || point.at == at + 1);
    let is_wrong_here = is_at_closer || point.is_error && point.at == at;
    let has_just_tried =
        candidate.edits.last().is_some_and(|it| it.at == at && it.opens_or_closes());
    if has_just_tried || !(point.is_misaligned || is_wrong_here) {
        return Vec::new();
    }
    let clue = clues::before(at, context);
    let mut offers = Vec::new();
    let mut offer = |mistake, removed, inserted: Vec<Piece>, price| {
        offers.push(PricedEdit { edit: Edit::new(mistake, at, removed, inserted), price });
    };
    for (pieces, price) in openers(candidate).into_iter().chain(closers(candidate, context)) {
        let has_clue =
            clue == Some(Clue::Break) || clue == Some(Clue::Counter) && pieces[0] == Word(For);
        offer(Mistake::Missing, 0, pieces, price.discounted_if(has_clue));
    }
    if let Some(length) = surplus_length(at, context) {
        let price = costs::surplus_closer(candidate.layout.steps_out(at, input));
        let has_clue = clue == Some(Clue::Repetition);
        offer(Mistake::Surplus, length, Vec::new(), price.discounted_if(has_clue));
    }
    if point.is_error {
        offer(Mistake::Misplaced, 0, vec![Word(Error)], costs::MISPLACED);
    }
    offers
}

fn openers(candidate: &Candidate) -> [(Vec<Piece>, Price); 4] {
    // A `for`, because its counter may be one of the names in the body.
    let counted_loop =
        vec![Word(For), SomeName, Word(In), SomeOperand, Word(Range), SomeOperand, Word(Loop)];
    [
        (vec![Word(Begin)], costs::begin(candidate.parser.completion() == Begin)),
        (vec![Word(If), SomeOperand, Word(Then)], costs::OPENER),
        (counted_loop, costs::OPENER),
        (vec![Word(Procedure), SomeName], costs::OPENER),
    ]
}

/// The closers of the innermost block, of the two innermost, and so on; or only the `end` of one.
fn closers(candidate: &Candidate, context: &Context) -> Vec<(Vec<Piece>, Price)> {
    let (mut parser, mut pieces, mut closers) = (candidate.parser.clone(), Vec::new(), Vec::new());
    let (input, next) = (context.input, candidate.at + 1);
    let may_follow_end = matches!(input.kind(candidate.at), Name | If | Loop | Semicolon);
    if may_follow_end && (input.is_checkpoint(next) || input.kind(next) == Semicolon) {
        let cost = token_costs::insertion(Word(End), candidate, context);
        closers.push((vec![Word(End)], Price::token_edit(cost)));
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
fn line_end(candidate: &Candidate, context: &Context) -> Option<PricedEdit> {
    let (input, at) = (context.input, candidate.at);
    let closes = matches!(input.kind(at), End | Else | Elsif) || input.text_of(at) == "}";
    let is_closer = input.kind(at.wrapping_sub(1)) == End;
    let is_nameless_end = is_closer && input.kind(at) == Semicolon;
    if !(input.starts_line(at) || closes || is_nameless_end) {
        return None;
    }
    let mut pieces = finish_phrase(&mut candidate.parser.clone());
    pieces.pop_if(|last| is_nameless_end && *last == Word(Semicolon));
    let word = match pieces[..] {
        [Word(If | Loop), ..] | [SomeName] if is_closer => End,
        [Word(last @ (Semicolon | Then | Loop))] => last,
        _ => return None,
    };
    let price = costs::line_end(word, candidate.layout.may_go_on(at, input));
    Some(PricedEdit { edit: Edit::new(Mistake::Missing, at, 0, pieces), price })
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
