//! SARIF 2.1.0, which code hosts and editors import: an opening, the results, and a closing.

use std::io::{self, Write};

use minic_ast::Span;
use minic_frontend::tools::{lines_for, manual};
use minic_frontend::{Code, Diagnostic, Edit};
use minic_text::{Lines, json};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};

use crate::fingerprints::fingerprints;
use crate::place::Place;

const SCHEMA: &str = "https://json.schemastore.org/sarif-2.1.0.json";

/// What the log says of a file besides its results.
pub struct Notification {
    pub file: String,
    pub message: String,
    /// Or else only some results are left out.
    pub is_failure: bool,
}

pub fn write_opening(out: &mut dyn Write) -> io::Result<()> {
    let rules = Vec::from_iter(manual().map(rule));
    let driver = json!({"name": "minic", "version": env!("CARGO_PKG_VERSION"), "rules": rules});
    write!(out, r#"{{"$schema":"{SCHEMA}","version":"2.1.0","runs":[{{"#)?;
    write!(
        out,
        r#""columnKind":"unicodeCodePoints","newlineSequences":["\r\n","\n","\r"],"tool":"#
    )?;
    json::write(out, &json!({"driver": driver}))?;
    write!(out, r#","results":["#)
}

fn rule((code, title, markdown): (Code, &str, &str)) -> Value {
    let markdown = &markdown.replace("\r\n", "\n");
    let summary = markdown.split("\n\n").next().unwrap_or_default().replace('\n', " ");
    let mut help = message(&without_fences(markdown));
    help["markdown"] = message(markdown)["text"].take();
    json!({
        "id": code.as_str(),
        "shortDescription": message(title),
        "fullDescription": message(&summary),
        "help": help,
    })
}

/// Examples are indented instead.
fn without_fences(markdown: &str) -> String {
    let mut plain = String::new();
    for (place, part) in markdown.split("```").enumerate() {
        let margin = if place % 2 == 1 { "    " } else { "" };
        // Each part but the first starts with the rest of a fence's line.
        for line in part.lines().skip(usize::from(place > 0)) {
            plain += &format!("{margin}{line}\n");
        }
    }
    plain
}

/// Each result starts with a comma. Whoever joins them drops the first. `stored` is the file that
/// `text` was decoded from.
pub fn write_results(
    out: &mut dyn Write,
    file: &str,
    text: &str,
    stored: &[u8],
    diagnostics: &[Diagnostic],
) -> io::Result<()> {
    let lines = lines_for(text, diagnostics);
    for (diagnostic, prints) in diagnostics.iter().zip(fingerprints(diagnostics, &lines, stored)) {
        writeln!(out, ",")?;
        json::write(out, &result(file, &lines, diagnostic, prints))?;
    }
    Ok(())
}

/// Viewers show a result's message, and few of them its fixes or properties.
fn message_with_help(diagnostic: &Diagnostic) -> String {
    let fixes = diagnostic.fixes.iter().map(|fix| format!("help: {}", fix.message));
    let lines = [diagnostic.message.clone()].into_iter().chain(fixes);
    Vec::from_iter(lines.chain(diagnostic.notes.iter().cloned())).join("\n")
}

fn result(file: &str, lines: &Lines, diagnostic: &Diagnostic, fingerprints: Value) -> Value {
    let artifact = json!({"uri": uri(file)});
    let location = |span| json!({"artifactLocation": artifact, "region": region(span, lines)});
    let related = diagnostic.labels.iter().enumerate().skip(1).map(|(id, label)| {
        let place = location(label.span);
        json!({"id": id, "physicalLocation": place, "message": message(&label.message)})
    });
    let replacement = |edit: &Edit| {
        let deleted = region(edit.span, lines);
        json!({"deletedRegion": deleted, "insertedContent": {"text": edit.text}})
    };
    let fixes = diagnostic.fixes.iter().map(|fix| {
        let replacements = Vec::from_iter(fix.edits.iter().map(replacement));
        json!({
            "description": message(&fix.message),
            "artifactChanges": [{"artifactLocation": artifact, "replacements": replacements}],
            "properties": {"certain": fix.certain},
        })
    });
    json!({
        "ruleId": diagnostic.code.as_str(),
        "level": diagnostic.severity().name(),
        "message": message(&message_with_help(diagnostic)),
        "locations": [{"physicalLocation": location(diagnostic.span)}],
        "relatedLocations": Vec::from_iter(related),
        "partialFingerprints": fingerprints,
        "fixes": Vec::from_iter(fixes),
        "properties": {"notes": diagnostic.notes},
    })
}

pub fn write_closing(out: &mut dyn Write, notifications: &[Notification]) -> io::Result<()> {
    let describe = |it: &Notification| {
        json!({
            "level": if it.is_failure { "error" } else { "warning" },
            "message": message(&it.message),
            "locations": [{"physicalLocation": {"artifactLocation": {"uri": uri(&it.file)}}}],
        })
    };
    let invocation = json!({
        "executionSuccessful": !notifications.iter().any(|it| it.is_failure),
        "toolExecutionNotifications": Vec::from_iter(notifications.iter().map(describe)),
    });
    write!(out, "\n],\"invocations\":[")?;
    json::write(out, &invocation)?;
    writeln!(out, "]}}]}}")
}

/// Single braces would mark a placeholder.
fn message(text: &str) -> Value {
    json!({"text": text.replace('{', "{{").replace('}', "}}")})
}

fn region(span: Span, lines: &Lines) -> Value {
    let Place { line, column, end_line, end_column } = Place::of(span, lines);
    json!({"startLine": line, "startColumn": column, "endLine": end_line, "endColumn": end_column})
}

fn uri(path: &str) -> String {
    const RESERVED: &AsciiSet =
        &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');
    let encoded =
        utf8_percent_encode(&path.replace(std::path::MAIN_SEPARATOR, "/"), RESERVED).to_string();
    match std::path::Path::new(path).is_absolute() {
        true => format!("file:///{}", encoded.trim_start_matches('/')),
        false => encoded,
    }
}
