//! The start symbol of a file that states none. Standards and ANTLR files often have it further down.

use crate::{Grammar, Symbol};

/// Each costs a walk of the grammar, so only so many are tried.
const MOST_CANDIDATES: usize = 100;

/// In ANTLR, a rule that ends with `EOF` reads a whole file.
pub(super) fn with_eof(grammar: &Grammar) -> usize {
    let eof = grammar.symbol("EOF");
    let with_eof =
        grammar.productions.iter().filter(|it| it.body.iter().any(|&it| Some(it) == eof));
    let heads = Vec::from_iter(with_eof.map(|it| it.head));
    // The `EOF` may stand in an option or a group.
    let leads_to_eof = |&root: &usize| {
        let reached = grammar.reachable_from(root);
        heads.iter().any(|&it| reached[it])
    };
    // What is made for a rule stands under it.
    let written = heads.iter().filter_map(|&head| (0..=head).rfind(|&it| !grammar.is_made(it)));
    let best = widest(grammar, written.take(MOST_CANDIDATES).filter(leads_to_eof));
    best.filter(|_| !leads_to_eof(&grammar.start)).unwrap_or(grammar.start)
}

/// A nonterminal that the start symbol does not reach, and that reaches more than it does.
pub(super) fn likelier(grammar: &Grammar) -> Option<usize> {
    let reached = grammar.reachable_from(grammar.start);
    let others = roots(grammar)
        .chain(grammar.nonterminals())
        .filter(|&it| !reached[it] && !grammar.is_made(it));
    widest(grammar, others)
        .filter(|&it| grammar.rules_reached(it) > grammar.rules_reached(grammar.start))
}

/// The nonterminals that no other one uses.
fn roots(grammar: &Grammar) -> impl Iterator<Item = usize> {
    let mut is_used = vec![false; grammar.nonterminals().len()];
    for production in &grammar.productions {
        let inner = production.body.iter().copied().filter_map(Symbol::nonterminal);
        inner.filter(|&it| it != production.head).for_each(|it| is_used[it] = true);
    }
    grammar.nonterminals().filter(move |&it| !is_used[it])
}

/// The first of those that reach the most.
fn widest(grammar: &Grammar, candidates: impl Iterator<Item = usize>) -> Option<usize> {
    candidates.take(MOST_CANDIDATES).min_by_key(|&it| std::cmp::Reverse(grammar.rules_reached(it)))
}
