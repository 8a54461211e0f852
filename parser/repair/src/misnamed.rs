//! A word that cannot be a name, but is declared as one, would be an error at every use. This makes
//! it one error. Such a word is a keyword, or several tokens that touch, as in `2nd` and `my-age`.

use std::collections::HashSet;

use minic_ast::{Names, Symbol};
use minic_lexer::TokenKind::*;
use minic_lexer::{Token, name_key};
use minic_textbook::parts::TokenSet;
use minic_textbook::syntax::{
    AFTER_END, BEFORE_OPERAND, BINARY_OPERATORS, PREFIX_OPERATORS, TYPES,
};

use crate::input::Input;
use crate::{Mistake, SyntaxError};

const BESIDE_OPERAND: TokenSet = BINARY_OPERATORS.with(&[Assign, Comma, Range]);

pub(crate) fn is_any(input: &Input) -> bool {
    let may_declare = TYPES.with(&[Procedure, Function, For, Comma]);
    (1..input.tokens.len()).filter(|&at| may_declare.contains(input.kind(at - 1))).any(|at| {
        let end = end_of_word(input, at);
        (input.kind(at).is_keyword() || end > at + 1) && is_declaration(input, at, end)
    })
}

/// The tokens, with each such word as a name wherever its neighbours say that it is one.
pub(crate) fn rename(input: &Input, names: &mut Names) -> (Vec<Token>, Vec<SyntaxError>) {
    let (mut declared, mut tokens, mut errors) = (HashSet::new(), Vec::new(), Vec::new());
    let mut at = 0;
    while let Some(&token) = input.tokens.get(at) {
        let end = end_of_word(input, at);
        let is_odd = token.kind.is_keyword() || end > at + 1;
        let declares = is_odd && is_declaration(input, at, end);
        let word = Token { span: token.span.to(input.tokens[end - 1].span), ..token };
        let key = || name_key(&input.text[word.span.range()]);
        if declares && declared.insert(key()) {
            let mistake =
                if end > at + 1 { Mistake::MalformedName } else { Mistake::KeywordAsName };
            errors.push(SyntaxError::at(word, mistake));
        }
        let is_declared = || !declared.is_empty() && declared.contains(&key());
        if declares || is_odd && is_declared() && (end > at + 1 || is_use(input, at)) {
            tokens.push(Token { kind: Name, symbol: names.intern(&key()), ..word });
            at = end;
        } else {
            tokens.push(token);
            at += 1;
        }
    }
    forget_unused(&mut tokens, &errors, names);
    (tokens, errors)
}

/// A word that is never used may stand in the place of the real name, which is then missing.
fn forget_unused(tokens: &mut [Token], errors: &[SyntaxError], names: &Names) {
    let mut uses = vec![0_u32; names.keys().len()];
    tokens.iter().for_each(|it| uses[it.symbol.index()] += 1);
    for error in errors {
        let at = tokens.partition_point(|it| it.span.start < error.found.span.start);
        if uses[tokens[at].symbol.index()] == 1 {
            tokens[at].symbol = Symbol::MISSING;
        }
    }
}

/// The token after a run of names and numbers that touch, with perhaps a `-` between two.
fn end_of_word(input: &Input, at: usize) -> usize {
    const LONGEST: usize = 8;
    let is_part = |it| matches!(input.kind(it), Name | IntLiteral);
    let is_hyphen = |it| input.kind(it) == Minus && is_part(it + 1) && input.touches(it + 1);
    let goes_on = |&it: &usize| (is_part(it) || is_hyphen(it)) && input.touches(it);
    at + 1 + (at + 1..at + LONGEST).take_while(|it| is_part(at) && goes_on(it)).count()
}

fn is_declaration(input: &Input, at: usize, end: usize) -> bool {
    let next = input.kind(end);
    match input.kind(at.wrapping_sub(1)) {
        Procedure | Function => matches!(next, LeftParen | Is | Return),
        For => next == In,
        Comma => end > at + 1 && next == Assign && input.kind(end + 1) != Assign,
        // After `return int`, a keyword is just that.
        previous => {
            TYPES.contains(previous)
                && !input.starts_line(at)
                && input.kind(at.wrapping_sub(2)) != Return
                && matches!(next, Assign | Semicolon | Comma | RightParen)
        }
    }
}

fn is_use(input: &Input, at: usize) -> bool {
    let before_operand = (BESIDE_OPERAND | BEFORE_OPERAND | PREFIX_OPERATORS).with(&[LeftParen]);
    let after_operand = BESIDE_OPERAND.with(&[RightParen, Stray]) - TokenSet::of(&[Minus]);
    let (previous, next) = (input.kind(at - 1), input.kind(at + 1));
    after_operand.contains(next)
        || before_operand.contains(previous) && !TYPES.contains(next) && next != Name
        || input.follows_end(at) && !AFTER_END.contains(input.kind(at))
}
