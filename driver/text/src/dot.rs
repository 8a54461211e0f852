//! Graphs in Graphviz's DOT language.

use crate::visible::escape;

pub const LEFT_TO_RIGHT: &str = "  rankdir=LR;\n";
pub const CLOSING: &str = "}\n";

/// `node_style` holds for every node.
pub fn graph(name: &str, node_style: &str, statements: impl IntoIterator<Item = String>) -> String {
    opening(name, node_style) + &statements.into_iter().collect::<String>() + CLOSING
}

pub fn opening(name: &str, node_style: &str) -> String {
    format!("digraph {name} {{\n  ordering=out;\n  node [{node_style}];\n")
}

pub fn node(id: usize, lines: impl IntoIterator<Item = impl AsRef<str>>, style: &str) -> String {
    let lines: Vec<String> = lines.into_iter().map(|line| text(line.as_ref())).collect();
    labelled(id, &lines.join("\\n"), style)
}

/// A node with a title in the middle, over lines that start at the left.
pub fn listing(id: usize, title: &str, lines: impl Iterator<Item = String>, style: &str) -> String {
    let lines: String = lines.map(|line| text(&line) + "\\l").collect();
    labelled(id, &format!("{}\\n{lines}", text(title)), style)
}

fn labelled(id: usize, label: &str, style: &str) -> String {
    format!("  n{id} [label=\"{label}\"{}{style}];\n", if style.is_empty() { "" } else { ", " })
}

pub fn edge(from: usize, to: usize, label: &str) -> String {
    let label =
        if label.is_empty() { String::new() } else { format!(" [label=\"{}\"]", text(label)) };
    format!("  n{from} -> n{to}{label};\n")
}

/// Each character stands for itself. Graphviz reads `&lt;` as an entity even between quotes.
fn text(line: &str) -> String {
    escape(line).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
