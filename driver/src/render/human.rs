//! The format for people. codespan-reporting draws it.

use std::io;

use codespan_reporting::diagnostic as drawn;
use codespan_reporting::files::Error;
use codespan_reporting::term::{self, Config, termcolor::WriteColor};
use minic_ast::Span;

use super::excerpt::{CONTEXT, Excerpt};
use crate::diagnostic::apply;
use crate::lines::Lines;
use crate::visible::escape;
use crate::{Diagnostic, Fix, Severity};

pub(super) fn write(
    out: &mut dyn WriteColor,
    name: &str,
    lines: &Lines,
    diagnostic: &Diagnostic,
) -> io::Result<()> {
    let spans: Vec<Span> = diagnostic.labels.iter().map(|label| label.span).collect();
    let (excerpt, ranges) = Excerpt::new(name, lines, &spans);
    let labels = diagnostic.labels.iter().zip(ranges).enumerate().map(|(place, (label, range))| {
        let style =
            if place == 0 { drawn::LabelStyle::Primary } else { drawn::LabelStyle::Secondary };
        drawn::Label::new(style, (), range).with_message(&label.message)
    });
    let fixes =
        diagnostic.fixes.iter().map(|fix| format!("help: {}{}", fix.message, preview(lines, fix)));
    let severity = match diagnostic.severity() {
        Severity::Error => drawn::Severity::Error,
        Severity::Warning => drawn::Severity::Warning,
    };
    // A file that is refused has no line to show.
    let (labels, file) = if lines.text.is_empty() {
        (Vec::new(), Some(format!("in {name}")))
    } else {
        (labels.collect(), None)
    };
    let drawing = drawn::Diagnostic::new(severity)
        .with_code(diagnostic.code)
        .with_message(&diagnostic.message)
        .with_labels(labels)
        .with_notes(file.into_iter().chain(diagnostic.notes.clone()).chain(fixes).collect());
    term::emit_to_write_style(out, &Config::default(), &excerpt, &drawing).map_err(|error| {
        match error {
            Error::Io(error) => error,
            other => io::Error::other(other),
        }
    })
}

/// The lines that a fix changes, as they will read.
fn preview(lines: &Lines, fix: &Fix) -> String {
    const MOST_LINES: usize = 4;
    let (Some(first), Some(last), text) = (fix.edits.first(), fix.edits.last(), lines.text) else {
        return String::new();
    };
    let (start, end) = (first.span.start as usize, last.span.end as usize);
    if end - start > 4 * CONTEXT {
        return String::new();
    }
    let line = lines.range(lines.index(start)).start..lines.range(lines.index(end)).end;
    let from = text.ceil_char_boundary(start.saturating_sub(2 * CONTEXT).max(line.start));
    let to = text.floor_char_boundary((end + 2 * CONTEXT).min(line.end).max(end));
    let dots = |is_cut: bool| if is_cut { "…" } else { "" };
    let fixed = apply(text, Span::new(from, to), &fix.edits);
    let fixed = format!("{}{fixed}{}", dots(from > line.start), dots(to < line.end));

    let shown: Vec<&str> =
        fixed.split(['\n', '\r']).filter(|line| !line.trim().is_empty()).collect();
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let margin = shown.iter().map(|line| indent(line)).min().unwrap_or(0);
    let shown = shown
        .iter()
        .take(MOST_LINES)
        .map(|line| escape(line[margin..].trim_end()).replace('\t', "    "));
    shown.map(|line| format!("\n    {line}")).collect()
}
