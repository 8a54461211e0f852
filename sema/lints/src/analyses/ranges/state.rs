//! What is known at one point of a graph.

use minic_ast::ExprId;

use super::range::{Orders, Range};
use crate::Skip;
use crate::graph::{Slots, each};

/// The oldest facts are forgotten, so that a step costs constant time.
const MOST_FACTS: usize = 8;

#[derive(Default)]
pub(super) struct State {
    /// By slot.
    pub(super) ranges: Vec<Range>,
    /// The variables whose range rests on a constant that was assigned, as in `int age = 20;`.
    pub(super) preset: Slots,
    pub(super) facts: Vec<Fact>,
    /// Where a path to here went around an assignment.
    pub(super) skip: Option<Skip>,
}

/// What a test has shown, and no range of a variable can hold.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Fact {
    /// It holds until one of these is assigned.
    pub(super) slots: Slots,
    pub(super) left: ExprId,
    pub(super) claim: Claim,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Claim {
    /// As after `a < b`, or `n != 5`.
    Compares(ExprId, Orders),
    /// As after `n mod 2 == 0`.
    Within(Range),
}

impl State {
    #[inline]
    pub(super) fn copy_from(&mut self, other: &State) {
        self.ranges.clone_from(&other.ranges);
        self.facts.clone_from(&other.facts);
        (self.preset, self.skip) = (other.preset, other.skip);
    }

    /// Keeps what holds on both paths.
    #[inline]
    pub(super) fn join(&mut self, other: &State) {
        self.ranges.iter_mut().zip(&other.ranges).for_each(|(own, &it)| *own = own.hull(it));
        self.facts.retain(|it| other.facts.contains(it));
        self.preset |= other.preset;
        self.skip = self.skip.or(other.skip);
    }

    #[inline]
    pub(super) fn forget(&mut self, slots: Slots) {
        each(slots).for_each(|slot| self.ranges[slot] = Range::ANY);
        self.facts.retain(|it| it.slots & slots == 0);
        self.preset &= !slots;
    }

    pub(super) fn learn(&mut self, fact: Fact) {
        if self.facts.len() == MOST_FACTS {
            self.facts.remove(0);
        }
        self.facts.push(fact);
    }
}
