//! From a word as it was typed to its keyword or its symbol.

use std::borrow::Cow;
use std::ops::Range;

use minic_ast::{Names, Symbol};
use unicode_normalization::UnicodeNormalization;

use crate::{TokenKind, is_invisible};

/// A cache of recent words, as typed. A word of up to 16 bytes fits in a number, so finding it
/// again takes no loop over its letters.
pub(crate) struct Spellings(Vec<(u128, TokenKind, Symbol)>);

impl Spellings {
    /// A longer text has more words to keep apart, and more time to set up room for them.
    pub(crate) fn new(text: &str) -> Self {
        let size = (text.len() / 64).clamp(128, 4096).next_power_of_two();
        Spellings(vec![(0, TokenKind::Name, Symbol::MISSING); size])
    }

    #[inline]
    pub(crate) fn look_up(
        &mut self,
        text: &str,
        word: Range<usize>,
        names: &mut Names,
    ) -> (TokenKind, Symbol) {
        let (Some(&bytes), Some(mask)) =
            (text.as_bytes()[word.start..].first_chunk(), MASKS.get(word.end - word.start))
        else {
            return classify(&text[word], names);
        };
        let spelling = u128::from_le_bytes(bytes) & mask;
        let hash = (spelling as u64 ^ (spelling >> 64) as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let slot = (hash >> 52) as usize & (self.0.len() - 1);
        let entry = &mut self.0[slot];
        if entry.0 != spelling {
            let (kind, symbol) = classify(&text[word], names);
            *entry = (spelling, kind, symbol);
        }
        (entry.1, entry.2)
    }
}

/// For each length, the mask that keeps so many bytes.
const MASKS: [u128; 17] = {
    let (mut masks, mut length) = ([0; 17], 1);
    while length <= 16 {
        masks[length] = masks[length - 1] << 8 | 0xFF;
        length += 1;
    }
    masks
};

#[inline(never)]
fn classify(word: &str, names: &mut Names) -> (TokenKind, Symbol) {
    match TokenKind::Name.or_keyword(word) {
        TokenKind::Name => {
            (TokenKind::Name, names.get(word).unwrap_or_else(|| names.intern(&name_key(word))))
        }
        keyword => (keyword, Symbol::MISSING),
    }
}

/// The form in which names are compared: NFC, in lower case.
pub fn name_key(name: &str) -> Cow<'_, str> {
    if !name.bytes().all(|byte| byte.is_ascii_graphic()) {
        name.chars().filter(|&c| !is_invisible(c)).nfc().collect::<String>().to_lowercase().into()
    } else if name.bytes().any(|byte| byte.is_ascii_uppercase()) {
        name.to_ascii_lowercase().into()
    } else {
        name.into()
    }
}
