//! The shift-reduce parser, with two kinds of recovery that the table alone gives.

use super::{Action, Automaton, Table};
use crate::trace::{Input, conflict_note};
use crate::{Grammar, ParseTree, Symbol, Trace};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Recovery {
    /// Pop to a state with a goto on some nonterminal, and skip to a token that can follow that.
    Panic,
    /// Insert or drop the one token after which the parse gets furthest; else panic mode.
    Phrase,
}

/// How many tokens a trial of recovery reads.
const TRIAL: usize = 8;
/// Reductions in a row, beyond a few for each entry of the stack, that count as a loop.
const IDLE_REDUCTIONS: usize = 100;

struct Parser<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    table: &'a Table,
    input: Input<'a>,
    tree: ParseTree,
    states: Vec<usize>,
    /// One for each state but the first.
    nodes: Vec<usize>,
}

/// In a conflict it shifts, or else reduces by the earliest production, as yacc does.
pub fn parse(
    grammar: &Grammar,
    automaton: &Automaton,
    table: &Table,
    tokens: &[usize],
    recovery: Option<Recovery>,
) -> Trace {
    let (input, tree) = (Input::new(grammar, tokens), ParseTree::default());
    let mut parser =
        Parser { grammar, automaton, table, input, tree, states: vec![0], nodes: Vec::new() };
    let mut reductions_left = parser.patience();
    while parser.input.has_steps_left() {
        let actions: Vec<Action> =
            table.actions(parser.states[parser.nodes.len()], parser.input.next()).collect();
        let note = conflict_note(actions.len());
        match actions.first() {
            Some(Action::Accept) => {
                parser.step(format!("{}{note}", parser.input.verdict()));
                parser.tree.root = parser.nodes[0];
                return parser.input.finish(parser.tree);
            }
            Some(&Action::Shift(target)) => {
                parser.step(format!("shift {target}{note}"));
                let is_assumed = parser.input.supplied.is_some();
                let node = parser.tree.leaf(Symbol::Terminal(parser.input.next()), is_assumed);
                parser.push(node);
                parser.input.advance();
                reductions_left = parser.patience();
            }
            Some(_) if reductions_left == 0 => {
                return parser.input.give_up("these reductions would never end");
            }
            Some(&Action::Reduce(number)) => {
                parser.step(format!("reduce by {}{note}", grammar.show_production(number)));
                parser.reduce(number);
                reductions_left -= 1;
            }
            None if (recovery == Some(Recovery::Phrase) && parser.mend_phrase())
                || (recovery.is_some() && parser.panic()) =>
            {
                reductions_left = parser.patience();
            }
            None => {
                let action = parser.input.error(format!("unexpected {}", parser.input.next_name()));
                parser.step(action);
                return parser.input.trace;
            }
        }
    }
    parser.input.run_out()
}

impl Parser<'_> {
    fn reduce(&mut self, number: usize) {
        let production = &self.grammar.productions[number];
        let handle = self.nodes.split_off(self.nodes.len() - production.body.len());
        let node = self.tree.join(production.head, handle);
        self.push(node);
    }

    fn push(&mut self, node: usize) {
        self.states.truncate(self.nodes.len() + 1);
        let below = &self.automaton.states[self.states[self.nodes.len()]];
        self.states.extend(below.goto(self.tree.node(node).symbol));
        self.nodes.push(node);
    }

    fn mend_phrase(&mut self) -> bool {
        let reach = |first: Option<usize>, skipped| {
            self.trial(&self.states, first.into_iter().chain(self.input.rest().skip(skipped)))
        };
        // Both are measured by how far into the real input they get. On a tie, inserting wins.
        let insertions =
            (0..self.grammar.end()).map(|it| (reach(Some(it), 0).saturating_sub(1), Some(it)));
        let deletion =
            Some(reach(None, 1)).filter(|&reach| reach > 0).map(|reach| (reach + 1, None));
        let horizon = self.input.rest().take(TRIAL - 1).count();
        let best = deletion.into_iter().chain(insertions.rev()).max_by_key(|it| it.0.min(horizon));
        let Some((1.., inserted)) = best else { return false };
        let action = self
            .input
            .error(inserted.map_or_else(|| self.input.surplus(), |it| self.input.missing(it)));
        self.step(action);
        match inserted {
            Some(_) => self.input.supplied = inserted,
            None => self.input.advance(),
        }
        true
    }

    /// Skips as little as it can, and then pops as little as it can.
    fn panic(&mut self) -> bool {
        let mut skips = 0..self.input.rest().count();
        let found = skips.find_map(|skipped| Some((skipped, self.resumption(skipped)?)));
        let Some((skipped, (height, symbol))) = found else { return false };
        let cure = format!(
            "pop to state {}, assume {}, skip {skipped} of the input",
            self.states[height],
            self.grammar.name(symbol)
        );
        let action = self.input.error(format!("unexpected {}; {cure}", self.input.next_name()));
        self.step(action);
        self.nodes.truncate(height);
        let node = self.tree.leaf(symbol, true);
        self.push(node);
        (0..skipped).for_each(|_| self.input.advance());
        true
    }

    /// The highest place on the stack, and a nonterminal there, that the token after `skipped` others
    /// can follow.
    fn resumption(&self, skipped: usize) -> Option<(usize, Symbol)> {
        let token = self.input.rest().nth(skipped)?;
        for (height, &state) in self.states.iter().enumerate().rev() {
            for &(symbol, target) in &self.automaton.states[state].transitions {
                let states = || [&self.states[..=height], &[target]].concat();
                if symbol.nonterminal().is_some() && self.trial(&states(), [token].into_iter()) == 1
                {
                    return Some((height, symbol));
                }
            }
        }
        None
    }

    /// How many of `tokens` the table takes, starting from `states`. It builds nothing.
    fn trial(&self, states: &[usize], tokens: impl Iterator<Item = usize>) -> usize {
        let mut states = states.to_vec();
        let takes = |&token: &usize| {
            for _ in 0..self.patience() {
                match self.table.actions(states[states.len() - 1], token).next() {
                    Some(Action::Reduce(number)) => {
                        let production = &self.grammar.productions[number];
                        states.truncate(states.len() - production.body.len());
                        let below = &self.automaton.states[states[states.len() - 1]];
                        states.extend(below.goto(Symbol::Nonterminal(production.head)));
                    }
                    Some(Action::Shift(target)) => {
                        states.push(target);
                        return true;
                    }
                    last => return last.is_some(),
                }
            }
            false
        };
        tokens.take(TRIAL).take_while(takes).count()
    }

    fn patience(&self) -> usize {
        IDLE_REDUCTIONS + self.states.len() * self.grammar.nonterminals().len()
    }

    /// The stack shows states and symbols in turn.
    fn step(&mut self, action: String) {
        let entry = |place: usize| match place.checked_sub(1) {
            Some(below) => format!(
                "{} {}",
                self.grammar.name(self.tree.node(self.nodes[below]).symbol),
                self.states[place]
            ),
            None => "0".into(),
        };
        self.input.step(
            (0..self.states.len()).map(entry),
            (&self.tree, self.nodes.iter().copied()),
            action,
        );
    }
}
