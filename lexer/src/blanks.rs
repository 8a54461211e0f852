//! A trick for speed. logos would skip these blanks too, but it starts its DFA anew after each run
//! of them, and most tokens have one before them.

/// How many spaces and line feeds the text starts with.
#[inline]
pub(crate) fn length(text: &str) -> usize {
    text.bytes().take_while(|it| matches!(it, b' ' | b'\n')).count()
}
