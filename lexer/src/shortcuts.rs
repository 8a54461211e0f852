//! Two tricks for speed. Neither defines the language: without them, the tokens are the same.

use std::ops::Range;

use minic_ast::{Names, Symbol};
use wide::u8x16;

use crate::TokenKind;
use crate::spellings::classify;

/// Reads a plain word, a small integer or a sign of one byte, after a space or a line's indentation.
/// Anything else is for logos, whose jumps from state to state are hard for a processor to predict.
#[inline(always)]
pub(crate) fn usual_token(text: &[u8], at: usize) -> Option<(TokenKind, Range<usize>)> {
    // Each of the two steps moves 17 bytes at most, so this one check of the bounds does for all.
    let window: &[u8; 48] = text.get(at..)?.first_chunk()?;
    let blanks = match window[0] {
        b'\n' => 1 + leading(between(sixteen(&window[1..]), b' ', b' ')),
        first => usize::from(first == b' '),
    };
    let (rest, start) = (&window[blanks..], at + blanks);
    let kind = STARTED_BY[usize::from(rest[0])]?;
    let (length, may_follow) = match kind {
        TokenKind::Name => (leading(is_in_word(sixteen(rest))), &MAY_FOLLOW_WORD),
        TokenKind::IntLiteral => (leading(between(sixteen(rest), b'0', b'9')), &MAY_FOLLOW_WORD),
        _ => (1, &MAY_FOLLOW_SIGN),
    };
    may_follow[usize::from(rest[length])].then_some((kind, start..start + length))
}

/// A cache of words as they were typed. Finding one again takes no loop over its letters.
pub(crate) struct RecentWords(Vec<(u8x16, TokenKind, Symbol)>);

impl RecentWords {
    /// A longer text has more words to keep apart, and more time to set up room for them.
    pub(crate) fn new(text: &str) -> Self {
        let size = (text.len() / 64).clamp(128, 4096).next_power_of_two();
        RecentWords(vec![(u8x16::splat(0), TokenKind::Name, Symbol::MISSING); size])
    }

    #[inline(always)]
    pub(crate) fn classify(
        &mut self,
        text: &str,
        range: Range<usize>,
        names: &mut Names,
    ) -> (TokenKind, Symbol) {
        static MASKS: [[u8; 16]; 2] = [[0xFF; 16], [0; 16]];
        let length = range.end - range.start;
        let Some(bytes) =
            text.as_bytes().get(range.start..range.start + 16).filter(|_| length <= 16)
        else {
            return classify(&text[range], names);
        };
        let word = sixteen(bytes) & sixteen(&MASKS.as_flattened()[16 - length..]);
        let number = u128::from_le_bytes(word.to_array());
        let hash = (number as u64 ^ (number >> 64) as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let slot = (hash >> 52) as usize & (self.0.len() - 1);
        let entry = &mut self.0[slot];
        if entry.0 != word {
            let (kind, symbol) = classify(&text[range], names);
            *entry = (word, kind, symbol);
        }
        (entry.1, entry.2)
    }
}

/// For each byte, the usual token that it starts.
static STARTED_BY: [Option<TokenKind>; 256] = {
    use TokenKind::*;
    let (mut table, mut at) = ([None; 256], 0);
    while at < table.len() {
        table[at] = match at as u8 {
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => Some(Name),
            b'0'..=b'9' => Some(IntLiteral),
            _ => None,
        };
        at += 1;
    }
    let mut kinds: &[_] = &TokenKind::ALL;
    while let [(kind, name), rest @ ..] = kinds {
        if let (&[sign], false) = (name.as_bytes(), matches!(kind, EndOfFile)) {
            table[sign as usize] = Some(*kind);
        }
        kinds = rest;
    }
    table
};

static MAY_FOLLOW_WORD: [bool; 256] = set(b" \n\r\t(),;+-*/^=<>");
/// These make no longer sign, and start no comment.
static MAY_FOLLOW_SIGN: [bool; 256] = {
    let (mut table, mut at) = (set(b" \n\r\t(),;\""), 0);
    while at < table.len() {
        table[at] |= (at as u8).is_ascii_alphanumeric();
        at += 1;
    }
    table
};

const fn set(mut bytes: &[u8]) -> [bool; 256] {
    let mut table = [false; 256];
    while let [first, rest @ ..] = bytes {
        (table[*first as usize], bytes) = (true, rest);
    }
    table
}

#[inline(always)]
fn sixteen(bytes: &[u8]) -> u8x16 {
    u8x16::from_array(bytes.first_chunk().copied().unwrap_or_default())
}

/// How many bytes have passed a test before the first that has failed it.
#[inline(always)]
fn leading(passed: u8x16) -> usize {
    (passed.to_bitmask() as u16).trailing_ones() as usize
}

#[inline(always)]
fn is_in_word(bytes: u8x16) -> u8x16 {
    let lower_case = bytes | u8x16::splat(0x20);
    between(lower_case, b'a', b'z') | between(bytes, b'0', b'9') | between(bytes, b'_', b'_')
}

#[inline(always)]
fn between(bytes: u8x16, low: u8, high: u8) -> u8x16 {
    bytes.max(u8x16::splat(low)).min(u8x16::splat(high)).simd_eq(bytes)
}

#[cfg(test)]
mod tests {
    use crate::Lexer;

    /// Every pair of bytes, after each way to start a token.
    #[test]
    fn logos_would_read_the_same() {
        let mut usual = 0;
        for start in ["", " ", "\n  ", "x", "1", "fifteen_letters", "123456789012345"] {
            for pair in (0..128).flat_map(|first| (0..128).map(move |second| [first, second])) {
                let text = format!("{start}{}{:60};", str::from_utf8(&pair).unwrap(), "");
                if let Some(token) = super::usual_token(text.as_bytes(), 0) {
                    let mut lexer = Lexer::new(&text);
                    assert_eq!((lexer.lex(), lexer.errors), (token, Vec::new()), "{text:?}");
                    usual += 1;
                }
            }
        }
        assert!(usual > 10_000);
    }
}
