use minic_grammar::rewrite::{left_factor, remove_left_recursion};
use minic_grammar::{ProblemKind, Sets, left_recursive_groups};

use super::top_down::conflicts;
use super::*;

fn rewritten(rules: &str) -> Grammar {
    left_factor(&remove_left_recursion(&grammar(rules)).unwrap()).0
}

#[track_caller]
fn check(rules: &str, wanted: &str) {
    assert_eq!(rewritten(rules).to_string().trim_end().replace('\n', " · "), wanted);
}

#[test]
fn direct_and_indirect_left_recursion() {
    check("E -> E + T | T · T -> T * F | F · F -> ( E ) | id", EXPRESSIONS);
    let indirect = remove_left_recursion(&grammar("S -> A a | b · A -> A c | S d | ε")).unwrap();
    assert_eq!(indirect.to_string(), "S -> A a | b\nA -> b d A' | A'\nA' -> c A' | a d A' | ε\n");
}

#[test]
fn hidden_left_recursion() {
    check("S -> N S y | x · N -> ε", "S -> x S' · S' -> y S' | ε");
}

#[test]
fn factoring() {
    check("S -> 0 S 1 | 0 1", "S -> 0 S' · S' -> S 1 | 1");
    check("S -> x | B · B -> x y", "S -> x S' · S' -> y | ε");
    check("S -> a b | a S' · S' -> S'' c", "S -> a S'3 · S'3 -> b | S' · S' -> \"S''\" c");
}

#[test]
fn what_is_ll1_afterwards() {
    assert!(conflicts(&rewritten("S -> 0 S 1 | 0 1")).is_empty());
    assert!(conflicts(&rewritten("S -> S S + | S S * | a")).is_empty());
    assert_eq!(conflicts(&rewritten("S -> S ( S ) S | ε")), ["S', ("]);
}

#[test]
fn an_unproductive_symbol_is_reported_and_kept() {
    let reading = read("S -> S x | S y", Split::Auto);
    assert_eq!(reading.problems[0].kind, ProblemKind::Unproductive("S".into()));
    assert_eq!(
        remove_left_recursion(&reading.grammar.unwrap()).unwrap().to_string(),
        "S -> S x | S y\n"
    );
}

#[test]
fn a_prefix_that_never_ends_is_left_alone() {
    let rules = "S -> A | B\nA -> x A y | a\nB -> x B z | b\n";
    let (factored, stubborn) = left_factor(&grammar(rules));
    assert_eq!((factored.to_string().as_str(), stubborn), (rules, vec!["S".into()]));
}

#[test]
fn growth_has_a_limit() {
    let chain: String = (1..20).map(|it| format!("A{it} -> A{0} x | A{0} y\n", it - 1)).collect();
    assert!(remove_left_recursion(&grammar(&format!("A0 -> A19 z | z\n{chain}"))).is_err());
}

#[test]
fn odd_symbols_read_back() {
    for text in [
        r#"<a b> -> <a b> '|' "$" | "ε" '"' \ -- '->' | '<a b>'"#,
        "S -> 'ab' | 'aS'",
        "S -> a '[' '|' ',' b ']' '.' | c",
        "S -> a S | 'empty'",
        "S -> '|' '[' a",
        "/ -> a / | ε",
        "%left + · %right U · E -> E + E | - E %prec U | x",
    ] {
        let (before, after) = (rewritten(text), grammar(&rewritten(text).to_string()));
        assert_eq!(rules(&after), rules(&before));
    }
    let without_default = "%left +\n%no-default-prec\nE -> E + E | + E %prec + | x\n";
    assert_eq!(grammar(without_default).to_string(), without_default);
    for text in [
        "S = 'a %b'* '<>'* ;",
        r#"S -> '" a' b"#,
        "2 or 3 = '2' | '3';",
        "S -> a · | 'oh !' b",
        "PRODUCTIONS ::= a b",
        "%% · s: '-' a; · '': ;",
    ] {
        let written = grammar(text).to_string();
        assert_eq!(grammar(&written).to_string(), written);
    }
    let iso = rewritten("whole number = digit, digit; · digit = '0';").to_string();
    assert_eq!(grammar(&iso).to_string(), "<whole number> -> digit digit\ndigit -> 0\n");
    check("%left + · %right U · E -> + E %prec U | x", "%left + · %right U · E -> + E %prec U | x");
}

#[test]
fn random_grammars_keep_their_sentences() {
    let (mut rng, mut too_large) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..400 {
        let rules = random::rules(&mut rng);
        let reading = read(&rules, Split::Auto);
        let before = reading.grammar.unwrap();
        let Ok(after) = remove_left_recursion(&before) else {
            too_large += 1;
            continue;
        };
        if !reading.problems.iter().any(|it| matches!(it.kind, ProblemKind::Unproductive(_))) {
            assert!(left_recursive_groups(&after, &Sets::new(&after)).is_empty(), "{rules}");
        }
        for after in [left_factor(&after).0, left_factor(&before).0, after] {
            assert_eq!(
                random::sentences(&grammar(&after.to_string()), 4),
                random::sentences(&before, 4),
                "{rules}"
            );
        }
    }
    assert!(too_large <= 4, "{too_large}");
}
