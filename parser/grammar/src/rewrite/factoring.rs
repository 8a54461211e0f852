//! Left factoring: `A -> α β | α γ` becomes `A -> α A'` and `A' -> β | γ`.

use std::collections::VecDeque;

use super::rules::{Body, Rules, distinct};
use crate::{Sets, Symbol, TerminalSet, left_recursive_groups};

/// How often the first nonterminals of one rule are replaced by their bodies, to reach a common
/// prefix behind them. For some grammars that would go on for ever.
const MOST_SUBSTITUTIONS: usize = 24;

/// Gives the nonterminals for which substitution did not come to an end.
pub(super) fn factor(rules: &mut Rules) -> Vec<usize> {
    let mut is_recursive = vec![false; rules.rules.len()];
    let groups = left_recursive_groups(rules.original, &Sets::new(rules.original));
    groups.iter().flatten().for_each(|&head| is_recursive[head] = true);

    let mut stubborn = Vec::new();
    for head in rules.original.nonterminals() {
        let (bodies, count) = (rules.rules[head].bodies.clone(), rules.rules.len());
        // Substituting a left-recursive nonterminal only brings it back.
        if is_recursive[head] || !factor_rule(rules, head, MOST_SUBSTITUTIONS) {
            rules.rules.truncate(count);
            rules.rules[head].bodies = bodies;
            factor_rule(rules, head, 0);
            stubborn.extend((!is_recursive[head]).then_some(head));
        }
    }
    stubborn
}

/// Factors `head` and the nonterminals that this makes. False if some bodies still start alike.
fn factor_rule(rules: &mut Rules, head: usize, mut substitutions: usize) -> bool {
    let (mut pending, mut is_done) = (VecDeque::from([head]), true);
    while let Some(head) = pending.pop_front() {
        loop {
            let clashing = clashing_starts(rules, head);
            if clashing.is_empty() {
                break;
            }
            if substitutions == 0
                || rules.substitute(head, |body| clashing.contains(&body[0])).is_err()
            {
                is_done = false;
                break;
            }
            substitutions -= 1;
        }
        pending.extend(extract_prefixes(rules, head));
    }
    is_done
}

/// The first symbols of bodies that can start with the same terminal as one that starts otherwise.
fn clashing_starts(rules: &Rules, head: usize) -> Vec<Symbol> {
    let bodies = rules.rules[head].bodies.iter().filter(|body| !body.is_empty());
    let starts: Vec<(Symbol, TerminalSet)> =
        bodies.map(|body| (body[0], rules.first(body))).collect();
    let clashes = |(symbol, first): &&(Symbol, TerminalSet)| {
        symbol.nonterminal().is_some()
            && starts.iter().any(|(other, set)| other != symbol && set.meets(first))
    };
    starts.iter().filter(clashes).map(|start| start.0).collect()
}

/// Gives the new nonterminals.
fn extract_prefixes(rules: &mut Rules, head: usize) -> Vec<usize> {
    let mut groups: Vec<Vec<Body>> = Vec::new();
    for body in distinct(rules.rules[head].bodies.clone()) {
        match groups.iter_mut().find(|group| group[0].first() == body.first()) {
            Some(group) => group.push(body),
            None => groups.push(vec![body]),
        }
    }
    let (mut bodies, mut tails) = (Vec::new(), Vec::new());
    for group in groups {
        let is_shared = |&(place, symbol): &(usize, &Symbol)| {
            group.iter().all(|body| body.get(place) == Some(symbol))
        };
        let mut prefix: Body =
            group[0].iter().enumerate().take_while(is_shared).map(|it| *it.1).collect();
        if group.len() > 1 {
            let mut rests: Vec<Body> =
                group.iter().map(|body| body[prefix.len()..].to_vec()).collect();
            rests.sort_by_key(Vec::is_empty);
            tails.push(rules.add(head, rests));
            prefix.extend(tails.last().copied().map(Symbol::Nonterminal));
        }
        bodies.push(prefix);
    }
    rules.rules[head].bodies = bodies;
    tails
}
