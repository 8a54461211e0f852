use std::ops::{BitAnd, BitOr, BitOrAssign, Sub};

use minic_lexer::TokenKind;

const WORDS: usize = TokenKind::ALL.len().div_ceil(64);

/// A set of token kinds, one bit each.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct TokenSet([u64; WORDS]);

impl TokenSet {
    #[inline]
    pub const fn of(kinds: &[TokenKind]) -> Self {
        Self([0; WORDS]).with(kinds)
    }

    #[inline]
    pub const fn with(mut self, mut kinds: &[TokenKind]) -> Self {
        while let [first, rest @ ..] = kinds {
            self.0[*first as usize / 64] |= 1 << (*first as usize % 64);
            kinds = rest;
        }
        self
    }

    /// `|`, for a constant.
    #[inline]
    pub const fn union(mut self, other: Self) -> Self {
        let mut word = 0;
        while word < WORDS {
            self.0[word] |= other.0[word];
            word += 1;
        }
        self
    }

    #[inline]
    pub fn contains(self, kind: TokenKind) -> bool {
        self.0[kind as usize / 64] >> (kind as usize % 64) & 1 == 1
    }

    #[inline]
    pub fn overlaps(self, other: Self) -> bool {
        self & other != Self::default()
    }

    pub fn iter(self) -> impl Iterator<Item = TokenKind> {
        TokenKind::ALL.iter().map(|&(kind, _)| kind).filter(move |&kind| self.contains(kind))
    }
}

impl BitOr for TokenSet {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        self.union(other)
    }
}

impl BitOrAssign for TokenSet {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        *self = self.union(other);
    }
}

impl BitAnd for TokenSet {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }
}

impl Sub for TokenSet {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & !other.0[word]))
    }
}
