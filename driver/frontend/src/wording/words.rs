//! What a message calls a token, a piece that is missing, and a construct.

use minic_ast::Type;
use minic_lexer::{Token, TokenKind};
use minic_parser::{Node, Piece, SyntaxError};
use minic_text::quote;
use minic_textbook::syntax::{Block, OPERANDS};

/// A token as it was typed.
pub(super) fn show(token: Token, text: &str) -> String {
    match token.kind {
        TokenKind::EndOfFile => "the end of the file".into(),
        _ => quote(&text[token.span.range()]),
    }
}

pub(super) fn describe(piece: Piece, text: &str) -> String {
    match piece {
        Piece::SomeOperand => "an expression".into(),
        Piece::SomeOperator => "an operator".into(),
        Piece::SomeName => "a name".into(),
        Piece::SomeType => "a type".into(),
        Piece::Echo(name) => quote(&text[name.span.range()]),
        _ => format!("`{}`", piece.kind().name()),
    }
}

/// Such as `if … then`.
pub(super) fn outline_of(words: &[TokenKind]) -> String {
    let words = words.iter().map(|&it| if OPERANDS.contains(it) { "…" } else { it.name() });
    quote(&Vec::from_iter(words).join(" "))
}

/// All the types, as a choice.
pub(super) fn types() -> String {
    let mut names = Vec::from_iter(Type::named().map(|it| quote(it.name())));
    let last = names.pop().unwrap_or_default();
    format!("{} or {last}", names.join(", "))
}

/// The block whose whole opener recovery has supplied.
pub(super) fn supplied_opener(error: &SyntaxError) -> Option<&'static Block> {
    let starts_here = error.within.is_some_and(|it| it.first.span == error.removed);
    let words = error.inserted.iter().map(|it| it.kind());
    // Its last word may be left, on a line of its own.
    let with_last = || Block::with_opener(words.clone().chain([error.found.kind]));
    Block::with_opener(words.clone()).or_else(with_last).filter(|_| starts_here)
}

/// What a student calls the construct that the error is in.
pub(super) fn noun(error: &SyntaxError) -> String {
    let Some(within) = error.within else { return "statement".into() };
    match within.node {
        Node::Assignment => "assignment".into(),
        Node::Call => "call".into(),
        Node::Declaration => "declaration".into(),
        Node::Routine => within.first.kind.name().into(),
        _ => format!("`{}`", within.first.kind.name()),
    }
}
