//! The ACTION table, and its conflicts. GOTO is the automaton's transitions.

use super::{Automaton, Item, Method, State};
use crate::grammar::Winner;
use crate::shortest::ShortestPaths;
use crate::{Grammar, Precedence, Sets, Shortest, Symbol};

/// In the order in which a parser prefers them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Action {
    Accept,
    Shift(usize),
    Reduce(usize),
}

pub struct Table {
    /// For each state, its terminals with their actions, in order.
    rows: Vec<Vec<(usize, Action)>>,
    /// How many conflicts the precedence declarations have settled.
    pub settled: usize,
    /// Precedence may take away every shift that leads to a state. Its conflicts then do not count.
    is_reachable: Vec<bool>,
}

#[non_exhaustive]
pub struct Conflict {
    pub state: usize,
    pub terminal: usize,
    pub actions: Vec<Action>,
    /// Those that ask for the actions.
    pub items: Vec<Item>,
    /// The terminals of a shortest input that leads to the state.
    pub example: Option<Vec<usize>>,
}

impl Table {
    pub fn new(grammar: &Grammar, automaton: &Automaton) -> Self {
        let sets = Sets::new(grammar);
        let (mut rows, mut settled) = (Vec::new(), 0);
        for state in &automaton.states {
            let mut row = Vec::new();
            for cell in wishes(grammar, &sets, automaton, state).chunk_by(|a, b| a.0 == b.0) {
                let before = row.len();
                settle(grammar, cell, &mut row);
                settled += usize::from(cell.len() > 1 && row.len() <= before + 1);
            }
            row.shrink_to_fit();
            rows.push(row);
        }
        Table { is_reachable: reachable(automaton, &rows), rows, settled }
    }

    /// The cells of a state that hold a conflict.
    pub fn clashes(&self, state: usize) -> impl Iterator<Item = &[(usize, Action)]> {
        self.row(state).filter(move |cell| cell.len() > 1 && self.is_reachable[state])
    }

    /// The shift/reduce and the reduce/reduce conflicts, as bison counts them: one for a cell with a
    /// shift, and one for each reduction in a cell after its first.
    pub fn totals(&self) -> (usize, usize) {
        let (mut shift_reduce, mut reduce_reduce) = (0, 0);
        for cell in (0..self.rows.len()).flat_map(|state| self.clashes(state)) {
            let shifts = usize::from(!matches!(cell[0].1, Action::Reduce(_)));
            shift_reduce += shifts;
            reduce_reduce += cell.len() - shifts - 1;
        }
        (shift_reduce, reduce_reduce)
    }

    /// The cells of a state that are not blank.
    pub fn row(&self, state: usize) -> impl Iterator<Item = &[(usize, Action)]> {
        self.rows[state].chunk_by(|a, b| a.0 == b.0)
    }

    /// None for an error, several for a conflict.
    pub fn actions(&self, state: usize, terminal: usize) -> impl Iterator<Item = Action> {
        let row = &self.rows[state];
        row[row.partition_point(|it| it.0 < terminal)..]
            .iter()
            .take_while(move |it| it.0 == terminal)
            .map(|it| it.1)
    }

    pub fn conflicts(
        &self,
        grammar: &Grammar,
        automaton: &Automaton,
    ) -> impl Iterator<Item = Conflict> {
        let shortest = Shortest::new(grammar);
        let mut paths = None;
        let cells = (0..self.rows.len())
            .flat_map(|state| self.clashes(state).map(move |cell| (state, cell)));
        cells.map(move |(state, cell)| {
            let edges = |from: usize| {
                let transitions = automaton.states[from].transitions.iter();
                transitions.map(|(symbol, to)| (std::slice::from_ref(symbol), *to)).collect()
            };
            let paths = paths.get_or_insert_with(|| ShortestPaths::new(&shortest, 0, edges));
            let (terminal, _) = cell[0];
            let actions: Vec<Action> = cell.iter().map(|&(_, action)| action).collect();
            let takes_part = |&item: &Item| match automaton.augmented.next(item) {
                Some(symbol) => {
                    symbol == Symbol::Terminal(terminal) && matches!(actions[0], Action::Shift(_))
                }
                None => actions.contains(&completion(grammar, item)),
            };
            let items =
                automaton.states[state].items().map(|(item, _)| item).filter(takes_part).collect();
            let example = paths.input(grammar, &shortest, state);
            Conflict { state, terminal, actions, items, example }
        })
    }
}

impl Conflict {
    pub fn is_shift_reduce(&self) -> bool {
        !matches!(self.actions[0], Action::Reduce(_))
    }
}

/// The states that the gotos, and the shifts in `rows`, lead to from the first.
fn reachable(automaton: &Automaton, rows: &[Vec<(usize, Action)>]) -> Vec<bool> {
    let mut is_reachable = vec![false; rows.len()];
    let mut pending = vec![0];
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut is_reachable[state], true) {
            let transitions = automaton.states[state].transitions.iter();
            let gotos = transitions.filter_map(|&(symbol, to)| symbol.nonterminal().and(Some(to)));
            let shifts = rows[state].iter().filter_map(|&(_, action)| match action {
                Action::Shift(to) => Some(to),
                _ => None,
            });
            pending.extend(gotos.chain(shifts).filter(|&it| !is_reachable[it]));
        }
    }
    is_reachable
}

/// Every action that an item of `state` asks for, in order.
fn wishes(
    grammar: &Grammar,
    sets: &Sets,
    automaton: &Automaton,
    state: &State,
) -> Vec<(usize, Action)> {
    let shifts = state
        .transitions
        .iter()
        .filter_map(|&(symbol, target)| Some((symbol.terminal()?, Action::Shift(target))));
    let mut wishes: Vec<_> = shifts.collect();
    for (item, lookaheads) in
        state.items().filter(|&(item, _)| automaton.augmented.next(item).is_none())
    {
        let action = completion(grammar, item);
        match (action, lookaheads) {
            (Action::Reduce(_), Some(lookaheads)) => {
                wishes.extend(lookaheads.iter().map(|it| (it, action)))
            }
            (Action::Reduce(_), _) if automaton.method == Method::Lr0 => {
                wishes.extend(grammar.terminals().map(|it| (it, action)))
            }
            (Action::Reduce(number), _) => wishes.extend(
                sets.follow(grammar.productions[number].head).iter().map(|it| (it, action)),
            ),
            _ => wishes.push((grammar.end(), action)),
        }
    }
    wishes.sort();
    wishes
}

fn completion(grammar: &Grammar, item: Item) -> Action {
    if item.production() < grammar.productions.len() {
        Action::Reduce(item.production())
    } else {
        Action::Accept
    }
}

/// As in yacc: while the shift stands, each reduction's precedence is weighed against the token's.
fn settle(grammar: &Grammar, cell: &[(usize, Action)], row: &mut Vec<(usize, Action)>) {
    let [(terminal, Action::Shift(_)), reductions @ ..] = cell else { return row.extend(cell) };
    let (mut shifts, start) = (true, row.len());
    for &(_, action) in reductions {
        let Action::Reduce(number) = action else { continue };
        let own = grammar.productions[number].precedence;
        let winner = Precedence::settle(own, grammar.precedence(*terminal)).filter(|_| shifts);
        shifts &= matches!(winner, None | Some(Winner::Later));
        row.extend(matches!(winner, None | Some(Winner::Earlier)).then_some((*terminal, action)));
    }
    if shifts {
        row.insert(start, cell[0]);
    }
}
