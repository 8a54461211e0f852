//! `minic-grammar`: `backtrack`, `ll1`, `lr` and `precedence`.

use std::collections::BTreeSet;
use std::fmt::Debug;
use std::hash::Hash;

use minic_grammar::ll1::{ConflictKind, Synchronize};
use minic_grammar::lr::{Action, Automaton, Item, Method, Recovery, State, TooManyStates};
use minic_grammar::precedence::{Functions, Graph, Node, Obstacle, Relation, Relations};
use minic_grammar::{Grammar, Sets, Symbol, TerminalSet, Trace, backtrack, ll1, lr, precedence};

use super::grammar::grammar;

traits!([Copy, Debug, Eq] for ConflictKind, Method, Node, Obstacle, Recovery, Synchronize);
traits!([Copy, Debug, Ord] for Action, Relation);
traits!([Copy, Debug, Ord, Hash] for Item);
traits!([Debug, Eq] for Functions);
traits!([Debug] for ll1::Conflict, ll1::Table, Graph, Relations, TooManyStates);
traits!([] for lr::Conflict, lr::Table, Automaton, State);

fields!(ll1::Conflict {
    nonterminal: usize, terminal: usize, kind: ConflictKind, example: Option<Vec<usize>>
});
fields!(lr::Conflict {
    state: usize, terminal: usize, actions: Vec<Action>, items: Vec<Item>,
    example: Option<Vec<usize>>
});
fields!(lr::Table { settled: usize });
fields!(Automaton { states: Vec<State> });
fields!(State { transitions: Vec<(Symbol, usize)> });
fields!(Relations { leading: Vec<TerminalSet>, trailing: Vec<TerminalSet> });
fields!(closed Functions { f: Vec<usize>, g: Vec<usize> });
fields!(closed Graph { groups: Vec<Vec<Node>>, edges: Vec<BTreeSet<usize>> });

variants!(ConflictKind { LeftRecursion, FirstFirst, FirstFollow });
variants!(Synchronize { Follow, FirstAndFollow });
variants!(Method { Lr0, Slr, Lalr, Lr1 });
variants!(Recovery { Panic, Phrase });
variants!(closed Action { Accept, Shift(usize), Reduce(usize) });
variants!(closed Node { F(usize), G(usize) });
variants!(closed Relation { Yields, Equals, Takes });
variants!(closed Obstacle { Empty(usize), AdjacentNonterminals(usize) });

items! {
    backtrack::parse => fn(&Grammar, &[usize]) -> Trace;
    ll1::parse => fn(&Grammar, &[usize], Option<Synchronize>) -> Trace;
    ll1::Table::new => fn(&Grammar, &Sets) -> ll1::Table;
    ll1::Table::cell => fn(&ll1::Table, usize, usize) -> &[usize];
    lr::MAX_STATES => usize;
    lr::parse => fn(&Grammar, &Automaton, &lr::Table, &[usize], Option<Recovery>) -> Trace;
    lr::Table::new => fn(&Grammar, &Automaton) -> lr::Table;
    lr::Conflict::is_shift_reduce => fn(&lr::Conflict) -> bool;
    TooManyStates => TooManyStates;
    Automaton::new => fn(&Grammar, Method) -> Result<Automaton, TooManyStates>;
    Automaton::show => fn(&Automaton, Item) -> String;
    State::kernel_size => fn(&State) -> usize;
    State::goto => fn(&State, Symbol) -> Option<usize>;
    precedence::parse => fn(&Grammar, &Relations, &[usize], bool) -> Trace;
    Relations::new => fn(&Grammar) -> Result<Relations, Obstacle>;
    Relations::causes => fn(&Relations, usize, usize) -> &[(Relation, Option<usize>)];
    Relation::sign => fn(Relation) -> &'static str;
    Graph::new => fn(&Grammar, &Relations) -> Graph;
    Graph::functions => fn(&Graph) -> Result<Functions, Vec<usize>>;
}

const _: () = assert!(lr::MAX_STATES >= 20_000);

/// An ambiguous grammar, with its terminals `+` and `n`.
fn sums() -> (Grammar, usize, usize) {
    let grammar = grammar("E -> E + E | n");
    let [plus, n] = ["+", "n"].map(|it| grammar.symbol(it).unwrap().terminal().unwrap());
    (grammar, plus, n)
}

#[test]
fn the_predictive_table() {
    let (grammar, _, n) = sums();
    let sets = Sets::new(&grammar);
    let table = ll1::Table::new(&grammar, &sets);
    assert_eq!(table.cell(grammar.start(), n), [0, 1]);
    assert_eq!(Vec::from_iter(table.conflicts()), [(grammar.start(), n)]);
    let conflict: ll1::Conflict = table.explain_conflicts(&grammar, &sets).next().unwrap();
    assert_eq!(conflict.kind, ConflictKind::LeftRecursion);
}

#[test]
fn the_lr_table() {
    let (grammar, plus, n) = sums();
    let automaton = Automaton::new(&grammar, Method::Lalr).unwrap();
    let (table, first) = (lr::Table::new(&grammar, &automaton), &automaton.states[0]);
    let (item, lookaheads): (Item, Option<&TerminalSet>) = first.items().next().unwrap();
    assert_eq!((&*automaton.show(item), first.kernel_size()), ("E' -> • E", 1));
    assert!(lookaheads.unwrap().contains(grammar.end()));
    let shift = Action::Shift(first.goto(Symbol::Terminal(n)).unwrap());
    assert_eq!(Vec::<Action>::from_iter(table.actions(0, n)), [shift]);
    assert_eq!(Vec::<&[(usize, Action)]>::from_iter(table.row(0)), [[(n, shift)]]);
    let conflict: lr::Conflict = table.conflicts(&grammar, &automaton).next().unwrap();
    assert!(conflict.is_shift_reduce() && conflict.terminal == plus);
}

#[test]
fn the_precedence_relations() {
    let (grammar, plus, n) = sums();
    let relations = Relations::new(&grammar).unwrap();
    assert_eq!(Vec::<Relation>::from_iter(relations.between(n, plus)), [Relation::Takes]);
    assert_eq!(Vec::from_iter(relations.conflicts()), [(plus, plus)]);
}

#[test]
fn every_method_gives_the_same_tree() {
    let grammar = grammar("S -> ( S ) | n");
    let (tokens, relations) = (grammar.tokenize("(n)").0, Relations::new(&grammar).unwrap());
    let automaton = Automaton::new(&grammar, Method::Slr).unwrap();
    for trace in [
        backtrack::parse(&grammar, &tokens),
        ll1::parse(&grammar, &tokens, None),
        lr::parse(&grammar, &automaton, &lr::Table::new(&grammar, &automaton), &tokens, None),
        precedence::parse(&grammar, &relations, &tokens, false),
    ] {
        let tree = trace.tree.unwrap();
        let node = |(id, depth): (usize, usize)| (grammar.name(tree.node(id).symbol), depth);
        let nodes = Vec::from_iter(tree.preorder().map(node));
        assert_eq!(nodes, [("S", 0), ("(", 1), ("S", 1), ("n", 2), (")", 1)]);
        assert_eq!(tree.derivation(&grammar, true), ["S", "( S )", "( n )"]);
    }
}
