//! The results of `minic test`, for people and for graders.

use std::io::{self, Write};

use minic_text::{count, escape, json};

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
pub(super) enum Format {
    /// The failures, and a summary
    #[default]
    Human,
    /// One JSON object per program, each on its own line
    Json,
    /// JUnit XML, with one test case for each program
    Junit,
}

pub(super) enum Outcome {
    Passed,
    Blessed,
    /// With the lines that say why.
    Failed(Vec<String>),
    /// The test could not be run.
    Error(String),
}

impl Outcome {
    fn name_and_reasons(&self) -> (&'static str, &[String]) {
        match self {
            Outcome::Passed => ("passed", &[]),
            Outcome::Blessed => ("blessed", &[]),
            Outcome::Failed(reasons) => ("failed", reasons),
            Outcome::Error(reason) => ("error", std::slice::from_ref(reason)),
        }
    }
}

/// Each outcome with the name of its file.
type Results = [(String, Outcome)];

pub(super) fn write(
    out: &mut dyn Write,
    format: Format,
    results: &Results,
    bless: bool,
) -> io::Result<()> {
    match format {
        Format::Human => write_human(out, results, bless),
        Format::Json => results.iter().try_for_each(|(file, outcome)| {
            let (result, reasons) = outcome.name_and_reasons();
            let object = serde_json::json!({"file": file, "result": result, "reasons": reasons});
            json::write_line(out, &object)
        }),
        Format::Junit => write_junit(out, results),
    }
}

fn how_many(results: &Results, name: &str) -> usize {
    results.iter().filter(|it| it.1.name_and_reasons().0 == name).count()
}

fn write_human(out: &mut dyn Write, results: &Results, bless: bool) -> io::Result<()> {
    for (file, outcome) in results {
        match outcome {
            Outcome::Blessed => writeln!(out, "blessed {}", escape(file))?,
            Outcome::Failed(why) => {
                writeln!(out, "FAILED {}\n  {}\n", escape(file), why.join("\n  "))?
            }
            Outcome::Passed | Outcome::Error(_) => {}
        }
    }
    let [passed, blessed] = ["passed", "blessed"].map(|it| how_many(results, it));
    let (total, failed) = (count(results.len(), "program"), results.len() - passed - blessed);
    let blessed = if bless { format!(", {blessed} blessed") } else { String::new() };
    writeln!(out, "{total}: {passed} passed{blessed}, {failed} failed")
}

fn write_junit(out: &mut dyn Write, results: &Results) -> io::Result<()> {
    let [failures, errors] = ["failed", "error"].map(|it| how_many(results, it));
    let counts = format!(r#"tests="{}" failures="{failures}" errors="{errors}""#, results.len());
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, "<testsuites {counts}>\n  <testsuite name=\"minic\" {counts}>")?;
    for (file, outcome) in results {
        write!(out, r#"    <testcase classname="minic" name="{0}" file="{0}""#, xml(file))?;
        let reasons = Vec::from_iter(outcome.name_and_reasons().1.iter().map(|it| xml(it)));
        let tag = if matches!(outcome, Outcome::Error(_)) { "error" } else { "failure" };
        match reasons.first() {
            None => writeln!(out, "/>")?,
            Some(first) => {
                writeln!(
                    out,
                    ">\n      <{tag} message=\"{first}\">{}</{tag}>",
                    reasons.join("\n")
                )?;
                writeln!(out, "    </testcase>")?;
            }
        }
    }
    writeln!(out, "  </testsuite>\n</testsuites>")
}

/// XML has no way to write a control character, U+FFFE or U+FFFF.
fn xml(line: &str) -> String {
    let line = escape(line).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    line.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
