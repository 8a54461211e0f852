//! A rough idea of what each name is, from the token before its declaration. No scopes, no types.

use minic_ast::{Builtin, Names, Symbol};
use minic_lexer::TokenKind::{self, *};

use super::costs::{self, Cost};
use crate::recovery::input::{ENDS_PHRASE, Input};
use crate::tables::Nonterminal;

/// By symbol.
pub(super) struct Roles(Vec<Declared>);

#[derive(Clone, Copy, Default, PartialEq)]
struct Declared {
    variable: bool,
    procedure: bool,
    function: bool,
}

/// A name that has been read; the next token tells how it is used.
#[derive(Clone, Copy)]
pub(super) struct Use {
    pub(super) symbol: Symbol,
    pub(super) starts_statement: bool,
}

impl Roles {
    pub(super) fn of(input: &Input, names: &Names) -> Roles {
        let mut roles = Roles(vec![Declared::default(); names.keys().len()]);
        for builtin in Builtin::ALL {
            if let Some(symbol) = names.get(builtin.name()) {
                let function = builtin.result().is_some();
                roles.0[symbol.index()] =
                    Declared { variable: false, procedure: !function, function };
            }
        }
        let types = Nonterminal::Type.row().first;
        let (mut in_declaration, mut depth) = (false, 0_isize);
        for pair in input.tokens.windows(2) {
            let (before, token) = (pair[0].kind, pair[1]);
            in_declaration =
                types.contains(before) || (in_declaration && !ENDS_PHRASE.contains(before));
            depth = if types.contains(before) {
                0
            } else {
                depth + isize::from(before == LeftParen) - isize::from(before == RightParen)
            };
            let declares = types.contains(before)
                || before == For
                || (before == Comma && in_declaration && depth == 0);
            let declared = &mut roles.0[token.symbol.index()];
            declared.variable |= declares;
            declared.procedure |= before == Procedure;
            declared.function |= before == Function;
        }
        roles
    }

    pub(super) fn is_declared(&self, symbol: Symbol) -> bool {
        self.0[symbol.index()] != Declared::default()
    }

    pub(super) fn is_procedure(&self, symbol: Symbol) -> bool {
        symbol != Symbol::MISSING && self.0[symbol.index()].procedure
    }

    #[inline]
    pub(super) fn cost(&self, used: Use, next: TokenKind) -> Cost {
        let declared = self.0[used.symbol.index()];
        let fits = match (used.starts_statement, next) {
            (true, LeftParen | Semicolon) => declared.procedure,
            (false, LeftParen) => declared.function,
            _ => declared.variable,
        };
        if fits || used.symbol == Symbol::MISSING {
            0
        } else if self.is_declared(used.symbol) {
            costs::MISUSED_NAME
        } else {
            costs::UNDECLARED_NAME
        }
    }
}
