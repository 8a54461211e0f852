//! A rough idea of what each name is, from the tokens around its declarations. It knows no scopes:
//! a name that is declared twice may be either.

use minic_ast::{Builtin, Names, Symbol, Type};
use minic_lexer::TokenKind::*;

use super::input::Input;

/// By symbol.
pub(super) struct Roles(Vec<Role>);

/// A type is [`Type::Error`] where it is not known.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Role {
    pub(super) variable: Option<Type>,
    pub(super) function: Option<Type>,
    pub(super) is_procedure: bool,
    /// How many arguments it may take, one bit for each count.
    arities: u64,
}

impl Roles {
    pub(super) fn of(input: &Input, names: &Names) -> Roles {
        let mut roles = Roles(vec![Role::default(); names.keys().len()]);
        for &builtin in Builtin::ALL {
            if let Some(symbol) = names.get(builtin.name()) {
                let arities = if builtin == Builtin::Print { u64::MAX } else { 1 << 1 };
                let (function, is_procedure) = (builtin.result(), builtin.result().is_none());
                roles.0[symbol.index()] = Role { variable: None, function, is_procedure, arities };
            }
        }
        roles.read_declarations(input);
        roles
    }

    pub(super) fn role(&self, symbol: Symbol) -> Role {
        self.0[symbol.index()]
    }

    pub(super) fn is_declared(&self, symbol: Symbol) -> bool {
        self.role(symbol) != Role::default()
    }

    fn read_declarations(&mut self, input: &Input) {
        // The type of the declaration that is being read, and the parentheses open in it.
        let (mut list, mut depth) = (None, 0);
        for (at, token) in input.tokens.iter().enumerate().skip(1) {
            let (before, role) = (input.kind(at - 1), &mut self.0[token.symbol.index()]);
            depth += i32::from(before == LeftParen) - i32::from(before == RightParen);
            list = list.filter(|_| !input.starts_phrase(at));
            match before {
                _ if token.kind != Name || input.follows_end(at - 1) => {}
                Procedure | Function => role.declare_routine(input, at),
                For => role.declare_variable(Type::Int),
                Comma if let (Some(ty), 0) = (list, depth) => role.declare_variable(ty),
                _ if let Some(ty) = input.type_at(at - 1) => {
                    (list, depth) = (Some(ty), 0);
                    role.declare_variable(ty);
                }
                _ => {}
            }
        }
    }
}

impl Role {
    pub(super) fn takes(self, arguments: usize) -> bool {
        self.arities >> arguments.min(63) & 1 == 1
    }

    fn declare_variable(&mut self, ty: Type) {
        self.variable = Some(either(self.variable, ty));
    }

    /// The name stands at `at`.
    fn declare_routine(&mut self, input: &Input, at: usize) {
        const LONGEST_HEADING: usize = 200;
        let in_heading = |&it: &usize| !matches!(input.kind(it), Return | Is | Begin | EndOfFile);
        let end = at + (at..at + LONGEST_HEADING).take_while(in_heading).count();
        let types = (at..end).filter(|&it| input.type_at(it).is_some()).count();
        let commas = (at..end).filter(|&it| input.kind(it) == Comma).count();
        // If the heading is broken, the two counts disagree, and any call will do.
        let is_tidy = types == commas + 1 || end <= at + 3 && types + commas == 0;
        self.arities |= if is_tidy { 1 << types.min(63) } else { u64::MAX };
        if input.kind(at - 1) == Function {
            let result = input.type_at(end + 1).unwrap_or(Type::Error);
            self.function = Some(either(self.function, result));
        } else {
            self.is_procedure = true;
        }
    }
}

/// A type that fits wherever one of the two does.
fn either(known: Option<Type>, new: Type) -> Type {
    match (known.unwrap_or(new), new) {
        (known, new) if known == new => new,
        (Type::Int, Type::Float) | (Type::Float, Type::Int) => Type::Int,
        _ => Type::Error,
    }
}
