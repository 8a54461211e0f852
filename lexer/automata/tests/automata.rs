use fastrand::Rng;
use minic_automata::PatternErrorKind::*;
use minic_automata::{Dfa, Nfa};

fn dfa(pattern: &str) -> Dfa {
    Dfa::by_subsets(&Nfa::new(pattern).unwrap()).unwrap()
}

#[test]
fn the_textbook_example() {
    let dfa = dfa("(a|b)*abb");
    let moves: Vec<_> =
        dfa.states.iter().map(|state| [0, 1].map(|column| state.moves[column].unwrap())).collect();
    assert_eq!(moves, [[1, 2], [1, 3], [1, 2], [1, 4], [1, 2]]);
    assert_eq!(dfa.states[0].members, [0, 1, 2, 4, 7]);
    assert_eq!(dfa.states.iter().position(|state| state.accepts), Some(4));
    assert_eq!(dfa.minimized().states[0].members, [0, 2]);
}

#[test]
fn overlapping_sets_are_cut_into_classes() {
    assert_eq!(dfa(r"if|[a-k]\.|.").alphabet.names(), [r"[^\n.a-k]", ".", "[a-eghjk]", "f", "i"]);
}

#[test]
fn a_dash_beside_a_class_makes_no_range() {
    for pattern in [r"[\d-z]", r"[z-\d]", "[[:digit:]-z]"] {
        assert_eq!(dfa(pattern).alphabet.names(), dfa("[0-9z-]").alphabet.names(), "{pattern}");
    }
}

#[test]
fn a_bad_pattern_has_a_span() {
    for (pattern, kind, span) in [
        ("a(b", Unclosed, 1..2),
        ("é[a", Unclosed, 2..3),
        ("ab)", Unopened, 2..3),
        ("a|*", NothingToRepeat, 2..3),
        ("[az-b]", BackwardRange, 2..5),
        ("[]", EmptyClass, 0..2),
        (r"\q", UnknownEscape, 0..2),
        (r"a\", UnknownEscape, 1..2),
    ] {
        let error = Nfa::new(pattern).unwrap_err();
        assert_eq!((error.kind, error.span), (kind, span), "{pattern}");
    }
}

#[test]
fn limits() {
    assert!(
        Dfa::by_subsets(&Nfa::new(&format!("(a|b)*a{}", "(a|b)".repeat(30))).unwrap()).is_err()
    );
    assert_eq!(Nfa::new(&"(".repeat(101)).unwrap_err().kind, TooLarge);
    assert_eq!(Nfa::new(&"a".repeat(1001)).unwrap_err().kind, TooLarge);
    assert_eq!(dfa(&format!("a{}", "*".repeat(999))).minimized().states.len(), 1);
}

fn pattern(rng: &mut Rng, depth: usize) -> String {
    match if depth == 0 { 0 } else { rng.usize(..5) } {
        0 => rng.choice(["a", "b", "c", ".", "[a-b]", "[^b]", r"\.", "(ε)"]).unwrap().into(),
        1 | 2 => pattern(rng, depth - 1) + &pattern(rng, depth - 1),
        3 => format!("({}|{})", pattern(rng, depth - 1), pattern(rng, depth - 1)),
        _ => format!("({}){}", pattern(rng, depth - 1), rng.choice(["*", "+", "?"]).unwrap()),
    }
}

#[test]
fn both_automata_agree_with_the_regex_crate() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..300 {
        let pattern = pattern(&mut rng, 4);
        let (subsets, oracle) = (
            dfa(&pattern),
            regex::Regex::new(&format!(r"\A(?:{})\z", pattern.replace('ε', ""))).unwrap(),
        );
        let minimal = subsets.minimized();
        assert_eq!(
            dfa(&format!("{pattern}|{pattern}")).minimized().states.len(),
            minimal.states.len(),
            "{pattern}"
        );
        for _ in 0..30 {
            let text: String = (0..rng.usize(..7))
                .filter_map(|_| rng.choice(['a', 'a', 'b', 'b', 'c', '.', '\n', 'é']))
                .collect();
            let longest = (0..=text.len())
                .rev()
                .filter_map(|end| text.get(..end))
                .find(|start| oracle.is_match(start));
            assert_eq!(
                [subsets.longest_match(&text), minimal.longest_match(&text)],
                [longest; 2],
                "{pattern} on {text:?}"
            );
        }
    }
}
