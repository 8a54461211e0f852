//! The costs of single-token edits: how likely each token is to be missing, surplus or wrong.

use minic_lexer::TokenKind::{self, *};
use minic_textbook::parts::TokenSet;
use minic_textbook::syntax::{
    AFTER_END, ARMS, BARE_ARMS, BEFORE_BODY, BEFORE_CONDITION, BINARY_OPERATORS, CLOSERS,
    ENDS_HEADER, OPENERS, OPERANDS, TYPES,
};

use super::Context;
use super::candidate::Candidate;
use super::costs::Cost;
use crate::Piece;
use crate::input::Input;

pub(super) fn insertion(piece: Piece, candidate: &Candidate, context: &Context) -> Cost {
    let (input, at) = (context.input, candidate.at);
    let follows_unknown = input
        .previous(at)
        .is_some_and(|it| it.kind == Name && !context.roles.at(at).is_known(it.symbol));
    match piece.kind() {
        _ if piece == Piece::SomeOperator && input.follows_factor(at) => 6,
        // A last `main;` after an empty line is the call, and the whole closer is missing above it.
        End if context.roles.at(at).role(input.tokens[at].symbol).is_called_bare()
            && input.gap_before(at).matches('\n').count() > 1 =>
        {
            12
        }
        // An unknown word is more likely another language's keyword than a variable.
        Assign if follows_unknown => 15,
        Assign if input.kind(at) == Minus => 12,
        Assign if candidate.is_in_declaration() && input.kind(at) == Name => 12,
        Return if candidate.is_between_phrases() && !candidate.is_in_function(context) => 18,
        // A list of variables is rarer than a list of arguments.
        Comma if candidate.parser.expected().contains(Semicolon) => 11,
        Is => 12,
        word if (ENDS_HEADER | CLOSERS).with(&[In, Range]).contains(word) => 7,
        RightParen | Comma | Assign => 9,
        Int if candidate.is_between_phrases() && candidate.has_seen_name(context) => 14,
        Name | Int | Return => 11,
        word if BARE_ARMS.with(&[LeftParen, Const, Out]).contains(word) => 12,
        _ => 10,
    }
}

pub(super) fn deletion(candidate: &Candidate, input: &Input) -> Cost {
    let (at, kind) = (candidate.at, input.kind(candidate.at));
    let is_doubled = input.previous(at).is_some_and(|previous| previous.kind == kind);
    // `a + + b` may as well lack an operand, so doubled operators get no discount.
    let is_structure = kind == Semicolon || kind.is_keyword() && !BINARY_OPERATORS.contains(kind);
    let is_same_name =
        kind == Name && is_doubled && input.tokens[at - 1].symbol == input.tokens[at].symbol;
    let is_declared = TYPES.with(&[End]).contains(input.kind(at.wrapping_sub(2)));
    match kind {
        _ if is_doubled && is_structure => 6,
        _ if is_same_name && is_declared => 5,
        _ if is_same_name && input.starts_line(at - 1) => 8,
        _ if is_same_name => 11,
        Stray => 7,
        Semicolon if BEFORE_BODY.contains(input.kind(at.wrapping_sub(1))) => 7,
        // Pascal ends a heading so.
        Semicolon if candidate.is_in_heading() && input.starts_line(at + 1) => 7,
        _ if starts_header(input, at) && OPENERS.contains(kind) => 18,
        Assign => 12,
        _ if ARMS.with(&[Const]).contains(kind) => 14,
        _ if TYPES.contains(kind) => 13,
        _ if is_name_or_literal(kind) => 12,
        _ => 11,
    }
}

pub(super) fn replacement(input: &Input, at: usize, meant: Piece) -> Cost {
    let typed = input.kind(at);
    match typed {
        Stray => 9,
        _ if input.follows_end(at) && typed != Semicolon => 10,
        _ if is_often_typed_for(typed, meant.kind()) => 10,
        Assign if meant == Piece::SomeOperator => 12,
        _ if meant == Piece::Word(Assign) && BINARY_OPERATORS.contains(typed) => 12,
        IntLiteral => 14,
        _ if is_name_or_literal(typed) => 16,
        _ if meant == Piece::Word(Semicolon) && input.starts_line(at + 1) => 12,
        _ if starts_header(input, at) => 18,
        _ => 14,
    }
}

/// Whoever starts a line with a word such as `if` means it. `begin` and `else` stray more easily.
fn starts_header(input: &Input, at: usize) -> bool {
    ((OPENERS | ARMS) - BEFORE_BODY).contains(input.kind(at)) && input.starts_line(at)
}

fn is_name_or_literal(kind: TokenKind) -> bool {
    OPERANDS.contains(kind) && !kind.is_keyword()
}

/// Whether people often type the one for the other.
fn is_often_typed_for(typed: TokenKind, meant: TokenKind) -> bool {
    let alike = [
        TokenSet::of(&[Semicolon, Comma]),
        TokenSet::of(&[LeftParen, RightParen]),
        ENDS_HEADER.with(&[Begin]),
        (BEFORE_CONDITION | AFTER_END).with(&[For]),
        ARMS,
    ];
    (typed == Semicolon && (ENDS_HEADER & BEFORE_BODY).contains(meant))
        || alike.iter().any(|set| set.contains(typed) && set.contains(meant))
}
