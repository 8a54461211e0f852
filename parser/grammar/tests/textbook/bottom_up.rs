use minic_grammar::lr::{self, Action, Automaton, Method, Recovery, Table};
use minic_grammar::{ProblemKind, Trace, read_yacc};

use super::parsing::{count, errors, run};
use super::*;

const LEFT_RECURSIVE: &str = "E -> E + T | T · T -> T * F | F · F -> ( E ) | id";

/// The number of states, and of conflicts.
fn size(rules: &str, method: Method) -> (usize, usize) {
    let grammar = grammar(rules);
    let automaton = Automaton::new(&grammar, method).unwrap();
    (
        automaton.states.len(),
        Table::new(&grammar, &automaton).conflicts(&grammar, &automaton).count(),
    )
}

fn parse(rules: &str, sentence: &str, recovery: Recovery) -> Trace {
    run(rules, sentence, |grammar, tokens| {
        let automaton = Automaton::new(grammar, Method::Slr).unwrap();
        lr::parse(grammar, &automaton, &Table::new(grammar, &automaton), tokens, Some(recovery))
    })
}

#[test]
fn the_slr_table_state_for_state() {
    let grammar = grammar(LEFT_RECURSIVE);
    let automaton = Automaton::new(&grammar, Method::Slr).unwrap();
    let table = Table::new(&grammar, &automaton);
    let row = |state: usize| {
        let actions = ["id", "+", "*", "(", ")", "$"].map(|name| {
            match table.actions(state, terminal(&grammar, name)).collect::<Vec<_>>()[..] {
                [Action::Shift(target)] => format!("s{target}"),
                [Action::Reduce(number)] => format!("r{}", number + 1),
                [Action::Accept] => "acc".into(),
                _ => ".".into(),
            }
        });
        let gotos = ["E", "T", "F"].map(|name| {
            automaton.states[state]
                .goto(grammar.symbol(name).unwrap())
                .map_or(".".into(), |it| it.to_string())
        });
        [&actions[..], &gotos].concat().join(" ")
    };
    let wanted = [
        "s5 . . s4 . . 1 2 3",
        ". s6 . . . acc . . .",
        ". r2 s7 . r2 r2 . . .",
        ". r4 r4 . r4 r4 . . .",
        "s5 . . s4 . . 8 2 3",
        ". r6 r6 . r6 r6 . . .",
        "s5 . . s4 . . . 9 3",
        "s5 . . s4 . . . . 10",
        ". s6 . . s11 . . . .",
        ". r1 s7 . r1 r1 . . .",
        ". r3 r3 . r3 r3 . . .",
        ". r5 r5 . r5 r5 . . .",
    ];
    assert_eq!((0..automaton.states.len()).map(row).collect::<Vec<_>>(), wanted);
}

#[test]
fn each_method_is_stronger_than_the_last() {
    let sizes = |rules| {
        [Method::Lr0, Method::Slr, Method::Lalr, Method::Lr1].map(|method| size(rules, method))
    };
    assert_eq!(sizes(LEFT_RECURSIVE), [(12, 2), (12, 0), (12, 0), (22, 0)]);
    assert_eq!(
        sizes("S -> L = R | R · L -> * R | id · R -> L"),
        [(10, 1), (10, 1), (10, 0), (14, 0)]
    );
    assert_eq!(
        sizes("S -> a A d | b B d | a B e | b A e · A -> c · B -> c")[2..],
        [(13, 2), (14, 0)]
    );
    assert!(size("S -> N S y | x · N -> ε", Method::Lr1).1 > 0);
}

#[test]
fn a_conflict_has_its_items_and_a_shortest_input() {
    let grammar = grammar("S -> i S | i S e S | a");
    let automaton = Automaton::new(&grammar, Method::Lr1).unwrap();
    let conflict = Table::new(&grammar, &automaton).conflicts(&grammar, &automaton).next().unwrap();
    assert!(conflict.is_shift_reduce());
    assert_eq!(
        Vec::from_iter(conflict.items.iter().map(|&it| automaton.show(it))),
        ["S -> i S •", "S -> i S • e S"]
    );
    assert_eq!(conflict.example.unwrap(), ["i", "i", "a"].map(|it| terminal(&grammar, it)));
}

#[test]
fn declarations_settle_conflicts_as_in_yacc() {
    let rules = "%nonassoc < · %left - · %right NEG · E -> E < E | E - E | - E %prec NEG | n";
    assert_eq!(size(rules, Method::Lalr).1, 0);
    let forms = parse(rules, "- n - n - n", Recovery::Panic)
        .tree
        .unwrap()
        .derivation(&grammar(rules), false);
    assert_eq!(forms[1..6], ["E - E", "E - n", "E - E - n", "E - n - n", "- E - n - n"]);
    assert_eq!(parse(rules, "n < n < n", Recovery::Panic).errors.len(), 1);
}

#[test]
fn shifts_reductions_and_recovery() {
    let trace = parse(LEFT_RECURSIVE, "id * id + id", Recovery::Panic);
    assert_eq!((count(&trace, "shift"), count(&trace, "reduce"), trace.errors.len()), (5, 8, 0));
    assert_eq!(
        errors(parse(LEFT_RECURSIVE, "id + * id", Recovery::Panic)),
        ["unexpected *; pop to state 6, assume T, skip 0 of the input"]
    );
    for (sentence, wanted) in [
        ("id + * id", "missing operand before *; insert id"),
        ("id id", "missing operator before id; insert +"),
        ("id + id )", "unbalanced ); drop it"),
        ("( id", "missing ) before $; insert )"),
    ] {
        assert_eq!(errors(parse(LEFT_RECURSIVE, sentence, Recovery::Phrase)), [wanted]);
    }
}

#[test]
fn the_number_of_states_has_a_limit() {
    // Each subset of the letters that have been seen needs a state of its own.
    let rule = |own| {
        format!(
            "S -> A{own}\nA{own} -> b{own}{}\n",
            String::from_iter((0..16).filter(|&it| it != own).map(|it| format!(" | a{it} A{own}")))
        )
    };
    assert!(Automaton::new(&grammar(&String::from_iter((0..16).map(rule))), Method::Lr0).is_err());
}

#[test]
fn a_yacc_file_loses_its_code() {
    let file = r#"%{ #include <x.h> /* %% */ %}
        %union { int n; } %define api.pure full
        %token <n> NUM 300 "number" a
        %type <std::vector<int>> e
        %left '+' "minus"
        %start s
        %%
        e[r]: e '+' { f("}", '{'); /* } */ } "number"[n] { $r = 1; } | e "minus" e %prec '+'
        s: %empty | s e '\n' | a 'a' ; | error
        %%
        int main() { ' }"#;
    let grammar = read_yacc(file).grammar.unwrap();
    assert_eq!(
        rules(&grammar),
        r"e -> e + @1 NUM · @1 -> ε · e -> e minus e · s -> ε · s -> s e \n · s -> a 'a' · s -> error"
    );
    assert_eq!(grammar.nonterminal_name(grammar.start()), "s");
    assert_eq!(read_yacc("%%\ns: a { b").problems[0].kind, ProblemKind::Unclosed);
}
