//! The sink that notes where a reading goes against the [`Roles`] of its names.
//!
//! It reports nothing: that is for `sema`. It only helps to choose among readings.

use minic_ast::{Symbol, Type};
use minic_lexer::Token;
use minic_lexer::TokenKind::{self, *};

use super::roles::{Role, Roles};
use crate::builder::{operator, type_of};
use crate::moves::{Move, Sink};
use crate::tables::{OPERANDS, PREFIX_OPERATORS};

#[derive(Default)]
pub(super) struct Misfits {
    pub(super) found: Found,
    operands: Vec<Operand>,
    statement: Statement,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Found {
    pub(super) unknown_names: u32,
    /// Variables that are called, calls with too few arguments, and the like.
    pub(super) misused_names: u32,
    pub(super) wrong_types: u32,
    /// Those around a single operand.
    pub(super) idle_parentheses: u32,
}

#[derive(Clone, Copy)]
struct Operand {
    ty: Type,
    symbol: Symbol,
    /// A list of arguments is one operand.
    count: usize,
    has_operator: bool,
}

#[derive(Clone, Copy, Default)]
struct Statement {
    /// The name that it starts with.
    name: Option<Symbol>,
    arguments: usize,
    /// What its next expression has to be.
    wanted: Option<Type>,
    last_shifted: Option<TokenKind>,
}

impl Misfits {
    pub(super) fn copy_from(&mut self, other: &Self) {
        self.operands.clone_from(&other.operands);
        (self.found, self.statement) = (other.found, other.statement);
    }

    pub(super) fn with<'a>(&'a mut self, roles: &'a Roles) -> impl Sink {
        (self, roles)
    }

    /// The statement parser has matched `token`.
    fn matched(&mut self, token: Token, roles: &Roles) {
        match (token.kind, self.statement.name) {
            (If | Elsif | While, _) => self.statement.wanted = Some(Type::Bool),
            (In, _) => self.statement.wanted = Some(Type::Int),
            (Int | Float | Bool | String, _) => self.statement.wanted = Some(type_of(token)),
            (Assign, Some(name)) => {
                let ty = self.use_name(name, roles, |role| role.variable);
                self.statement = Statement { wanted: Some(ty), ..Statement::default() };
            }
            (Semicolon, Some(name)) => {
                let count = std::mem::take(&mut self.statement).arguments;
                let is_call = |role: Role| role.is_procedure && role.takes(count);
                self.use_name(name, roles, |role| is_call(role).then_some(Type::Error));
            }
            _ => {}
        }
    }

    /// `as_used` gives the type of the name, if its role allows this use.
    fn use_name(
        &mut self,
        name: Symbol,
        roles: &Roles,
        as_used: impl Fn(Role) -> Option<Type>,
    ) -> Type {
        let ty = as_used(roles.role(name));
        if ty.is_none() && name != Symbol::MISSING {
            self.found.misused_names += u32::from(roles.is_declared(name));
            self.found.unknown_names += u32::from(!roles.is_declared(name));
        }
        ty.unwrap_or(Type::Error)
    }

    fn shift(&mut self, terminal: TokenKind, Token { symbol, span, .. }: Token) {
        let ty = match terminal {
            _ if span.is_empty() => Type::Error,
            IntLiteral => Type::Int,
            FloatLiteral => Type::Float,
            StringLiteral => Type::String,
            True | False => Type::Bool,
            _ => Type::Error,
        };
        let previous = self.statement.last_shifted.replace(terminal);
        let is_empty_list = (previous, terminal) == (Some(LeftParen), RightParen);
        if OPERANDS.contains(terminal) || is_empty_list {
            let count = usize::from(!is_empty_list);
            self.operands.push(Operand { ty, symbol, count, has_operator: false });
        }
    }

    /// The handle runs from the terminal `first` to `last`.
    fn reduce(&mut self, first: TokenKind, last: TokenKind, roles: &Roles) -> Option<()> {
        let right = self.operands.pop()?;
        let result = match first {
            Name if last == Name => {
                Operand { ty: self.use_name(right.symbol, roles, |it| it.variable), ..right }
            }
            Name => {
                let callee = self.operands.pop()?;
                let result = |role: Role| role.function.filter(|_| role.takes(right.count));
                Operand { ty: self.use_name(callee.symbol, roles, result), ..callee }
            }
            Comma => Operand { count: self.operands.pop()?.count + 1, ..right },
            LeftParen => {
                self.found.idle_parentheses += u32::from(!right.has_operator);
                Operand { has_operator: false, ..right }
            }
            _ if OPERANDS.contains(first) => right,
            _ => {
                let is_prefix = PREFIX_OPERATORS.contains(first);
                let left = if is_prefix { right } else { self.operands.pop()? };
                let ty = operator(first).result(left.ty, right.ty);
                self.found.wrong_types += u32::from(ty.is_none());
                Operand { ty: ty.unwrap_or(Type::Error), has_operator: true, ..right }
            }
        };
        self.operands.push(result);
        Some(())
    }

    fn leave_expression(&mut self) {
        let found = self.operands.pop().map_or(Type::Error, |it| it.ty);
        let wanted = self.statement.wanted.unwrap_or(Type::Error);
        let fits = found == wanted
            || [found, wanted].contains(&Type::Error)
            || (found, wanted) == (Type::Int, Type::Float);
        self.found.wrong_types += u32::from(!fits);
        self.statement.arguments += 1;
    }
}

impl Sink for (&mut Misfits, &Roles) {
    #[inline]
    fn step(&mut self, action: Move, token: Token) {
        let (misfits, roles) = (&mut *self.0, self.1);
        match action {
            Move::Expand(expansion) if expansion.starts_statement => {
                let name = (token.kind == Name).then_some(token.symbol);
                misfits.statement = Statement { name, ..Statement::default() };
            }
            Move::Match => misfits.matched(token, roles),
            Move::Shift { next, .. } => misfits.shift(next, token),
            Move::Reduce { first, top, .. } => _ = misfits.reduce(first, top, roles),
            Move::LeaveExpression => misfits.leave_expression(),
            _ => {}
        }
    }
}
