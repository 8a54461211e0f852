//! Tree to attributes: what each name refers to, the type of each expression, and the flow.
//!
//! One walk over the tree does all of it. It works on broken programs too: whatever is already
//! wrong has the error type, and nothing is reported that rests on a guess of the parser's.

mod calls;
mod checker;
mod expressions;
mod flow;
mod names;
mod problem;
mod scopes;
mod spelling;
mod statements;
mod unknowns;
mod usage;
mod walk;

use std::num::NonZeroU32;

use la_arena::ArenaMap;
use minic_ast::{Builtin, ExprId, RoutineId, Tree, Type, VariableId};

pub use problem::{Destination, Finding, Hint, Problem};

/// `text` is the source of `tree`. The findings come in no particular order.
pub fn analyze(tree: &Tree, text: &str) -> (Attributes, Vec<Finding>) {
    let mut checker = checker::Checker::new(tree, text);
    checker.walk();
    checker.check_closing_names();
    checker.check_usage();
    checker.blame_unused_declarations();
    checker.excuse_procedures_with_results();
    (checker.attributes, checker.findings)
}

#[derive(Debug, Default)]
pub struct Attributes {
    types: ArenaMap<ExprId, Type>,
    widened: ArenaMap<ExprId, ()>,
    /// Each use points to its entry in `declared`, which takes half the memory of a copy.
    uses: ArenaMap<ExprId, Entry>,
    declared: Vec<Referent>,
}

/// A place in `Attributes::declared`, counted from 1 so that `None` needs no room of its own.
type Entry = NonZeroU32;

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Referent {
    Variable(VariableId),
    Routine(RoutineId),
    Builtin(Builtin),
}

impl Attributes {
    /// `None` for the call of a procedure, and if the tree was not analyzed.
    #[inline]
    pub fn type_of(&self, id: ExprId) -> Option<Type> {
        self.types.get(id).copied()
    }

    /// Whether this `int` is converted to `float` where it is used.
    pub fn is_widened(&self, id: ExprId) -> bool {
        self.widened.contains_idx(id)
    }

    /// What a name or a call refers to.
    #[inline]
    pub fn referent(&self, id: ExprId) -> Option<Referent> {
        self.uses.get(id).map(|&entry| self.entry(entry))
    }

    #[inline]
    fn entry(&self, entry: Entry) -> Referent {
        self.declared[entry.get() as usize - 1]
    }

    fn add_entry(&mut self, referent: Referent) -> Entry {
        self.declared.push(referent);
        Entry::MIN.saturating_add(self.declared.len() as u32 - 1)
    }
}

impl Referent {
    /// The name in its declaration, unless it is built in.
    pub fn declaration(self, tree: &Tree) -> Option<minic_ast::Name> {
        match self {
            Referent::Variable(id) => Some(tree[id].name),
            Referent::Routine(id) => Some(tree[id].name),
            Referent::Builtin(_) => None,
        }
    }

    /// The type that it returns, if it is a function.
    pub fn result(self, tree: &Tree) -> Option<Type> {
        match self {
            Referent::Routine(id) => tree[id].result,
            Referent::Builtin(builtin) => builtin.result(),
            Referent::Variable(_) => None,
        }
    }
}
