//! The attributed tree, as indented text, JSON or a graph.

use std::collections::HashMap;
use std::io::{self, Write};

use clap::ValueEnum;
use minic_ast::Type;
use minic_frontend::{Analysis, Value};
use minic_text::{Lines, dot, indent, json, shorten};
use serde::Serialize;

use crate::outline::{Node, nodes};
use crate::place::Place;

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum Format {
    /// Indented text
    #[default]
    Tree,
    /// A list of nodes in preorder, each with its parent
    Json,
    /// For Graphviz
    Dot,
}

pub fn write(out: &mut impl Write, analysis: &Analysis, format: Format) -> io::Result<()> {
    let printer = Printer { analysis, lines: Lines::new(analysis.text) };
    match format {
        Format::Tree => printer.tree(out),
        Format::Json => printer.json(out),
        Format::Dot => printer.dot(out),
    }
}

struct Printer<'a> {
    analysis: &'a Analysis<'a>,
    lines: Lines<'a>,
}

#[derive(Serialize)]
struct JsonNode<'a> {
    id: usize,
    parent: Option<usize>,
    kind: &'a str,
    text: Option<&'a str>,
    #[serde(flatten)]
    place: Place,
    r#type: Option<&'a str>,
    converted_to: Option<&'a str>,
    builtin: bool,
    declaration: Option<Place>,
    owner: Option<usize>,
    level: Option<u32>,
    value: Option<serde_json::Value>,
}

impl Printer<'_> {
    fn tree(&self, out: &mut impl Write) -> io::Result<()> {
        nodes(self.analysis).try_for_each(|node| {
            writeln!(out, "{}{}", indent(node.depth), self.facts(&node).join("  "))
        })
    }

    fn dot(&self, out: &mut impl Write) -> io::Result<()> {
        out.write_all(dot::opening("ast", "shape=box").as_bytes())?;
        for node in nodes(self.analysis) {
            let edge = node.parent.map(|parent| dot::edge(parent, node.id, "")).unwrap_or_default();
            write!(out, "{}{edge}", dot::node(node.id, self.facts(&node), ""))?;
        }
        out.write_all(dot::CLOSING.as_bytes())
    }

    /// Flat, because few JSON readers survive the nesting of a long sum.
    fn json(&self, out: &mut impl Write) -> io::Result<()> {
        write!(out, "{{\"nodes\":[")?;
        let mut routines = HashMap::new();
        for node in nodes(self.analysis) {
            let Node { id, parent, kind, text, .. } = node;
            routines.extend(node.routine.map(|routine| (routine, id)));
            let declaration = node.referent.map(|it| it.declaration(&self.analysis.tree));
            writeln!(out, "{}", if id == 0 { "" } else { "," })?;
            json::write(
                out,
                &JsonNode {
                    id,
                    parent,
                    kind,
                    text,
                    place: Place::of(node.span, &self.lines),
                    r#type: node.ty.map(Type::name),
                    converted_to: node.is_widened.then_some(Type::Float.name()),
                    builtin: declaration == Some(None),
                    declaration: declaration
                        .flatten()
                        .map(|name| Place::of(name.span, &self.lines)),
                    owner: node.owner.and_then(|it| routines.get(&it).copied()),
                    level: node.routine.map(|it| self.analysis.attributes.level(it)),
                    value: node.value.map(json_value),
                },
            )?;
        }
        writeln!(out, "\n]}}")
    }

    /// What a node is, where it is, what it refers to, and what a back end needs of it.
    fn facts(&self, node: &Node) -> Vec<String> {
        let mut title = node.kind.to_string();
        title.extend(node.text.map(|text| {
            format!(" {}", if text.is_empty() { "?".into() } else { shorten(text, 60) })
        }));
        title.extend(node.ty.map(|ty| format!(": {}", ty.name())));
        title.extend(node.is_widened.then_some(" as float"));
        let span = format!(
            "{}-{}",
            self.lines.position(node.span.start),
            self.lines.position(node.span.end)
        );
        let referent =
            node.referent.map(|referent| match referent.declaration(&self.analysis.tree) {
                Some(name) => format!("declared at {}", self.lines.position(name.span.start)),
                None => "built in".into(),
            });
        let Analysis { tree, attributes, .. } = self.analysis;
        let level = node.routine.map(|it| format!("level {}", attributes.level(it)));
        let owner = node
            .owner
            .map(|it| format!("in {}", shorten(self.analysis.text_of(tree[it].name.span), 60)));
        let value =
            node.value.as_ref().filter(|_| node.kind != "literal").map(|value| match value {
                Value::String(text) => format!("= {}", shorten(&format!("{text:?}"), 60)),
                _ => format!("= {value}"),
            });
        [title, span]
            .into_iter()
            .chain([referent, level, owner, value].into_iter().flatten())
            .collect()
    }
}

fn json_value(value: Value) -> serde_json::Value {
    match value {
        Value::Int(whole) => whole.into(),
        Value::Float(number) => number.into(),
        Value::Bool(truth) => truth.into(),
        _ => value.to_string().into(),
    }
}
