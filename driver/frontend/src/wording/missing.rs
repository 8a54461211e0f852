//! Syntax errors where something was left out.

use minic_lexer::TokenKind::{Begin, Comma, End, LeftParen, Name, Return, RightParen, Semicolon};
use minic_parser::{Node, Piece, SyntaxError};
use minic_textbook::syntax::{BEFORE_CONDITION, Block, CLOSERS, ENDS_HEADER};

use super::edits::{Surroundings, outline, text_edits};
use super::words::{describe, noun, outline_of, show, supplied_opener, types};
use crate::{Diagnostic, Edit, code};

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
    let is_unknown =
        |it: &&Piece| it.is_invented() && (**it != Piece::SomeType || error.example.is_none());
    match error.inserted.iter().find(is_unknown) {
        Some(_) if diagnostic.code == code::UNOPENED_BLOCK => {
            let block = supplied_opener(error).into_iter().flat_map(Block::with_same_closer);
            let openers =
                block.filter(|it| it.closer != [End, Name]).map(|it| outline_of(it.opener));
            let openers = openers.reduce(|all, next| format!("{all} or {next}"));
            diagnostic.help(format!("write {}", openers.unwrap_or("its heading".into())))
        }
        Some(Piece::SomeType) if error.is_ambiguous && first == Piece::Word(Return) => diagnostic
            .help("add `return` and a type; or, as it returns no value, make it a `procedure`"),
        Some(Piece::SomeType) if error.inserted.len() == 1 => {
            diagnostic.help(format!("write its type: {}", types()))
        }
        // The message has named the gap.
        Some(_) if error.inserted.len() == 1 => diagnostic,
        Some(_) => diagnostic.help(format!("add {words}")),
        None if error.is_ambiguous && matches!(first, Piece::Word(LeftParen | RightParen)) => {
            diagnostic.help(format!("add {what} where it is meant: more than one place would fit"))
        }
        // Its `;` may be missing instead, and the next line be a statement.
        None if first == Piece::Word(Comma)
            && node == Some(Node::Declaration)
            && !error.is_certain
            && Surroundings::of(text, place).after.trim().is_empty() =>
        {
            diagnostic
                .suggest("if the next line is a statement, add `;`", [Edit::new(place, ";")])
                .suggest("if it declares another variable, add `,`", text_edits(error, text))
        }
        None => diagnostic.suggest(format!("add {words}"), text_edits(error, text)),
    }
}
