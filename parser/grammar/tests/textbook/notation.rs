use minic_grammar::ProblemKind::*;

use super::*;

#[track_caller]
fn check(text: &str, wanted: &str) {
    assert_eq!(rules(&grammar(text)), wanted);
}

#[test]
fn arrows_alternatives_and_comments() {
    check("S → a // one\n  | b\r\nS ::= c |\n d", "S -> a · S -> b · S -> c · S -> d");
}

#[test]
fn every_way_to_write_the_empty_body() {
    for empty in ["ε", "ϵ", "λ", "eps", "epsilon", "%empty", "''", ""] {
        check(&format!("S -> a S | {empty}"), "S -> a S · S -> ε");
        check(&format!("S->aS|{empty}"), "S -> a S · S -> ε");
    }
    check("S -> e | # | ^", "S -> e · S -> # · S -> ^");
}

#[test]
fn primes_brackets_and_quotes() {
    check("E -> a E′ · E’ -> E' b", "E -> a E' · E' -> E' b");
    check("<A b> ::= <C d><C d> · <C d> ::= x", "<A b> -> <C d> <C d> · <C d> -> x");
    check(r#"S -> '|' "ε" 'S' '\'' '\' S"#, r#"S -> | "ε" "S" ' \ S"#);
    check("E -> E < E | E > E", "E -> E < E · E -> E > E");
}

#[test]
fn grammars_without_spaces() {
    check("E->TE' · E'->+TE' · T->(E)|id", "E -> T E' · E' -> + T E' · T -> ( E ) · T -> id");
    check("S->iEtSS'|a · S'->eS · E->b", "S -> i E t S S' · S -> a · S' -> e S · E -> b");
    check("S->0S1|01", "S -> 0 S 1 · S -> 0 1");
    check("S->id:=S|num", "S -> id := S · S -> num");
}

#[test]
fn the_other_reading_of_a_run_can_be_chosen() {
    let reading = read("S->0S1|01", Split::Words);
    assert_eq!(reading.runs, [("01".to_string(), false)]);
    assert_eq!(rules(&reading.grammar.unwrap()), "S -> 0 S 1 · S -> 01");
    assert_eq!(rules(&read("F->id", Split::Letters).grammar.unwrap()), "F -> i d");
}

#[test]
fn the_words_of_a_spaced_grammar_stay_whole() {
    check("S -> if E then S | ELSE · E -> (E)", "S -> if E then S · S -> ELSE · E -> ( E )");
}

#[test]
fn a_written_end_marker_is_dropped() {
    check("S -> a $", "S -> a");
}

#[test]
fn several_mistakes_in_one_run() {
    let text = "| a\nS a b\nS T -> a\nS -> a -> b\nS -> 'a\n%lift +\nS -> a %prec X\nS -> $ a";
    let reading = read(text, Split::Auto);
    let found: Vec<_> =
        reading.problems.into_iter().map(|problem| (problem.kind, &text[problem.span])).collect();
    let wanted = [
        (AlternativeWithoutHead, "|"),
        (MissingArrow, "S a b"),
        (BadHead, "S T"),
        (SecondArrow, "->"),
        (UnclosedQuote, "'a"),
        (UnknownDirective, "%lift"),
        (UnknownPrecedence, "X"),
        (MisplacedEndMarker, "$"),
    ];
    assert_eq!(found, wanted);
    assert!(reading.grammar.is_none());
}

#[test]
fn what_comes_with_pasting_from_a_slide() {
    check("(1) S -> a S ∣ ɛ · 2. S -> S || S", "S -> a S · S -> ε · S -> S || S");
    assert_eq!(read("S -> if E then S ELSE S\nE -> x", Split::Auto).glued, ["ELSE"]);
}
