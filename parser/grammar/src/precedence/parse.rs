//! The operator-precedence parser. It compares terminals only, and then checks each handle.

use std::collections::{BTreeMap, BTreeSet};

use super::{Functions, Graph, Relation, Relations};
use crate::trace::Input;
use crate::{Grammar, ParseTree, Symbol, Trace};

enum Entry {
    /// A terminal, and its node.
    Terminal(usize, usize),
    /// A reduced handle, named by the head of its rule. It has a node for each nonterminal that it
    /// can be: only its place in the next handle tells which it is.
    Phrase(usize, BTreeMap<usize, usize>),
}

struct Parser<'a> {
    grammar: &'a Grammar,
    relations: &'a Relations,
    functions: Option<Functions>,
    /// For each nonterminal, the productions whose whole body it is.
    unit_rules: Vec<Vec<usize>>,
    input: Input<'a>,
    tree: ParseTree,
    stack: Vec<Entry>,
}

/// Unless it `recovers`, it stops at the first error.
pub fn parse(grammar: &Grammar, relations: &Relations, tokens: &[usize], recovers: bool) -> Trace {
    let functions = Graph::new(grammar, relations).functions().ok();
    let (input, tree, stack) = (Input::new(grammar, tokens), ParseTree::default(), Vec::new());
    let mut unit_rules = vec![Vec::new(); grammar.nonterminals().len()];
    for (number, production) in grammar.productions.iter().enumerate() {
        if let [Symbol::Nonterminal(inner)] = production.body[..] {
            unit_rules[inner].push(number);
        }
    }
    let mut parser = Parser { grammar, relations, functions, unit_rules, input, tree, stack };
    while parser.input.has_steps_left() {
        let (top, next) = (parser.top(), parser.input.next());
        match relations.between(top, next).next() {
            _ if !recovers && !parser.input.trace.errors.is_empty() => return parser.input.trace,
            _ if top == grammar.end() && next == grammar.end() => return parser.accept(),
            Some(Relation::Yields | Relation::Equals) => parser.shift(),
            Some(Relation::Takes) => parser.reduce(),
            None => parser.mend_blank_entry(),
        }
    }
    parser.input.run_out()
}

impl Parser<'_> {
    fn shift(&mut self) {
        self.step(format!("{}: shift", self.comparison()));
        let next = self.input.next();
        let node = self.tree.leaf(Symbol::Terminal(next), self.input.supplied.is_some());
        self.stack.push(Entry::Terminal(next, node));
        self.input.advance();
    }

    fn reduce(&mut self) {
        let (grammar, start) = (self.grammar, self.handle_start());
        let handle = &self.stack[start..];
        let shown = handle.iter().map(|entry| entry.name(grammar)).collect::<Vec<_>>().join(" ");
        let (mut nodes, mut rule) = (BTreeMap::new(), None);
        for (number, production) in grammar.productions.iter().enumerate() {
            if let Some(children) = children(&production.body, handle) {
                nodes
                    .entry(production.head)
                    .or_insert_with(|| self.tree.join(production.head, children));
                rule.get_or_insert(number);
            }
        }
        let action = match rule {
            Some(rule) => format!(
                "{}: reduce handle {shown} by {}",
                self.comparison(),
                grammar.show_production(rule)
            ),
            None => {
                let children: Vec<usize> = handle.iter().filter_map(Entry::node).collect();
                nodes = grammar
                    .nonterminals()
                    .map(|it| (it, self.tree.join(it, children.clone())))
                    .collect();
                nodes.values().for_each(|&node| self.tree.assume(node));
                self.input.error(format!(
                    "the handle {shown} matches no rule{}; reduce it anyway",
                    diagnose(grammar, handle)
                ))
            }
        };
        self.step(action);
        self.stack.truncate(start);
        self.close_under_unit_rules(&mut nodes);
        let head = rule.map_or(grammar.start, |it| grammar.productions[it].head);
        self.stack.push(Entry::Phrase(head, nodes));
    }

    /// The handle reaches down to the first terminal that yields to the one above it.
    fn handle_start(&self) -> usize {
        let mut terminals = self.terminals().peekable();
        while let Some((_, above)) = terminals.next() {
            match terminals.peek() {
                Some(&(_, below))
                    if self.relations.between(below, above).next() == Some(Relation::Equals) => {}
                below => return below.map_or(0, |&(place, _)| place + 1),
            }
        }
        0
    }

    /// A rule such as `E -> T` has no terminal, so it is never a handle of its own.
    fn close_under_unit_rules(&mut self, nodes: &mut BTreeMap<usize, usize>) {
        let rules_on = |inner: usize| self.unit_rules[inner].iter().map(move |&it| (it, inner));
        let mut pending: BTreeSet<_> = nodes.keys().copied().flat_map(rules_on).collect();
        while let Some((rule, inner)) = pending.pop_first() {
            let head = self.grammar.productions[rule].head;
            if !nodes.contains_key(&head) {
                let node = self.tree.join(head, vec![nodes[&inner]]);
                nodes.insert(head, node);
                pending.extend(rules_on(head));
            }
        }
    }

    /// Inserts a terminal that fits between the two; or else drops the next, or at the end the top.
    fn mend_blank_entry(&mut self) {
        let (grammar, top, next) = (self.grammar, self.top(), self.input.next());
        let relation = |left, right| self.relations.between(left, right).next();
        let fitting = (0..grammar.end())
            .filter(|&it| relation(top, it).is_some() && relation(it, next).is_some());
        let is_new =
            self.input.trace.errors.last().is_none_or(|last| last.position != self.input.position);
        let wanted = |&it: &usize| {
            is_new
                && top != grammar.end()
                && (relation(top, it) == Some(Relation::Equals) || grammar.is_operator(it))
        };
        let filler =
            fitting.filter(wanted).min_by_key(|&it| relation(top, it) != Some(Relation::Equals));
        let cure = match filler {
            Some(filler) => self.input.missing(filler),
            None if self.input.is_at_end() => {
                format!("the input ends too early; pop {}", grammar.terminal_name(top))
            }
            None => self.input.surplus(),
        };
        let action = self.input.error(format!(
            "no relation between {} and {}: {cure}",
            grammar.terminal_name(top),
            self.input.next_name()
        ));
        self.step(action);
        match filler {
            Some(_) => self.input.supplied = filler,
            None if self.input.is_at_end() => {
                let top = self.terminals().next().map_or(0, |(place, _)| place);
                self.stack.truncate(top);
            }
            None => self.input.advance(),
        }
    }

    fn accept(mut self) -> Trace {
        let start = self.grammar.start;
        let root = if let [Entry::Phrase(_, nodes)] = &self.stack[..] {
            nodes.get(&start).copied()
        } else {
            None
        };
        let action = match root {
            Some(_) => self.input.verdict().into(),
            None => self
                .input
                .error(format!("the input is no {}", self.grammar.nonterminal_name(start))),
        };
        self.step(action);
        self.tree.root = root.unwrap_or_else(|| self.tree.leaf(Symbol::Nonterminal(start), true));
        self.input.finish(self.tree)
    }

    /// `id ⋗ + (f 4, g 1)`
    fn comparison(&self) -> String {
        let (top, next) = (self.top(), self.input.next());
        let signs: Vec<_> = self.relations.between(top, next).map(Relation::sign).collect();
        let note = match &self.functions {
            Some(Functions { f, g }) => format!(" (f {}, g {})", f[top], g[next]),
            None if signs.len() > 1 => format!(" (conflict: chosen among {})", signs.join(" ")),
            None => String::new(),
        };
        format!("{} {} {}{note}", self.grammar.terminal_name(top), signs[0], self.input.next_name())
    }

    fn step(&mut self, action: String) {
        self.input.step(
            ["$"].into_iter().chain(self.stack.iter().map(|it| it.name(self.grammar))),
            (&self.tree, self.stack.iter().filter_map(Entry::node)),
            action,
        );
    }

    /// With their places, from the top down.
    fn terminals(&self) -> impl Iterator<Item = (usize, usize)> {
        self.stack
            .iter()
            .enumerate()
            .rev()
            .filter_map(|(place, entry)| Some((place, entry.terminal()?)))
    }

    fn top(&self) -> usize {
        self.terminals().next().map_or(self.grammar.end(), |(_, terminal)| terminal)
    }
}

impl Entry {
    fn name<'g>(&self, grammar: &'g Grammar) -> &'g str {
        match *self {
            Entry::Terminal(terminal, _) => grammar.terminal_name(terminal),
            Entry::Phrase(head, _) => grammar.nonterminal_name(head),
        }
    }

    fn node(&self) -> Option<usize> {
        match self {
            Entry::Terminal(_, node) => Some(*node),
            Entry::Phrase(head, nodes) => nodes.get(head).copied(),
        }
    }

    fn terminal(&self) -> Option<usize> {
        if let Entry::Terminal(terminal, _) = self { Some(*terminal) } else { None }
    }
}

/// The nodes of `handle`, if it is this body.
fn children(body: &[Symbol], handle: &[Entry]) -> Option<Vec<usize>> {
    let child = |pair| match pair {
        (&Symbol::Terminal(wanted), &Entry::Terminal(found, node)) if wanted == found => Some(node),
        (Symbol::Nonterminal(wanted), Entry::Phrase(_, nodes)) => nodes.get(wanted).copied(),
        _ => None,
    };
    (body.len() == handle.len()).then(|| body.iter().zip(handle).map(child).collect())?
}

/// Compares a bad handle with a body that has the same terminals.
fn diagnose(grammar: &Grammar, handle: &[Entry]) -> &'static str {
    let is_alike = |body: &&Vec<Symbol>| {
        body.iter().filter_map(|it| it.terminal()).eq(handle.iter().filter_map(Entry::terminal))
    };
    match grammar.productions.iter().map(|it| &it.body).find(is_alike) {
        Some(body) if body.len() > handle.len() => ": missing operand",
        Some(body) if body.len() < handle.len() => ": missing operator",
        _ => "",
    }
}
