//! Characters that word processors, PDFs and web pages put into pasted text.

use crate::TokenKind;

/// Whether `c` shows as nothing: a control, a direction mark, a zero-width character.
pub fn is_invisible(c: char) -> bool {
    (c.is_control() && !c.is_whitespace())
        || matches!(c,
            '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{115f}' | '\u{1160}' | '\u{17b4}' | '\u{17b5}'
            | '\u{180b}'..='\u{180f}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}'
            | '\u{2060}'..='\u{206f}' | '\u{3164}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}'
            | '\u{ffa0}' | '\u{fff0}'..='\u{fffb}' | '\u{1bca0}'..='\u{1bca3}'
            | '\u{1d173}'..='\u{1d17a}' | '\u{e0000}'..='\u{e0fff}')
}

pub(crate) fn is_dash(c: char) -> bool {
    matches!(c, '\u{2010}'..='\u{2015}' | '−' | '﹣' | '－')
}

/// Whether `c` is a sign, or looks like one or a part of one. Gives what to type instead.
pub(crate) fn plain_form(c: char) -> Option<&'static str> {
    let kind = match c {
        _ if is_dash(c) => TokenKind::Minus,
        '×' | '∗' | '·' | '⋅' | '＊' => TokenKind::Star,
        '÷' | '∕' | '⁄' | '／' => TokenKind::Slash,
        '＋' => TokenKind::Plus,
        'ˆ' | '＾' | '↑' => TokenKind::Caret,
        '＝' | '←' | '≔' => TokenKind::Assign,
        '≠' => TokenKind::NotEqual,
        '＜' => TokenKind::Less,
        '≤' | '⩽' | '≦' => TokenKind::LessOrEqual,
        '＞' => TokenKind::Greater,
        '≥' | '⩾' | '≧' => TokenKind::GreaterOrEqual,
        '（' => TokenKind::LeftParen,
        '）' => TokenKind::RightParen,
        '，' | '、' | '،' => TokenKind::Comma,
        '；' | '\u{37e}' | '؛' => TokenKind::Semicolon,
        '…' | '‥' => TokenKind::Range,
        '∧' => TokenKind::And,
        '∨' => TokenKind::Or,
        '¬' => TokenKind::Not,
        '！' => return Some("!"),
        _ => return None,
    };
    Some(kind.name())
}

/// The quotes that may close a string which `opener` starts, if it is a quote.
pub(crate) fn closing_quotes(opener: char) -> Option<&'static [char]> {
    const FAMILIES: [&[char]; 2] =
        [&['"', '“', '”', '„', '«', '»', '″', '＂'], &['\'', '‘', '’', '‚', '`', '´']];
    FAMILIES.into_iter().find(|family| family.contains(&opener))
}

pub(crate) fn length_while(text: &str, holds: impl Fn(char) -> bool) -> usize {
    text.find(|c| !holds(c)).unwrap_or(text.len())
}

pub(crate) fn is_line_end(c: char) -> bool {
    c == '\n' || c == '\r'
}
