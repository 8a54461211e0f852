//! What the lints find, as small records. The driver words them.

use minic_ast::{ExprId, RoutineId, Span, VariableId};
use minic_sema::Fault;
use strum::EnumDiscriminants;

#[derive(Debug)]
#[non_exhaustive]
pub struct Finding {
    pub span: Span,
    pub bug: Bug,
}

/// Where two findings are about the same thing, the one that stands first here names the cause.
#[derive(Debug, EnumDiscriminants)]
#[strum_discriminants(name(Lint), derive(PartialOrd, Ord), cfg_attr(all(), non_exhaustive))]
#[strum_discriminants(doc = "One kind of [`Bug`].")]
#[non_exhaustive]
pub enum Bug {
    UnassignedOut(VariableId),
    /// `inner` was meant to be `outer`, which is read afterwards.
    Hides {
        inner: VariableId,
        outer: VariableId,
    },
    /// `read` is a name, or else the call of a routine that reads the variable.
    NoValue {
        variable: VariableId,
        read: ExprId,
        is_sure: bool,
        skip: Option<Skip>,
    },
    /// In this operation or call.
    SureFault(ExprId, Fault),
    SelfAssignment(VariableId),
    /// `by` is the earlier condition that holds whenever this one does, if a single one does.
    CoveredArm {
        by: Option<ExprId>,
    },
    ConstantCondition {
        holds: bool,
        /// Otherwise, the tests and ranges that lead to it decide it.
        by_itself: bool,
    },
    IdleLoop(Idle),
    /// The first of the variables in its condition.
    EndlessLoop(VariableId),
    /// The loop is left at `jump`, or earlier.
    SinglePass {
        jump: Span,
    },
    AfterEndlessLoop {
        after: Span,
    },
    EndlessRecursion(RoutineId),
    /// `computed` is the value that the loop assigns to one side.
    ExactFloat {
        computed: ExprId,
    },
    /// `used` is the expression that becomes a `float`. If there is none, the quotient is zero.
    LostFraction {
        quotient: ExprId,
        used: Option<ExprId>,
    },
    FeedsItself(VariableId),
    /// `replaced` is the assignment that comes next, if no branch lies between the two.
    DeadStore {
        variable: VariableId,
        replaced: Option<Span>,
    },
    NeverCalled(RoutineId),
    UnusedParameter(VariableId),
    Format,
}

/// Why the body of a loop does not run.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Idle {
    FalseAtStart,
    EmptyRange,
    /// As in `n .. 1`, with this as its first value: the range is empty if `n` is any greater.
    Countdown(ExprId),
}

/// How a path gets around the assignments to a variable.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Skip {
    /// Where this condition has this value.
    Condition(ExprId, bool),
    /// Where this range is empty.
    Range(Span),
    /// This call does not always assign it.
    Call(ExprId),
    /// The first pass of a loop comes before this assignment.
    FirstPass(Span),
}

/// A set of lints.
#[derive(Clone, Copy, Debug, Default)]
pub struct Lints(u64);

impl Lints {
    pub fn contains(self, lint: Lint) -> bool {
        self.0 >> lint as u32 & 1 == 1
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub(crate) fn has_any(self, lints: &[Lint]) -> bool {
        lints.iter().any(|&it| self.contains(it))
    }
}

impl FromIterator<Lint> for Lints {
    fn from_iter<I: IntoIterator<Item = Lint>>(lints: I) -> Lints {
        Lints(lints.into_iter().fold(0, |bits, lint| bits | 1 << lint as u32))
    }
}

impl Finding {
    pub(crate) fn order(&self) -> (u32, Lint) {
        (self.span.start, self.bug.lint())
    }
}

impl Bug {
    pub fn lint(&self) -> Lint {
        self.into()
    }

    pub(crate) fn at(self, span: Span) -> Finding {
        Finding { span, bug: self }
    }
}
