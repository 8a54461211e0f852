//! Numbers that are malformed or too large.

use logos::Logos;

use super::{LexErrorKind, Place, Word};
use crate::TokenKind::{self, FloatLiteral, IntLiteral};
use crate::characters::length_while;
use crate::kind_of;

/// A [malformed number](LexErrorKind::MalformedNumber) as the language writes it, if it is one.
pub fn respelt_number(word: &str) -> Option<String> {
    let meant = match word.strip_prefix("0x").or_else(|| word.strip_prefix("0X")) {
        Some(digits) => i64::from_str_radix(digits, 16).ok()?.to_string(),
        None if word.starts_with('.') => format!("0{word}"),
        None if word.contains('_') => word.replace('_', ""),
        None => word.replacen('.', ".0", 1),
    };
    let is_in_range = meant.parse::<i64>().is_ok()
        || meant.contains(['.', 'e', 'E']) && meant.parse().is_ok_and(f64::is_finite);
    (is_in_range && kind_of(&meant).is_some()).then_some(meant)
}

impl Place<'_> {
    pub(super) fn number(&self, kind: TokenKind, length: usize) -> Option<Word> {
        let (number, after) = self.rest().split_at(length);
        let is_hex = number == "0" && after.starts_with(['x', 'X']);
        if is_hex || after.starts_with('_') || (after.starts_with('.') && !after.starts_with(".."))
        {
            let word = &self.window()[..length_while(self.window(), is_number_character)];
            let word = word.split("..").next().unwrap_or(word);
            let kind = if word.contains('.') { FloatLiteral } else { kind };
            return Some(self.word(
                Some(kind),
                word.len().max(length),
                LexErrorKind::MalformedNumber,
            ));
        }
        let digits = number.replace('_', "");
        let error = match kind {
            IntLiteral if digits.parse::<i64>().is_err() => LexErrorKind::IntTooLarge,
            FloatLiteral if digits.parse().is_ok_and(f64::is_infinite) => {
                LexErrorKind::FloatTooLarge
            }
            _ => return None,
        };
        Some(self.word(Some(kind), length, error))
    }

    /// `.5`, but not the third dot of `1...5`.
    pub(super) fn fraction_alone(&self) -> Option<Word> {
        let mut logos = TokenKind::lexer(self.rest().strip_prefix('.')?);
        let is_number = matches!(logos.next()?, Ok(IntLiteral | FloatLiteral));
        (is_number && logos.span().start == 0 && !self.text[..self.start].ends_with('.')).then(
            || self.word(Some(FloatLiteral), 1 + logos.span().end, LexErrorKind::MalformedNumber),
        )
    }
}

fn is_number_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '.'
}
