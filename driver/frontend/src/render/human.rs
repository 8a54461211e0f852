//! The format for people. codespan-reporting draws it.

use std::io;

use codespan_reporting::diagnostic as drawn;
use codespan_reporting::files::Error;
use codespan_reporting::term::{self, Config, termcolor::WriteColor};
use minic_ast::Span;
use minic_text::Lines;

use super::excerpt::Excerpt;
use super::preview::preview;
use crate::{Diagnostic, Severity};

pub fn draw(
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
