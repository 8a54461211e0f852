//! Diagnostics in each output format.

use std::io::{self, Write};

use clap::ValueEnum;
use codespan_reporting::term::termcolor::WriteColor;
use minic_frontend::Diagnostic;
use minic_frontend::tools::{draw, lines_for};
use minic_text::json::write_line;
use minic_text::{Lines, escape};
use serde::Serialize;

use crate::place::Place;
use crate::sarif;

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Messages with source lines and a summary, on standard error
    #[default]
    Human,
    /// One line per diagnostic, on standard error
    Short,
    /// One JSON object per line, on standard output
    Json,
    /// SARIF 2.1.0, on standard output
    Sarif,
}

/// Writes the diagnostics of one file.
pub fn write(
    out: &mut dyn WriteColor,
    format: Format,
    name: &str,
    text: &str,
    diagnostics: &[Diagnostic],
) -> io::Result<()> {
    let lines = lines_for(text, diagnostics);
    let mut each = diagnostics.iter();
    match format {
        Format::Human => each.try_for_each(|it| draw(out, &escape(name), &lines, it)),
        Format::Short => each.try_for_each(|it| {
            let (place, severity) = (lines.position(it.span.start), it.severity().name());
            writeln!(out, "{}:{place}: {severity}[{}]: {}", escape(name), it.code, it.message)
        }),
        Format::Json => each.try_for_each(|it| write_json(out, name, &lines, it)),
        Format::Sarif => sarif::write_results(out, name, text, text.as_bytes(), diagnostics),
    }
}

fn write_json(
    out: &mut dyn Write,
    file: &str,
    lines: &Lines,
    diagnostic: &Diagnostic,
) -> io::Result<()> {
    let place = |span| Place::of(span, lines);
    let labels =
        diagnostic.labels.iter().map(|it| Label { message: &it.message, place: place(it.span) });
    let fixes = diagnostic.fixes.iter().map(|fix| Fix {
        message: &fix.message,
        certain: fix.certain,
        edits: fix.edits.iter().map(|it| Edit { text: &it.text, place: place(it.span) }).collect(),
    });
    let object = Object {
        file,
        severity: diagnostic.severity().name(),
        code: diagnostic.code.as_str(),
        message: &diagnostic.message,
        place: place(diagnostic.span),
        labels: labels.collect(),
        notes: &diagnostic.notes,
        fixes: fixes.collect(),
    };
    write_line(out, &object)
}

#[derive(Serialize)]
struct Object<'a> {
    file: &'a str,
    severity: &'a str,
    code: &'a str,
    message: &'a str,
    #[serde(flatten)]
    place: Place,
    labels: Vec<Label<'a>>,
    notes: &'a [String],
    fixes: Vec<Fix<'a>>,
}

#[derive(Serialize)]
struct Label<'a> {
    message: &'a str,
    #[serde(flatten)]
    place: Place,
}

#[derive(Serialize)]
struct Fix<'a> {
    message: &'a str,
    certain: bool,
    edits: Vec<Edit<'a>>,
}

#[derive(Serialize)]
struct Edit<'a> {
    text: &'a str,
    #[serde(flatten)]
    place: Place,
}
