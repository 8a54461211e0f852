use std::ops::{BitAnd, BitOr, BitOrAssign, Sub};

use minic_lexer::TokenKind;

/// A set of token kinds, one bit each.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct TokenSet(u64);

impl TokenSet {
    #[inline]
    pub const fn of(kinds: &[TokenKind]) -> Self {
        let (mut bits, mut kinds) = (0, kinds);
        while let [first, rest @ ..] = kinds {
            (bits, kinds) = (bits | 1 << *first as u32, rest);
        }
        Self(bits)
    }

    pub const fn with(self, kinds: &[TokenKind]) -> Self {
        Self(self.0 | Self::of(kinds).0)
    }

    #[inline]
    pub fn contains(self, kind: TokenKind) -> bool {
        self.0 >> kind as u32 & 1 == 1
    }

    pub fn iter(mut self) -> impl Iterator<Item = TokenKind> {
        std::iter::from_fn(move || {
            let &(kind, _) = TokenKind::ALL.get(self.0.trailing_zeros() as usize)?;
            self.0 &= self.0 - 1;
            Some(kind)
        })
    }
}

impl BitOr for TokenSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for TokenSet {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl BitAnd for TokenSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Sub for TokenSet {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}
