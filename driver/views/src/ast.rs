//! The attributed tree, as indented text, JSON or a graph.

use std::io::{self, Write};

use clap::ValueEnum;
use minic_ast::Type;
use minic_frontend::Analysis;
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
        for node in nodes(self.analysis) {
            let Node { id, parent, kind, text, .. } = node;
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
                },
            )?;
        }
        writeln!(out, "\n]}}")
    }

    /// What a node is, where it is, and what it refers to.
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
        [title, span].into_iter().chain(referent).collect()
    }
}
