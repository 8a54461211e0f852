//! A grammar that is being rewritten. Each nonterminal keeps its language throughout.

use std::collections::HashSet;

use super::{MAX_GROWTH, TooLarge};
use crate::sets::first_of;
use crate::{Grammar, Production, Sets, Shortest, Symbol, TerminalSet};

pub(super) type Body = Vec<Symbol>;

#[derive(Clone)]
pub(super) struct Rules<'g> {
    pub(super) original: &'g Grammar,
    /// The original nonterminals, then the new ones.
    pub(super) rules: Vec<Rule>,
    growth: usize,
}

#[derive(Clone)]
pub(super) struct Rule {
    pub(super) bodies: Vec<Body>,
    pub(super) first: TerminalSet,
    pub(super) nullable: bool,
    /// The original nonterminal that it is named after, and stands under.
    family: usize,
    /// The nonterminal for its phrases other than ε, once that has been made.
    pub(super) solid_twin: Option<usize>,
}

impl<'g> Rules<'g> {
    pub(super) fn new(original: &'g Grammar) -> Self {
        let sets = Sets::new(original);
        let rule = |head| Rule {
            bodies: original.bodies(head).map(<[_]>::to_vec).collect(),
            first: sets.first(&[Symbol::Nonterminal(head)]),
            nullable: sets.nullable(&[Symbol::Nonterminal(head)]),
            family: head,
            solid_twin: None,
        };
        Rules { original, rules: original.nonterminals().map(rule).collect(), growth: 0 }
    }

    /// A new nonterminal with these bodies, named after `parent`.
    pub(super) fn add(&mut self, parent: usize, bodies: Vec<Body>) -> usize {
        let mut first = TerminalSet::new(self.original.terminals().len());
        bodies.iter().for_each(|body| _ = first.absorb(&self.first(body)));
        let nullable = bodies.iter().any(|body| self.nullable(body));
        self.rules.push(Rule {
            bodies,
            first,
            nullable,
            family: self.rules[parent].family,
            solid_twin: None,
        });
        self.rules.len() - 1
    }

    /// Replaces the nonterminal that starts each chosen body of `head` by each of its own bodies.
    pub(super) fn substitute(
        &mut self,
        head: usize,
        is_chosen: impl Fn(&Body) -> bool,
    ) -> Result<(), TooLarge> {
        let mut bodies = Vec::new();
        for body in self.rules[head].bodies.clone() {
            match body.split_first().filter(|_| is_chosen(&body)) {
                Some((&Symbol::Nonterminal(inner), rest)) => {
                    self.grow(
                        self.rules[inner].bodies.iter().map(|it| 1 + it.len() + rest.len()).sum(),
                    )?;
                    bodies.extend(
                        self.rules[inner].bodies.iter().map(|start| [start, rest].concat()),
                    );
                }
                _ => bodies.push(body),
            }
        }
        self.rules[head].bodies = distinct(bodies);
        Ok(())
    }

    pub(super) fn grow(&mut self, symbols: usize) -> Result<(), TooLarge> {
        self.growth += symbols;
        if self.growth > MAX_GROWTH { Err(TooLarge) } else { Ok(()) }
    }

    pub(super) fn nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|symbol| symbol.nonterminal().is_some_and(|it| self.rules[it].nullable))
    }

    pub(super) fn first(&self, symbols: &[Symbol]) -> TerminalSet {
        let is_nullable = |head: usize| self.rules[head].nullable;
        first_of(symbols, self.original.terminals().len(), is_nullable, |head| {
            &self.rules[head].first
        })
    }

    /// The rules as they stand, with the same numbers and no names.
    pub(super) fn snapshot(&self) -> Grammar {
        self.grammar(&Vec::from_iter(0..self.rules.len()), vec![String::new(); self.rules.len()])
    }

    /// Drops what the rewrite has made useless, and names the new nonterminals.
    pub(super) fn finish(mut self) -> Grammar {
        let (original, shortest) = (self.original, Shortest::new(&self.snapshot()));
        let is_new = |head: usize| head >= original.nonterminals().len();
        let is_dead = |head: usize| is_new(head) && shortest.production(head).is_none();
        let is_alive = |body: &Body| !body.iter().filter_map(|it| it.nonterminal()).any(is_dead);
        // A rule must keep at least one body.
        for rule in self.rules.iter_mut().filter(|rule| rule.bodies.iter().any(is_alive)) {
            rule.bodies.retain(is_alive);
        }
        // What was unreachable before is the author's, and stays.
        let was_reached = original.reachable_from(original.start);
        let is_kept = self.snapshot().reachable(
            original.nonterminals().filter(|&it| it == original.start || !was_reached[it]),
        );
        let mut kept: Vec<usize> = (0..self.rules.len()).filter(|&head| is_kept[head]).collect();
        kept.sort_by_key(|&head| self.rules[head].family);

        let terminals = original.terminals().map(|it| original.terminal_text(it).to_string());
        let mut taken: HashSet<String> =
            terminals.chain(original.nonterminals.iter().cloned()).collect();
        let name = |&head: &usize| {
            let base = original.nonterminal_name(self.rules[head].family);
            let fresh =
                || (1..).map(|count| primed(base, count)).find(|name| taken.insert(name.clone()));
            original.nonterminals.get(head).cloned().or_else(fresh).unwrap_or_default()
        };
        let names = kept.iter().map(name).collect();
        self.grammar(&kept, names)
    }

    fn grammar(&self, kept: &[usize], names: Vec<String>) -> Grammar {
        let mut number = vec![0; self.rules.len()];
        kept.iter().enumerate().for_each(|(new, &old)| number[old] = new);
        let renumber = |symbol: &Symbol| {
            symbol.nonterminal().map_or(*symbol, |old| Symbol::Nonterminal(number[old]))
        };
        let mut productions = Vec::new();
        for &head in kept {
            let old = self.original.alternatives.get(head).map_or(&[][..], Vec::as_slice);
            for (place, body) in self.rules[head].bodies.iter().enumerate() {
                let before = old.get(place).map(|&it| &self.original.productions[it]);
                let unchanged = before.filter(|it| it.body == *body);
                let precedence =
                    unchanged.map_or(self.original.usual_precedence(body), |it| it.precedence);
                let body = body.iter().map(renumber).collect();
                productions.push(Production {
                    head: number[head],
                    body,
                    precedence,
                    span: 0..0,
                    head_span: 0..0,
                });
            }
        }
        let grammar = Grammar::new(
            self.original.terminals.clone(),
            names,
            productions,
            number[self.original.start],
        );
        Grammar { levels: self.original.levels.clone(), ..grammar }
    }
}

/// `A'`, `A''`, and from then on `A'3`; inside the brackets of `<A>`.
fn primed(base: &str, count: usize) -> String {
    let mark = if count < 3 { "'".repeat(count) } else { format!("'{count}") };
    match base.strip_suffix('>').filter(|_| base.starts_with('<')) {
        Some(inside) => format!("{inside}{mark}>"),
        None if base.ends_with(|c: char| c.is_alphanumeric() || c == '\'') => {
            format!("{base}{mark}")
        }
        None => format!("{base}_{count}"),
    }
}

pub(super) fn distinct(mut bodies: Vec<Body>) -> Vec<Body> {
    let mut seen = HashSet::new();
    bodies.retain(|body| seen.insert(body.clone()));
    bodies
}
