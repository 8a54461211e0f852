//! The item sets, ACTION and GOTO, in each format.

use std::io;

use minic_grammar::lr::{Action, Conflict, Item, State};
use minic_grammar::{Symbol, TerminalSet};
use minic_text::{Lines, dot, json};
use serde_json::{Value, json};

use super::machine::{Machine, kind};
use crate::causes::Cause;
use crate::page::{Format, Page};
use crate::{Answer, MOST_EXPLAINED, check_size, example, line_of, names};

/// With more states than these, a page has no table, and other formats only kernels, unless all is
/// asked for.
const STATES_ON_PAGE: usize = 100;
const WHOLE_STATES: usize = 500;

impl Machine<'_> {
    /// A large automaton takes long to write, so only the form that is asked for is made.
    pub(crate) fn answer(
        &self,
        lines: &Lines,
        format: Format,
        wants_all: bool,
    ) -> io::Result<Answer> {
        let states = &self.automaton.states;
        let mut answer = Answer { is_negative: !self.is_as_expected(), ..Answer::default() };
        let most = if matches!(format, Format::Json | Format::Dot) {
            WHOLE_STATES
        } else {
            STATES_ON_PAGE
        };
        let is_whole = wants_all || states.len() <= most;
        let size =
            |(_, set): (_, Option<&TerminalSet>)| 1 + set.map_or(0, |it| it.iter().count() / 25);
        check_size(
            states.iter().filter(|_| is_whole).map(|it| it.items().map(size).sum::<usize>()),
        )?;
        match format {
            Format::Json => {
                check_size([5 * self.conflicts_in_all()])?;
                answer.written = Some(self.json(lines, is_whole)?);
            }
            Format::Dot => answer.written = Some(self.draw(is_whole).into()),
            _ => {
                self.write_verdict(&mut answer.page);
                self.write_conflicts(&mut answer.page, lines);
                if is_whole {
                    self.write_tables(&mut answer.page)
                } else {
                    answer.page.paragraph("Add --all for the item sets and the table.")
                }
            }
        }
        Ok(answer)
    }

    fn write_tables(&self, page: &mut Page) {
        let (grammar, states) = (self.grammar, &self.automaton.states);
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
            let actions = self.actions(number).map(|(terminal, cell)| (1 + terminal, cell));
            let goto = |&(on, to): &(Symbol, usize)| {
                Some((1 + terminals.len() + on.nonterminal()?, to.to_string()))
            };
            let mut gotos = Vec::from_iter(state.transitions.iter().filter_map(goto));
            gotos.sort();
            [(0, number.to_string())].into_iter().chain(actions).chain(gotos)
        };
        let symbols = terminals.clone().map(Symbol::Terminal).chain(heads.map(Symbol::Nonterminal));
        page.sparse_table(
            ["state"].into_iter().chain(symbols.map(|it| grammar.name(it))),
            states.iter().enumerate().map(row),
        );
    }

    /// The cells of a state's row in ACTION that are not blank, each with its terminal.
    fn actions(&self, state: usize) -> impl Iterator<Item = (usize, String)> {
        self.table.row(state).map(|cell| (cell[0].0, spell(cell.iter().map(|&(_, it)| it))))
    }

    /// A state at a time, since all of them as values would take ten times the memory.
    fn json(&self, lines: &Lines, is_whole: bool) -> io::Result<Vec<u8>> {
        let grammar = self.grammar;
        let state = |(number, state): (usize, &State)| {
            let actions = self.actions(number).map(|(on, cell)| (grammar.terminal_name(on), cell));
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
        let explained: Vec<Conflict> = self.conflicts().take(MOST_EXPLAINED).collect();
        let causes = self.causes(&Vec::from_iter(&explained));
        let conflict = |(number, it): (usize, Conflict)| {
            let items = it.items.iter().map(|&item| self.automaton.show(item));
            let places = it.items.iter().map(|item| line_of(grammar, lines, item.production()));
            let mut json = json!({
                "state": it.state,
                "terminal": grammar.terminal_name(it.terminal),
                "kind": kind(&it),
                "items": Vec::from_iter(items),
                "example": example(grammar, it.example.as_ref(), it.terminal),
                "lines": Vec::from_iter(places),
            });
            let cause = causes.get(number).unwrap_or(&Cause::Unknown);
            cause.add_to(&mut json, grammar);
            json["help"] = self.way_out(&it, cause).into();
            json
        };
        let (shift_reduce, reduce_reduce) = self.table.totals();
        let productions = (0..grammar.productions().len()).map(|it| grammar.show_production(it));
        let mut out = b"{\"productions\":".to_vec();
        json::write_list(&mut out, productions)?;
        out.extend(b",\"states\":");
        json::write_list(&mut out, self.automaton.states.iter().enumerate().map(state))?;
        out.extend(b",\"conflicts\":");
        json::write_list(&mut out, self.conflicts().enumerate().map(conflict))?;
        out.extend(
            format!(",\"shift_reduce\":{shift_reduce},\"reduce_reduce\":{reduce_reduce}").bytes(),
        );
        out.extend(b"}\n");
        Ok(out)
    }

    fn draw(&self, is_whole: bool) -> String {
        let mut statements = vec![dot::LEFT_TO_RIGHT.to_string()];
        for (number, state) in self.automaton.states.iter().enumerate() {
            let style = if self.table.clashes(number).next().is_some() { "color=red" } else { "" };
            let items = self.items(state, is_whole).map(|it| it.replacen(" -> ", " → ", 1));
            let mut drawn = dot::listing(number, &number.to_string(), items, style);
            for &(symbol, to) in &state.transitions {
                drawn += &dot::edge(number, to, self.grammar.name(symbol));
            }
            statements.push(drawn);
        }
        dot::graph("automaton", "shape=box", statements)
    }

    /// Unless it `is_whole`, only the kernel, and no lookaheads.
    fn items(&self, state: &State, is_whole: bool) -> impl Iterator<Item = String> {
        let show = move |(item, lookaheads): (Item, Option<&TerminalSet>)| {
            let item = self.automaton.show(item);
            match lookaheads {
                Some(set) if is_whole => {
                    format!("{item}   [{}]", names(self.grammar, set).join(" "))
                }
                _ => item,
            }
        };
        state.items().take(if is_whole { usize::MAX } else { state.kernel_size() }).map(show)
    }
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
