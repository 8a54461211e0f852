use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::Span;
use crate::recent_names::RecentNames;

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
pub struct Names {
    /// The keys, end to end, so that a name needs no allocation of its own.
    text: String,
    /// Where each symbol's key lies in `text`.
    spans: Vec<Span>,
    table: HashTable<Symbol>,
    pub(crate) recent: RecentNames,
}

impl Names {
    #[inline]
    pub fn intern(&mut self, key: &str) -> Symbol {
        self.get(key).unwrap_or_else(|| self.add(key))
    }

    #[inline]
    pub fn get(&self, key: &str) -> Option<Symbol> {
        self.table.find(hash(key), |&symbol| self.key(symbol) == key).copied()
    }

    #[inline]
    pub fn key(&self, symbol: Symbol) -> &str {
        &self.text[self.spans[symbol.index()].range()]
    }

    /// Every key, in the order of the symbols.
    pub fn keys(&self) -> impl ExactSizeIterator<Item = &str> {
        self.spans.iter().map(|span| &self.text[span.range()])
    }

    fn add(&mut self, key: &str) -> Symbol {
        let Names { text, spans, table, .. } = self;
        let symbol = Symbol(spans.len() as u32);
        spans.push(Span::new(text.len(), text.len() + key.len()));
        text.push_str(key);
        table.insert_unique(hash(key), symbol, |it| hash(&text[spans[it.index()].range()]));
        symbol
    }
}

impl Default for Names {
    fn default() -> Self {
        let (text, spans, table, recent) = Default::default();
        let mut names = Names { text, spans, table, recent };
        names.add("");
        names
    }
}

#[inline]
fn hash(key: &str) -> u64 {
    FxBuildHasher.hash_one(key)
}
