//! What the tokens around a name say of it, in minic's spelling or in another language's.

use minic_ast::Type;
use minic_lexer::Token;
use minic_lexer::TokenKind::*;
use minic_textbook::parts::TokenSet;
use minic_textbook::syntax::{TYPES, type_of};

use super::{NOTHING, Role};
use crate::input::Input;
use crate::spellings::read_as;

/// The number of each name but those after `end`, with its role if it is declared or assigned there.
pub(super) fn of_each_name(input: &Input) -> impl Iterator<Item = (usize, Option<Role>)> {
    // The type of the declaration that is being read, and the parentheses open in it.
    let (mut list, mut depth) = (None, 0);
    let mut in_heading = false;
    input.tokens.iter().enumerate().filter_map(move |(at, token)| {
        list = list.filter(|_| !input.is_checkpoint(at));
        in_heading = matches!(token.kind, Procedure | Function)
            || in_heading && token.kind != RightParen && !input.is_checkpoint(at);
        depth += i32::from(token.kind == LeftParen) - i32::from(token.kind == RightParen);
        if token.kind != Name || at > 0 && input.follows_end(at - 1) {
            return None;
        }
        // In `(int a, flaot b)`, the word after the comma stands for a type.
        let is_type = in_heading && input.kind(at + 1) == Name;
        let listed = list.filter(|_| input.kind(at - 1) == Comma && depth == 0 && !is_type);
        let own_type = listed.or_else(|| type_at(input, before(input, at)?));
        if own_type.is_some() {
            (list, depth) = (own_type, 0);
        }
        Some((at, role_at(input, at, own_type)))
    })
}

/// `own_type` is the type that stands before the name, or before its list.
fn role_at(input: &Input, at: usize, own_type: Option<Type>) -> Option<Role> {
    let is_first = |it| input.starts_line(it) || input.starts_phrase(it);
    let is_spelling = |it, kind| read_as(input, it, TokenSet::of(&[kind])).is_some();
    let assigned = Role { variable: Some(Type::Error), ..NOTHING };
    Some(match (before(input, at).map(|it| input.kind(it)), input.kind(at + 1), own_type) {
        (Some(Procedure | Function), ..) => heading(input, at),
        (Some(For), ..) => Role { is_counter: true, ..Role::variable(Type::Int) },
        (Some(_), LeftParen, Some(ty)) if is_first(at - 1) => Role::routine(Some(ty), None),
        (.., Some(ty)) => Role::variable(ty),
        (_, Stray | Name | Comma, _) if let Some(ty) = type_after(input, at) => Role::variable(ty),
        // `def` may start a routine of either kind.
        (Some(Name), ..) if is_first(at - 1) && is_spelling(at - 1, Procedure) => {
            Role { function: Some(Type::Error), ..Role::routine(None, None) }
        }
        _ if !is_spelling(at + 1, Assign) => return None,
        // As in a first `n =`, or in `local n =`.
        _ if is_first(at) => assigned,
        (Some(Name), ..) if type_at(input, at).is_none() => assigned,
        _ => return None,
    })
}

/// The routine whose name stands at `at`.
fn heading(input: &Input, at: usize) -> Role {
    const LONGEST_HEADING: usize = 200;
    let in_heading =
        |&it: &usize| !matches!(input.kind(it), Return | Is | Begin) && !input.is_checkpoint(it);
    let end = at + 1 + (at + 1..at + LONGEST_HEADING).take_while(in_heading).count();
    let types: Vec<Type> = (at..end).filter_map(|it| type_at(input, it)).collect();
    let commas = (at..end).filter(|&it| input.kind(it) == Comma).count();
    let is_bare = end <= at + [Name, LeftParen, RightParen].len() && types.is_empty();
    // If the heading is broken, the two counts disagree, and any call will do.
    let is_tidy = is_bare || input.kind(end - 1) == RightParen && types.len() == commas + 1;
    let result =
        (input.kind(at - 1) == Function).then(|| type_at(input, end + 1).unwrap_or(Type::Error));
    // Lua and the shell call every routine a function.
    let is_procedure = result.is_none() || input.kind(end) != Return;
    Role { is_procedure, ..Role::routine(result, is_tidy.then_some(types)) }
}

/// The token before this one, if it is on the same line.
fn before(input: &Input, at: usize) -> Option<usize> {
    (!input.starts_line(at)).then(|| at - 1)
}

/// In any spelling.
fn type_at(input: &Input, at: usize) -> Option<Type> {
    let kind = input.kind(at);
    let kind = if kind == Name { read_as(input, at, TYPES)? } else { kind };
    TYPES.contains(kind).then(|| type_of(Token::new(kind, input.tokens[at].span)))
}

/// The type of a name that stands before it, as in `a, b : constant Integer` or `a As Integer`.
fn type_after(input: &Input, name: usize) -> Option<Type> {
    const LONGEST_LIST: usize = 16;
    let is_listed = |it: &usize| (input.kind(it + 1), input.kind(it + 2)) == (Comma, Name);
    let last = (name..name + LONGEST_LIST).step_by(2).find(|it| !is_listed(it))?;
    let is_marked = [":", "as"].iter().any(|it| input.text_of(last + 1).eq_ignore_ascii_case(it));
    let mut words = (last + 2..last + 5)
        .take_while(|&it| is_marked && !input.starts_line(it) && input.kind(it) != Assign);
    words.find_map(|it| type_at(input, it))
}
