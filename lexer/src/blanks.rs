//! A trick for speed. logos would skip these blanks too, but it starts its DFA anew after each run
//! of them, and most tokens have one before them.

/// The first place from `at` on that holds neither a space nor a line feed.
#[inline]
pub(crate) fn skip(text: &str, mut at: usize) -> usize {
    while let Some(b' ' | b'\n') = text.as_bytes().get(at) {
        at += 1;
    }
    at
}
