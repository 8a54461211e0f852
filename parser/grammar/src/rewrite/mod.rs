//! Rewrites that keep the language: removing left recursion, and left factoring.

mod factoring;
mod left_recursion;
mod rules;

use crate::Grammar;
use rules::Rules;

/// A rewrite may add this many symbols to a grammar. Substitution can grow it exponentially.
pub const MAX_GROWTH: usize = 50_000;

#[derive(Debug)]
pub struct TooLarge;

/// An unproductive nonterminal has no alternative to start from, so it stays left-recursive.
pub fn remove_left_recursion(grammar: &Grammar) -> Result<Grammar, TooLarge> {
    let mut rules = Rules::new(grammar);
    left_recursion::remove(&mut rules)?;
    Ok(rules.finish())
}

/// Also gives the nonterminals whose alternatives still start alike, however deep it looks.
pub fn left_factor(grammar: &Grammar) -> (Grammar, Vec<String>) {
    let mut rules = Rules::new(grammar);
    let stubborn = factoring::factor(&mut rules)
        .into_iter()
        .map(|head| grammar.nonterminal_name(head).into())
        .collect();
    (rules.finish(), stubborn)
}
