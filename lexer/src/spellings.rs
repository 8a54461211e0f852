//! From a word as it was typed to its keyword or its symbol.

use std::borrow::Cow;

use minic_ast::{Names, Symbol};
use unicode_normalization::UnicodeNormalization;

use crate::{TokenKind, is_invisible};

#[inline(never)]
pub(crate) fn classify(word: &str, names: &mut Names) -> (TokenKind, Symbol) {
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
