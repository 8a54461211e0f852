use minic_grammar::{Sets, Symbol, ll1};

use super::*;

fn first(rules: &str, name: &str) -> String {
    let grammar = grammar(rules);
    let (sets, symbol) = (Sets::new(&grammar), [Symbol::Nonterminal(nonterminal(&grammar, name))]);
    members(&grammar, &sets.first(&symbol)) + if sets.nullable(&symbol) { " ε" } else { "" }
}

fn follow(rules: &str, name: &str) -> String {
    let grammar = grammar(rules);
    members(&grammar, Sets::new(&grammar).follow(nonterminal(&grammar, name)))
}

fn cell(rules: &str, row: &str, column: &str) -> String {
    let grammar = grammar(rules);
    let table = ll1::Table::new(&grammar, &Sets::new(&grammar));
    let cell = table.cell(nonterminal(&grammar, row), terminal(&grammar, column));
    let bodies = cell.iter().map(|&number| grammar.show(&grammar.productions()[number].body));
    bodies.collect::<Vec<_>>().join(" | ")
}

pub(crate) fn conflicts(grammar: &Grammar) -> Vec<String> {
    let table = ll1::Table::new(grammar, &Sets::new(grammar));
    let name = |(a, b)| format!("{}, {}", grammar.nonterminal_name(a), grammar.terminal_name(b));
    table.conflicts().map(name).collect()
}

#[test]
fn the_expression_grammar() {
    for (name, first_set, follow_set, row) in [
        ("E", "( id", ") $", ["T E'", "", "", "T E'", "", ""]),
        ("E'", "+ ε", ") $", ["", "+ T E'", "", "", "ε", "ε"]),
        ("T", "( id", "+ ) $", ["F T'", "", "", "F T'", "", ""]),
        ("T'", "* ε", "+ ) $", ["", "ε", "* F T'", "", "ε", "ε"]),
        ("F", "( id", "+ * ) $", ["id", "", "", "( E )", "", ""]),
    ] {
        assert_eq!(first(EXPRESSIONS, name), first_set);
        assert_eq!(follow(EXPRESSIONS, name), follow_set);
        assert_eq!(["id", "+", "*", "(", ")", "$"].map(|it| cell(EXPRESSIONS, name, it)), row);
    }
}

#[test]
fn the_dangling_else() {
    let rules = "S -> i E t S S' | a · S' -> e S | ε · E -> b";
    assert_eq!([follow(rules, "S"), follow(rules, "S'")], ["e $", "e $"]);
    assert_eq!(conflicts(&grammar(rules)), ["S', e"]);
}

#[test]
fn sets_around_nullable_and_recursive_symbols() {
    assert_eq!(first("S -> A B · A -> x | ε · B -> y", "S"), "x y");
    assert_eq!(first("L -> L x | ε", "L"), "x ε");
    assert_eq!(follow("L -> L x | ε", "L"), "x $");
    assert_eq!(follow("S -> A z · A -> x B | ε · B -> y A | ε", "B"), "z");
    assert_eq!(follow("S -> S S + | S S * | a", "S"), "+ * a $");
}

#[test]
fn cells_of_nullable_bodies() {
    assert_eq!(cell("S -> A · A -> x | ε", "S", "$"), "A");
    assert_eq!(conflicts(&grammar("S -> A x · A -> B | C · B -> ε · C -> ε")), ["A, x"]);
    assert_eq!(conflicts(&grammar("S -> N S y | x · N -> ε")), ["S, x"]);
}

#[test]
fn a_quoted_dollar_is_not_the_end_marker() {
    let rules = r#"S -> ε | "$" x"#;
    assert_eq!([cell(rules, "S", "$"), cell(rules, "S", r#""$""#)], ["ε", r#""$" x"#]);
}
