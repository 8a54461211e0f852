//! LEADING and TRAILING, the precedence relations, their graph, and f and g.

use std::io;

use minic_grammar::precedence::{Functions, Graph, Node, Obstacle, Relation, Relations};
use minic_grammar::{Grammar, TerminalSet};
use minic_text::{Lines, count, dot};
use serde_json::{Value, json};

use crate::page::{Format, Page};
use crate::{Answer, MOST_CONFLICTS, check_size, cite, names, object};

pub(crate) fn answer(grammar: &Grammar, lines: &Lines, format: Format) -> io::Result<Answer> {
    let relations = &match Relations::new(grammar) {
        Ok(relations) => relations,
        Err(obstacle) => return Ok(refusal(grammar, obstacle)),
    };
    // A conflict is listed once more, and counts for that.
    let row = |left| grammar.terminals().map(move |right| relations.between(left, right).count());
    let cells = grammar.terminals().flat_map(row).map(|it| it + usize::from(it > 1));
    check_size(cells)?;

    let graph = Graph::new(grammar, relations);
    let (functions, cycle) = match graph.functions() {
        Ok(functions) => (Some(functions), Vec::new()),
        Err(cycle) => (None, cycle),
    };
    let shown_cycle: Vec<String> = cycle
        .iter()
        .chain(cycle.first())
        .map(|&it| group_name(grammar, &graph.groups[it]))
        .collect();
    let is_negative = relations.conflicts().next().is_some();
    let mut answer = Answer { is_negative, ..Answer::default() };
    match format {
        Format::Json => answer.json = json(grammar, relations, functions, shown_cycle),
        Format::Dot => answer.dot = Some(draw(grammar, &graph, &cycle)),
        _ => answer.page = page(grammar, lines, relations, functions, shown_cycle),
    }
    Ok(answer)
}

fn page(
    grammar: &Grammar,
    lines: &Lines,
    relations: &Relations,
    functions: Option<Functions>,
    shown_cycle: Vec<String>,
) -> Page {
    let mut page = Page::default();
    let name = |terminal| grammar.terminal_name(terminal).to_string();
    let header = || [String::new()].into_iter().chain(grammar.terminals().map(name));
    let signs = |left, right| signs(relations, left, right);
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

    write_conflicts(&mut page, grammar, lines, relations);
    page
}

/// Ends a page with its verdict, and the productions behind each conflict.
fn write_conflicts(page: &mut Page, grammar: &Grammar, lines: &Lines, relations: &Relations) {
    const CLASS: &str = "an operator-precedence grammar";
    let number = relations.conflicts().count();
    if number == 0 {
        return page.paragraph(format!("No conflicts: the grammar is {CLASS}."));
    }
    page.heading(format!("{}: the grammar is not {CLASS}", count(number, "conflict")));
    let name = |terminal| grammar.terminal_name(terminal);
    for (left, right) in relations.conflicts().take(MOST_CONFLICTS) {
        let mut explanation = vec![format!("between {} and {}:", name(left), name(right))];
        for &(relation, production) in relations.causes(left, right).iter() {
            let rule = production.map(|it| grammar.show_production(it) + &cite(grammar, lines, it));
            explanation.push(format!("    {} by {}", relation.sign(), rule.unwrap_or_default()));
        }
        if signs(relations, left, right) == "⋖⋗" {
            explanation.push("  help: a %left or %right line for both settles it".into());
        }
        page.lines(explanation);
    }
    if number > MOST_CONFLICTS {
        let rest = number - MOST_CONFLICTS;
        page.paragraph(format!("And {rest} more; --format json lists them all."));
    }
}

fn json(
    grammar: &Grammar,
    relations: &Relations,
    functions: Option<Functions>,
    shown_cycle: Vec<String>,
) -> Value {
    let name = |terminal| grammar.terminal_name(terminal);
    let signs = |left, right| signs(relations, left, right);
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
    let conflict = |(left, right)| {
        let relations = signs(left, right);
        json!({"left": name(left), "right": name(right), "relations": relations})
    };
    object([
        ("leading", by_head(&relations.leading)),
        ("trailing", by_head(&relations.trailing)),
        ("relations", grammar.terminals().map(|left| (name(left), related(left))).collect()),
        ("f", functions.as_ref().map(|it| by_terminal(&it.f)).into()),
        ("g", functions.as_ref().map(|it| by_terminal(&it.g)).into()),
        ("cycle", shown_cycle.into()),
        ("conflicts", relations.conflicts().map(conflict).collect()),
    ])
}

fn signs(relations: &Relations, left: usize, right: usize) -> String {
    relations.between(left, right).map(Relation::sign).collect()
}

pub(crate) fn describe(grammar: &Grammar, obstacle: Obstacle) -> String {
    match obstacle {
        Obstacle::Empty(rule) => format!("{} has an empty body", grammar.show_production(rule)),
        Obstacle::AdjacentNonterminals(rule) => {
            format!("{} has two nonterminals side by side", grammar.show_production(rule))
        }
    }
}

pub(crate) fn refusal(grammar: &Grammar, obstacle: Obstacle) -> Answer {
    let reason = format!("This is no operator grammar: {}.", describe(grammar, obstacle));
    let mut answer = Answer { is_negative: true, ..Answer::default() };
    answer.page.paragraph(&reason);
    answer.dot = Some(dot::graph("precedence", "shape=plaintext", [dot::node(0, [&reason], "")]));
    answer.json = json!({"reason": reason, "f": null, "g": null, "conflicts": []});
    answer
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
