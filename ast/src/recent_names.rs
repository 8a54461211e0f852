//! A trick for speed: a small cache in front of the interner. Most names were used a moment ago.
//! A short one fits into one number, which is cheaper to hash and to compare than a string.

use crate::{Names, Span, Symbol};

const SLOTS: usize = 256;
/// 2^64 divided by the golden ratio, for Knuth's multiplicative hashing.
const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;

/// Names as they were typed, each with its symbol. It is empty until it is first used.
pub(crate) type RecentNames = Vec<(u64, Symbol)>;

impl Names {
    /// For the lexer: the symbol of the name at `span`, which `intern` gives if it is not recent.
    #[doc(hidden)]
    #[inline(always)]
    pub fn recent_or(
        &mut self,
        text: &str,
        span: Span,
        intern: fn(&str, &mut Names) -> Symbol,
    ) -> Symbol {
        let (rest, length) = (&text.as_bytes()[span.start as usize..], span.range().len());
        let Some(&bytes) = rest.first_chunk().filter(|_| (1..=8).contains(&length)) else {
            return intern(&text[span.range()], self);
        };
        // The shift drops the bytes that follow the name.
        let name = u64::from_le_bytes(bytes) << (64 - 8 * length);
        let slot = ((name ^ name >> 32).wrapping_mul(MULTIPLIER) >> (64 - SLOTS.ilog2())) as usize;
        if let Some(&(_, symbol)) = self.recent.get(slot).filter(|it| it.0 == name) {
            return symbol;
        }
        let symbol = intern(&text[span.range()], self);
        self.recent.resize(SLOTS, (0, Symbol::MISSING));
        self.recent[slot] = (name, symbol);
        symbol
    }
}
