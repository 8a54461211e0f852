//! Mistakes in an expression that both panic mode and repair can name.

use minic_lexer::Token;
use minic_lexer::TokenKind::{FloatLiteral, IntLiteral, LeftParen, Name, Plus, RightParen};
use minic_parser::SyntaxError;

use super::edits::replace;
use super::words::show;
use crate::{Diagnostic, Edit, code};

pub(super) fn missing_operator(error: &SyntaxError, text: &str) -> Diagnostic {
    let previous = error.previous.unwrap_or(error.found);
    let message = format!(
        "missing operator between {} and {}",
        show(previous, text),
        show(error.found, text)
    );
    let label = "expected an operator before this";
    let diagnostic = Diagnostic::new(code::MISSING_OPERATOR, message, error.found.span, label);
    // In algebra, `2a` and `(a + 1)(a - 1)` are products. Any other operator only the author knows.
    let is_product = matches!(
        (previous.kind, error.found.kind),
        (IntLiteral | FloatLiteral, Name | LeftParen) | (RightParen, LeftParen)
    );
    if !is_product || error.example.is_some_and(|it| it != Plus) {
        return diagnostic.help("write the operator that you meant");
    }
    let mut edits = vec![replace(text, previous.span.after(), "*")];
    // In algebra, `b / 2a` divides by both, but `1/2 a` is half of `a`.
    let before = text[..previous.span.start as usize].trim_end();
    let is_fraction = before
        .strip_suffix('/')
        .is_some_and(|it| it.trim_end().ends_with(|c: char| c.is_ascii_digit()))
        && previous.span.end < error.found.span.start;
    if previous.kind == RightParen || is_fraction || !before.ends_with(['/', '^']) {
        return diagnostic.suggest("if it is a product, write `*`", edits);
    }
    let goes_on = text[error.found.span.end as usize..].trim_start().starts_with(['^', '(']);
    edits.insert(0, Edit::new(previous.span.before(), "("));
    edits.push(Edit::new(error.found.span.after(), ")"));
    let edits = (error.found.kind == Name && !goes_on).then_some(edits);
    diagnostic.suggest_if("if it is a product, write `*`, and put it in parentheses", edits)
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
    let middle = error.previous.filter(|it| it.kind != RightParen).map(|it| it.span);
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
