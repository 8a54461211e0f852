//! Errors and warnings, as small records. The driver words them.

use minic_ast::{ExprId, RoutineId, Span, Type, VariableId};
use strum::EnumCount;

use crate::Referent;

#[derive(Debug)]
pub struct Finding {
    pub span: Span,
    pub problem: Problem,
}

#[derive(Debug, EnumCount)]
#[non_exhaustive]
pub enum Problem {
    /// Reported at the first use.
    UnknownName {
        other_uses: Vec<Span>,
        is_called: bool,
        hint: Option<Hint>,
    },
    /// It is never used, but a similar name that is not declared is used in all these places.
    MisspeltDeclaration {
        uses: Vec<Span>,
    },
    Redeclared {
        first: Span,
    },
    /// If the closing name is `in_use` elsewhere, it is the heading that is reported.
    ClosingName {
        routine: RoutineId,
        in_use: bool,
    },
    ConstantWithoutValue,
    ReadOnly {
        variable: VariableId,
        as_argument: bool,
    },
    AssignedRoutine(Referent),
    CalledVariable {
        variable: VariableId,
        as_statement: bool,
    },

    Mismatch {
        value: ExprId,
        wanted: Type,
        destination: Destination,
    },
    /// The operator at the root of this expression does not take these operands.
    Operands(ExprId),
    ArgumentCount {
        callee: Referent,
        wanted: usize,
        found: usize,
    },
    /// The arguments do not fit as they stand, but they do in this `order`. `cause` is what is wrong
    /// with the first that does not fit.
    ArgumentOrder {
        call: ExprId,
        order: Vec<ExprId>,
        cause: Box<Problem>,
    },
    /// `parameter` is `None` for `read`.
    OutNeedsVariable {
        parameter: Option<VariableId>,
    },
    OutType {
        argument: VariableId,
        parameter: VariableId,
    },
    ProcedureAsValue(Referent),
    FunctionAsStatement(Referent),
    FunctionWithoutParentheses(Referent),
    ReturnWithoutValue(RoutineId),
    /// In this procedure, or outside every routine.
    ReturnWithValue(Option<RoutineId>),
    ExitOutsideLoop,
    ReachesEnd(RoutineId),

    NeverRead(VariableId),
    NeverAssigned(VariableId),
    /// `after` is the statement that does not fall through.
    Unreachable {
        after: Span,
    },
    DivisionByZero(ExprId),
}

/// What an unknown name may have been meant as.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Hint {
    /// The nearest visible name.
    Similar(Referent),
    /// The same name, declared where it is not visible from here.
    Elsewhere(Referent),
    /// No declared name. It is a new variable, and its use shows this type.
    Type(Type),
}

/// Where a value goes.
#[derive(Clone, Copy, Debug, EnumCount)]
#[non_exhaustive]
pub enum Destination {
    Variable(VariableId),
    /// `None` if the routine is built in.
    Parameter(Option<VariableId>),
    Result(RoutineId),
    Condition,
    Bound,
}

impl Destination {
    /// As `StmtKind::COUNT`, for the wording.
    pub const COUNT: usize = <Self as EnumCount>::COUNT;
}

impl Problem {
    /// As `StmtKind::COUNT`, for the wording.
    pub const COUNT: usize = <Self as EnumCount>::COUNT;

    /// Orders those that start at one place. Snapshots hold this order.
    pub(crate) fn rank(&self) -> u8 {
        match self {
            Problem::Unreachable { .. } => 0,
            Problem::ClosingName { .. } => 2,
            _ => 1,
        }
    }

    pub fn is_warning(&self) -> bool {
        use Problem::{DivisionByZero, NeverAssigned, NeverRead, Unreachable};
        matches!(self, NeverRead(_) | NeverAssigned(_) | Unreachable { .. } | DivisionByZero(_))
    }
}
