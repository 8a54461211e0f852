//! The result of name resolution, and the form in which a node stores it.

use std::num::NonZeroU32;

use la_arena::{Idx, RawIdx};
use minic_ast::{Builtin, Name, RoutineId, Tree, Type, VariableId};

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Referent {
    Variable(VariableId),
    Routine(RoutineId),
    Builtin(Builtin),
}

impl Referent {
    /// The name in its declaration, unless it is built in.
    pub fn declaration(self, tree: &Tree) -> Option<Name> {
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

/// A referent in half its size, since each expression has room for one. The two lowest bits give
/// its kind, and the others its number.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry(NonZeroU32);

const VARIABLE: u32 = 1;
const ROUTINE: u32 = 2;
const BUILTIN: u32 = 3;

impl Entry {
    #[inline]
    pub(crate) fn of(referent: Referent) -> Entry {
        let (number, kind) = match referent {
            Referent::Variable(id) => (id.into_raw().into_u32(), VARIABLE),
            Referent::Routine(id) => (id.into_raw().into_u32(), ROUTINE),
            Referent::Builtin(builtin) => (builtin as u32, BUILTIN),
        };
        // A text of 256 MiB has fewer than 2^30 declarations, and no kind is 0.
        Entry(NonZeroU32::new(number << 2 | kind).unwrap_or(NonZeroU32::MIN))
    }

    #[inline]
    pub(crate) fn referent(self) -> Referent {
        let number = self.0.get() >> 2;
        match self.0.get() & 3 {
            VARIABLE => Referent::Variable(Idx::from_raw(RawIdx::from_u32(number))),
            ROUTINE => Referent::Routine(Idx::from_raw(RawIdx::from_u32(number))),
            _ => Referent::Builtin(Builtin::ALL[number as usize]),
        }
    }
}
