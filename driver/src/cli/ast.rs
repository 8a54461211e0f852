//! `minic ast`

use std::io::{self, Write};
use std::path::PathBuf;

use clap::ValueEnum;
use minic_ast::Type;
use serde::Serialize;

use super::RecoveryFlag;
use super::check;
use super::console::Console;
use super::encoding::EncodingFlag;
use super::outline::{Node, nodes};
use crate::lines::Lines;
use crate::render::{dot, indent, json};
use crate::visible::shorten;
use crate::{Analysis, Options};

#[derive(clap::Args)]
pub(super) struct Arguments {
    file: PathBuf,
    /// How to write the tree
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// What to do after a syntax error
    #[arg(long, value_enum, default_value_t)]
    recovery: RecoveryFlag,
    #[command(flatten)]
    encoding: EncodingFlag,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Format {
    /// Indented text
    #[default]
    Tree,
    /// A list of nodes in preorder, each with its parent
    Json,
    /// For Graphviz
    Dot,
}

pub(super) fn run(arguments: &Arguments, console: &mut Console) -> io::Result<()> {
    let Some(source) = console.open(&arguments.file, arguments.encoding.for_program())? else {
        return Ok(());
    };
    let analysis = source.check(&Options::for_display(arguments.recovery.into()));
    console.reject_if(analysis.has_errors());
    let printer = Printer { analysis: &analysis, lines: Lines::new(&source.text) };
    match arguments.format {
        Format::Tree => printer.tree(&mut console.out)?,
        Format::Json => printer.json(&mut console.out)?,
        Format::Dot => printer.dot(&mut console.out)?,
    }
    check::report(&source, &analysis, console)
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
    place: json::Place,
    r#type: Option<&'a str>,
    converted_to: Option<&'a str>,
    builtin: bool,
    declaration: Option<json::Place>,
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
                    place: json::Place::of(node.span, &self.lines),
                    r#type: node.ty.map(Type::name),
                    converted_to: node.is_widened.then_some(Type::Float.name()),
                    builtin: declaration == Some(None),
                    declaration: declaration
                        .flatten()
                        .map(|name| json::Place::of(name.span, &self.lines)),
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
