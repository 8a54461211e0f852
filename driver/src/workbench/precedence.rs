//! LEADING and TRAILING, the precedence relations, their graph, and f and g.

use minic_grammar::precedence::{Functions, Graph, Node, Obstacle, Relation, Relations};
use minic_grammar::{Grammar, TerminalSet};
use serde_json::{Value, json};

use super::{Answer, cite, list_conflicts, names};
use crate::lines::Lines;
use crate::render::dot;

pub(crate) fn answer(grammar: &Grammar, lines: &Lines) -> Answer {
    let relations = match Relations::new(grammar) {
        Ok(relations) => relations,
        Err(obstacle) => return refusal(grammar, obstacle),
    };
    let mut answer = Answer::default();
    let (page, name) = (&mut answer.page, |terminal| grammar.terminal_name(terminal).to_string());
    let header = || [String::new()].into_iter().chain(grammar.terminals().map(name));
    let signs =
        |left, right| relations.between(left, right).map(Relation::sign).collect::<String>();
    let members = |set| names(grammar, set).join(" ");
    page.heading("LEADING and TRAILING");
    let row = |head: usize| {
        [
            grammar.nonterminal_name(head).into(),
            members(&relations.leading[head]),
            members(&relations.trailing[head]),
        ]
    };
    page.table(["", "LEADING", "TRAILING"], grammar.nonterminals().map(row));
    page.heading("The relations");
    page.table(
        header(),
        grammar.terminals().map(|left| {
            [name(left)].into_iter().chain(grammar.terminals().map(move |it| signs(left, it)))
        }),
    );

    let graph = Graph::new(grammar, &relations);
    let has_conflicts = relations.conflicts().next().is_some();
    let (functions, cycle) = match graph.functions() {
        Ok(functions) => (Some(functions), Vec::new()),
        Err(cycle) => (None, cycle),
    };
    let shown_cycle: Vec<String> = cycle
        .iter()
        .chain(cycle.first())
        .map(|&it| group_name(grammar, &graph.groups[it]))
        .collect();
    page.heading("f and g");
    match &functions {
        Some(Functions { f, g }) => {
            let row = |(title, values): (&str, &Vec<usize>)| {
                [title.to_string()]
                    .into_iter()
                    .chain(values.iter().map(usize::to_string))
                    .collect::<Vec<_>>()
            };
            page.table(header(), [("f", f), ("g", g)].map(row));
        }
        None => page.paragraph(format!(
            "There are none, because the graph has a cycle: {}",
            shown_cycle.join(" > ")
        )),
    }

    let explain = |(left, right)| {
        let cause = |&(relation, production): &(Relation, Option<usize>)| {
            format!(
                "    {} by {}",
                relation.sign(),
                production.map(|it| cite(grammar, lines, it)).unwrap_or_default()
            )
        };
        let mut explanation = vec![format!("between {} and {}:", name(left), name(right))];
        explanation.extend(relations.causes(left, right).iter().map(cause));
        explanation.extend(
            (signs(left, right) == "⋖⋗")
                .then(|| "  help: a %left or %right line for both settles it".into()),
        );
        explanation
    };
    list_conflicts(
        page,
        "an operator-precedence grammar",
        Vec::from_iter(relations.conflicts().map(explain)).into_iter(),
    );

    let by_head = |sets: &[TerminalSet]| {
        Value::from_iter(
            grammar
                .nonterminals()
                .map(|it| (grammar.nonterminal_name(it), names(grammar, &sets[it]))),
        )
    };
    let by_terminal = |values: &Vec<usize>| {
        Value::from_iter(grammar.terminals().map(|it| (name(it), values[it])))
    };
    let related = |left| {
        Value::from_iter(
            grammar.terminals().map(|it| (name(it), signs(left, it))).filter(|it| !it.1.is_empty()),
        )
    };
    let conflict = |(left, right)| json!({"left": name(left), "right": name(right), "relations": signs(left, right)});
    answer.json = json!({
        "leading": by_head(&relations.leading),
        "trailing": by_head(&relations.trailing),
        "relations": Value::from_iter(grammar.terminals().map(|left| (name(left), related(left)))),
        "f": functions.as_ref().map(|it| by_terminal(&it.f)),
        "g": functions.as_ref().map(|it| by_terminal(&it.g)),
        "cycle": shown_cycle,
        "conflicts": Vec::from_iter(relations.conflicts().map(conflict)),
    });
    Answer { dot: Some(draw(grammar, &graph, &cycle)), is_negative: has_conflicts, ..answer }
}

pub(super) fn describe(grammar: &Grammar, obstacle: Obstacle) -> String {
    match obstacle {
        Obstacle::Empty(rule) => format!("{} has an empty body", grammar.show_production(rule)),
        Obstacle::AdjacentNonterminals(rule) => {
            format!("{} has two nonterminals side by side", grammar.show_production(rule))
        }
    }
}

pub(super) fn refusal(grammar: &Grammar, obstacle: Obstacle) -> Answer {
    let (reason, mut answer) = (
        format!("This is no operator grammar: {}.", describe(grammar, obstacle)),
        Answer::default(),
    );
    answer.page.paragraph(&reason);
    answer.dot = Some(dot::graph("precedence", "shape=plaintext", [dot::node(0, [&reason], "")]));
    Answer {
        json: json!({"reason": reason, "f": null, "g": null, "conflicts": []}),
        is_negative: true,
        ..answer
    }
}

fn group_name(grammar: &Grammar, group: &[Node]) -> String {
    let name = |node: &Node| match *node {
        Node::F(terminal) => format!("f[{}]", grammar.terminal_name(terminal)),
        Node::G(terminal) => format!("g[{}]", grammar.terminal_name(terminal)),
    };
    group.iter().map(name).collect::<Vec<_>>().join(" = ")
}

fn draw(grammar: &Grammar, graph: &Graph, cycle: &[usize]) -> String {
    let nodes = graph.groups.iter().enumerate().map(|(id, group)| {
        dot::node(
            id,
            [group_name(grammar, group)],
            if cycle.contains(&id) { "color=red" } else { "" },
        )
    });
    let edges = graph
        .edges
        .iter()
        .enumerate()
        .flat_map(|(from, targets)| targets.iter().map(move |&to| dot::edge(from, to, "")));
    dot::graph("precedence", "shape=ellipse", nodes.chain(edges))
}
