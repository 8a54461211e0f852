//! A trick for speed: the first bytes of two tokens rule out all but a few of the productions.

use super::{PRODUCTIONS, Production};
use crate::input::Input;

include!(concat!(env!("OUT_DIR"), "/index.rs"));

/// Every production that matches from the token `at`, and some that do not, in the file's order.
pub(super) fn may_match(input: &Input, at: usize) -> impl Iterator<Item = &'static Production> {
    let first = &BY_FIRST_TOKEN[input.initial(at)];
    let second = &BY_SECOND_TOKEN[input.initial(at + 1)];
    let words = first.iter().zip(second).map(|(first, second)| first & second);
    words.zip(PRODUCTIONS.chunks(64)).flat_map(|(mut bits, productions)| {
        std::iter::from_fn(move || {
            let production = productions.get(bits.trailing_zeros() as usize)?;
            bits &= bits - 1;
            Some(production)
        })
    })
}
