//! Source text and file names are untrusted: this is how they are made safe to show.

use std::borrow::Cow;
use std::fmt::Write;

/// Whether a terminal might obey `c`, or hide it, instead of showing it.
pub fn is_unsafe(c: char) -> bool {
    // Unicode's default ignorable code points, with the separators of lines and paragraphs and the
    // marks of annotations.
    (c.is_control() && c != '\t')
        || matches!(c as u32,
            0xAD | 0x34F | 0x61C | 0x115F | 0x1160 | 0x17B4 | 0x17B5 | 0x180B..=0x180F
            | 0x200B..=0x200F | 0x2028..=0x202E | 0x2060..=0x206F | 0x3164 | 0xFE00..=0xFE0F
            | 0xFEFF | 0xFFA0 | 0xFFF0..=0xFFFB | 0x1BCA0..=0x1BCA3 | 0x1D173..=0x1D17A
            | 0xE0000..=0xE0FFF)
}

/// `text` with each unsafe character spelt out, as in `<U+202E>`.
pub fn escape(text: &str) -> Cow<'_, str> {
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
pub fn shorten(text: &str, most: usize) -> String {
    let end = text.char_indices().nth(most).map_or(text.len(), |(at, _)| at);
    let end = text[..end].find(['\n', '\r']).unwrap_or(end);
    escape(&text[..end]).replace('\t', " ") + if end < text.len() { "…" } else { "" }
}

/// A piece of source text as a message shows it.
pub fn quote(text: &str) -> String {
    format!("`{}`", shorten(text, 64))
}

/// `1 error`, `2 errors`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// The margin of a node in a tree. Past some depth it is a number, or a long sum is quadratic.
pub fn indent(depth: usize) -> String {
    const DEEPEST: usize = 32;
    let margin = "  ".repeat(depth.min(DEEPEST));
    if depth > DEEPEST { format!("{margin}[{depth}] ") } else { margin }
}
