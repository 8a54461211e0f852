//! Items, their closure, and how lookaheads spread within a state.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::inclusions::Inclusions;
use crate::{Grammar, Production, Sets, Shortest, Symbol, TerminalSet};

/// A production with a dot in its body.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Item {
    pub(super) production: u32,
    pub(super) dot: u32,
}

/// A grammar with `S' -> S` added as its last production.
pub(super) struct Augmented {
    pub(super) grammar: Grammar,
    /// For each item with a symbol after its dot: FIRST of what follows that, and if it is nullable.
    rests: Vec<Vec<(TerminalSet, bool)>>,
}

impl Item {
    /// For `S' -> S`, one more than the last of the grammar.
    pub fn production(self) -> usize {
        self.production as usize
    }

    /// How many symbols stand before the dot.
    pub fn dot(self) -> usize {
        self.dot as usize
    }

    pub(super) fn advanced(self) -> Item {
        Item { dot: self.dot + 1, ..self }
    }
}

impl Augmented {
    pub(super) fn new(original: &Grammar) -> Self {
        let (mut grammar, shortest) = (original.clone(), Shortest::new(original));
        let start = Symbol::Nonterminal(original.start);
        // As in yacc, a body that derives nothing makes no items and no lookaheads.
        let is_useless = |body: &[Symbol]| {
            shortest.length(body).is_none() && shortest.length(&[start]).is_some()
        };
        for numbers in &mut grammar.alternatives {
            numbers.retain(|&number| !is_useless(&original.productions[number].body));
        }
        let useful =
            original.productions.iter().filter(|it| !is_useless(&it.body)).cloned().collect();
        let sets = Sets::new(&Grammar { productions: useful, ..original.clone() });

        let mut name = format!("{}'", original.name(start));
        while original.symbol(&name).is_some() {
            name.push('\'');
        }
        grammar.nonterminals.push(name);
        grammar.alternatives.push(vec![original.productions.len()]);
        let (head, body) = (original.nonterminals.len(), vec![start]);
        grammar.productions.push(Production {
            head,
            body,
            precedence: None,
            span: 0..0,
            head_span: 0..0,
        });

        let rests = grammar.productions.iter().map(|it| sets.rests(&it.body)).collect();
        Augmented { rests, grammar }
    }

    pub(super) fn first_item(&self) -> Item {
        Item { production: self.grammar.productions.len() as u32 - 1, dot: 0 }
    }

    /// The symbol after the dot.
    pub(super) fn next(&self, item: Item) -> Option<Symbol> {
        self.grammar.productions[item.production()].body.get(item.dot as usize).copied()
    }

    /// Adds `B -> • γ` for each B after a dot. Items with one head always have the same
    /// lookaheads, so each item comes with a slot: its own in the kernel, and else its head's.
    pub(super) fn closure(&self, kernel: impl Iterator<Item = Item>) -> Closure {
        let mut items: Vec<(Item, u32)> = kernel.zip(0..).collect();
        let (mut heads, mut slots) = (FxHashMap::default(), items.len());
        let mut done = 0;
        while let Some(&(item, _)) = items.get(done) {
            if let Some(Symbol::Nonterminal(head)) = self.next(item)
                && let Entry::Vacant(entry) = heads.entry(head)
            {
                entry.insert(slots);
                let start =
                    |&number: &usize| (Item { production: number as u32, dot: 0 }, slots as u32);
                items.extend(self.grammar.alternatives(head).iter().map(start));
                slots += 1;
            }
            done += 1;
        }
        Closure { items, heads, slots }
    }

    /// For `A -> α • B β`, B's items get FIRST(β), and this item's lookaheads if β is nullable.
    /// The slots of `closure` are the sets from `base` on.
    pub(super) fn spread(&self, closure: &Closure, base: usize, inclusions: &mut Inclusions) {
        for &(item, slot) in &closure.items {
            if let Some(Symbol::Nonterminal(head)) = self.next(item) {
                let (first, is_nullable) = &self.rests[item.production()][item.dot()];
                let target = base + closure.heads[&head];
                inclusions.add_all(first, target);
                if *is_nullable {
                    inclusions.include(base + slot as usize, target);
                }
            }
        }
    }
}

pub(super) struct Closure {
    /// Each with its slot. The kernel comes first.
    pub(super) items: Vec<(Item, u32)>,
    /// The slot of each nonterminal after a dot.
    heads: FxHashMap<usize, usize>,
    pub(super) slots: usize,
}
