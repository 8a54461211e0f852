//! Mistakes in single words.

use minic_ast::Span;
use minic_lexer::{LexError, LexErrorKind, is_invisible};
use minic_text::quote;

use super::edits::{self, Surroundings};
use super::foreign;
use crate::{Diagnostic, Edit, code};

pub fn lexical(error: &LexError, text: &str) -> Diagnostic {
    let (span, word) = (error.span, &text[error.span.range()]);
    match error.kind {
        LexErrorKind::Invisible => {
            let message = format!("invisible character {}", name_first(word, is_invisible));
            let visible = Edit::new(span, word.replace(is_invisible, ""));
            Diagnostic::new(
                code::INVISIBLE_CHARACTER,
                message,
                span,
                "it may have come with pasted text",
            )
            .suggest("remove it", [visible])
        }
        LexErrorKind::LookAlike(kind) => {
            let (sign, name) = (kind.name(), name_first(word, |c| !c.is_ascii()));
            let message = format!("{} is not `{sign}`: it is {name}", quote(word));
            let mut diagnostic =
                Diagnostic::new(code::LOOK_ALIKE, message, span, format!("read as `{sign}`"));
            if word == "÷" {
                diagnostic = diagnostic.note("`1 / 2` is 0: to keep the fraction, write `1.0 / 2`");
            }
            diagnostic.suggest(format!("type `{sign}`"), [edits::replace(text, span, sign)])
        }
        LexErrorKind::WrongQuotes => wrong_quotes(span, word),
        LexErrorKind::OpenString => open_string(span, word),
        LexErrorKind::UnknownEscape => {
            let message = format!("unknown escape {} in this string", quote(word));
            Diagnostic::new(code::UNKNOWN_ESCAPE, message, span, "not an escape")
                .note(r#"the escapes are `\"`, `\\`, `\n` and `\t`"#)
                .suggest(r"for a backslash, write `\\`", [Edit::new(span.before(), r"\")])
        }
        LexErrorKind::OpenComment => {
            let end = Surroundings::of(text, span).line_end();
            Diagnostic::new(
                code::OPEN_COMMENT,
                "this comment is never closed",
                span,
                "it swallows the rest of the file",
            )
            .suggest("close it with `*/`", [Edit::new(end, " */")])
        }
        LexErrorKind::ForeignComment { opener, closer } => {
            foreign_comment(span, text, opener.into(), closer.into())
        }
        LexErrorKind::IntTooLarge => Diagnostic::new(
            code::NUMBER_TOO_LARGE,
            "this number is too large for an `int`",
            span,
            "too large",
        )
        .note(format!("the largest `int` is {}", i64::MAX))
        .suggest("make it a `float`", [Edit::new(span.after(), ".0")]),
        LexErrorKind::FloatTooLarge => Diagnostic::new(
            code::NUMBER_TOO_LARGE,
            "this number is too large for a `float`",
            span,
            "too large",
        )
        .note("the largest `float` is about 1.8e308"),
        LexErrorKind::MalformedNumber => malformed_number(span, text),
        _ => stray(span, text),
    }
}

pub(super) fn stray(span: Span, text: &str) -> Diagnostic {
    let word = &text[span.range()];
    let mut message = format!("{} has no meaning here", quote(word));
    if !word.bytes().all(|byte| byte.is_ascii_graphic()) {
        message += &format!(": it is {}", name_first(word, |c| !c.is_ascii_graphic()));
    }
    let diagnostic =
        Diagnostic::new(code::STRAY_CHARACTER, message, span, "not part of the language");
    // The `²` of `y²` and the `%` of `5%` mean something to their author.
    let line = Surroundings::of(text, span);
    let touches_value = line.before.ends_with(char::is_alphanumeric)
        || line.after.starts_with(char::is_alphanumeric);
    if word.contains(['%', '$', '€', '£', '°']) {
        diagnostic.help("if it is text, put it in quotes")
    } else if touches_value {
        diagnostic
    } else {
        diagnostic.suggest("remove it", [edits::replace(text, span, "")])
    }
}

/// The number and Unicode name of the first such character: `U+2212 MINUS SIGN`.
pub(super) fn name_first(word: &str, is_odd: impl Fn(char) -> bool) -> String {
    let c = word.chars().find(|&c| is_odd(c)).unwrap_or_default();
    match unicode_names2::name(c) {
        Some(name) => format!("U+{:04X} {name}", c as u32),
        None if c.is_control() => format!("U+{:04X}, a control character", c as u32),
        None => format!("U+{:04X}", c as u32),
    }
}

fn wrong_quotes(span: Span, word: &str) -> Diagnostic {
    let mut characters = word.chars();
    let quotes: String = characters.next().into_iter().chain(characters.next_back()).collect();
    let inside = characters.as_str();
    let kind = if quotes.starts_with('`') {
        "backticks".into()
    } else if quotes.is_ascii() {
        "single quotes".into()
    } else {
        name_first(&quotes, |c| !c.is_ascii())
    };
    // Only the quotes change, so that the text between them keeps its bytes.
    let start = span.start as usize + quotes.chars().next().map_or(0, char::len_utf8);
    let mut straight = vec![
        Edit::new(Span { end: start as u32, ..span }, "\""),
        Edit::new(Span { start: (start + inside.len()) as u32, ..span }, "\""),
    ];
    let is_escaped = |at: usize| (at - inside[..at].trim_end_matches('\\').len()) % 2 == 1;
    for (at, _) in inside.match_indices('"').filter(|&(at, _)| !is_escaped(at)) {
        straight.push(Edit::new(Span::new(start + at, start + at), "\\"));
    }
    // Pascal writes an apostrophe in a string twice.
    for (at, _) in inside.match_indices("''") {
        straight.push(Edit::new(Span::new(start + at, start + at + 1), ""));
    }
    straight.sort_by_key(|it| it.span);
    let diagnostic = Diagnostic::new(
        code::WRONG_QUOTES,
        format!("a string needs straight double quotes, not {kind}"),
        span,
        "read as a string",
    );
    if inside.contains("${") {
        diagnostic.help(foreign::NO_FORMATS)
    } else {
        diagnostic.suggest("type `\"` at both ends", straight)
    }
}

fn open_string(span: Span, word: &str) -> Diagnostic {
    if word.contains(['\n', '\r']) {
        return Diagnostic::new(
            code::OPEN_STRING,
            "a string cannot go on to the next line",
            span,
            "no closing `\"` on this line",
        )
        .help("close it on each line, and join the parts with `+`; `\\n` is a line break");
    }
    let label = "no closing `\"` on this line";
    let diagnostic = Diagnostic::new(code::OPEN_STRING, "this string is never closed", span, label);
    match word {
        "\"" => diagnostic.help("if this quote ends a text, the missing one belongs before it"),
        _ => diagnostic.suggest_if(
            "add `\"` where the text ends",
            (!word.contains('(') || word.contains(')')).then(|| [Edit::new(span.after(), "\"")]),
        ),
    }
}

fn foreign_comment(span: Span, text: &str, opener: usize, closer: usize) -> Diagnostic {
    let marks = &text[span.range()][..opener];
    let mut message = format!("a comment starts with `--`, not {}", quote(marks));
    if !marks.is_ascii() {
        message += &format!(" ({})", name_first(marks, |_| true));
    }
    let start = Span::new(span.start as usize, span.start as usize + opener);
    let diagnostic = Diagnostic::new(code::FOREIGN_COMMENT, message, start, "read as a comment");
    if closer == 0 {
        let may_divide = marks == "//"
            && Surroundings::of(text, span)
                .before
                .trim_end()
                .ends_with(|c: char| c.is_alphanumeric() || c == ')');
        let diagnostic = if may_divide {
            diagnostic.note("if it is meant to divide, write `/`")
        } else {
            diagnostic
        };
        return diagnostic.suggest("write `--`", [Edit::new(start, "--")]);
    }
    let end = Span::new(span.end as usize - closer, span.end as usize);
    diagnostic.suggest("write `/*` and `*/`", [Edit::new(start, "/*"), Edit::new(end, "*/")])
}

fn malformed_number(span: Span, text: &str) -> Diagnostic {
    let word = &text[span.range()];
    let diagnostic = Diagnostic::new(
        code::MALFORMED_NUMBER,
        format!("{} is not a number", quote(word)),
        span,
        "malformed",
    );
    let diagnostic = diagnostic.note(match word {
        _ if word.contains(['x', 'X']) => "numbers are decimal",
        _ if word.starts_with('.') => "a `float` has digits before its point",
        _ if word.contains('_') => "each `_` stands between two digits",
        _ => "a `float` has one point, with digits after it",
    });
    match minic_lexer::respelt_number(word) {
        Some(meant) => diagnostic
            .suggest(format!("write {}", quote(&meant)), [edits::replace(text, span, &meant)]),
        None => diagnostic,
    }
}
