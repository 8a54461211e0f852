//! `minic-grammar`: its root, and `rewrite`.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::Range;

use minic_grammar::rewrite::{MAX_GROWTH, TooLarge, left_factor, remove_left_recursion};
use minic_grammar::{
    Associativity, Grammar, MAX_SYMBOLS, ParseError, ParseTree, Precedence, Problem, ProblemKind,
    Production, Reading, Reason, Set, Sets, Shortest, Split, Step, Symbol, TerminalSet, Trace,
    TreeNode, left_recursive_groups, read, read_yacc,
};

traits!([Clone, Debug, Display] for Grammar);
traits!([Clone, Debug] for Production);
traits!([Clone, Debug, Eq] for Problem, ProblemKind);
traits!([Clone, Debug, Default, Eq, Hash] for TerminalSet);
traits!([Copy, Debug, Eq] for Associativity, Precedence, Reason);
traits!([Copy, Debug, Eq, Hash] for Set);
traits!([Copy, Debug, Ord, Hash] for Symbol);
traits!([Copy, Debug, Default, Eq] for Split);
traits!([Debug, Default] for ParseTree, Trace);
traits!([Debug] for ParseError, Reading, Sets, Shortest, Step, TooLarge, TreeNode);

fields!(closed Precedence { level: usize, associativity: Associativity });
fields!(Production {
    head: usize, body: Vec<Symbol>, precedence: Option<Precedence>, span: Range<usize>
});
fields!(Reading {
    grammar: Option<Grammar>, problems: Vec<Problem>, runs: Vec<(String, bool)>, glued: Vec<String>
});
fields!(Problem { kind: ProblemKind, span: Range<usize> });
fields!(Reason { set: Set, from: Option<Set>, production: Option<usize> });
fields!(Trace { steps: Vec<Step>, errors: Vec<ParseError>, tree: Option<ParseTree> });
fields!(Step { stack: String, input: String, action: String });
fields!(ParseError { position: usize, message: String });
fields!(TreeNode { symbol: Symbol, children: Option<Vec<usize>>, is_assumed: bool });

variants!(closed Symbol { Terminal(usize), Nonterminal(usize) });
variants!(closed Set { First(usize), Follow(usize) });
variants!(Associativity { Left, Right, Neither, Unstated });
variants!(Split { Auto, Words, Letters, Spaces });
variants!(ProblemKind {
    NoRules, MissingArrow, SecondArrow, BadHead, AlternativeWithoutHead, UnclosedQuote, Unclosed,
    NotYacc, UnknownDirective, IncompleteDirective, UnknownPrecedence, RepeatedPrecedence,
    PrecedenceOfNonterminal, StartHasNoRule, MisplacedEndMarker, TooLarge, Unreachable(String),
    Unproductive(String), Cyclic(String)
});

items! {
    [MAX_GROWTH, MAX_SYMBOLS] => [usize; 2];
    TooLarge => TooLarge;
    read => fn(&str, Split) -> Reading;
    read_yacc => fn(&str) -> Reading;
    left_recursive_groups => fn(&Grammar, &Sets) -> Vec<Vec<usize>>;
    remove_left_recursion => fn(&Grammar) -> Result<Grammar, TooLarge>;
    left_factor => fn(&Grammar) -> (Grammar, Vec<String>);
    Grammar::start => fn(&Grammar) -> usize;
    Grammar::end => fn(&Grammar) -> usize;
    Grammar::terminals => fn(&Grammar) -> Range<usize>;
    Grammar::nonterminals => fn(&Grammar) -> Range<usize>;
    Grammar::productions => fn(&Grammar) -> &[Production];
    Grammar::alternatives => fn(&Grammar, usize) -> &[usize];
    Grammar::terminal_name => fn(&Grammar, usize) -> &str;
    Grammar::nonterminal_name => fn(&Grammar, usize) -> &str;
    Grammar::name => fn(&Grammar, Symbol) -> &str;
    Grammar::symbol => fn(&Grammar, &str) -> Option<Symbol>;
    Grammar::precedence => fn(&Grammar, usize) -> Option<Precedence>;
    Grammar::show => fn(&Grammar, &[Symbol]) -> String;
    Grammar::show_production => fn(&Grammar, usize) -> String;
    Grammar::reachable_from => fn(&Grammar, usize) -> Vec<bool>;
    Grammar::part => fn(&Grammar, usize) -> Grammar;
    Grammar::tokenize => fn(&Grammar, &str) -> (Vec<usize>, Vec<ParseError>);
    Symbol::terminal => fn(Symbol) -> Option<usize>;
    Symbol::nonterminal => fn(Symbol) -> Option<usize>;
    TerminalSet::contains => fn(&TerminalSet, usize) -> bool;
    Sets::new => fn(&Grammar) -> Sets;
    Sets::nullable => fn(&Sets, &[Symbol]) -> bool;
    Sets::first => fn(&Sets, &[Symbol]) -> TerminalSet;
    Sets::follow => fn(&Sets, usize) -> &TerminalSet;
    Sets::why => fn(&Sets, &Grammar, Set, usize) -> Vec<Reason>;
    Shortest::new => fn(&Grammar) -> Shortest;
    Shortest::length => fn(&Shortest, &[Symbol]) -> Option<usize>;
    Shortest::production => fn(&Shortest, usize) -> Option<usize>;
    ParseTree::node => fn(&ParseTree, usize) -> &TreeNode;
    ParseTree::derivation => fn(&ParseTree, &Grammar, bool) -> Vec<String>;
}

const _: () = assert!(MAX_GROWTH >= 50_000 && MAX_SYMBOLS >= 100_000);

pub(super) fn grammar(text: &str) -> Grammar {
    read(text, Split::Auto).grammar.unwrap()
}

fn rules(grammar: &Grammar) -> Vec<String> {
    (0..grammar.productions().len()).map(|it| grammar.show_production(it)).collect()
}

#[test]
fn sets_are_computed() {
    let grammar = grammar("S -> A y\nA -> x | ε");
    let (sets, a) = (Sets::new(&grammar), grammar.symbol("A").unwrap());
    let (start, name) = ([Symbol::Nonterminal(grammar.start())], |it| grammar.terminal_name(it));
    assert!(sets.nullable(&[a]) && !sets.nullable(&start));
    assert_eq!(Vec::from_iter(sets.first(&[a]).iter().map(name)), ["x"]);
    assert_eq!(Vec::from_iter(sets.follow(a.nonterminal().unwrap()).iter().map(name)), ["y"]);
    assert!(sets.follow(grammar.start()).contains(grammar.end()));
    assert_eq!(Vec::from_iter(Shortest::new(&grammar).phrase(&grammar, &start).map(name)), ["y"]);
}

#[test]
fn grammars_are_rewritten() {
    let sums = read_yacc("%% E: E '+' n | n;").grammar.unwrap();
    assert_eq!(left_recursive_groups(&sums, &Sets::new(&sums)), [[sums.start()]]);
    let rewritten = remove_left_recursion(&sums).unwrap();
    assert_eq!(rules(&rewritten), ["E -> n E'", "E' -> + n E'", "E' -> ε"]);
    assert_eq!(rules(&grammar(&rewritten.to_string())), rules(&rewritten));
    let factored = left_factor(&grammar("S -> a b | a c")).0;
    assert_eq!(rules(&factored), ["S -> a S'", "S' -> b", "S' -> c"]);
}
