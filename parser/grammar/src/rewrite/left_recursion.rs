//! Removing left recursion by Paull's algorithm, one recursive group at a time.
//!
//! The algorithm sees only the first symbol of a body, so it misses recursion behind a nullable
//! symbol. Where that happens, the group's bodies are first made to start with a solid symbol: one
//! that cannot be empty.

use super::TooLarge;
use super::rules::{Body, Rules, distinct};
use crate::{Sets, Shortest, Symbol, left_recursive_groups};

pub(super) fn remove(rules: &mut Rules) -> Result<(), TooLarge> {
    // The usual case needs no second look at the whole grammar, so thousands take no time.
    for group in groups(rules) {
        if let [head] = group[..]
            && is_plainly_direct(rules, head)
        {
            remove_direct(rules, head)?;
        }
    }
    while let Some(group) = groups(rules).into_iter().next() {
        let mut plain = rules.clone();
        paull(&mut plain, &group)?;
        let is_involved = |head: &usize| group.contains(head) || *head >= rules.rules.len();
        if groups(&plain).iter().flatten().any(is_involved) {
            let solid: Result<Vec<_>, _> =
                group.iter().map(|&head| make_solid(rules, head)).collect();
            paull(rules, &solid?.into_iter().flatten().collect::<Vec<_>>())?;
        } else {
            *rules = plain;
        }
        // Each round counts, so the loop ends.
        rules.grow(1)?;
    }
    Ok(())
}

/// The left-recursive groups, leaving aside the nonterminals that derive nothing.
fn groups(rules: &Rules) -> Vec<Vec<usize>> {
    let mut grammar = rules.snapshot();
    let shortest = Shortest::new(&grammar);
    for production in &mut grammar.productions {
        if shortest.production(production.head).is_none() {
            // Any terminal will do: it hides the recursion.
            production.body = vec![Symbol::Terminal(0)];
        }
    }
    left_recursive_groups(&grammar, &Sets::new(&grammar))
}

fn is_plainly_direct(rules: &Rules, head: usize) -> bool {
    rules.rules[head].bodies.iter().all(|body| {
        let rest = body.strip_prefix(&[Symbol::Nonterminal(head)]).unwrap_or(body);
        !rules.nullable(&rest[..rest.len().min(1)])
    })
}

fn paull(rules: &mut Rules, group: &[usize]) -> Result<(), TooLarge> {
    for (place, &head) in group.iter().enumerate() {
        for &earlier in &group[..place] {
            rules.substitute(head, |body| body[0] == Symbol::Nonterminal(earlier))?;
        }
        remove_direct(rules, head)?;
    }
    Ok(())
}

/// `A -> A α | β` becomes `A -> β A'` and `A' -> α A' | ε`.
fn remove_direct(rules: &mut Rules, head: usize) -> Result<(), TooLarge> {
    let is_recursive = |body: &Body| body.first() == Some(&Symbol::Nonterminal(head));
    let (recursive, betas): (Vec<Body>, Vec<Body>) =
        rules.rules[head].bodies.iter().cloned().partition(is_recursive);
    if recursive.is_empty() || betas.is_empty() {
        return Ok(());
    }
    let mut alphas = Vec::new();
    for alpha in recursive.iter().map(|body| &body[1..]) {
        // An α that can be empty would make A' left-recursive in its turn.
        alphas.extend(if rules.nullable(alpha) {
            solid_bodies(rules, alpha)?
        } else {
            vec![alpha.to_vec()]
        });
    }
    if alphas.is_empty() {
        rules.rules[head].bodies = betas;
        return Ok(());
    }
    let tail = rules.add(head, [distinct(alphas), vec![Vec::new()]].concat());
    let with_tail = |body: &Body| [body, &[Symbol::Nonterminal(tail)][..]].concat();
    rules.rules[head].bodies = betas.iter().map(with_tail).collect();
    for body in rules.rules[tail].bodies.iter_mut().filter(|body| !body.is_empty()) {
        body.push(Symbol::Nonterminal(tail));
    }
    Ok(())
}

/// Leaves all that `head` derives, but for ε, to a nonterminal whose bodies start solidly.
fn make_solid(rules: &mut Rules, head: usize) -> Result<Option<usize>, TooLarge> {
    if !rules.rules[head].nullable {
        rules.rules[head].bodies = solid_rule(rules, head)?;
        return Ok(Some(head));
    }
    let twin = solid_twin(rules, head)?;
    rules.rules[head].bodies =
        twin.map(|it| vec![Symbol::Nonterminal(it)]).into_iter().chain([Vec::new()]).collect();
    Ok(twin)
}

/// The nonterminal for the phrases of the nullable `head` other than ε, if it has any.
fn solid_twin(rules: &mut Rules, head: usize) -> Result<Option<usize>, TooLarge> {
    if rules.rules[head].solid_twin.is_none() && rules.rules[head].first.iter().next().is_some() {
        // Each twin costs a little stack, so a very long chain of them counts as too large.
        rules.grow(100)?;
        let twin = rules.add(head, Vec::new());
        rules.rules[head].solid_twin = Some(twin);
        rules.rules[twin].first = rules.rules[head].first.clone();
        rules.rules[twin].bodies = solid_rule(rules, head)?;
    }
    Ok(rules.rules[head].solid_twin)
}

fn solid_rule(rules: &mut Rules, head: usize) -> Result<Vec<Body>, TooLarge> {
    let bodies: Result<Vec<_>, _> =
        rules.rules[head].bodies.clone().iter().map(|body| solid_bodies(rules, body)).collect();
    Ok(distinct(bodies?.concat()))
}

/// One body for each symbol that may be the first of `body` not to be empty.
fn solid_bodies(rules: &mut Rules, body: &[Symbol]) -> Result<Vec<Body>, TooLarge> {
    let mut bodies = Vec::new();
    for (place, &symbol) in body.iter().enumerate() {
        rules.grow(body.len() - place)?;
        let Some(nullable) = symbol.nonterminal().filter(|_| rules.nullable(&[symbol])) else {
            bodies.push(body[place..].to_vec());
            break;
        };
        let twin = solid_twin(rules, nullable)?;
        bodies.extend(twin.map(|twin| [&[Symbol::Nonterminal(twin)], &body[place + 1..]].concat()));
    }
    Ok(bodies)
}
