//! Mistakes in an expression that both panic mode and repair can name.

use minic_lexer::{Token, TokenKind};
use minic_parser::SyntaxError;

use super::edits::{likely_operator, replace};
use super::words::show;
use crate::{Diagnostic, Edit, code};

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
