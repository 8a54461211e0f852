//! The bookkeeping by which an unknown name is reported only once.

use minic_ast::{Span, Symbol, Tree, VariableId};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Referent;
use crate::spelling::Speller;

/// What is known of names that are used and not visible.
pub(crate) struct Unknowns {
    /// The index of the finding for each.
    pub(crate) reported: FxHashMap<Symbol, usize>,
    /// Names whose declaration a reported mistake may have hidden, and whether they are in use.
    pub(crate) excused: FxHashMap<Symbol, bool>,
    /// Variables whose name is missing, and that have already excused an unknown name.
    pub(crate) named: FxHashSet<VariableId>,
    /// Findings, each with the declaration of a similar variable that had not been read by then.
    pub(crate) suspects: Vec<(usize, Span)>,
    /// A declaration of each name. Made when first needed, as is the speller.
    pub(crate) declarations: Option<FxHashMap<Symbol, Referent>>,
    pub(crate) speller: Option<Speller>,
}

impl Unknowns {
    pub(crate) fn new(tree: &Tree) -> Self {
        let misclosed =
            tree.routines.values().filter(|it| it.closing_name.symbol != it.name.symbol);
        let closing_names = misclosed.map(|routine| routine.closing_name.symbol);
        let excused = closing_names.chain(tree.guesses.skipped_names.iter().copied());
        Unknowns {
            reported: FxHashMap::default(),
            excused: excused.map(|symbol| (symbol, false)).collect(),
            named: FxHashSet::default(),
            suspects: Vec::new(),
            declarations: None,
            speller: None,
        }
    }
}
