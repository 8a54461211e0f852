//! The symbol table: the current binding of each name, and a stack of the bindings that it hid.

use minic_ast::{Builtin, Names, Symbol};

use crate::Referent;
use crate::referent::Entry;

pub(crate) struct Scopes {
    /// By symbol.
    bindings: Vec<Option<Binding>>,
    hidden: Vec<(Symbol, Option<Binding>)>,
    /// The height of `hidden` at the start of each open scope.
    starts: Vec<usize>,
}

#[derive(Clone, Copy)]
pub(crate) struct Binding {
    /// `None` for a name that a broken declaration may have declared.
    pub(crate) entry: Option<Entry>,
    /// False if the name may mean something else, so that its uses cannot be checked.
    pub(crate) is_sure: bool,
    depth: u32,
}

impl Scopes {
    /// The outermost scope holds the built-in routines.
    pub(crate) fn new(names: &Names) -> Self {
        let bindings = vec![None; names.keys().len()];
        let mut scopes = Scopes { bindings, hidden: Vec::new(), starts: Vec::new() };
        for &builtin in Builtin::ALL {
            if let Some(symbol) = names.get(builtin.name()) {
                scopes.bind(symbol, Some(Entry::of(Referent::Builtin(builtin))));
            }
        }
        scopes
    }

    #[inline]
    pub(crate) fn open(&mut self) {
        self.starts.push(self.hidden.len());
    }

    #[inline]
    pub(crate) fn close(&mut self) {
        let start = self.starts.pop().unwrap_or(0);
        for (symbol, binding) in self.hidden.drain(start..).rev() {
            self.bindings[symbol.index()] = binding;
        }
    }

    #[inline]
    pub(crate) fn bind(&mut self, symbol: Symbol, entry: Option<Entry>) {
        let binding = Binding { entry, is_sure: true, depth: self.starts.len() as u32 };
        self.hidden.push((symbol, self.bindings[symbol.index()].replace(binding)));
    }

    /// After an error, the name may mean something else than it is bound to.
    pub(crate) fn doubt(&mut self, symbol: Symbol) {
        self.bindings[symbol.index()].iter_mut().for_each(|it| it.is_sure = false);
    }

    #[inline]
    pub(crate) fn find(&self, symbol: Symbol) -> Option<Binding> {
        self.bindings[symbol.index()]
    }

    #[inline]
    pub(crate) fn find_in_innermost(&self, symbol: Symbol) -> Option<Entry> {
        self.find(symbol).filter(|it| it.depth as usize == self.starts.len())?.entry
    }

    /// The visible names, the most recently declared first.
    pub(crate) fn visible(&self) -> impl Iterator<Item = Symbol> {
        self.hidden.iter().rev().map(|&(symbol, _)| symbol)
    }
}
