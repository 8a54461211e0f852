//! A context-free grammar. Terminals, nonterminals and productions are numbered from 0.

use std::collections::BTreeSet;
use std::ops::Range;

#[derive(Clone, Debug)]
pub struct Grammar {
    /// The end marker `$` comes last.
    pub(crate) terminals: Vec<Terminal>,
    pub(crate) nonterminals: Vec<String>,
    pub(crate) productions: Vec<Production>,
    pub(crate) alternatives: Vec<Vec<usize>>,
    pub(crate) start: usize,
    /// The precedence declarations, loosest first.
    pub(crate) levels: Vec<(Associativity, Vec<String>)>,
    pub(crate) settings: Settings,
    /// The nonterminals that stand for the options, lists and groups of EBNF.
    pub(crate) made: BTreeSet<usize>,
}

/// What a yacc file asks of its parser generator.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    /// `%expect`: how many shift/reduce conflicts there should be.
    pub expect: Option<usize>,
    /// `%expect-rr`
    pub expect_rr: Option<usize>,
    /// `%define lr.type`
    pub lr_type: Option<String>,
    pub(crate) has_no_default_precedence: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Symbol {
    Terminal(usize),
    Nonterminal(usize),
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Production {
    pub head: usize,
    pub body: Vec<Symbol>,
    /// What `%prec` gave it, or else that of its last terminal.
    pub precedence: Option<Precedence>,
    /// The bytes of the grammar file that hold the body.
    pub span: Range<usize>,
    pub(crate) head_span: Range<usize>,
}

/// A higher level binds tighter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precedence {
    pub level: usize,
    pub associativity: Associativity,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Associativity {
    Left,
    Right,
    /// `%nonassoc`: two in a row are an error.
    Neither,
    /// `%precedence`: two in a row stay a conflict.
    Unstated,
}

#[derive(Clone, Debug)]
pub(crate) struct Terminal {
    /// As it stands in a sentence.
    pub(crate) text: String,
    /// As it is shown: quoted where it could be taken for `$`, `ε` or a nonterminal.
    pub(crate) name: String,
    /// Another way to type it in a sentence.
    pub(crate) alias: Option<String>,
    pub(crate) precedence: Option<Precedence>,
}

/// Which of two operators in a row takes the operand between them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Winner {
    Earlier,
    Later,
    Neither,
}

impl Grammar {
    pub fn start(&self) -> usize {
        self.start
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// The end marker `$`.
    pub fn end(&self) -> usize {
        self.terminals.len() - 1
    }

    /// Every terminal, and last the end marker.
    pub fn terminals(&self) -> Range<usize> {
        0..self.terminals.len()
    }

    pub fn nonterminals(&self) -> Range<usize> {
        0..self.nonterminals.len()
    }

    pub fn productions(&self) -> &[Production] {
        &self.productions
    }

    /// The numbers of the productions with this head.
    pub fn alternatives(&self, head: usize) -> &[usize] {
        &self.alternatives[head]
    }

    pub fn terminal_name(&self, terminal: usize) -> &str {
        &self.terminals[terminal].name
    }

    /// The terminal as it stands in a sentence: without the quotes that its name may have.
    pub(crate) fn terminal_text(&self, terminal: usize) -> &str {
        &self.terminals[terminal].text
    }

    pub fn nonterminal_name(&self, nonterminal: usize) -> &str {
        &self.nonterminals[nonterminal]
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => self.terminal_name(terminal),
            Symbol::Nonterminal(nonterminal) => self.nonterminal_name(nonterminal),
        }
    }

    pub fn symbol(&self, name: &str) -> Option<Symbol> {
        let terminals = self.terminals().map(Symbol::Terminal);
        let mut symbols = self.nonterminals().map(Symbol::Nonterminal).chain(terminals);
        symbols.find(|&symbol| self.name(symbol) == name)
    }

    pub fn precedence(&self, terminal: usize) -> Option<Precedence> {
        self.terminals[terminal].precedence
    }

    /// `a B c`, or `ε`.
    pub fn show(&self, symbols: &[Symbol]) -> String {
        if symbols.is_empty() {
            return "ε".into();
        }
        symbols.iter().map(|&symbol| self.name(symbol)).collect::<Vec<_>>().join(" ")
    }

    /// `A -> a B c`.
    pub fn show_production(&self, production: usize) -> String {
        let Production { head, body, .. } = &self.productions[production];
        format!("{} -> {}", self.nonterminal_name(*head), self.show(body))
    }

    /// For each nonterminal, whether a derivation from `root` can hold it.
    pub fn reachable_from(&self, root: usize) -> Vec<bool> {
        self.reachable([root])
    }

    pub(crate) fn reachable(&self, roots: impl IntoIterator<Item = usize>) -> Vec<bool> {
        let mut reached = vec![false; self.nonterminals.len()];
        let mut pending = Vec::from_iter(roots);
        while let Some(head) = pending.pop() {
            if !std::mem::replace(&mut reached[head], true) {
                pending.extend(self.bodies(head).flatten().filter_map(|it| it.nonterminal()));
            }
        }
        reached
    }

    /// How many nonterminals its author has written a rule for.
    pub fn rules(&self) -> usize {
        self.nonterminals.len() - self.made.len()
    }

    /// How many of those a derivation from `root` can hold.
    pub fn rules_reached(&self, root: usize) -> usize {
        let reached = self.reachable_from(root);
        self.nonterminals().filter(|&it| reached[it] && !self.is_made(it)).count()
    }

    pub(crate) fn is_made(&self, nonterminal: usize) -> bool {
        self.made.contains(&nonterminal)
    }

    /// The same grammar with each list of EBNF recursing on the left, as LR methods like it. `None`
    /// if no list recurses on the right.
    pub fn with_left_lists(&self) -> Option<Grammar> {
        let mut left = self.clone();
        let is_right_list = |it: &&mut Production| {
            self.is_made(it.head) && it.body.last() == Some(&Symbol::Nonterminal(it.head))
        };
        let lists = left.productions.iter_mut().filter(is_right_list);
        let turned = lists.map(|it| it.body.rotate_right(1)).count();
        (turned > 0).then_some(left)
    }

    /// The grammar of the phrases of `root`: the symbols keep their names, not their numbers.
    pub fn part(&self, root: usize) -> Grammar {
        let reached = self.reachable_from(root);
        let kept = || self.productions.iter().filter(|production| reached[production.head]);
        let mut used = vec![false; self.terminals.len()];
        used[self.end()] = true;
        for terminal in kept().flat_map(|it| &it.body).filter_map(|it| it.terminal()) {
            used[terminal] = true;
        }
        let (terminals, new_terminal) = retain(&self.terminals, &used);
        let (nonterminals, new_head) = retain(&self.nonterminals, &reached);
        let renumber = |symbol: &Symbol| match *symbol {
            Symbol::Terminal(terminal) => Symbol::Terminal(new_terminal[terminal]),
            Symbol::Nonterminal(head) => Symbol::Nonterminal(new_head[head]),
        };
        let productions = kept().map(|old| Production {
            head: new_head[old.head],
            body: old.body.iter().map(renumber).collect(),
            ..old.clone()
        });
        let part = Grammar::new(terminals, nonterminals, productions.collect(), new_head[root]);
        Grammar { levels: self.levels.clone(), ..part }
    }

    pub(crate) fn new(
        terminals: Vec<Terminal>,
        nonterminals: Vec<String>,
        productions: Vec<Production>,
        start: usize,
    ) -> Grammar {
        let mut alternatives = vec![Vec::new(); nonterminals.len()];
        for (number, production) in productions.iter().enumerate() {
            alternatives[production.head].push(number);
        }
        Grammar {
            terminals,
            nonterminals,
            productions,
            alternatives,
            start,
            levels: Vec::new(),
            settings: Settings::default(),
            made: BTreeSet::new(),
        }
    }

    /// Without `%prec`, a body has the precedence of its last terminal.
    pub(crate) fn usual_precedence(&self, body: &[Symbol]) -> Option<Precedence> {
        self.precedence(body.iter().rev().find_map(|symbol| symbol.terminal())?)
    }

    pub(crate) fn bodies(&self, head: usize) -> impl Iterator<Item = &[Symbol]> {
        self.alternatives[head].iter().map(|&number| &self.productions[number].body[..])
    }
}

impl Symbol {
    pub fn terminal(self) -> Option<usize> {
        if let Symbol::Terminal(terminal) = self { Some(terminal) } else { None }
    }

    pub fn nonterminal(self) -> Option<usize> {
        if let Symbol::Nonterminal(nonterminal) = self { Some(nonterminal) } else { None }
    }
}

impl Precedence {
    /// yacc's rule. `None` leaves the conflict standing.
    pub(crate) fn settle(earlier: Option<Self>, later: Option<Self>) -> Option<Winner> {
        let (earlier, later) = (earlier?, later?);
        if earlier.level != later.level {
            return Some(if earlier.level > later.level { Winner::Earlier } else { Winner::Later });
        }
        match later.associativity {
            Associativity::Left => Some(Winner::Earlier),
            Associativity::Right => Some(Winner::Later),
            Associativity::Neither => Some(Winner::Neither),
            Associativity::Unstated => None,
        }
    }
}

/// The items to keep, and the new number of each.
fn retain<T: Clone>(items: &[T], keep: &[bool]) -> (Vec<T>, Vec<usize>) {
    let (mut kept, mut numbers) = (Vec::new(), Vec::new());
    for (item, &keep) in items.iter().zip(keep) {
        numbers.push(kept.len());
        kept.extend(keep.then(|| item.clone()));
    }
    (kept, numbers)
}
