//! The item sets, ACTION and GOTO, and the conflicts of an LR method.

use std::io;

use minic_grammar::lr::{
    Action, Automaton, Conflict, Item, MAX_STATES, Method, State, Table, TooManyStates,
};
use minic_grammar::{Grammar, Symbol, TerminalSet};
use minic_text::count;
use minic_text::{dot, json};
use serde_json::{Value, json};

use crate::page::{Format, Page};
use crate::{Answer, check_size, example, list_conflicts, names};

/// With more states than this, nobody reads the page; it is cut down unless all is asked for.
const READABLE_STATES: usize = 500;

pub(crate) struct Machine<'g> {
    grammar: &'g Grammar,
    method: Method,
    pub(crate) automaton: Automaton,
    pub(crate) table: Table,
}

pub(crate) fn class(method: Method) -> &'static str {
    match method {
        Method::Lr0 => "LR(0)",
        Method::Slr => "SLR",
        Method::Lalr => "LALR",
        _ => "LR(1)",
    }
}

pub(crate) fn too_large(method: Method) -> io::Error {
    io::Error::other(format!(
        "the {} automaton would pass the limit of {MAX_STATES} states, or of a thousand times as many items",
        class(method)
    ))
}

impl<'g> Machine<'g> {
    pub(crate) fn new(grammar: &'g Grammar, method: Method) -> io::Result<Self> {
        Self::with_table(grammar, method, Automaton::new(grammar, method))
    }

    pub(crate) fn for_method(self, method: Method) -> io::Result<Self> {
        let Machine { grammar, automaton, table, .. } = self;
        drop(table);
        Self::with_table(grammar, method, automaton.for_method(grammar, method))
    }

    fn with_table(
        grammar: &'g Grammar,
        method: Method,
        automaton: Result<Automaton, TooManyStates>,
    ) -> io::Result<Self> {
        let automaton = automaton.map_err(|_| too_large(method))?;
        Ok(Machine { grammar, method, table: Table::new(grammar, &automaton), automaton })
    }

    /// A large automaton takes long to write, so only the form that is asked for is made.
    pub(crate) fn answer(&self, format: Format, wants_all: bool) -> io::Result<Answer> {
        let states = &self.automaton.states;
        let conflicts = (0..states.len()).map(|it| self.conflicts_in(it)).sum();
        let mut answer = Answer { is_negative: conflicts > 0, ..Answer::default() };
        let is_whole = wants_all || states.len() <= READABLE_STATES;
        let size =
            |(_, set): (_, Option<&TerminalSet>)| 1 + set.map_or(0, |it| it.iter().count() / 25);
        check_size(
            states.iter().filter(|_| is_whole).map(|it| it.items().map(size).sum::<usize>()),
        )?;
        match format {
            Format::Json => {
                check_size([5 * conflicts])?;
                answer.written = Some(self.json(is_whole)?);
            }
            Format::Dot => answer.written = Some(self.draw(is_whole).into()),
            _ => self.write(&mut answer.page, conflicts, is_whole),
        }
        Ok(answer)
    }

    pub(crate) fn conflicts(&self) -> impl Iterator<Item = Conflict> {
        self.table.conflicts(self.grammar, &self.automaton)
    }

    /// Counting is far cheaper than explaining.
    fn conflicts_in(&self, state: usize) -> usize {
        self.table.row(state).filter(|cell| cell.len() > 1).count()
    }

    pub(crate) fn headline(&self, conflict: &Conflict) -> String {
        format!(
            "{} in state {} on {}",
            kind(conflict),
            conflict.state,
            self.grammar.terminal_name(conflict.terminal)
        )
    }

    fn write(&self, page: &mut Page, conflicts: usize, is_whole: bool) {
        let (grammar, states) = (self.grammar, &self.automaton.states);
        if is_whole {
            page.heading("The productions");
            page.lines(crate::sets::numbered_productions(grammar));
            page.heading("The item sets");
            for (number, state) in states.iter().enumerate() {
                page.lines(
                    [format!("state {number}")]
                        .into_iter()
                        .chain(self.items(state, true).map(|item| format!("    {item}"))),
                );
            }
            page.heading("ACTION and GOTO");
            let (terminals, heads) = (grammar.terminals(), grammar.nonterminals());
            let row = |(number, state): (usize, &State)| {
                let actions = self
                    .table
                    .row(number)
                    .map(|cell| (1 + cell[0].0, spell(cell.iter().map(|it| it.1))));
                let goto = |&(on, to): &(Symbol, usize)| {
                    Some((1 + terminals.len() + on.nonterminal()?, to.to_string()))
                };
                let mut gotos = Vec::from_iter(state.transitions.iter().filter_map(goto));
                gotos.sort();
                [(0, number.to_string())].into_iter().chain(actions).chain(gotos)
            };
            let symbols =
                terminals.clone().map(Symbol::Terminal).chain(heads.map(Symbol::Nonterminal));
            page.sparse_table(
                ["state"].into_iter().chain(symbols.map(|it| grammar.name(it))),
                states.iter().enumerate().map(row),
            );
        }
        let hint = if is_whole { "" } else { " Add --all for the item sets and the table." };
        let settled = if self.table.settled == 0 {
            String::new()
        } else {
            format!(" Precedence has settled {}.", count(self.table.settled, "conflict"))
        };
        page.paragraph(format!("{}.{settled}{hint}", count(states.len(), "state")));
        let explain = |conflict: Conflict| {
            let items =
                conflict.items.iter().map(|&item| format!("    {}", self.automaton.show(item)));
            let example = example(grammar, conflict.example.as_ref(), conflict.terminal)
                .map(|it| format!("  shortest input: {it}"));
            [self.headline(&conflict)].into_iter().chain(items).chain(example).collect()
        };
        list_conflicts(page, class(self.method), conflicts, self.conflicts().map(explain));
    }

    /// A state at a time, since all of them as values would take ten times the memory.
    fn json(&self, is_whole: bool) -> io::Result<Vec<u8>> {
        let grammar = self.grammar;
        let state = |(number, state): (usize, &State)| {
            let actions = self
                .table
                .row(number)
                .map(|cell| (grammar.terminal_name(cell[0].0), spell(cell.iter().map(|it| it.1))));
            let gotos = state
                .transitions
                .iter()
                .filter(|it| it.0.nonterminal().is_some())
                .map(|&(on, to)| (grammar.name(on), to));
            Value::from_iter([
                ("items", Value::from_iter(self.items(state, is_whole))),
                ("action", Value::from_iter(actions)),
                ("goto", Value::from_iter(gotos)),
            ])
        };
        let conflict = |it: Conflict| {
            let (items, example) = (
                Vec::from_iter(it.items.iter().map(|&item| self.automaton.show(item))),
                example(grammar, it.example.as_ref(), it.terminal),
            );
            json!({"state": it.state, "terminal": grammar.terminal_name(it.terminal), "kind": kind(&it), "items": items, "example": example})
        };
        let productions = (0..grammar.productions().len()).map(|it| grammar.show_production(it));
        let mut out = b"{\"productions\":".to_vec();
        json::write_list(&mut out, productions)?;
        out.extend(b",\"states\":");
        json::write_list(&mut out, self.automaton.states.iter().enumerate().map(state))?;
        out.extend(b",\"conflicts\":");
        json::write_list(&mut out, self.conflicts().map(conflict))?;
        out.extend(b"}\n");
        Ok(out)
    }

    fn draw(&self, is_whole: bool) -> String {
        let state = |(number, state): (usize, &State)| {
            let style = if self.conflicts_in(number) > 0 { "color=red" } else { "" };
            let edges = state
                .transitions
                .iter()
                .map(|&(symbol, to)| dot::edge(number, to, self.grammar.name(symbol)));
            dot::node(
                number,
                [number.to_string()].into_iter().chain(self.items(state, is_whole)),
                style,
            ) + &edges.collect::<String>()
        };
        dot::graph(
            "automaton",
            "shape=box",
            [dot::LEFT_TO_RIGHT.into()]
                .into_iter()
                .chain(self.automaton.states.iter().enumerate().map(state)),
        )
    }

    /// Unless it `is_whole`, only the kernel, and no lookaheads.
    fn items(&self, state: &State, is_whole: bool) -> impl Iterator<Item = String> {
        let show = move |(item, lookaheads): (Item, Option<&TerminalSet>)| match lookaheads
            .filter(|_| is_whole)
        {
            Some(lookaheads) => format!(
                "{}   [{}]",
                self.automaton.show(item),
                names(self.grammar, lookaheads).join(" ")
            ),
            None => self.automaton.show(item),
        };
        state.items().take(if is_whole { usize::MAX } else { state.kernel_size() }).map(show)
    }
}

fn kind(conflict: &Conflict) -> &'static str {
    if conflict.is_shift_reduce() { "shift/reduce" } else { "reduce/reduce" }
}

/// `s5`, `r2`, `acc`; in a conflict, `s7/r2`.
fn spell(actions: impl Iterator<Item = Action>) -> String {
    let spell = |action| match action {
        Action::Shift(state) => format!("s{state}"),
        Action::Reduce(production) => format!("r{}", production + 1),
        Action::Accept => "acc".into(),
    };
    actions.map(spell).reduce(|all, next| all + "/" + &next).unwrap_or_default()
}
