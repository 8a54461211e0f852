use minic_grammar::precedence::{Graph, Obstacle, Relation, Relations};

use super::*;

pub(crate) const ARITHMETIC: &str = "%left + - · %left * / · %right ^ · \
    E -> E + E | E - E | E * E | E / E | E ^ E | ( E ) | id";

fn functions(rules: &str) -> Option<[Vec<usize>; 2]> {
    let grammar = grammar(rules);
    let functions = Graph::new(&grammar, &Relations::new(&grammar).unwrap()).functions().ok()?;
    Some([functions.f, functions.g])
}

#[test]
fn f_and_g_of_sums_and_products() {
    let found = functions("%left + · %left * · E -> E + E | E * E | id");
    assert_eq!(found.unwrap(), [[2, 4, 4, 0], [1, 3, 5, 0]]);
}

#[test]
fn f_and_g_with_powers_and_parentheses() {
    let wanted = [[2, 2, 4, 4, 4, 0, 6, 6, 0], [1, 1, 3, 3, 5, 5, 0, 5, 0]];
    assert_eq!(functions(ARITHMETIC).unwrap(), wanted);
}

#[test]
fn leading_trailing_and_blank_entries() {
    let grammar = grammar("E -> E + T | T · T -> T * F | F · F -> ( E ) | id");
    let relations = Relations::new(&grammar).unwrap();
    assert_eq!(members(&grammar, &relations.leading[1]), "* ( id");
    assert_eq!(members(&grammar, &relations.trailing[0]), "+ * ) id");
    let between = |a, b| relations.between(terminal(&grammar, a), terminal(&grammar, b)).next();
    assert_eq!(between("(", ")"), Some(Relation::Equals));
    for (a, b) in [("id", "id"), (")", "("), ("$", ")"), ("(", "$")] {
        assert_eq!(between(a, b), None);
    }
}

#[test]
fn declarations_settle_clashes() {
    let conflicts = |rules| Relations::new(&grammar(rules)).unwrap().conflicts().count();
    assert_eq!(conflicts("E -> E + E | id"), 1);
    assert_eq!(conflicts("%nonassoc + · E -> E + E | id"), 0);
}

#[test]
fn a_cycle_rules_out_functions() {
    // a ≐ b and c ≐ b put f(a), f(c) and g(b) in one group; a ≐ d and c ⋗ d then disagree.
    assert_eq!(functions("S -> a b | c b | a d | C d · C -> c"), None);
}

#[test]
fn the_rule_that_is_no_operator_rule_is_named() {
    let obstacle = |rules| Relations::new(&grammar(rules)).unwrap_err();
    assert_eq!(obstacle("S -> a S | ε"), Obstacle::Empty(1));
    assert_eq!(obstacle("S -> a | S S"), Obstacle::AdjacentNonterminals(1));
}
