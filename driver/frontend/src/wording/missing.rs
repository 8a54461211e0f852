//! Syntax errors where something was left out.

use minic_lexer::TokenKind::{
    Begin, End, For, If, Loop, Name, Procedure, RightParen, Semicolon, Then,
};
use minic_parser::{Node, Piece, SyntaxError};
use minic_text::quote;

use super::edits::{spell, text_edits};
use super::words::{describe, noun, show};
use crate::{Diagnostic, code};

/// Words an error whose edit only inserts.
pub(super) fn missing(error: &SyntaxError, text: &str) -> Diagnostic {
    let (place, words) = (error.removed, quote(&spell(error, text)));
    let first = error.inserted.first().copied().unwrap_or(Piece::Word(Semicolon));
    let what = describe(first, text);
    let node = error.within.map(|within| within.node);
    let opener = error.within.map(|within| within.first.span);
    let neighbour = match error.previous.filter(|previous| previous.span.end == place.start) {
        Some(previous) => format!("after {}", show(previous, text)),
        None => format!("before {}", show(error.found, text)),
    };
    let new = |code, message: String| {
        Diagnostic::new(code, message, place, format!("expected {what} here"))
    };
    let diagnostic = match (first, node) {
        (Piece::Word(If | For | Procedure), _)
            if error.inserted.last().is_some_and(|it| it.kind() != Semicolon)
                && error.inserted.len() > 1 =>
        {
            let block = match first {
                Piece::Word(For) => "loop",
                Piece::Word(If) => "`if`",
                _ => "routine",
            };
            Diagnostic::new(
                code::UNOPENED_BLOCK,
                format!("the line that opens this {block} is missing"),
                error.found.span,
                "it belongs above this",
            )
        }
        (Piece::Word(Semicolon), Some(Node::If)) => {
            new(code::MISSING_SEMICOLON, "missing `;` after `end if`".into())
        }
        (Piece::Word(Semicolon), Some(Node::While | Node::For)) => {
            new(code::MISSING_SEMICOLON, "missing `;` after `end loop`".into())
        }
        (Piece::Word(Semicolon), Some(Node::Block) | None) => {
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
        (Piece::Word(End), _) if error.inserted.len() > 1 => Diagnostic::new(
            code::UNCLOSED_BLOCK,
            format!("this {} is never closed", noun(error)),
            place,
            format!("{words} belongs after this"),
        )
        .label_if(opener, "opened here"),
        (Piece::Word(Begin), Some(Node::Routine)) => new(
            code::MISSING_WORD,
            format!("missing `begin` before the statements of this {}", noun(error)),
        )
        .label_if(
            error.within.and_then(|it| it.name).map(|it| it.span),
            format!("the {}", noun(error)),
        ),
        (Piece::Word(Then | Loop), Some(Node::Then | Node::Elsif | Node::While))
            if error.previous.is_some_and(|it| it.kind != End) =>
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
        Some(_) if diagnostic.code == code::UNOPENED_BLOCK => "write it, for example".into(),
        Some(&unknown) => format!("write {} there, for example", describe(unknown, text)),
        None => format!("add {words}"),
    };
    diagnostic.suggest(help, text_edits(error, text))
}
