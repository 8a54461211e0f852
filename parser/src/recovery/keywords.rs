//! A keyword that is declared as a name would be an error at every use. This makes it one error.

use minic_ast::Names;
use minic_lexer::TokenKind::{self, *};
use minic_lexer::name_key;

use super::input::Input;
use crate::tables::{BINARY_OPERATORS, Nonterminal};
use crate::token_set::TokenSet;
use crate::{Mistake, SyntaxError};

/// Turns each such keyword into a name wherever its neighbours say that it is one.
pub(super) fn rename(input: &mut Input, names: &mut Names) -> Vec<SyntaxError> {
    let (mut declared, mut errors) = (TokenSet::default(), Vec::new());
    for at in 1..input.tokens.len() {
        let token = input.tokens[at];
        if token.kind.is_keyword() && !declared.contains(token.kind) && is_declaration(input, at) {
            declared |= TokenSet::of(&[token.kind]);
            errors.push(SyntaxError::at(token, Mistake::KeywordAsName));
        }
        if declared.contains(token.kind) && (is_declaration(input, at) || is_use(input, at)) {
            input.tokens[at].symbol = names.intern(&name_key(input.text_of(at)));
            input.tokens[at].kind = Name;
        }
    }
    errors
}

fn is_declaration(input: &Input, at: usize) -> bool {
    let next = input.kind(at + 1);
    match input.kind(at - 1) {
        Procedure | Function => matches!(next, LeftParen | Is | Return),
        For => next == In,
        // After `return int`, a keyword is just that.
        previous => {
            is_type(previous)
                && input.kind(at.wrapping_sub(2)) != Return
                && matches!(next, Assign | Semicolon | Comma | RightParen)
        }
    }
}

fn is_use(input: &Input, at: usize) -> bool {
    let beside_operand = BINARY_OPERATORS | TokenSet::of(&[Assign, Comma, Range]);
    let before_operand = beside_operand | TokenSet::of(&[LeftParen, If, Elsif, While, In, Not]);
    let after_operand =
        (beside_operand | TokenSet::of(&[RightParen, Stray])) - TokenSet::of(&[Minus]);
    let (previous, next) = (input.kind(at - 1), input.kind(at + 1));
    after_operand.contains(next)
        || (before_operand.contains(previous) && !is_type(next) && next != Name)
}

fn is_type(kind: TokenKind) -> bool {
    Nonterminal::Type.row().first.contains(kind)
}
