//! Every proof is checked by counting trees, in a way that shares nothing with the searches.

use std::collections::HashMap;

use fastrand::Rng;
use minic_grammar::ambiguity::{Ambiguity, Unifier, among_short_phrases};
use minic_grammar::lr::{Automaton, Method, Table};
use minic_grammar::{ParseTree, SecondTokens, Sets, Symbol, ll1};

use super::*;

/// How many trees a sentence has, up to 2. The counts only grow, so repeating reaches them.
fn count_trees(grammar: &Grammar, sentence: &[usize]) -> usize {
    let mut counts = HashMap::<(usize, usize, usize), usize>::new();
    for (length, start) in (0..=sentence.len())
        .flat_map(|length| (0..=sentence.len() - length).map(move |start| (length, start)))
    {
        let (end, mut has_grown) = (start + length, true);
        while std::mem::take(&mut has_grown) {
            for head in grammar.nonterminals() {
                let of_symbol = |symbol, from, to| match symbol {
                    Symbol::Terminal(it) => usize::from(sentence[from..to] == [it]),
                    Symbol::Nonterminal(it) => counts.get(&(it, from, to)).copied().unwrap_or(0),
                };
                let of_body = |&number: &usize| {
                    let empty: Vec<usize> = (0..=length).map(|it| usize::from(it == 0)).collect();
                    grammar.productions()[number].body.iter().fold(empty, |ways, &symbol| {
                        let up_to = |to| {
                            (0..=to)
                                .map(|cut| ways[cut] * of_symbol(symbol, start + cut, start + to))
                                .sum::<usize>()
                                .min(2)
                        };
                        (0..=length).map(up_to).collect()
                    })[length]
                };
                let count = grammar.alternatives(head).iter().map(of_body).sum::<usize>().min(2);
                has_grown |= counts.insert((head, start, end), count).unwrap_or(0) != count;
            }
        }
    }
    counts[&(grammar.start(), 0, sentence.len())]
}

fn assert_proof(grammar: &Grammar, proof: &Ambiguity) {
    let shape = |tree: &ParseTree| {
        Vec::from_iter(tree.preorder().map(|(id, depth)| (tree.node(id).symbol, depth)))
    };
    for tree in &proof.trees {
        assert_eq!(
            Vec::from_iter(shape(tree).iter().filter_map(|it| it.0.terminal())),
            proof.sentence
        );
        assert_eq!(shape(tree)[0].0, Symbol::Nonterminal(grammar.start()));
        for node in tree.preorder().map(|it| tree.node(it.0)) {
            let body =
                Vec::from_iter(node.children.iter().flatten().map(|&it| tree.node(it).symbol));
            let has_body = |head| {
                grammar.alternatives(head).iter().any(|&it| grammar.productions()[it].body == body)
            };
            assert!(node.symbol.nonterminal().is_none_or(has_body));
        }
    }
    assert_ne!(shape(&proof.trees[0]), shape(&proof.trees[1]), "{grammar}");
    assert_eq!(count_trees(grammar, &proof.sentence), 2, "{grammar}");
}

fn first_proof(grammar: &Grammar) -> Option<Ambiguity> {
    let mut first = None;
    among_short_phrases(grammar, |proof| first.replace(proof).is_some());
    first
}

#[test]
fn the_shortest_sentence_with_two_trees_is_found() {
    let (mut rng, mut ambiguous) = (Rng::with_seed(15), 0);
    for _ in 0..150 {
        let grammar = grammar(&random::rules(&mut rng));
        let sentences =
            random::sentences(&grammar, 5).into_iter().map(|it| grammar.tokenize(&it).0);
        let shortest =
            sentences.filter(|it| count_trees(&grammar, it) > 1).map(|it| it.len()).min();
        if shortest.is_some() {
            let proof = first_proof(&grammar).unwrap_or_else(|| panic!("{grammar}"));
            assert_proof(&grammar, &proof);
            assert_eq!(Some(proof.sentence.len()), shortest, "{grammar}");
            ambiguous += 1;
        }
    }
    assert!(ambiguous > 30, "{ambiguous}");
}

#[test]
fn a_unifying_example_is_a_proof_about_its_conflict() {
    let (mut rng, mut proofs) = (Rng::with_seed(16), 0);
    for _ in 0..150 {
        let grammar = grammar(&random::rules(&mut rng));
        let automaton = Automaton::new(&grammar, Method::Lalr).unwrap();
        let mut unifier = Unifier::new(&grammar, &automaton);
        for conflict in Table::new(&grammar, &automaton).conflicts(&grammar, &automaton).take(4) {
            let Some(proof) = unifier.search(&conflict, &mut 1_000) else { continue };
            assert_proof(&grammar, &proof);
            assert_eq!(
                proof.lr_cell(&grammar, &automaton),
                Some((conflict.state, conflict.terminal)),
                "{grammar}"
            );
            proofs += 1;
        }
    }
    assert!(proofs > 100, "{proofs}");
}

#[test]
fn the_dangling_else_needs_a_nested_if() {
    let grammar = grammar("S -> i E t S S' | a · S' -> e S | ε · E -> b");
    let proof = first_proof(&grammar).unwrap();
    assert_eq!(proof.sentence, grammar.tokenize("i b t i b t a e a").0);
    assert_eq!(
        proof.ll1_cell(&grammar),
        Some((nonterminal(&grammar, "S'"), terminal(&grammar, "e")))
    );
}

#[test]
fn a_second_token_decides_only_where_it_differs() {
    let decides = |rules| {
        let grammar = grammar(rules);
        let sets = Sets::new(&grammar);
        let table = ll1::Table::new(&grammar, &sets);
        let (head, first) = table.conflicts().next().unwrap();
        let choices = Vec::from_iter(table.cell(head, first).iter().map(|&it| vec![(it, 0)]));
        SecondTokens::new(&grammar, &sets, first).tell_apart(&choices)
    };
    assert!(
        decides("S -> a b | a c")
            && decides("S -> A a b · A -> a c | ε")
            && decides("S -> a | A b · A -> a")
    );
    assert!(
        !decides("S -> a b c | a b d")
            && !decides("S -> A a a · A -> a | ε")
            && !decides("S -> A b | a B · A -> a · B -> b c")
    );
}
