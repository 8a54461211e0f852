//! From a name as it was typed to its symbol. `Total` and `total` are one name.

use std::borrow::Cow;

use minic_ast::{Names, Symbol};
use unicode_normalization::UnicodeNormalization;

use crate::is_invisible;

/// Most names are typed in the form of their key, so that is looked up first.
#[inline]
pub(crate) fn intern(name: &str, names: &mut Names) -> Symbol {
    names.get(name).unwrap_or_else(|| names.intern(&name_key(name)))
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
