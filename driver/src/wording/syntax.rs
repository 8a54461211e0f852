//! Mistakes in the order of the words.

use minic_lexer::{Token, TokenKind};
use minic_parser::{MAX_NESTING, Mistake, Node, Piece, SyntaxError, Wanted};

use super::edits::{likely_operator, replace};
use super::missing::missing;
use super::repairs::repaired;
use crate::visible::quote;
use crate::{Diagnostic, Edit, code};

pub(crate) fn syntax(error: &SyntaxError, text: &str) -> Diagnostic {
    match error.mistake {
        Mistake::Panic(wanted) => panic_mode(error, wanted, text),
        Mistake::TooDeep => Diagnostic::new(
            code::TOO_DEEP, format!("this is nested more than {MAX_NESTING} levels deep"), error.found.span, "one level too many")
            .note("each open block and each open parenthesis is a level; nothing else in this file was checked"),
        _ => repaired(error, text),
    }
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
        (
            Wanted::OperatorOr(_),
            Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual,
        ) => chained(error, text),
        (Wanted::OperatorOr(_), Name | IntLiteral | FloatLiteral | StringLiteral | LeftParen)
            if on_same_line =>
        {
            missing_operator(error, text)
        }
        (_, RightParen) if error.parenthesis.is_none() => unopened_parenthesis(found),
        _ if error.removed.is_empty() => {
            let mut first_phrase = error.clone();
            let ends_phrase = |piece: &Piece| {
                matches!(piece, Piece::Word(Semicolon | Then | Loop | Begin) | Piece::Echo(_))
            };
            let is_closer = |piece: &Piece| *piece == Piece::Word(End);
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

pub(super) fn missing_operator(error: &SyntaxError, text: &str) -> Diagnostic {
    let previous = error.previous.unwrap_or(error.found);
    let message = format!(
        "missing operator between {} and {}",
        show(previous, text),
        show(error.found, text)
    );
    let operator = replace(text, previous.span.after(), likely_operator(error));
    Diagnostic::new(
        code::MISSING_OPERATOR,
        message,
        error.found.span,
        "expected an operator before this",
    )
    .suggest("write the operator that you meant, for example", [operator])
}

pub(super) fn unopened_parenthesis(found: Token) -> Diagnostic {
    Diagnostic::new(
        code::UNBALANCED_PARENTHESIS,
        "this `)` has no matching `(`",
        found.span,
        "nothing is open here",
    )
}

pub(super) fn chained(error: &SyntaxError, text: &str) -> Diagnostic {
    let found = error.found.span;
    let diagnostic = Diagnostic::new(
        code::CHAINED_COMPARISON,
        "comparisons cannot be chained",
        found,
        "a second comparison",
    );
    let middle = error.previous.filter(|it| it.kind != TokenKind::RightParen).map(|it| it.span);
    let stands_alone = |middle: &minic_ast::Span| {
        text[..middle.start as usize].trim_end().ends_with(['<', '>', '='])
    };
    match middle.filter(stands_alone) {
        Some(middle) => diagnostic.suggest(
            "join two comparisons with `and`",
            [Edit::new(middle.after(), format!(" and {}", &text[middle.range()]))],
        ),
        None => diagnostic.help("join two comparisons with `and`, as in `a < b and b < c`"),
    }
}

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
