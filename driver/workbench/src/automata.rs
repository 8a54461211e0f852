//! The three automata of a pattern, and a run of the smallest.

use std::io;

use minic_automata::{Dfa, DfaState, MAX_STATES, Nfa};
use minic_text::dot;
use serde_json::{Value, json};

use crate::page::{Format, Page};
use crate::{Answer, check_size, object};

/// A DFA, with the names of its states and of those that they stand for.
struct Named<'a> {
    dfa: &'a Dfa,
    name: fn(usize) -> String,
    member: fn(usize) -> String,
}

pub fn regex(nfa: &Nfa, input: Option<&str>, format: Format) -> io::Result<Answer> {
    let too_large = format!("the DFA would pass the limit of {MAX_STATES} states");
    answer(nfa, &Dfa::by_subsets(nfa).map_err(|_| io::Error::other(too_large))?, input, format)
}

fn answer(nfa: &Nfa, dfa: &Dfa, input: Option<&str>, format: Format) -> io::Result<Answer> {
    let minimal = &dfa.minimized();
    let mut answer = Answer::default();
    let states = dfa.states.iter().chain(&minimal.states);
    check_size(states.map(|state| state.moves.iter().flatten().count()))?;
    let subsets = Named { dfa, name: letters, member: |state| state.to_string() };
    let minimal = Named { dfa: minimal, name: |state| format!("M{state}"), member: letters };
    // An NFA starts in its first state, and accepts only in its last.
    let last = nfa.edges.len() - 1;
    let moves = |state: usize| {
        nfa.edges[state].iter().map(|(label, to)| (label.as_ref().map_or("ε", |it| &it.text), *to))
    };

    let row = |state: usize| {
        [
            state.to_string(),
            moves(state).map(|(on, to)| format!("{on} -> {to}")).collect::<Vec<_>>().join(",  "),
            role(state == 0, state == last),
        ]
    };
    let nfa_state = |state| {
        let moves = Vec::from_iter(moves(state).map(|(on, to)| json!({"on": on, "to": to})));
        json!({"name": state, "accepts": state == last, "moves": moves})
    };
    let nfa_graph = (0..=last).map(|state| {
        draw(state, &state.to_string(), state == last, moves(state).map(|(on, to)| (on.into(), to)))
    });
    match format {
        Format::Json => {
            let nfa = json!({"states": Vec::from_iter((0..=last).map(nfa_state))});
            answer.json =
                object([("nfa", nfa), ("dfa", subsets.json()), ("minimal", minimal.json())]);
        }
        Format::Dot => {
            let parts = [
                dot::LEFT_TO_RIGHT.into(),
                cluster("NFA", 0, nfa_graph),
                subsets.draw("DFA", last + 1),
                minimal.draw("minimal DFA", last + 1 + dfa.states.len()),
            ];
            answer.dot = Some(dot::graph("automata", "shape=circle", parts));
        }
        _ => {
            let page = &mut answer.page;
            page.heading("Thompson's NFA");
            page.table(["state", "moves", ""], (0..=last).map(row));
            subsets.write(page, "The subset construction", "NFA states");
            minimal.write(page, "The minimal DFA", "joins");
        }
    }
    if let Some(input) = input {
        minimal.run(input, &mut answer);
    }
    Ok(answer)
}

impl Named<'_> {
    fn write(&self, page: &mut Page, title: &str, members: &str) {
        let row = |(number, state): (usize, &DfaState)| {
            let moves = state.moves.iter().map(|to| to.map(self.name).unwrap_or_default());
            [(self.name)(number)]
                .into_iter()
                .chain(moves)
                .chain([self.members(state).join(" "), role(number == 0, state.accepts)])
                .collect::<Vec<_>>()
        };
        page.heading(title);
        page.table(
            [vec!["state".into()], self.dfa.alphabet.names(), vec![members.into(), String::new()]]
                .concat(),
            self.dfa.states.iter().enumerate().map(row),
        );
    }

    fn json(&self) -> Value {
        let columns = self.dfa.alphabet.names();
        let state = |(number, state): (usize, &DfaState)| {
            let moves =
                Value::from_iter(moves(&columns, state).map(|(on, to)| (on, (self.name)(to))));
            object([
                ("name", (self.name)(number).into()),
                ("members", self.members(state).into()),
                ("accepts", state.accepts.into()),
                ("moves", moves),
            ])
        };
        object([("states", self.dfa.states.iter().enumerate().map(state).collect())])
    }

    /// Its nodes are numbered from `base`.
    fn draw(&self, title: &str, base: usize) -> String {
        let columns = self.dfa.alphabet.names();
        let state = |(number, state): (usize, &DfaState)| {
            draw(
                base + number,
                &(self.name)(number),
                state.accepts,
                moves(&columns, state).map(|(on, to)| (on, base + to)),
            )
        };
        cluster(title, base, self.dfa.states.iter().enumerate().map(state))
    }

    fn run(&self, input: &str, answer: &mut Answer) {
        let states = Vec::from_iter(self.dfa.run(input));
        let longest = self.dfa.longest_match(input);
        let mut characters = input.chars();
        let row = |(step, &state): (usize, &usize)| {
            let (read, next) = (characters.next(), states.get(step + 1).map(|&it| (self.name)(it)));
            let outcome =
                next.unwrap_or(if read.is_some() { "no move" } else { "end of input" }.into());
            [
                (self.name)(state),
                read.map(|c| c.escape_debug().to_string()).unwrap_or_default(),
                outcome,
                role(false, self.dfa.states[state].accepts),
            ]
        };
        answer.page.heading("The run");
        answer.page.table(["state", "reads", "goes to", ""], states.iter().enumerate().map(row));
        answer.is_negative = longest != Some(input);
        let verdict = if answer.is_negative { "Rejected" } else { "Accepted" };
        answer.page.paragraph(match longest {
            Some(it) => format!("{verdict}. The longest match is {it:?}."),
            None => "Rejected. No start of the input matches.".into(),
        });
        answer.json["run"] = json!({
            "accepted": !answer.is_negative,
            "longest_match": longest,
            "states": Vec::from_iter(states.into_iter().map(self.name)),
        });
    }

    fn members(&self, state: &DfaState) -> Vec<String> {
        state.members.iter().copied().map(self.member).collect()
    }
}

fn moves(columns: &[String], state: &DfaState) -> impl Iterator<Item = (String, usize)> {
    columns.iter().zip(&state.moves).filter_map(|(on, to)| Some((on.clone(), (*to)?)))
}

/// A to Z, then AA.
fn letters(state: usize) -> String {
    let prefix = if state < 26 { String::new() } else { letters(state / 26 - 1) };
    format!("{prefix}{}", char::from(b'A' + (state % 26) as u8))
}

fn role(is_start: bool, accepts: bool) -> String {
    match (is_start, accepts) {
        (true, true) => "start, accepts".into(),
        (true, false) => "start".into(),
        (false, true) => "accepts".into(),
        (false, false) => String::new(),
    }
}

fn draw(
    id: usize,
    name: &str,
    accepts: bool,
    moves: impl Iterator<Item = (String, usize)>,
) -> String {
    dot::node(id, [name], if accepts { "shape=doublecircle" } else { "" })
        + &moves.map(|(on, to)| dot::edge(id, to, &on)).collect::<String>()
}

fn cluster(title: &str, start: usize, states: impl Iterator<Item = String>) -> String {
    let entry = format!("  start{start} [shape=point];\n  start{start} -> n{start};\n");
    format!(
        "  subgraph cluster{start} {{\n  label=\"{title}\";\n{entry}{}  }}\n",
        states.collect::<String>()
    )
}
