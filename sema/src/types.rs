//! The *type* of an expression, synthesized from those of its operands, and its *conversion*.
//!
//! There is one conversion: an `int` is *widened* to `float`. Nothing converts the other way, so a
//! `float` goes only into a `float`. In `minic-ast`, `Type::accepts` says so, and `Operator::result`
//! is the table of operators. Recovery uses those two as well.
//!
//! What is already wrong has the error type. That agrees with every type, so it is reported once.

use minic_ast::{ExprId, ExprKind, Name, Operator, Type};

use crate::attributes::Role;
use crate::walk::Checker;
use crate::{Destination, Problem, Referent};

impl Checker<'_> {
    /// Types an expression, and checks that it may go to its destination.
    #[inline]
    pub(crate) fn value_for(&mut self, value: ExprId, wanted: Type, destination: Destination) {
        self.expression(value);
        self.require(value, wanted, destination);
    }

    /// The rule for every value that goes somewhere: into a variable, a parameter or a result.
    #[inline]
    pub(crate) fn require(&mut self, value: ExprId, wanted: Type, destination: Destination) {
        match (self.type_of(value), wanted) {
            (found, _) if !wanted.accepts(found) => {
                self.report(self.tree[value].span, Problem::Mismatch { value, wanted, destination })
            }
            (Type::Int, Type::Float) => self.widen(value),
            (Type::Error, _) => self.hint_at_type(value, wanted),
            _ => {}
        }
    }

    /// Types each node after its operands, and gives the type of the root.
    pub(crate) fn expression(&mut self, root: ExprId) -> Type {
        for id in self.tree.postorder(root) {
            let ty = self.synthesize_type(id);
            self.attributes.types.insert(id, ty);
        }
        self.type_of(root)
    }

    #[inline]
    pub(crate) fn type_of(&self, id: ExprId) -> Type {
        self.attributes.type_of(id).unwrap_or(Type::Error)
    }

    #[inline(always)]
    fn synthesize_type(&mut self, id: ExprId) -> Type {
        let expr = self.tree[id];
        match expr.kind {
            ExprKind::Literal(ty) => ty,
            ExprKind::Name(symbol) => self.operand(id, Name { symbol, span: expr.span }),
            ExprKind::Call(call) => self.function_call(id, call),
            ExprKind::Group(inner) => self.type_of(inner),
            ExprKind::Prefix(operator, operand) => self.operation(id, operator, operand, operand),
            ExprKind::Binary(operator, left) => {
                self.operation(id, operator, left, self.tree.last_operand(id))
            }
            _ => Type::Error,
        }
    }

    /// A bare name in an expression is a variable. A function is called with parentheses.
    #[inline]
    fn operand(&mut self, id: ExprId, name: Name) -> Type {
        match self.resolve(id, name, false) {
            Some(Referent::Variable(variable)) => {
                *self.attributes.reads_mut(variable) += 1;
                return self.tree[variable].ty;
            }
            Some(routine) if routine.result(self.tree).is_some() => {
                self.report(name.span, Problem::FunctionWithoutParentheses(routine));
            }
            Some(routine) => self.report(name.span, Problem::ProcedureAsValue(routine)),
            None => {}
        }
        Type::Error
    }

    /// An `int` beside a `float` is widened. A prefix operator's operand is `left` and `right`.
    #[inline(always)]
    fn operation(&mut self, id: ExprId, operator: Operator, left: ExprId, right: ExprId) -> Type {
        let types = (self.type_of(left), self.type_of(right));
        match types {
            (Type::Int, Type::Float) => self.widen(left),
            (Type::Float, Type::Int) => self.widen(right),
            (Type::Error, _) | (_, Type::Error) => self.hint_at_operands(operator, left, right),
            _ => {}
        }
        self.note_divisor(id, operator, right);
        operator.result(types.0, types.1).unwrap_or_else(|| {
            self.report(self.tree[id].span, Problem::Operands(id));
            Type::Error
        })
    }

    #[inline]
    fn widen(&mut self, id: ExprId) {
        self.attributes.roles.insert(id, Role::Widened);
    }
}
