//! `minic-grammar`

use std::fmt::Debug;

use minic_grammar::ambiguity::{Ambiguity, Unifier, among_short_phrases};
use minic_grammar::lr::{Action, Automaton, Item, Method, TooManyStates};
use minic_grammar::{
    Dialect, Frame, Grammar, MAX_FRAMES, Notation, ParseTree, ProblemKind, ReadOptions, Reading,
    SecondTokens, Sets, Settings, Split, Step, Symbol, ll1, lr, read_as, read_yacc,
};

use crate::client::grammar::grammar;

traits!([Copy, Debug, Default, Eq] for Dialect);
traits!([Clone, Debug, Default, Eq] for Notation);
traits!([Clone, Debug, Default] for ReadOptions, Settings);
traits!([Debug] for Ambiguity, Frame);
traits!([] for SecondTokens, Unifier);

fields!(Ambiguity { sentence: Vec<usize>, trees: [ParseTree; 2] });
fields!(Frame {
    position: usize, lookahead: usize, stack: Vec<String>,
    forest: Vec<(Option<Symbol>, usize, bool)>
});
fields!(Notation {
    dialect: Dialect, arrow: Option<&'static str>, terminator: Option<char>, has_slashes: bool,
    is_line_by_line: bool, empties: Vec<String>
});
fields!(ReadOptions {
    dialect: Option<Dialect>, split: Split, terminator: Option<char>, has_slashes: bool,
    empty: Option<String>
});
fields!(Reading { notation: Notation });
fields!(Settings { expect: Option<usize>, expect_rr: Option<usize>, lr_type: Option<String> });
fields!(Step { frame: Option<Frame> });

variants!(Dialect { Plain, Ebnf, Antlr, Yacc });
variants!(ProblemKind {
    MayBeBar, MayBeEbnf, MayBeEmpty, MayEndRules, OtherDialect(&'static str), RuleForToken,
    UnbalancedBracket, Undefined(Option<String>), UnsupportedSign
});

items! {
    MAX_FRAMES => usize;
    read_as => fn(&str, &ReadOptions) -> Reading;
    Grammar::settings => fn(&Grammar) -> &Settings;
    Grammar::quoted_name => fn(&Grammar, Symbol) -> String;
    Grammar::quoted_production => fn(&Grammar, usize) -> String;
    Ambiguity::ll1_cell => fn(&Ambiguity, &Grammar) -> Option<(usize, usize)>;
    Ambiguity::lr_cell => fn(&Ambiguity, &Grammar, &Automaton) -> Option<(usize, usize)>;
    Unifier::new => fn(&'static Grammar, &'static Automaton) -> Unifier<'static>;
    Unifier::search => fn(&mut Unifier<'static>, &lr::Conflict, &mut usize) -> Option<Ambiguity>;
    SecondTokens::new => fn(&'static Grammar, &'static Sets, usize) -> SecondTokens<'static>;
    SecondTokens::tell_apart => fn(&SecondTokens<'static>, &[Vec<(usize, usize)>]) -> bool;
    Automaton::for_method => fn(Automaton, &Grammar, Method) -> Result<Automaton, TooManyStates>;
    Item::production => fn(Item) -> usize;
    Item::dot => fn(Item) -> usize;
    lr::Table::totals => fn(&lr::Table) -> (usize, usize);
}

const _: () = assert!(MAX_FRAMES >= 1_000);

#[test]
fn the_notation_is_found_or_told() {
    let (text, mut options) = ("S = 'a' { 'b' } .", ReadOptions::default());
    let Notation { dialect, arrow, terminator, .. } = read_as(text, &options).notation;
    assert_eq!((dialect, arrow, terminator), (Dialect::Ebnf, Some("="), Some('.')));
    options.empty = Some("#".into());
    assert!(read_as("S -> # | a", &options).grammar.unwrap().productions()[0].body.is_empty());
    assert_eq!(read_yacc("%expect 2\n%%\ns: 'a';").grammar.unwrap().settings().expect, Some(2));
    assert_eq!(grammar("S -> '|' a").quoted_production(0), r#"S -> "|" a"#);
}

#[test]
fn both_searches_prove_an_ambiguity() {
    let grammar = grammar("E -> E + E | n");
    let automaton = Automaton::new(&grammar, Method::Lalr).unwrap();
    let table = lr::Table::new(&grammar, &automaton);
    let conflict = table.conflicts(&grammar, &automaton).next().unwrap();
    assert_eq!(table.totals(), (1, 0));
    assert_eq!(Vec::<&[(usize, Action)]>::from_iter(table.clashes(conflict.state)).len(), 1);

    let proof = Unifier::new(&grammar, &automaton).search(&conflict, &mut 60_000).unwrap();
    assert_eq!(proof.lr_cell(&grammar, &automaton), Some((conflict.state, conflict.terminal)));
    let [one, other]: [Vec<(Option<Symbol>, usize, bool)>; 2] =
        proof.trees.each_ref().map(|it| it.outline().collect());
    assert_ne!(one, other);

    let mut sentences = Vec::new();
    let _: usize = among_short_phrases(&grammar, |it: Ambiguity| {
        sentences.push(it.sentence);
        false
    });
    assert_eq!(sentences, [grammar.tokenize("n + n + n").0]);
}

#[test]
fn a_second_token_tells_choices_apart() {
    let grammar = grammar("S -> a b | a c | a b d");
    let (sets, a) = (Sets::new(&grammar), grammar.tokenize("a").0[0]);
    assert_eq!(Vec::<usize>::from_iter(ll1::Table::new(&grammar, &sets).entries()), [1, 1, 1]);
    let second = SecondTokens::new(&grammar, &sets, a);
    assert!(second.tell_apart(&[vec![(0, 0)], vec![(1, 0)]]));
    assert!(!second.tell_apart(&[vec![(0, 0)], vec![(2, 0)]]));
}
