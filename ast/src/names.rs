use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::Span;

/// An interned name. `Total` and `total` are one symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Symbol(u32);

impl Symbol {
    /// Stands for a name that a broken program left out.
    pub const MISSING: Symbol = Symbol(0);

    /// Symbols are numbered densely from 0, so a vector can serve as a map.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A name at one place in the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Name {
    pub symbol: Symbol,
    pub span: Span,
}

/// The interner. Its keys are names in lower case and NFC.
#[derive(Clone, Debug)]
pub struct Names(IndexSet<Box<str>, FxBuildHasher>);

impl Names {
    #[inline]
    pub fn intern(&mut self, key: &str) -> Symbol {
        self.get(key).unwrap_or_else(|| Symbol(self.0.insert_full(key.into()).0 as u32))
    }

    #[inline]
    pub fn get(&self, key: &str) -> Option<Symbol> {
        self.0.get_index_of(key).map(|index| Symbol(index as u32))
    }

    pub fn key(&self, symbol: Symbol) -> &str {
        &self.0[symbol.index()]
    }

    /// Every key, in the order of the symbols.
    pub fn keys(&self) -> impl ExactSizeIterator<Item = &str> {
        self.0.iter().map(|key| &**key)
    }
}

impl Default for Names {
    fn default() -> Self {
        Names(IndexSet::from_iter(["".into()]))
    }
}
