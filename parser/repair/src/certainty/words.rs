//! The rules of certainty for lexical errors.

use minic_ast::Span;
use minic_lexer::{LexError, LexErrorKind, is_prose};

use super::Rules;
use super::senses::ends_like_code;

impl Rules<'_> {
    /// Rules 1 to 3, for a mistake in a single word.
    pub(super) fn applies_to_word(&self, error: &LexError) -> bool {
        let (text, word) = (self.input.text, &self.input.text[error.span.range()]);
        match error.kind {
            // At school, `1 ÷ 2` is a half, and `3·14` may have a decimal point.
            LexErrorKind::LookAlike(_) => {
                let (before, after) =
                    (&text[..error.span.start as usize], &text[error.span.end as usize..]);
                let is_digit = |c: char| c.is_ascii_digit();
                let is_in_number = before.ends_with(is_digit) && after.starts_with(is_digit);
                !(["÷", "⁄"].contains(&word) || word == "·" && is_in_number)
            }
            LexErrorKind::Invisible => true,
            LexErrorKind::MalformedNumber => minic_lexer::respelt_number(word).is_some(),
            // An escape or a placeholder may mean something else between other quotes.
            LexErrorKind::WrongQuotes => {
                !word.contains("${")
                    && !word.trim_matches('\'').contains("''")
                    && !word.contains('\\')
            }
            // The quote may belong before any `,` or `+`, or another on the line may be the odd one.
            LexErrorKind::OpenString => {
                let first = self.outline.phrases.around(error.span);
                let start = first.map_or(0, |it| self.outline.phrases[it].span.start);
                word.len() > 1
                    && !word.contains('(')
                    && !word.contains([',', '+', ';', ')', '\\', '\n', '\r'])
                    && !text[start as usize..error.span.start as usize].contains('"')
            }
            LexErrorKind::ForeignComment { opener, closer } => {
                let inside = &word[opener.into()..word.len() - usize::from(closer)];
                self.is_surely_comment(error.span, inside, closer > 0)
            }
            _ => false,
        }
    }

    /// Rule 2: what looks like another language's comment cannot be code.
    fn is_surely_comment(&self, span: Span, inside: &str, has_closer: bool) -> bool {
        let next = self.input.tokens.partition_point(|it| it.span.start < span.start);
        let before = self.input.previous(next).map_or(0, |it| it.span.end);
        let starts_line =
            self.input.text[before as usize..span.start as usize].contains(['\n', '\r']);
        // Inside a statement, `a // b` may divide and `a # b` compare.
        let is_apart = self.input.starts_phrase(next) || starts_line && !ends_like_code(inside);
        match self.input.text.as_bytes()[span.start as usize] {
            _ if has_closer && inside.contains("*/") => false,
            b'(' => true,
            b'{' => is_prose(inside),
            // To minic, a documentation string is a string.
            _ if has_closer => false,
            b'/' | b'\\' => is_apart,
            // `#if` and `#!` are commands.
            b'#' if inside.starts_with(|c| c != ' ') => false,
            b'#' => is_apart || is_prose(inside) && !ends_like_code(inside),
            // A dash may be a minus sign, and an apostrophe may start a string.
            _ => !inside.contains(['=', ';', '(']),
        }
    }
}
