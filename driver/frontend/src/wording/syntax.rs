//! Mistakes in the order of the words.

use minic_lexer::TokenKind;
use minic_parser::{MAX_NESTING, Mistake, Piece, SyntaxError, Wanted};
use minic_textbook::syntax::{CLOSERS, ENDS_PHRASE, NON_ASSOCIATIVE, OPERANDS};

use super::missing::missing;
use super::operators::{chained, missing_operator, unopened_parenthesis};
use super::repairs::repaired;
use super::words::{describe, show};
use crate::{Diagnostic, code};

pub(crate) fn syntax(error: &SyntaxError, text: &str) -> Diagnostic {
    match error.mistake {
        Mistake::Panic(wanted) => panic_mode(error, wanted, text),
        Mistake::TooDeep => too_deep(error),
        _ => repaired(error, text),
    }
}

fn too_deep(error: &SyntaxError) -> Diagnostic {
    let message = format!("this is nested more than {MAX_NESTING} levels deep");
    Diagnostic::new(code::TOO_DEEP, message, error.found.span, "one level too many").note(
        "each open block and each open parenthesis is a level; \
         nothing else in this file was checked",
    )
}

/// Panic mode knows only what it wanted and what it found.
fn panic_mode(error: &SyntaxError, wanted: Wanted, text: &str) -> Diagnostic {
    use TokenKind::*;
    let found = error.found;
    let gap =
        error.previous.map_or("", |it| &text[it.span.end as usize..found.span.start as usize]);
    let on_same_line = found.kind != EndOfFile && !gap.contains(['\n', '\r']);
    let wanted_piece = match wanted {
        Wanted::OperatorOr(kind) => Some(Piece::Word(kind)),
        Wanted::Piece(piece) => Some(piece),
        _ => None,
    };
    match (wanted, found.kind) {
        (Wanted::OperatorOr(_), kind) if NON_ASSOCIATIVE.contains(kind) => chained(error, text),
        (Wanted::OperatorOr(_), kind)
            if OPERANDS.with(&[LeftParen]).contains(kind) && !kind.is_keyword() && on_same_line =>
        {
            missing_operator(error, text)
        }
        (_, RightParen) if error.parenthesis.is_none() => unopened_parenthesis(found),
        // Popping the stack may close several blocks. Only what the first one lacks is told.
        _ if error.removed.is_empty() => {
            let mut first_phrase = error.clone();
            let ends_phrase = |piece: &Piece| {
                ENDS_PHRASE.contains(piece.kind()) || matches!(piece, Piece::Echo(_))
            };
            let is_closer = |piece: &Piece| CLOSERS.contains(piece.kind());
            let pieces =
                error.inserted.chunk_by(|left, right| !(ends_phrase(left) && is_closer(right)));
            first_phrase.inserted = pieces.take(1).flatten().copied().collect();
            missing(&first_phrase, text)
        }
        // A token on the next line is seldom the one at fault.
        _ if wanted_piece == Some(Piece::SomeOperand)
            || (wanted_piece.is_some() && !on_same_line) =>
        {
            let mut first_missing = error.clone();
            first_missing.removed = error.previous.unwrap_or(found).span.after();
            first_missing.inserted = wanted_piece.into_iter().collect();
            missing(&first_missing, text)
        }
        _ => {
            let wanted = match (wanted, wanted_piece) {
                (_, Some(Piece::SomeName)) if error.previous.is_some_and(|it| it.kind == End) => {
                    "the routine's name".into()
                }
                (_, Some(piece)) => describe(piece, text),
                (Wanted::Declaration, _) => "a declaration or `begin`".into(),
                _ => "a statement".into(),
            };
            let message = format!("expected {wanted}, found {}", show(found, text));
            Diagnostic::new(
                code::UNEXPECTED_WORD,
                message,
                found.span,
                format!("expected {wanted}"),
            )
        }
    }
}
