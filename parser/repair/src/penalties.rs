//! The sink that counts where a candidate goes against the roles of its names: it calls a
//! variable, say, or adds a number to a string.
//!
//! It reports nothing: that is for `sema`. It only helps to choose among candidates.

use minic_ast::{Symbol, Type};
use minic_lexer::Token;
use minic_lexer::TokenKind::{self, *};
use minic_textbook::clone_in_place;
use minic_textbook::parts::{Action, Move, Nonterminal, Production, Sink};
use minic_textbook::syntax::{
    OPERANDS, PREFIX_OPERATORS, TYPES, operator, type_of, type_of_literal,
};

use crate::roles::{Role, Scope};

#[derive(Default)]
pub(crate) struct Penalties {
    pub(crate) counts: Counts,
    operands: Vec<Operand>,
    statement: Statement,
}
clone_in_place!(Penalties { counts, operands, statement });

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Counts {
    pub(crate) unknown_names: u32,
    /// Statements that call an unknown name.
    pub(crate) unknown_calls: u32,
    /// Variables that are called, calls with too few arguments, and the like.
    pub(crate) misused_names: u32,
    pub(crate) wrong_types: u32,
    /// Parentheses around a single operand.
    pub(crate) idle_parentheses: u32,
}

#[derive(Clone, Copy)]
struct Operand {
    ty: Type,
    symbol: Symbol,
    /// How many operands, up to this one, make up a list of arguments.
    count: usize,
    has_operator: bool,
}

#[derive(Clone, Copy, Default)]
struct Statement {
    /// The name that it starts with.
    name: Option<Symbol>,
    /// What its next expression has to be.
    wanted: Option<Type>,
    last_shifted: Option<TokenKind>,
    /// A part of it is unknown, so nothing more is held against it.
    is_excused: bool,
}

impl Penalties {
    pub(crate) fn excuse_statement(&mut self) {
        self.statement.is_excused = true;
    }

    /// Whether the last operand is a string.
    pub(crate) fn follows_string(&self, scope: Scope) -> bool {
        self.operands.last().is_some_and(|it| {
            let role = scope.role(it.symbol);
            [Some(it.ty), role.variable, role.function].contains(&Some(Type::String))
        })
    }

    pub(crate) fn with<'a>(&'a mut self, scope: Scope<'a>) -> impl Sink {
        InScope(self, scope)
    }

    /// The statement parser has matched `token`.
    fn matched(&mut self, token: Token, scope: Scope) {
        match (token.kind, self.statement.name) {
            (In, _) => self.statement.wanted = Some(Type::Int),
            (kind, _) if TYPES.contains(kind) => self.statement.wanted = Some(type_of(token)),
            (Assign, Some(name)) => {
                let ty = self.use_name(name, scope, scope.role(name).variable);
                self.statement.wanted = Some(ty);
                self.statement.name = None;
            }
            (Semicolon, Some(name)) if name != Symbol::MISSING && !scope.is_known(name) => {
                self.counts.unknown_calls += 1
            }
            (Semicolon, Some(name)) => {
                let is_call = scope.role(name).is_procedure
                    && self.pass_arguments(self.operands.len(), scope.role(name));
                self.use_name(name, scope, is_call.then_some(Type::Error));
            }
            _ => {}
        }
    }

    /// `as_used` is the type of the name, if its role allows this use.
    fn use_name(&mut self, name: Symbol, scope: Scope, as_used: Option<Type>) -> Type {
        if as_used.is_none() && name != Symbol::MISSING && !self.statement.is_excused {
            self.counts.misused_names += u32::from(scope.is_known(name));
            self.counts.unknown_names += u32::from(!scope.is_known(name));
        }
        as_used.unwrap_or(Type::Error)
    }

    /// Passes the last operands to a routine. False if it takes more or fewer.
    fn pass_arguments(&mut self, count: usize, routine: &Role) -> bool {
        let arguments = self.operands.split_off(self.operands.len().saturating_sub(count));
        let Some(parameters) = &routine.parameters else { return true };
        arguments.iter().zip(parameters).for_each(|(argument, &ty)| self.require(argument.ty, ty));
        arguments.len() == parameters.len()
    }

    fn require(&mut self, found: Type, wanted: Type) {
        self.counts.wrong_types += u32::from(!wanted.accepts(found) && !self.statement.is_excused);
    }

    fn shift(&mut self, terminal: TokenKind, Token { symbol, span, .. }: Token) {
        let ty = type_of_literal(terminal).filter(|_| !span.is_empty()).unwrap_or(Type::Error);
        self.statement.is_excused |= span.is_empty() && !OPERANDS.contains(terminal);
        let previous = self.statement.last_shifted.replace(terminal);
        let is_empty_list = (previous, terminal) == (Some(LeftParen), RightParen);
        if OPERANDS.contains(terminal) || is_empty_list {
            let count = usize::from(!is_empty_list);
            self.operands.push(Operand { ty, symbol, count, has_operator: false });
        }
    }

    /// The handle runs from the terminal `first` to `last`. `None` if its operands are not there.
    fn reduce(&mut self, first: TokenKind, last: TokenKind, scope: Scope) -> Option<()> {
        let right = self.operands.pop()?;
        let result = match first {
            Name if last == Name => Operand {
                ty: self.use_name(right.symbol, scope, scope.role(right.symbol).variable),
                ..right
            },
            Name => {
                self.operands.extend((right.count > 0).then_some(right));
                let callee =
                    self.operands.remove(self.operands.len().checked_sub(right.count + 1)?);
                let role = scope.role(callee.symbol);
                let result =
                    self.pass_arguments(right.count, role).then_some(role.function).flatten();
                Operand { ty: self.use_name(callee.symbol, scope, result), ..callee }
            }
            Comma => Operand { count: self.operands.last()?.count + 1, ..right },
            LeftParen => {
                self.counts.idle_parentheses += u32::from(!right.has_operator);
                Operand { has_operator: false, ..right }
            }
            _ if OPERANDS.contains(first) => right,
            _ => {
                let is_prefix = PREFIX_OPERATORS.contains(first);
                let left = if is_prefix { right } else { self.operands.pop()? };
                let ty = operator(first).result(left.ty, right.ty);
                self.counts.wrong_types += u32::from(ty.is_none() && !self.statement.is_excused);
                Operand { ty: ty.unwrap_or(Type::Error), has_operator: true, ..right }
            }
        };
        self.operands.push(result);
        Some(())
    }

    /// The arguments of a statement stay on the stack until its `;`.
    fn leave_expression(&mut self) {
        if let (Some(value), Some(wanted)) = (self.operands.last(), self.statement.wanted) {
            self.require(value.ty, wanted);
        }
    }
}

struct InScope<'a>(&'a mut Penalties, Scope<'a>);

impl Sink for InScope<'_> {
    #[inline(always)]
    fn step(&mut self, made: Move, token: Token) {
        let (penalties, scope) = (&mut *self.0, self.1);
        match made {
            Move::Expand(Production { head: Nonterminal::Condition, .. }) => {
                penalties.statement.wanted = Some(Type::Bool)
            }
            Move::Act(Action::Phrase(_)) => penalties.statement = Statement::default(),
            Move::Expand(production) if production.starts.is_some() => {
                penalties.operands.clear();
                let name = (token.kind == Name).then_some(token.symbol);
                penalties.statement = Statement { name, ..Statement::default() };
            }
            Move::Match => penalties.matched(token, scope),
            Move::Shift { next, .. } => penalties.shift(next, token),
            Move::Reduce { first, top, .. } => _ = penalties.reduce(first, top, scope),
            Move::LeaveExpression => penalties.leave_expression(),
            _ => {}
        }
    }
}
