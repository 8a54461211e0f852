//! The canonical collection of item sets.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Method;
use super::items::{Augmented, Closure, Item};
use crate::inclusions::Inclusions;
use crate::{Grammar, Symbol, TerminalSet};

/// An automaton may have this many states, with a thousand times as many items among them.
pub const MAX_STATES: usize = 20_000;

#[derive(Debug)]
pub struct TooManyStates;

/// States are numbered breadth-first, and the symbols of a state in the order of its items.
pub struct Automaton {
    pub states: Vec<State>,
    pub(super) method: Method,
    pub(super) augmented: Augmented,
}

pub struct State {
    pub transitions: Vec<(Symbol, usize)>,
    closure: Closure,
    kernel: usize,
    /// One set for each slot of the closure. None in LR(0) and SLR.
    lookaheads: Vec<TerminalSet>,
}

/// In LR(1), the lookaheads are part of what makes a state itself.
type Kernel = Vec<(Item, Option<TerminalSet>)>;

impl Automaton {
    pub fn new(grammar: &Grammar, method: Method) -> Result<Self, TooManyStates> {
        let mut automaton =
            Automaton { states: Vec::new(), method, augmented: Augmented::new(grammar) };
        let mut end = TerminalSet::new(grammar.terminals().len());
        end.insert(grammar.end());
        let first: Kernel =
            vec![(automaton.augmented.first_item(), (method == Method::Lr1).then_some(end))];
        // From each kernel, sorted, to the same in the order in which it was found.
        let mut kernels =
            IndexMap::<Kernel, Kernel, FxBuildHasher>::from_iter([(first.clone(), first)]);
        let mut items = 0;
        while let Some((_, kernel)) = kernels.get_index_mut(automaton.states.len()) {
            let mut state = automaton.close(std::mem::take(kernel));
            for (symbol, kernel) in automaton.successors(&state) {
                // Most kernels are known and already in order, which spares the copy.
                if let Some(target) = kernels.get_index_of(&kernel) {
                    state.transitions.push((symbol, target));
                    continue;
                }
                let mut sorted = kernel.clone();
                sorted.sort_unstable_by_key(|(item, _)| *item);
                let entry = kernels.entry(sorted);
                state.transitions.push((symbol, entry.index()));
                entry.or_insert(kernel);
            }
            items += state.closure.items.len();
            if kernels.len() > MAX_STATES || items > 1000 * MAX_STATES {
                return Err(TooManyStates);
            }
            automaton.states.push(state);
        }
        if method == Method::Lalr {
            automaton.propagate_lookaheads();
        }
        Ok(automaton)
    }

    /// The automaton for `method`. All but LR(1) have the same states, so those are kept.
    pub fn for_method(mut self, grammar: &Grammar, method: Method) -> Result<Self, TooManyStates> {
        if [self.method, method].contains(&Method::Lr1) {
            drop(self);
            return Self::new(grammar, method);
        }
        self.method = method;
        self.states.iter_mut().for_each(|state| state.lookaheads.clear());
        if method == Method::Lalr {
            self.propagate_lookaheads();
        }
        Ok(self)
    }

    /// `A -> α • β`
    pub fn show(&self, item: Item) -> String {
        let grammar = &self.augmented.grammar;
        let production = &grammar.productions[item.production()];
        let mut words: Vec<&str> =
            production.body.iter().map(|&symbol| grammar.name(symbol)).collect();
        words.insert(item.dot as usize, "•");
        format!("{} -> {}", grammar.nonterminal_name(production.head), words.join(" "))
    }

    /// The symbol after the dot.
    pub(crate) fn next(&self, item: Item) -> Option<Symbol> {
        self.augmented.next(item)
    }

    fn close(&self, kernel: Kernel) -> State {
        let closure = self.augmented.closure(kernel.iter().map(|(item, _)| *item));
        let mut lookaheads = Vec::new();
        if self.method == Method::Lr1 {
            let mut inclusions = self.inclusions(closure.slots);
            for (slot, set) in kernel.iter().flat_map(|(_, set)| set).enumerate() {
                inclusions.add_all(set, slot);
            }
            self.augmented.spread(&closure, 0, &mut inclusions);
            lookaheads = inclusions.solve();
        }
        State { transitions: Vec::new(), closure, kernel: kernel.len(), lookaheads }
    }

    /// GOTO: the kernel that each symbol leads to.
    fn successors(&self, state: &State) -> IndexMap<Symbol, Kernel, FxBuildHasher> {
        let mut successors: IndexMap<_, Kernel, _> = IndexMap::default();
        for (item, lookaheads) in state.items() {
            if let Some(symbol) = self.augmented.next(item) {
                successors.entry(symbol).or_default().push((item.advanced(), lookaheads.cloned()));
            }
        }
        successors
    }

    /// LALR, on the LR(0) states: lookaheads spread within each state, and along each transition.
    fn propagate_lookaheads(&mut self) {
        // The slots of all states are numbered in one row, each state's from its base on.
        let mut bases = vec![0];
        for state in &self.states {
            bases.push(bases[bases.len() - 1] + state.closure.slots);
        }
        let kernel_slots =
            |state: &State| state.closure.items[..state.kernel].iter().copied().collect();
        let slot_of: Vec<FxHashMap<Item, u32>> = self.states.iter().map(kernel_slots).collect();

        let mut inclusions = self.inclusions(bases[self.states.len()]);
        inclusions.add(self.augmented.grammar.end(), 0);
        for (state, &base) in self.states.iter().zip(&bases) {
            self.augmented.spread(&state.closure, base, &mut inclusions);
            let targets: FxHashMap<Symbol, usize> = state.transitions.iter().copied().collect();
            for &(item, slot) in &state.closure.items {
                if let Some(target) = self.augmented.next(item).map(|symbol| targets[&symbol]) {
                    let advanced = bases[target] + slot_of[target][&item.advanced()] as usize;
                    inclusions.include(base + slot as usize, advanced);
                }
            }
        }
        drop(slot_of);
        let mut sets = inclusions.solve().into_iter();
        for state in &mut self.states {
            state.lookaheads = sets.by_ref().take(state.closure.slots).collect();
        }
    }

    fn inclusions(&self, sets: usize) -> Inclusions {
        Inclusions::new(sets, self.augmented.grammar.terminals().len())
    }
}

impl State {
    /// The kernel and then the rest of the closure, with their lookaheads if the method has any.
    pub fn items(&self) -> impl Iterator<Item = (Item, Option<&TerminalSet>)> {
        self.closure.items.iter().map(|&(item, slot)| (item, self.lookaheads.get(slot as usize)))
    }

    pub fn kernel_size(&self) -> usize {
        self.kernel
    }

    pub fn goto(&self, symbol: Symbol) -> Option<usize> {
        self.transitions.iter().find(|(on, _)| *on == symbol).map(|&(_, target)| target)
    }
}
