use std::ops::{Index, Range};

use la_arena::{Arena, Idx, IdxRange};
use strum::{EnumCount, IntoStaticStr};

use crate::{Guesses, Name, Names, Operator, Span, Symbol, Type};

pub type ExprId = Idx<Expr>;
pub type StmtId = Idx<Stmt>;
pub type VariableId = Idx<Variable>;
pub type RoutineId = Idx<Routine>;
/// Statements and declarations, in order. It is an iterator over their ids.
pub type Sequence = IdxRange<Stmt>;

/// A whole program. Index it with any id: `tree[id]`.
#[derive(Debug)]
#[non_exhaustive]
pub struct Tree {
    pub program: Sequence,
    pub statements: Arena<Stmt>,
    /// In postorder: the nodes of an expression are adjacent, and its root comes last.
    pub expressions: Arena<Expr>,
    pub variables: Arena<Variable>,
    pub routines: Arena<Routine>,
    pub arms: Arena<Arm>,
    pub for_loops: Arena<ForLoop>,
    pub calls: Arena<Call>,
    /// Each call owns a range of this.
    pub arguments: Vec<ExprId>,
    pub names: Names,
    pub guesses: Guesses,
}

#[derive(Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

#[derive(Debug, EnumCount, IntoStaticStr)]
#[strum(serialize_all = "snake_case")]
#[non_exhaustive]
pub enum StmtKind {
    Declaration(IdxRange<Variable>),
    Routine(RoutineId),
    /// The target is an [`ExprKind::Name`].
    Assign {
        target: ExprId,
        value: ExprId,
    },
    /// An [`ExprKind::Call`], with or without parentheses.
    Call(ExprId),
    Block(Sequence),
    If(IdxRange<Arm>),
    While {
        condition: ExprId,
        body: Sequence,
    },
    For(Idx<ForLoop>),
    Exit,
    Return(Option<ExprId>),
}

/// It lies apart, because it would make every statement larger.
#[derive(Debug)]
pub struct ForLoop {
    pub variable: VariableId,
    pub low: ExprId,
    pub high: ExprId,
    pub body: Sequence,
}

/// The `if`, an `elsif`, or (with no condition) the `else`.
#[derive(Debug)]
pub struct Arm {
    pub condition: Option<ExprId>,
    pub body: Sequence,
    pub span: Span,
}

#[derive(Debug)]
pub struct Routine {
    pub name: Name,
    pub parameters: IdxRange<Variable>,
    /// `None` for a procedure.
    pub result: Option<Type>,
    pub heading: Span,
    /// The declarations before `begin` and the statements after it, which are one scope.
    pub body: Sequence,
    /// The name after `end`.
    pub closing_name: Name,
    pub span: Span,
}

#[derive(Debug)]
pub struct Variable {
    pub name: Name,
    pub kind: VariableKind,
    pub ty: Type,
    pub value: Option<ExprId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum VariableKind {
    Plain,
    Constant,
    Parameter,
    OutParameter,
    /// The variable of a `for` loop.
    Counter,
}

#[derive(Clone, Copy, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum ExprKind {
    /// Its text is in the source, under its span.
    Literal(Type),
    Name(Symbol),
    Call(Idx<Call>),
    /// An expression in parentheses.
    Group(ExprId),
    Prefix(Operator, ExprId),
    /// With its left operand. The right one is [`Tree::last_operand`].
    Binary(Operator, ExprId),
    /// An operand that a broken program left out.
    Missing,
}

#[derive(Debug)]
pub struct Call {
    pub name: Name,
    /// See [`Tree::arguments_of`].
    pub arguments: Range<u32>,
}

// Most of a tree's memory is these two.
const _: () = assert!(size_of::<Expr>() == 16 && size_of::<Stmt>() == 24);

impl StmtKind {
    /// How many kinds there are. A match in another crate needs a wildcard, which would swallow a
    /// new kind. So a pass that has a rule for each asserts this number, and then fails to build.
    pub const COUNT: usize = <Self as EnumCount>::COUNT;

    /// Such as `while` or `assign`.
    pub fn name(&self) -> &'static str {
        self.into()
    }
}

impl Tree {
    #[inline]
    pub fn arguments_of(&self, call: Idx<Call>) -> &[ExprId] {
        let Range { start, end } = self[call].arguments;
        &self.arguments[start as usize..end as usize]
    }

    /// The nodes of the expression `root`, each after its operands: a walk without recursion.
    #[inline]
    pub fn postorder(&self, root: ExprId) -> IdxRange<Expr> {
        let mut first = root;
        while let Some(operand) = self.first_operand(first) {
            first = operand;
        }
        IdxRange::new_inclusive(first..=root)
    }

    /// The commonest kinds of node have arms of their own, which spare them the iterator.
    #[inline]
    fn first_operand(&self, id: ExprId) -> Option<ExprId> {
        match self[id].kind {
            ExprKind::Binary(_, left) => Some(left),
            ExprKind::Name(_) | ExprKind::Literal(_) => None,
            _ => self.operands(id).next(),
        }
    }

    /// In postorder, a node that has operands comes right after the last of them.
    #[inline]
    pub fn last_operand(&self, id: ExprId) -> ExprId {
        Idx::from_raw((id.into_raw().into_u32() - 1).into())
    }

    /// The children of an expression node, from the left.
    #[inline]
    pub fn operands(&self, id: ExprId) -> impl DoubleEndedIterator<Item = ExprId> {
        let (left, right, arguments) = match self[id].kind {
            ExprKind::Binary(_, left) => (Some(left), Some(self.last_operand(id)), &[][..]),
            ExprKind::Group(only) | ExprKind::Prefix(_, only) => (Some(only), None, &[][..]),
            ExprKind::Call(call) => (None, None, self.arguments_of(call)),
            ExprKind::Literal(_) | ExprKind::Name(_) | ExprKind::Missing => (None, None, &[][..]),
        };
        left.into_iter().chain(right).chain(arguments.iter().copied())
    }

    /// The expression inside any parentheses around `id`.
    #[inline]
    pub fn without_parentheses(&self, mut id: ExprId) -> ExprId {
        while let ExprKind::Group(inner) = self[id].kind {
            id = inner;
        }
        id
    }

    /// The name that an expression node uses, if it is a name or a call.
    pub fn name_of(&self, id: ExprId) -> Option<Name> {
        match self[id].kind {
            ExprKind::Name(symbol) => Some(Name { symbol, span: self[id].span }),
            ExprKind::Call(call) => Some(self[call].name),
            _ => None,
        }
    }
}

impl Default for Tree {
    fn default() -> Self {
        let mut statements = Arena::new();
        Tree {
            program: statements.alloc_many([]),
            statements,
            expressions: Arena::new(),
            variables: Arena::new(),
            routines: Arena::new(),
            arms: Arena::new(),
            for_loops: Arena::new(),
            calls: Arena::new(),
            arguments: Vec::new(),
            names: Names::default(),
            guesses: Guesses::default(),
        }
    }
}

macro_rules! index_by_id {
    ($($arena:ident: $node:ty),*) => {$(
        impl Index<Idx<$node>> for Tree {
            type Output = $node;

            #[inline]
            fn index(&self, id: Idx<$node>) -> &$node {
                &self.$arena[id]
            }
        }
    )*};
}

index_by_id!(
    statements: Stmt, expressions: Expr, variables: Variable,
    routines: Routine, arms: Arm, for_loops: ForLoop, calls: Call
);
