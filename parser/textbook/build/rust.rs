//! Symbols, sets and arrays as Rust source.

use std::fmt::Display;

use minic_grammar::Grammar;
use minic_lexer::TokenKind;

pub(crate) fn kind(grammar: &Grammar, terminal: usize) -> TokenKind {
    let mut kinds = TokenKind::ALL.iter();
    kinds.find(|it| it.1 == grammar.terminal_name(terminal)).map_or(TokenKind::Stray, |it| it.0)
}

pub(crate) fn token(kind: TokenKind) -> String {
    format!("TokenKind::{kind:?}")
}

pub(crate) fn token_set(kinds: impl IntoIterator<Item = TokenKind>) -> String {
    format!("TokenSet::of(&[{}])", list(kinds.into_iter().map(token)))
}

/// An array with one entry for each kind of token.
pub(crate) fn by_token(
    grammar: &Grammar,
    absent: &str,
    mut entry: impl FnMut(usize) -> String,
) -> String {
    let terminals = TokenKind::ALL.iter().map(|(_, name)| crate::terminal(grammar, name));
    format!("[{}]", list(terminals.map(|it| it.map_or(absent.into(), &mut entry))))
}

pub(crate) fn array(name: &str, ty: &str, items: impl ExactSizeIterator<Item = String>) -> String {
    format!("static {name}: [{ty}; {}] = [{}];\n", items.len(), list(items))
}

pub(crate) fn option(value: Option<impl Display>) -> String {
    value.map_or("None".into(), |value| format!("Some({value})"))
}

pub(crate) fn list(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}

/// The name of a nonterminal, in camel case.
pub(crate) fn variant(grammar: &Grammar, nonterminal: usize) -> String {
    let words = grammar.nonterminal_name(nonterminal).split('_').filter(|it| !it.is_empty());
    words.map(|word| word[..1].to_uppercase() + &word[1..]).collect()
}
