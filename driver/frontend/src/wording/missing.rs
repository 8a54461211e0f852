//! Syntax errors where something was left out.

use minic_lexer::TokenKind::{Begin, End, Name, RightParen, Semicolon};
use minic_parser::{Node, Piece, SyntaxError};
use minic_textbook::syntax::{BEFORE_CONDITION, Block, CLOSERS, ENDS_HEADER};

use super::edits::{outline, text_edits};
use super::words::{describe, noun, show, supplied_opener};
use crate::{Diagnostic, code};

/// Words an error whose edit only inserts.
pub(super) fn missing(error: &SyntaxError, text: &str) -> Diagnostic {
    let (place, words) = (error.removed, outline(error, text));
    let first = error.inserted.first().copied().unwrap_or(Piece::Word(Semicolon));
    let what = describe(first, text);
    let node = error.within.map(|within| within.node);
    let opener = error.within.map(|within| within.first.span);
    let first_word = error.within.map(|within| within.first.kind);
    let block = first_word.and_then(Block::opened_by).filter(|it| it.closer != [End, Name]);
    let closer = block.map(|it| it.closer);
    let neighbour = match error.previous.filter(|previous| previous.span.end == place.start) {
        Some(previous) => format!("after {}", show(previous, text)),
        None => format!("before {}", show(error.found, text)),
    };
    let new = |code, message: String| {
        Diagnostic::new(code, message, place, format!("expected {what} here"))
    };
    let diagnostic = match (first, node) {
        _ if let Some(block) = supplied_opener(error).filter(|it| it.opener != [Begin]) => {
            // Of several blocks with one closer, any may have been meant.
            let block = match block.closer {
                [End, Name] => "routine".into(),
                [End, word, ..] if block.with_same_closer().count() > 1 => word.name().into(),
                _ => format!("`{}`", block.opener[0].name()),
            };
            Diagnostic::new(
                code::UNOPENED_BLOCK,
                format!("the line that opens this {block} is missing"),
                error.found.span,
                "it belongs above this",
            )
        }
        (Piece::Word(Semicolon), _) if let Some([End, word, Semicolon]) = closer => {
            new(code::MISSING_SEMICOLON, format!("missing `;` after `end {}`", word.name()))
        }
        (Piece::Word(Semicolon), _) if closer.is_some() || node.is_none() => {
            new(code::MISSING_SEMICOLON, format!("missing `;` {neighbour}"))
        }
        (Piece::Word(Semicolon), _) => {
            new(code::MISSING_SEMICOLON, format!("missing `;` after this {}", noun(error)))
        }
        (Piece::SomeOperand, _) => {
            new(code::MISSING_EXPRESSION, format!("expected an expression {neighbour}"))
        }
        (Piece::Word(RightParen), _) => {
            new(code::UNBALANCED_PARENTHESIS, format!("missing `)` {neighbour}"))
                .label_if(error.parenthesis, "this `(` is never closed")
        }
        (Piece::Word(word), _) if CLOSERS.contains(word) && error.inserted.len() > 1 => {
            Diagnostic::new(
                code::UNCLOSED_BLOCK,
                format!("this {} is never closed", noun(error)),
                place,
                format!("{words} belongs after this"),
            )
            .label_if(opener, "opened here")
        }
        (Piece::Word(Begin), Some(Node::Routine)) => new(
            code::MISSING_WORD,
            format!("missing `begin` before the statements of this {}", noun(error)),
        )
        .label_if(
            error.within.and_then(|it| it.name).map(|it| it.span),
            format!("the {}", noun(error)),
        ),
        (Piece::Word(word), _)
            if ENDS_HEADER.contains(word)
                && first_word.is_some_and(|it| BEFORE_CONDITION.contains(it))
                && error.previous.is_some_and(|it| it.kind != End) =>
        {
            new(
                code::MISSING_WORD,
                format!("missing {what} after the condition of this {}", noun(error)),
            )
        }
        (Piece::Word(_) | Piece::Echo(_), _) => {
            new(code::MISSING_WORD, format!("missing {what} {neighbour}"))
        }
        _ => new(code::MISSING_WORD, format!("expected {what} {neighbour}")),
    };
    if text[place.end as usize..].starts_with("--")
        && error.previous.is_some_and(|it| it.kind == Name)
    {
        return diagnostic.note("`--` starts a comment, so the rest of this line is not read");
    }
    let help = match error.inserted.iter().find(|piece| piece.is_invented()) {
        Some(_)
            if diagnostic.code == code::UNOPENED_BLOCK
                || diagnostic.code == code::UNCLOSED_BLOCK
                    && error.inserted.contains(&Piece::SomeOperand) =>
        {
            "write it, for example".into()
        }
        Some(&unknown) => format!("write {} there, for example", describe(unknown, text)),
        None => format!("add {words}"),
    };
    diagnostic.suggest(help, text_edits(error, text))
}
