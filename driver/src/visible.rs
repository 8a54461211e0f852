//! Source text and file names are untrusted: this is how they are made safe to show.

use std::borrow::Cow;
use std::fmt::Write;

use minic_lexer::is_invisible;

/// Whether a terminal might obey `c`, or hide it, instead of showing it.
pub(crate) fn is_unsafe(c: char) -> bool {
    c != '\t' && (c.is_control() || is_invisible(c) || matches!(c, '\u{2028}' | '\u{2029}'))
}

/// `text` with each unsafe character spelt out, as in `<U+202E>`.
pub(crate) fn escape(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
        return Cow::Borrowed(text);
    }
    let mut escaped = String::new();
    for c in text.chars() {
        if is_unsafe(c) {
            _ = write!(escaped, "<U+{:04X}>", c as u32);
        } else {
            escaped.push(c);
        }
    }
    Cow::Owned(escaped)
}

/// The start of `text`, on one line, safe to show.
pub(crate) fn shorten(text: &str, most: usize) -> String {
    let end = text.char_indices().nth(most).map_or(text.len(), |(at, _)| at);
    let end = text[..end].find(['\n', '\r']).unwrap_or(end);
    escape(&text[..end]).replace('\t', " ") + if end < text.len() { "…" } else { "" }
}

/// A piece of source text as a message shows it.
pub(crate) fn quote(text: &str) -> String {
    format!("`{}`", shorten(text, 64))
}

/// `1 error`, `2 errors`.
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
