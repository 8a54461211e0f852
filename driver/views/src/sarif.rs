//! SARIF 2.1.0, which code hosts and editors import: an opening, the results, and a closing.

use std::io::{self, Write};

use minic_ast::Span;
use minic_frontend::tools::manual;
use minic_frontend::{Code, Diagnostic, Edit};
use minic_text::Lines;
use minic_text::json;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};

use crate::place::Place;

pub fn write_opening(out: &mut dyn Write) -> io::Result<()> {
    let rule = |(code, title, explanation): (Code, _, _)| json!({"id": code.as_str(), "shortDescription": {"text": title}, "help": {"text": explanation}});
    let rules: Vec<Value> = manual().map(rule).collect();
    write!(out, r#"{{"version":"2.1.0","runs":[{{"columnKind":"unicodeCodePoints","#)?;
    write!(out, r#""newlineSequences":["\r\n","\n","\r"],"tool":"#)?;
    json::write(
        out,
        &json!({"driver": {"name": "minic", "version": env!("CARGO_PKG_VERSION"), "rules": rules}}),
    )?;
    write!(out, r#","results":["#)
}

/// Each result starts with a comma. Whoever joins them drops the first.
pub(crate) fn write_result(
    out: &mut dyn Write,
    file: &str,
    lines: &Lines,
    diagnostic: &Diagnostic,
) -> io::Result<()> {
    let (artifact, region) = (json!({"uri": uri(file)}), |span| region(span, lines));
    let location = |span| json!({"artifactLocation": artifact, "region": region(span)});
    let related = diagnostic.labels.iter().enumerate().skip(1).map(|(id, label)| {
        json!({"id": id, "physicalLocation": location(label.span), "message": {"text": label.message}})
    });
    let fixes = diagnostic.fixes.iter().map(|fix| {
        let replacement = |edit: &Edit| json!({"deletedRegion": region(edit.span), "insertedContent": {"text": edit.text}});
        json!({
            "description": {"text": fix.message},
            "artifactChanges": [{"artifactLocation": artifact, "replacements": Vec::from_iter(fix.edits.iter().map(replacement))}],
            "properties": {"certain": fix.certain},
        })
    });
    writeln!(out, ",")?;
    json::write(
        out,
        &json!({
            "ruleId": diagnostic.code.as_str(),
            "level": diagnostic.severity().name(),
            "message": {"text": diagnostic.message},
            "locations": [{"physicalLocation": location(diagnostic.span)}],
            "relatedLocations": Vec::from_iter(related),
            "fixes": Vec::from_iter(fixes),
            "properties": {"notes": diagnostic.notes},
        }),
    )
}

pub fn write_closing(out: &mut dyn Write, did_its_job: bool) -> io::Result<()> {
    writeln!(out, "\n],\"invocations\":[{{\"executionSuccessful\":{did_its_job}}}]}}]}}")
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
