//! What every analysis knows of the program as a whole.

use minic_ast::{ExprId, ExprKind, Name, Operator, Span, Tree, Type, VariableId, VariableKind};
use minic_sema::{Attributes, Constants, Referent, Value};

use crate::Lints;
use crate::analyses::effects::{self, Effects};
use crate::families::NEED_GRAPHS;
use crate::graph::Step;

/// How many nodes of two expressions are compared. Longer ones count as different.
const LONGEST_COMPARED: usize = 64;

pub(crate) struct Program<'a> {
    pub(crate) tree: &'a Tree,
    pub(crate) text: &'a str,
    pub(crate) attributes: &'a Attributes,
    pub(crate) enabled: Lints,
    pub(crate) constants: Constants,
    pub(crate) effects: Effects,
}

impl<'a> Program<'a> {
    pub(crate) fn new(
        tree: &'a Tree,
        text: &'a str,
        attributes: &'a Attributes,
        enabled: Lints,
    ) -> Self {
        let constants = Constants::of_declarations(tree, text, attributes);
        let mut program =
            Program { tree, text, attributes, enabled, constants, effects: Effects::default() };
        if enabled.has_any(NEED_GRAPHS) {
            effects::summarize(&mut program);
        }
        program
    }

    #[inline]
    pub(crate) fn span(&self, id: ExprId) -> Span {
        self.tree[id].span
    }

    /// The statement or the call of a step that assigns a variable.
    pub(crate) fn place_of(&self, step: Step) -> Option<Span> {
        match step {
            Step::Assign { statement, .. } => Some(self.tree[statement].span),
            Step::Write { call, .. } => Some(self.span(call)),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn text_of(&self, id: ExprId) -> &'a str {
        &self.text[self.span(id).range()]
    }

    #[inline]
    pub(crate) fn type_of(&self, id: ExprId) -> Type {
        self.attributes.type_of(id).unwrap_or(Type::Error)
    }

    /// The value of a literal or of a declared constant, perhaps with a sign or in parentheses.
    pub(crate) fn plain_value(&self, id: ExprId) -> Option<Value> {
        let unsigned = |id| {
            let id = self.tree.without_parentheses(id);
            let constant =
                || self.constants.value_of_variable(self.attributes.variable(id)?).cloned();
            self.constants.value_of(self.tree, self.text, id).or_else(constant)
        };
        match self.tree[self.tree.without_parentheses(id)].kind {
            ExprKind::Prefix(operator, operand) => {
                Value::prefix(operator, &unsigned(operand)?).ok()
            }
            _ => unsigned(id),
        }
    }

    /// The variable that the expression is the bare name of, perhaps in parentheses.
    #[inline]
    pub(crate) fn bare_variable(&self, id: ExprId) -> Option<VariableId> {
        self.attributes.variable(self.tree.without_parentheses(id))
    }

    pub(crate) fn variables_in(&self, root: ExprId) -> impl Iterator<Item = VariableId> {
        self.tree.postorder(root).filter_map(|it| self.attributes.variable(it))
    }

    /// Whether it is an operation that gives a `bool`.
    #[inline]
    pub(crate) fn is_logical(&self, id: ExprId) -> bool {
        let kind = || self.tree[self.tree.without_parentheses(id)].kind;
        self.type_of(id) == Type::Bool
            && matches!(kind(), ExprKind::Binary(..) | ExprKind::Prefix(..))
    }

    /// Whether a part of the condition is made of constants alone. That is a switch, and no bug.
    pub(crate) fn is_switch(&self, condition: ExprId) -> bool {
        let tree = self.tree;
        let is_variable = |it: VariableId| tree[it].kind != VariableKind::Constant;
        let is_constant = |it| !self.variables_in(it).any(is_variable);
        let operands = tree
            .postorder(condition)
            .filter(|&it| self.is_compound(it) && !matches!(tree[it].kind, ExprKind::Group(_)));
        let mut parts =
            operands.flat_map(|it| tree.operands(it)).filter(|&it| !self.is_compound(it));
        is_constant(condition) || parts.any(is_constant)
    }

    /// Whether it is an `and` or an `or`.
    pub(crate) fn is_compound(&self, id: ExprId) -> bool {
        let kind = self.tree[self.tree.without_parentheses(id)].kind;
        matches!(kind, ExprKind::Binary(Operator::And | Operator::Or, _))
    }

    /// Whether it holds an `and` or an `or`, so that a part of it may not be evaluated.
    pub(crate) fn may_skip(&self, root: ExprId) -> bool {
        let kind = |it: ExprId| self.tree[it].kind;
        let mut kinds = self.tree.postorder(root).map(kind);
        kinds.any(|it| matches!(it, ExprKind::Binary(Operator::And | Operator::Or, _)))
    }

    /// Whether it calls no declared routine, and so has the same value each time.
    pub(crate) fn is_pure(&self, root: ExprId) -> bool {
        let calls = |it| matches!(self.attributes.referent(it), Some(Referent::Routine(_)));
        !self.tree.postorder(root).any(calls)
    }

    /// Whether the two are written alike, with the same variables.
    pub(crate) fn are_alike(&self, one: ExprId, other: ExprId) -> bool {
        let (tree, referent) = (self.tree, |id| self.attributes.referent(id));
        let is_alike = |(one, other): (ExprId, ExprId)| match (tree[one].kind, tree[other].kind) {
            (ExprKind::Literal(_), ExprKind::Literal(_)) => {
                self.text_of(one) == self.text_of(other)
            }
            (ExprKind::Prefix(a, _), ExprKind::Prefix(b, _))
            | (ExprKind::Binary(a, _), ExprKind::Binary(b, _)) => a == b,
            (ExprKind::Group(_), ExprKind::Group(_)) => true,
            _ => referent(one).is_some() && referent(one) == referent(other),
        };
        let [one, other] = [one, other].map(|it| tree.without_parentheses(it));
        is_alike((one, other)) && {
            let [one, other] = [one, other].map(|it| tree.postorder(it));
            one.len() == other.len()
                && one.len() <= LONGEST_COMPARED
                && one.zip(other).all(is_alike)
        }
    }

    /// A name that starts with `_` says that it is meant to go unused.
    pub(crate) fn is_spare(&self, name: Name) -> bool {
        self.tree.names.key(name.symbol).starts_with('_')
    }
}
