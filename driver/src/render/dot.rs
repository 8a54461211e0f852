//! Text in Graphviz's DOT language.

use crate::visible::escape;

/// A quoted label in which every character stands for itself.
pub(crate) fn label(lines: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let lines: Vec<String> = lines.into_iter().map(|line| text(line.as_ref())).collect();
    format!("\"{}\"", lines.join("\\n"))
}

/// Graphviz reads `&lt;` as an entity even between quotes.
fn text(line: &str) -> String {
    escape(line).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
