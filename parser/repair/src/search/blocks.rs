//! Edits to the ends of phrases and blocks. People leave these out by habit, on line after line.

use minic_lexer::TokenKind::*;
use minic_textbook::syntax::{
    AFTER_END, BARE_OPENERS, BLOCKS, Block, CLOSERS, ENDS_BODY, ENDS_HEADER,
};

use super::candidate::{Candidate, ErrorPoint};
use super::clues::{self, Clue};
use super::costs::{self, Price};
use super::{Context, PricedEdit, token_costs};
use crate::Mistake;
use crate::Piece::{self, SomeName, Word};
use crate::completion::{complete, finish_phrase};
use crate::edit::Edit;

/// How many blocks may be closed at one place.
const MOST_CLOSERS: usize = 12;
/// How many tokens a surplus closer may have, if it holds an expression.
const LONGEST_CLOSER: usize = 40;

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
    for (mut pieces, price) in openers(candidate).chain(closers(candidate, context)) {
        // The `then` may have stood on a line of its own, and be all that is left.
        if pieces.len() > 2 && pieces.contains(&Piece::SomeOperand) && input.starts_line(at) {
            pieces
                .pop_if(|last| ENDS_HEADER.contains(last.kind()) && last.kind() == input.kind(at));
        }
        let has_clue =
            clue == Some(Clue::Break) || clue == Some(Clue::Counter) && pieces[0] == Word(For);
        offer(Mistake::Missing, 0, pieces, price.discounted_if(has_clue));
    }
    if let Some(length) = surplus_length(at, context) {
        let price = costs::surplus_closer(candidate.layout.steps_out(at, input));
        let has_clue = clue == Some(Clue::Repetition);
        offer(Mistake::Surplus, length, Vec::new(), price.discounted_if(has_clue));
        if let Some(own) = other_closer(candidate, context).filter(|_| is_wrong_here) {
            offer(Mistake::Wrong, length, own, costs::WRONG_CLOSER);
        }
    }
    if point.is_error {
        offer(Mistake::Misplaced, 0, vec![Word(Error)], costs::MISPLACED);
    }
    offers
}

/// One opener for each closer. Where there is a choice, it is the first that declares a name: the
/// counter of a `for` may be one of the names in the body.
fn openers(candidate: &Candidate) -> impl Iterator<Item = (Vec<Piece>, Price)> {
    let is_chosen = |block: &&Block| {
        let chosen = block.with_same_closer().min_by_key(|it| !it.opener.contains(&Name));
        chosen.is_some_and(|it| it.opener == block.opener)
    };
    BLOCKS.iter().filter(is_chosen).map(|block| {
        let price = match block.opener {
            [Begin] => costs::begin(candidate.parser.completion() == Begin),
            _ => costs::OPENER,
        };
        (block.opener.iter().copied().map(Piece::of).collect(), price)
    })
}

/// The closers of the innermost block, of the two innermost, and so on; or only the first word of one.
fn closers(candidate: &Candidate, context: &Context) -> Vec<(Vec<Piece>, Price)> {
    let (mut parser, mut pieces, mut closers) = (candidate.parser.clone(), Vec::new(), Vec::new());
    let (input, next) = (context.input, candidate.at + 1);
    let may_follow_end = AFTER_END.with(&[Name, Semicolon]).contains(input.kind(candidate.at))
        && (input.is_checkpoint(next) || input.kind(next) == Semicolon);
    for word in (CLOSERS & parser.expected()).iter().filter(|&it| it != End || may_follow_end) {
        let cost = token_costs::insertion(Word(word), candidate, context);
        closers.push((vec![Word(word)], Price::token_edit(cost)));
    }
    while closers.len() < MOST_CLOSERS
        && let Some(first) = complete(&mut parser)
    {
        pieces.push(first);
        pieces.extend(finish_phrase(&mut parser));
        if CLOSERS.contains(first.kind()) {
            closers.push((pieces.clone(), costs::closers(&pieces)));
        }
    }
    closers
}

/// The closer of the innermost block, if the one that stands here is more than a token away from
/// it, as `end loop;` is from `until c;`.
fn other_closer(candidate: &Candidate, Context { input, .. }: &Context) -> Option<Vec<Piece>> {
    let (mut parser, typed) = (candidate.parser.clone(), input.kind(candidate.at));
    let first = complete(&mut parser)
        .filter(|it| CLOSERS.contains(it.kind()) && CLOSERS.contains(typed))?;
    let own = [vec![first], finish_phrase(&mut parser)].concat();
    (first.kind() != typed || own.contains(&Piece::SomeOperand)).then_some(own)
}

/// A phrase may end with its line, or where its block does, if only its last words are missing.
fn line_end(candidate: &Candidate, context: &Context) -> Option<PricedEdit> {
    let (input, at) = (context.input, candidate.at);
    let closes = ENDS_BODY.contains(input.kind(at)) || input.text_of(at) == "}";
    let is_closer = input.kind(at.wrapping_sub(1)) == End;
    let is_nameless_end = is_closer && input.kind(at) == Semicolon;
    if !(input.starts_line(at) || closes || is_nameless_end) {
        return None;
    }
    let mut pieces = finish_phrase(&mut candidate.parser.clone());
    pieces.pop_if(|last| is_nameless_end && *last == Word(Semicolon));
    let word = match pieces[..] {
        [SomeName] if is_closer => End,
        [Word(word), .., Word(Semicolon)] if is_closer && AFTER_END.contains(word) => End,
        [Word(last)] if ENDS_HEADER.with(&[Semicolon]).contains(last) => last,
        _ => return None,
    };
    let price = costs::line_end(word, candidate.layout.may_go_on(at, input));
    Some(PricedEdit { edit: Edit::new(Mistake::Missing, at, 0, pieces), price })
}

/// The tokens of the closer, or the opener of one word, that stands at `at`.
fn surplus_length(at: usize, Context { input, .. }: &Context) -> Option<usize> {
    let words = match input.kind(at) {
        word if BARE_OPENERS.contains(word) => return Some(1),
        End => 1 + usize::from(input.follows_end(at + 1) && input.kind(at + 1) != Semicolon),
        word if CLOSERS.contains(word) => (1..LONGEST_CLOSER)
            .find(|it| input.kind(at + it) == Semicolon || input.starts_line(at + it))?,
        _ if input.text_of(at) == "}" => 1,
        _ => return None,
    };
    Some(words + usize::from(input.kind(at + words) == Semicolon))
}
