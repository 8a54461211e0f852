//! The flow graph of a routine, in linear form: a list of steps, with labels and jumps.
//!
//! ```text
//! while n > 0 loop      Label 1, Head, Branch to 2 unless `n > 0`,
//!    n = n - 1;         Assign n,
//! end loop;             Jump to 1, Label 2
//! ```
//!
//! Each step *uses* some variables, and may then *define* one. Above, the branch uses `n`, and the
//! assignment both uses and defines it.
//!
//! Only the jump that repeats a loop goes backwards. So one pass from the top meets each step after
//! all that leads to it from outside a loop.

mod builder;
mod expressions;
mod statements;

use std::ops::Range;

use minic_ast::{ExprId, RoutineId, Span, StmtId, VariableId};

pub(crate) use builder::Builder;

/// The analyses number the variables that are in scope, so that a set of them is one word.
pub(crate) type Slot = u8;
pub(crate) type Slots = u128;
/// A variable beyond these has no slot, and nothing is known of it.
pub(crate) const MOST_SLOTS: usize = Slots::BITS as usize;

pub(crate) type Label = u32;
/// Where the routine returns. It is the last step.
pub(crate) const EXIT: Label = 0;

#[derive(Default)]
pub(crate) struct Graph {
    pub(crate) routine: Option<RoutineId>,
    pub(crate) steps: Vec<Step>,
    /// One for each step.
    pub(crate) transfers: Vec<Transfer>,
    /// Each read, in the order of the steps.
    pub(crate) reads: Vec<Read>,
    /// By label: the number of its step.
    pub(crate) labels: Vec<u32>,
    pub(crate) loops: Vec<Loop>,
    pub(crate) conditions: Vec<Condition>,
    /// The variables that outlive a call have the first slots: `out` parameters, and outer ones.
    pub(crate) shared: Vec<VariableId>,
    /// For each of those, the others that may be the same variable in some call.
    pub(crate) aliases: Vec<Slots>,
    /// How many slots are in use at most.
    pub(crate) width: usize,
    /// By the number of a variable. Two that are never in scope together may have one slot.
    slots: Vec<Option<Slot>>,
    /// Those that have a slot.
    numbered: Vec<VariableId>,
    pub(crate) hidings: Vec<Hiding>,
    /// Each statement that does not fall through, with the one after it.
    pub(crate) dead_ends: Vec<(StmtId, StmtId)>,
    /// The variables that are passed to an `out` parameter that is never assigned.
    pub(crate) lent_in_vain: Vec<VariableId>,
}

/// What the equations of data flow need to know of a step.
#[derive(Clone, Copy)]
pub(crate) struct Transfer {
    pub(crate) uses: Slots,
    /// The variable whose old value is sure to be gone after it.
    pub(crate) defines: Slots,
    /// Its successors: the label that it may jump to, and whether the next step is one.
    pub(crate) jump: Option<Label>,
    pub(crate) falls_through: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Read {
    pub(crate) local: Local,
    /// A name, or the call of a routine that reads the variable.
    pub(crate) place: ExprId,
    pub(crate) step: u32,
}

#[derive(Clone, Copy)]
pub(crate) enum Step {
    Label(Label),
    Jump(Label),
    /// Jumps if `test` has the value `when`. A test holds no `and`, `or` or `not` at its top.
    Branch {
        test: ExprId,
        when: bool,
        to: Label,
        /// It reads only constants.
        is_constant: bool,
    },
    /// The bounds of a `for` have been read. Jumps if its range is empty.
    Count {
        number: u32,
        to: Label,
    },
    /// It may jump, or not: as to the head of a `for`, unless that was the last pass.
    Fork(Label),
    /// The start of each pass through a loop.
    Head(u32),
    /// Control gets here if that one of the `conditions` has this value.
    Outcome(u32, bool),

    /// The variable has no value.
    Declare(Local),
    /// A variable that has no slot is read.
    Untracked,
    /// By a call, which may not be sure to assign it.
    Write {
        target: Local,
        call: ExprId,
        is_sure: bool,
    },
    Assign {
        target: Local,
        value: ExprId,
        statement: StmtId,
    },
    /// It follows the reads and writes of the call. An operand of `and` or `or` may be skipped.
    Call {
        call: ExprId,
        is_sure: bool,
    },
    /// An expression whose value goes into no variable.
    Evaluate(ExprId),
    /// It is followed by a jump to the exit.
    Result(ExprId),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Local {
    pub(crate) variable: VariableId,
    pub(crate) slot: Slot,
}

/// A declaration that hides a variable.
pub(crate) struct Hiding {
    /// The number of the step that gives the new variable its first value.
    pub(crate) at: usize,
    pub(crate) outer: Local,
    pub(crate) inner: VariableId,
}

pub(crate) struct Loop {
    pub(crate) statement: StmtId,
    pub(crate) steps: Range<usize>,
    /// The variables that it may assign.
    pub(crate) writes: Slots,
    /// The number of its condition, or of its range.
    pub(crate) condition: Option<usize>,
    pub(crate) counter: Option<Local>,
    /// The last `exit` or `return` that leaves it.
    pub(crate) jump: Option<Span>,
    /// Whether control can get to the end of its body.
    pub(crate) repeats: bool,
}

pub(crate) struct Condition {
    /// For a range, its first value.
    pub(crate) test: ExprId,
    pub(crate) role: Role,
    /// The steps that run if it holds.
    pub(crate) body: Range<usize>,
    /// Where the later arms end.
    pub(crate) end: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    /// With the number of the condition before it.
    Arm {
        previous: Option<usize>,
    },
    Loop,
    Range {
        last: ExprId,
    },
    /// It is assigned, returned or only tested.
    Value,
}

impl Graph {
    #[inline]
    pub(crate) fn local(&self, variable: VariableId) -> Option<Local> {
        Some(Local { variable, slot: self.slots[index(variable)]? })
    }

    /// The slots whose value may change if this one is assigned.
    #[inline]
    pub(crate) fn changed_with(&self, local: Local) -> Slots {
        local.bit() | self.aliases.get(usize::from(local.slot)).copied().unwrap_or(0)
    }

    /// The reads of the variables in `slots` that the step `at` makes.
    pub(crate) fn reads_of(&self, at: usize, slots: Slots) -> impl Iterator<Item = &Read> {
        let is_used = self.transfers[at].uses & slots != 0;
        let first = is_used.then(|| self.reads.partition_point(|it| (it.step as usize) < at));
        let later = &self.reads[first.unwrap_or(self.reads.len())..];
        let own = later.iter().take_while(move |it| it.step as usize == at);
        own.filter(move |it| it.local.bit() & slots != 0)
    }

    pub(crate) fn shared_slots(&self) -> Slots {
        (0..self.shared.len()).fold(0, |slots, slot| slots | 1 << slot)
    }
}

impl Local {
    #[inline]
    pub(crate) fn bit(self) -> Slots {
        1 << self.slot
    }
}

impl Step {
    /// The variable that it may assign.
    #[inline]
    pub(crate) fn target(self) -> Option<Local> {
        match self {
            Step::Write { target, .. } | Step::Assign { target, .. } => Some(target),
            _ => None,
        }
    }

    /// The variable that it is sure to assign, or to leave with no value.
    #[inline]
    fn defined(self) -> Option<Local> {
        match self {
            Step::Declare(local) => Some(local),
            Step::Write { is_sure: false, .. } => None,
            _ => self.target(),
        }
    }

    /// Where it may jump.
    #[inline]
    pub(crate) fn destination(self) -> Option<Label> {
        match self {
            Step::Jump(to) | Step::Fork(to) | Step::Branch { to, .. } | Step::Count { to, .. } => {
                Some(to)
            }
            _ => None,
        }
    }
}

/// The members of a set, from the lowest.
#[inline]
pub(crate) fn each(mut slots: Slots) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let slot = (slots != 0).then(|| slots.trailing_zeros() as usize)?;
        slots &= slots - 1;
        Some(slot)
    })
}

#[inline]
fn index(variable: VariableId) -> usize {
    variable.into_raw().into_u32() as usize
}
