use minic_grammar::ll1::{self, ConflictKind, Synchronize};
use minic_grammar::precedence::Relations;
use minic_grammar::{Set, Sets, Trace, backtrack, lr};

use super::precedence::ARITHMETIC;
use super::*;

const PANIC: &str = "S -> A b S | e | ε · A -> a | c A d";

pub(crate) fn run(
    rules: &str,
    sentence: &str,
    parse: impl Fn(&Grammar, &[usize]) -> Trace,
) -> Trace {
    let grammar = grammar(rules);
    let (tokens, errors) = grammar.tokenize(sentence);
    assert!(errors.is_empty(), "{errors:?}");
    parse(&grammar, &tokens)
}

fn predictive(grammar: &Grammar, tokens: &[usize]) -> Trace {
    ll1::parse(grammar, tokens, Some(Synchronize::Follow))
}

fn by_precedence(grammar: &Grammar, tokens: &[usize]) -> Trace {
    minic_grammar::precedence::parse(grammar, &Relations::new(grammar).unwrap(), tokens, true)
}

pub(crate) fn count(trace: &Trace, word: &str) -> usize {
    trace.steps.iter().filter(|step| step.action.contains(word)).count()
}

pub(crate) fn errors(trace: Trace) -> Vec<String> {
    trace.errors.into_iter().map(|error| error.message).collect()
}

#[test]
fn the_predictive_parser() {
    let trace = run(EXPRESSIONS, "id+id * id", predictive);
    assert_eq!((count(&trace, "->"), count(&trace, "match"), trace.errors.len()), (11, 5, 0));
    let forms = trace.tree.unwrap().derivation(&grammar(EXPRESSIONS), true);
    assert_eq!([&forms[2], &forms[11]], ["F T' E'", "id + id * id"]);
    assert_eq!(
        errors(run(EXPRESSIONS, "id + * id", predictive)),
        ["unexpected *; skip *, skip id, pop T"]
    );
}

#[test]
fn panic_mode() {
    assert_eq!(errors(run(PANIC, "a a b", predictive)), ["missing b before a; pop b"]);
    let on_follow = run(PANIC, "c e a d b", predictive);
    assert_eq!(
        (on_follow.errors.len(), count(&on_follow, "skip"), count(&on_follow, "pop A")),
        (1, 2, 1)
    );
    let on_both = run(PANIC, "c e a d b", |grammar, tokens| {
        ll1::parse(grammar, tokens, Some(Synchronize::FirstAndFollow))
    });
    assert_eq!((on_both.errors.len(), count(&on_both, "skip"), count(&on_both, "pop")), (1, 1, 0));
}

#[test]
fn a_table_in_conflict_says_its_choice_and_ends() {
    let trace = run("S -> i S S' | a · S' -> ε | e S", "i i a e a", predictive);
    assert_eq!((count(&trace, "S' -> e S (conflict"), trace.errors.len()), (1, 0));
    assert!(errors(run("E -> E + a | a", "a + a", predictive))[0].contains("left-recursive"));
}

#[test]
fn conflicts_have_a_kind_and_a_shortest_input() {
    let first = |rules| {
        let grammar = grammar(rules);
        let sets = Sets::new(&grammar);
        let conflict =
            ll1::Table::new(&grammar, &sets).explain_conflicts(&grammar, &sets).next().unwrap();
        (
            conflict.kind,
            conflict
                .example
                .unwrap()
                .iter()
                .map(|&it| grammar.terminal_name(it))
                .collect::<String>(),
        )
    };
    assert_eq!(
        first("S -> i E t S S' | a · S' -> e S | ε · E -> b"),
        (ConflictKind::FirstFollow, "ibtibta".into())
    );
    assert_eq!(first("S -> x y A · A -> a b | a"), (ConflictKind::FirstFirst, "xy".into()));
    assert_eq!(first("S -> N S y | x · N -> ε"), (ConflictKind::LeftRecursion, "".into()));
}

#[test]
fn each_member_has_a_chain_of_reasons() {
    let grammar = grammar(EXPRESSIONS);
    let chain = Sets::new(&grammar).why(
        &grammar,
        Set::Follow(nonterminal(&grammar, "T")),
        terminal(&grammar, ")"),
    );
    let rules: Vec<_> =
        chain.iter().map(|it| grammar.show_production(it.production.unwrap())).collect();
    assert_eq!(rules, ["E -> T E'", "F -> ( E )"]);
}

#[test]
fn backtracking() {
    let trace = run("S -> c A d · A -> a b | a", "cad", backtrack::parse);
    assert_eq!(
        (count(&trace, "undo"), count(&trace, "undo A -> a b"), trace.errors.len()),
        (1, 1, 0)
    );
    assert!(
        errors(run("S -> N S y | x · N -> ε", "x", backtrack::parse))[0].contains("left-recursive")
    );
    assert!(
        errors(run("S -> a S b | a S c | ε", &"a".repeat(30), backtrack::parse))[0]
            .contains("limit")
    );
}

#[test]
fn the_precedence_parser_catches_what_f_and_g_hide() {
    assert_eq!(
        count(
            &run(ARITHMETIC, "id + id * id", by_precedence),
            "id ⋗ + (f 6, g 1): reduce handle id"
        ),
        1
    );
    for (sentence, wanted) in [
        ("id id", "missing operator"),
        ("( id ) ( id )", "missing operator"),
        ("id )", "unbalanced )"),
        ("( id", "missing )"),
        ("id + + id", "missing operand"),
        ("( )", "missing operand"),
        ("", "the input is no E"),
    ] {
        let errors = errors(run(ARITHMETIC, sentence, by_precedence));
        assert!(errors.len() == 1 && errors[0].contains(wanted), "{sentence}: {errors:?}");
    }
}

#[test]
fn each_method_accepts_exactly_the_sentences_of_a_grammar_in_its_class() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..300 {
        let rules = random::rules(&mut rng);
        let grammar = grammar(&rules);
        let (sets, sentences) = (Sets::new(&grammar), random::sentences(&grammar, 4));
        let others = (0..8).map(|_| (0..rng.usize(..5)).map(|_| rng.char('a'..='c')).collect());
        for sentence in others.chain(sentences.iter().take(8).cloned()) {
            let (tokens, unknown) = grammar.tokenize(&sentence);
            let mut traces = vec![(
                predictive(&grammar, &tokens),
                ll1::Table::new(&grammar, &sets).conflicts().count() == 0,
            )];
            let descent = backtrack::parse(&grammar, &tokens);
            let is_complete =
                descent.errors.iter().all(|it| it.message.starts_with("no alternative"));
            traces.push((descent, is_complete));
            traces.extend(
                Relations::new(&grammar)
                    .map(|it| (by_precedence(&grammar, &tokens), it.conflicts().count() == 0)),
            );
            for method in [lr::Method::Lr0, lr::Method::Slr, lr::Method::Lalr, lr::Method::Lr1] {
                let automaton = lr::Automaton::new(&grammar, method).unwrap();
                let table = lr::Table::new(&grammar, &automaton);
                let is_in_class = table.conflicts(&grammar, &automaton).next().is_none();
                traces.push((
                    lr::parse(&grammar, &automaton, &table, &tokens, Some(lr::Recovery::Phrase)),
                    is_in_class,
                ));
            }
            for (method, (trace, is_in_class)) in
                traces.iter().enumerate().filter(|_| unknown.is_empty())
            {
                let (accepted, is_sentence) =
                    (trace.errors.is_empty(), sentences.contains(&sentence));
                assert!(
                    accepted == is_sentence || (is_sentence && !is_in_class),
                    "method {method} on {sentence:?}:\n{rules}"
                );
                if accepted {
                    let last = trace
                        .tree
                        .as_ref()
                        .unwrap()
                        .derivation(&grammar, method % 2 == 0)
                        .pop()
                        .unwrap();
                    assert_eq!(last.replace([' ', 'ε'], ""), sentence);
                }
            }
        }
    }
}
