//! Small random grammars, and their languages by brute force.

use std::collections::BTreeSet;

use fastrand::Rng;
use minic_grammar::{Grammar, Symbol};

/// With ε-rules, cycles and useless symbols, as they come.
pub(crate) fn rules(rng: &mut Rng) -> String {
    let heads = &["S", "A", "B", "C"][..rng.usize(1..=4)];
    let body = |rng: &mut Rng| {
        let symbol = |rng: &mut Rng| {
            if rng.bool() {
                heads[rng.usize(..heads.len())]
            } else {
                ["a", "b", "c"][rng.usize(..3)]
            }
        };
        (0..rng.usize(..4)).map(|_| symbol(rng)).collect::<Vec<_>>().join(" ")
    };
    let rule = |head| {
        let bodies: BTreeSet<String> = (0..rng.usize(1..=3)).map(|_| body(rng)).collect();
        format!("{head} -> {}\n", Vec::from_iter(bodies).join(" | "))
    };
    heads.iter().map(rule).collect()
}

/// Every sentence of up to `longest` letters.
pub(crate) fn sentences(grammar: &Grammar, longest: usize) -> BTreeSet<String> {
    let mut phrases = vec![BTreeSet::<String>::new(); grammar.nonterminals().len()];
    loop {
        let known: usize = phrases.iter().map(BTreeSet::len).sum();
        for production in grammar.productions() {
            let found =
                production.body.iter().fold(BTreeSet::from([String::new()]), |starts, &symbol| {
                    let ends = match symbol {
                        Symbol::Terminal(_) => &BTreeSet::from([grammar.name(symbol).to_string()]),
                        Symbol::Nonterminal(head) => &phrases[head],
                    };
                    let fitting = |start: &String| {
                        ends.iter()
                            .filter(|end| start.len() + end.len() <= longest)
                            .map(|end| format!("{start}{end}"))
                            .collect::<Vec<_>>()
                    };
                    starts.iter().flat_map(fitting).collect()
                });
            phrases[production.head].extend(found);
        }
        if phrases.iter().map(BTreeSet::len).sum::<usize>() == known {
            return phrases.swap_remove(grammar.start());
        }
    }
}
