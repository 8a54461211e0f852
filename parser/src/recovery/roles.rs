//! A rough idea of what each name is, from the tokens around its declarations. It knows no scopes:
//! a name that is declared twice may be either.

use minic_ast::{Builtin, Names, Symbol, Type};
use minic_lexer::Token;
use minic_lexer::TokenKind::{self, *};

use super::habits::read_as;
use super::input::Input;
use crate::builder::type_of;
use crate::tables::Nonterminal;
use crate::token_set::TokenSet;

/// By symbol.
pub(super) struct Roles(Vec<Role>);

/// A type is [`Type::Error`] where it is not known.
#[derive(Clone, Default)]
pub(super) struct Role {
    pub(super) variable: Option<Type>,
    pub(super) function: Option<Type>,
    pub(super) is_procedure: bool,
    /// `None` if any arguments will do.
    pub(super) parameters: Option<Vec<Type>>,
    /// As a routine, more than once.
    pub(super) is_declared_again: bool,
    /// If not, the rest is only what its uses suggest.
    pub(super) is_declared: bool,
}

impl Roles {
    pub(super) fn of(input: &Input, names: &Names) -> Roles {
        let mut roles = Roles(vec![Role::default(); names.keys().len()]);
        for &builtin in Builtin::ALL {
            if let Some(symbol) = names.get(builtin.name()) {
                let parameter = if builtin == Builtin::Read { Type::Error } else { Type::Float };
                let parameters = (builtin != Builtin::Print).then(|| vec![parameter]);
                roles.0[symbol.index()].declare_routine(builtin.result(), parameters);
            }
        }
        // The type of the declaration that is being read, and the parentheses open in it.
        let (mut list, mut depth) = (None, 0);
        for (at, token) in input.tokens.iter().enumerate() {
            list = list.filter(|_| !input.is_stop(at));
            depth += i32::from(token.kind == LeftParen) - i32::from(token.kind == RightParen);
            if token.kind == Name && !(at > 0 && input.follows_end(at - 1)) {
                let listed = list.filter(|_| input.kind(at - 1) == Comma && depth == 0);
                if let Some(ty) = roles.0[token.symbol.index()].learn(input, at, listed) {
                    (list, depth) = (Some(ty), 0);
                }
            }
        }
        roles
    }

    pub(super) fn role(&self, symbol: Symbol) -> &Role {
        &self.0[symbol.index()]
    }

    /// Whether it is declared, or at least assigned.
    pub(super) fn is_known(&self, symbol: Symbol) -> bool {
        let role = self.role(symbol);
        role.is_procedure || role.variable.or(role.function).is_some()
    }
}

impl Role {
    /// Learns from the name at `at`. Gives its type, if more names may follow that have it too.
    fn learn(&mut self, input: &Input, at: usize, listed: Option<Type>) -> Option<Type> {
        let before = Some(at.wrapping_sub(1)).filter(|_| !input.starts_line(at));
        let is_first = |it| input.starts_line(it) || input.starts_phrase(it);
        let is_spelling = |it, kind| read_as(input, it, TokenSet::of(&[kind])).is_some();
        let own_type = listed.or_else(|| type_at(input, before?));
        match (before.map(|it| input.kind(it)), input.kind(at + 1), own_type) {
            (Some(Procedure | Function), ..) => self.read_heading(input, at),
            (Some(For), ..) => self.declare_variable(Type::Int),
            (_, LeftParen, Some(ty)) if before.is_some_and(is_first) => {
                self.declare_routine(Some(ty), None)
            }
            (.., Some(ty)) => self.declare_variable(ty),
            (_, Stray | Name | Comma, _) if let Some(ty) = type_after(input, at) => {
                self.declare_variable(ty)
            }
            // `def` may start a routine of either kind.
            (Some(Name), ..) if is_first(at - 1) && is_spelling(at - 1, Procedure) => {
                self.declare_routine(None, None);
                self.function = Some(Type::Error);
            }
            _ if self.is_declared || !is_spelling(at + 1, Assign) => {}
            // As in a first `n =`, or in `local n =`.
            _ if is_first(at) => self.variable = Some(Type::Error),
            (Some(Name), ..) if type_at(input, at).is_none() => self.variable = Some(Type::Error),
            _ => {}
        }
        own_type
    }

    fn declare(&mut self) {
        if !self.is_declared {
            *self = Role { is_declared: true, ..Role::default() };
        }
    }

    fn declare_variable(&mut self, ty: Type) {
        self.declare();
        self.variable = Some(either(self.variable, ty));
    }

    fn declare_routine(&mut self, result: Option<Type>, parameters: Option<Vec<Type>>) {
        self.declare();
        let is_first = !self.is_procedure && self.function.is_none();
        self.is_declared_again = !is_first;
        self.parameters = parameters.filter(|it| is_first || self.parameters.as_ref() == Some(it));
        self.is_procedure |= result.is_none();
        self.function = result.map(|ty| either(self.function, ty)).or(self.function);
    }

    /// The name stands at `at`.
    fn read_heading(&mut self, input: &Input, at: usize) {
        const LONGEST_HEADING: usize = 200;
        let in_heading =
            |&it: &usize| !matches!(input.kind(it), Return | Is | Begin) && !input.is_stop(it);
        let end = at + 1 + (at + 1..at + LONGEST_HEADING).take_while(in_heading).count();
        let types: Vec<Type> = (at..end).filter_map(|it| type_at(input, it)).collect();
        let commas = (at..end).filter(|&it| input.kind(it) == Comma).count();
        // If the heading is broken, the two counts disagree, and any call will do.
        let is_tidy = input.kind(end - 1) == RightParen && types.len() == commas + 1
            || end <= at + 3 && types.is_empty();
        let result = (input.kind(at - 1) == Function)
            .then(|| type_at(input, end + 1).unwrap_or(Type::Error));
        self.declare_routine(result, is_tidy.then_some(types));
        // Lua and the shell call every routine a function.
        self.is_procedure |= input.kind(end) != Return;
    }
}

/// In any spelling.
fn type_at(input: &Input, at: usize) -> Option<Type> {
    let types = Nonterminal::Type.row().first;
    let kind: TokenKind = input.kind(at);
    let kind = if kind == Name { read_as(input, at, types)? } else { kind };
    types.contains(kind).then(|| type_of(Token::new(kind, input.tokens[at].span)))
}

/// The type of a name that stands before it, as in `a, b : constant Integer` or `a As Integer`.
fn type_after(input: &Input, name: usize) -> Option<Type> {
    const REACH: usize = 16;
    let is_listed = |it: &usize| (input.kind(it + 1), input.kind(it + 2)) == (Comma, Name);
    let last = (name..name + REACH).step_by(2).find(|it| !is_listed(it))?;
    let is_marked = [":", "as"].iter().any(|it| input.text_of(last + 1).eq_ignore_ascii_case(it));
    let mut words = (last + 2..last + 5)
        .take_while(|&it| is_marked && !input.starts_line(it) && input.kind(it) != Assign);
    words.find_map(|it| type_at(input, it))
}

/// A type that fits wherever one of the two does.
fn either(known: Option<Type>, new: Type) -> Type {
    match (known.unwrap_or(new), new) {
        (known, new) if known == new => new,
        (Type::Int, Type::Float) | (Type::Float, Type::Int) => Type::Int,
        _ => Type::Error,
    }
}
