//! Diagnostics in each output format.

pub(crate) mod dot;
mod excerpt;
mod human;
pub(crate) mod json;
mod preview;
pub(crate) mod sarif;

use std::io;

use clap::ValueEnum;
use codespan_reporting::term::termcolor::{NoColor, WriteColor};

use crate::Diagnostic;
use crate::lines::Lines;
use crate::visible::escape;

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    /// With the source lines and a closing count, on standard error
    #[default]
    Human,
    /// One line each, on standard error
    Short,
    /// One object a line, on standard output
    Json,
    /// SARIF 2.1.0, on standard output
    Sarif,
}

/// Writes the diagnostics of one file.
pub(crate) fn write(
    out: &mut dyn WriteColor,
    format: Format,
    name: &str,
    text: &str,
    diagnostics: &[Diagnostic],
) -> io::Result<()> {
    let lines = Lines::up_to(text, diagnostics.iter().map(reach).max().unwrap_or(0));
    diagnostics.iter().try_for_each(|diagnostic| match format {
        Format::Human => human::write(out, &escape(name), &lines, diagnostic),
        Format::Short => {
            let (place, name) = (lines.position(diagnostic.span.start), escape(name));
            let (severity, Diagnostic { code, message, .. }) =
                (diagnostic.severity().name(), diagnostic);
            writeln!(out, "{name}:{place}: {severity}[{code}]: {message}")
        }
        Format::Sarif => sarif::write_result(out, name, &lines, diagnostic),
        Format::Json => json::write_diagnostic(out, name, &lines, diagnostic),
    })
}

pub(crate) fn plain(name: &str, text: &str, diagnostics: &[Diagnostic]) -> String {
    let mut out = NoColor::new(Vec::new());
    // Writing to memory cannot fail.
    _ = write(&mut out, Format::Human, name, text, diagnostics);
    String::from_utf8_lossy(out.get_ref()).into()
}

/// The margin of a node in a tree. Past some depth it is a number, or a long sum would be quadratic.
pub(crate) fn indent(depth: usize) -> String {
    const DEEPEST: usize = 32;
    "  ".repeat(depth.min(DEEPEST))
        + &if depth > DEEPEST { format!("[{depth}] ") } else { String::new() }
}

/// The last offset that a diagnostic names.
fn reach(diagnostic: &Diagnostic) -> usize {
    let edits = diagnostic.fixes.iter().flat_map(|fix| &fix.edits).map(|edit| edit.span.end);
    let labels = diagnostic.labels.iter().map(|label| label.span.end);
    edits.chain(labels).max().unwrap_or(0) as usize
}
