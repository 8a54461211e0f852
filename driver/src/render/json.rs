//! JSON: one value a line.

use std::io::{self, Write};

use minic_ast::Span;
use serde::{Serialize, Serializer};
use serde_json::ser::Formatter;

use crate::Diagnostic;
use crate::lines::Lines;
use crate::visible::is_unsafe;

/// A span as lines and columns. The end is exclusive.
#[derive(Serialize)]
pub(crate) struct Place {
    pub(crate) line: usize,
    pub(crate) column: usize,
    pub(crate) end_line: usize,
    pub(crate) end_column: usize,
}

impl Place {
    pub(crate) fn of(span: Span, lines: &Lines) -> Place {
        let (start, end) = (lines.position(span.start), lines.position(span.end));
        Place { line: start.line, column: start.column, end_line: end.line, end_column: end.column }
    }
}

pub(crate) fn write_line(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    write(out, value)?;
    writeln!(out)
}

pub(crate) fn write_list(
    out: &mut dyn Write,
    items: impl Iterator<Item: Serialize>,
) -> io::Result<()> {
    Ok(serde_json::Serializer::with_formatter(out, Escaping).collect_seq(items)?)
}

pub(crate) fn write(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    let mut bytes = Vec::new();
    value.serialize(&mut serde_json::Serializer::with_formatter(&mut bytes, Escaping))?;
    out.write_all(&bytes)
}

pub(super) fn write_diagnostic(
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

/// JSON allows direction marks and most controls raw; a terminal would obey them.
struct Escaping;

impl Formatter for Escaping {
    fn write_string_fragment<W: ?Sized + Write>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        if text.bytes().all(|byte| byte <= b'~') {
            return out.write_all(text.as_bytes());
        }
        text.chars().try_for_each(|c| match is_unsafe(c) {
            true => {
                c.encode_utf16(&mut [0; 2]).iter().try_for_each(|unit| write!(out, "\\u{unit:04x}"))
            }
            false => write!(out, "{c}"),
        })
    }
}
