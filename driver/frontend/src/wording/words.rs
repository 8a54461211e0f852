//! What a message calls a token, a piece that is missing, and a construct.

use minic_lexer::{Token, TokenKind};
use minic_parser::{Node, Piece, SyntaxError};
use minic_text::quote;
use minic_textbook::syntax::Block;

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

/// The block whose whole opener recovery has supplied.
pub(super) fn supplied_opener(error: &SyntaxError) -> Option<&'static Block> {
    let starts_here = error.within.is_some_and(|it| it.first.span == error.removed);
    Block::with_opener(error.inserted.iter().map(|it| it.kind())).filter(|_| starts_here)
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
