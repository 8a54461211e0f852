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
        let (sets, mut table) = (Sets::new(grammar), Table { rows: Vec::new(), settled: 0 });
        for state in &automaton.states {
            let mut row = Vec::new();
            for cell in wishes(grammar, &sets, automaton, state).chunk_by(|a, b| a.0 == b.0) {
                let before = row.len();
                settle(grammar, cell, &mut row);
                table.settled += usize::from(cell.len() > 1 && row.len() <= before + 1);
            }
            row.shrink_to_fit();
            table.rows.push(row);
        }
        table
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
        let (shortest, mut paths) = (Shortest::new(grammar), None);
        let cells = (0..self.rows.len()).flat_map(|state| {
            self.row(state).filter(|cell| cell.len() > 1).map(move |cell| (state, cell))
        });
        cells.map(move |(state, cell)| {
            let edges = |from: usize| {
                automaton.states[from]
                    .transitions
                    .iter()
                    .map(|(symbol, to)| (std::slice::from_ref(symbol), *to))
                    .collect()
            };
            let paths = paths.get_or_insert_with(|| ShortestPaths::new(&shortest, 0, edges));
            let (terminal, actions): (_, Vec<Action>) =
                (cell[0].0, cell.iter().map(|it| it.1).collect());
            let takes_part = |&item: &Item| match automaton.augmented.next(item) {
                Some(symbol) => {
                    symbol == Symbol::Terminal(terminal) && matches!(actions[0], Action::Shift(_))
                }
                None => actions.contains(&completion(grammar, item)),
            };
            let items =
                automaton.states[state].items().map(|(item, _)| item).filter(takes_part).collect();
            Conflict {
                state,
                terminal,
                actions,
                items,
                example: paths.input(grammar, &shortest, state),
            }
        })
    }
}

impl Conflict {
    pub fn is_shift_reduce(&self) -> bool {
        !matches!(self.actions[0], Action::Reduce(_))
    }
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
        let winner = Precedence::settle(
            grammar.productions[number].precedence,
            grammar.precedence(*terminal),
        )
        .filter(|_| shifts);
        shifts &= matches!(winner, None | Some(Winner::Later));
        row.extend(matches!(winner, None | Some(Winner::Earlier)).then_some((*terminal, action)));
    }
    if shifts {
        row.insert(start, cell[0]);
    }
}
