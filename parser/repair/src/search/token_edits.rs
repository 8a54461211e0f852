//! Single-token edits: a token is missing, surplus, wrong or misspelt, or two are swapped.

use minic_lexer::TokenKind::{self, *};
use minic_lexer::kind_of;
use minic_textbook::parts::{Nonterminal, Parser, TokenSet};
use minic_textbook::syntax::{BINARY_OPERATORS, NON_ASSOCIATIVE, TYPES};

use super::candidate::{Candidate, ErrorPoint};
use super::costs::{self, Cost, Price};
use super::{Context, PricedEdit, token_costs};
use crate::completion::finish_phrase;
use crate::edit::Edit;
use crate::input::Input;
use crate::{Mistake, Piece};

/// How many tokens one edit may insert to finish a phrase.
const MOST_MISSING: usize = 12;

/// The edits at the next token that get the parser past the error point.
pub(super) fn edits(
    candidate: &Candidate,
    point: ErrorPoint,
    context: &Context,
) -> Vec<PricedEdit> {
    let (input, at, expected) = (context.input, candidate.at, candidate.parser.expected());
    let (mut offers, mut trial) = (Vec::new(), Parser::default());
    let mut offer = |mistake, removed, inserted: &[Piece], cost| {
        trial.clone_from(&candidate.parser);
        if gets_past(&mut trial, inserted, at + removed, point, input) {
            let edit = Edit::new(mistake, at, removed, inserted);
            offers.push(PricedEdit { edit, price: Price::token_edit(cost) });
        }
    };
    let insertion = |piece| token_costs::insertion(piece, candidate, context);
    if candidate.phrase.has_token_edit {
        // Whoever leaves out one comma or type in a list leaves out the next, too.
        if let Some(&[piece]) = candidate.edits.last().map(|it| &it.inserted[..])
            && matches!(piece, Piece::Word(Comma) | Piece::SomeType)
        {
            offer(Mistake::Missing, 0, &[piece], costs::REPEATED_TOKEN_EDIT);
        }
        if input.follows_factor(at) {
            offer(Mistake::Missing, 0, &[Piece::SomeOperator], costs::REPEATED_TOKEN_EDIT);
        }
        return offers;
    }

    // Signs that touch are one word to their author, so none is repaired by dropping a part of it.
    let word_length = input.signs_from(at);
    let kind = input.kind(at);
    for piece in representatives(expected).iter().map(Piece::of) {
        offer(Mistake::Missing, 0, &[piece], insertion(piece));
        if let Some(length) = word_length
            && piece.kind() != kind
            && (length == 1 || matches!(piece, Piece::SomeOperator | Piece::SomeOperand))
        {
            offer(Mistake::Wrong, length, &[piece], token_costs::replacement(input, at, piece));
        }
    }
    if word_length == Some(1) {
        offer(Mistake::Surplus, 1, &[], token_costs::deletion(candidate, input));
    }
    if !input.starts_line(at + 1) && input.kind(at + 1) != kind {
        let swapped = [at + 1, at].map(|it| Piece::Kept(input.tokens[it]));
        offer(Mistake::Swapped, 2, &swapped, costs::SWAP);
    }
    if at == point.at {
        // Several words are missing: the start of the shortest way to finish the phrase.
        let rest = finish_phrase(&mut candidate.parser.clone());
        for length in 2..=rest.len().min(MOST_MISSING) {
            let further = costs::EACH_FURTHER_TOKEN * (length as Cost - 1);
            offer(Mistake::Missing, 0, &rest[..length], insertion(rest[0]) + further);
        }
        if NON_ASSOCIATIVE.contains(kind) && expected.contains(kind) && word_length == Some(1) {
            offer(Mistake::ChainedComparison, 1, &[Piece::SomeOperator], costs::CHAINED_COMPARISON);
        }
    }
    offers
}

/// Whether the parser takes `inserted`, and then the tokens from `next` to beyond the error point.
fn gets_past(
    parser: &mut Parser,
    inserted: &[Piece],
    next: usize,
    point: ErrorPoint,
    input: &Input,
) -> bool {
    let mut takes = |kind| parser.feed(minic_lexer::Token::new(kind, Default::default()), &mut ());
    if next >= input.tokens.len() || !inserted.iter().all(|it| takes(it.kind())) {
        return false;
    }
    // A habit or the end of the line may come next, and have an edit of its own.
    let last = next.max(point.at);
    let is_excused =
        |at| input.starts_line(at) && next > point.at || input.kind(at) == Stray && at > point.at;
    (next..=last).all(|at| takes(input.kind(at)) || at == last && is_excused(at))
}

/// Of tokens that the grammar treats alike, one is tried: an operand, an operator, a type.
fn representatives(expected: TokenSet) -> TokenSet {
    let alike = Nonterminal::Expression.row().first | BINARY_OPERATORS | TYPES;
    let name: &[TokenKind] = if expected.contains(IntLiteral) { &[] } else { &[Name] };
    let kept = TokenSet::of(&[IntLiteral, LeftParen, Or, Int]) | TokenSet::of(name);
    expected - (alike - kept) - TokenSet::of(&[Exit, Error, EndOfFile])
}

/// A keyword is misspelt, run together with the next word, or cut in two like `< =`.
pub(super) fn spelling(
    candidate: &Candidate,
    Context { input, roles, names, .. }: &Context,
) -> Vec<PricedEdit> {
    const LONGEST_WORD: usize = 40;
    let (at, token, mut offers) = (candidate.at, input.tokens[candidate.at], Vec::new());
    let mut offer = |mistake, removed, inserted: &[Piece], cost| {
        let edit = Edit::new(mistake, at, removed, inserted);
        offers.push(PricedEdit { edit, price: Price::once(cost) });
    };
    let typed = input.text_of(at);
    if typed.len() > LONGEST_WORD || roles.at(at).role(token.symbol).is_declared {
        return offers;
    }
    if !input.starts_line(at + 1) && input.text_of(at + 1).len() < LONGEST_WORD {
        let is_word =
            |it: &TokenKind| it.is_keyword() || BINARY_OPERATORS.with(&[Range]).contains(*it);
        if let Some(joined) = kind_of(&[typed, input.text_of(at + 1)].concat()).filter(is_word) {
            offer(Mistake::Spacing, 2, &[Piece::Word(joined)], costs::SPACING);
        }
    }
    let keywords =
        candidate.parser.expected().iter().filter(|it| it.is_keyword() && token.kind == Name);
    let lower = typed.to_ascii_lowercase();
    for keyword in keywords {
        let (meant, word) = (keyword.name(), Piece::Word(keyword));
        if let Some(cost) = misspelling(&lower, meant) {
            offer(Mistake::Misspelt, 1, &[word], cost);
        }
        if lower.starts_with(meant)
            && let Some(second) = input.rest_of_word(at, meant.len(), names)
        {
            offer(Mistake::Spacing, 1, &[word, Piece::Kept(second)], costs::SPACING);
        }
    }
    offers
}

/// What it costs to read `typed` as the keyword `meant`, if few enough letters are wrong.
fn misspelling(typed: &str, meant: &str) -> Option<Cost> {
    let most = if meant.len() > 4 { 2 } else { 1 };
    if typed.len().abs_diff(meant.len()) > most {
        return None;
    }
    let letters = strsim::osa_distance(typed, meant);
    let first = costs::FIRST_LETTER * Cost::from(typed.bytes().next() != meant.bytes().next());
    (letters <= most).then_some(first + costs::EACH_LETTER * letters as Cost)
}
