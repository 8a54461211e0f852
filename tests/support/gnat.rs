//! The same portable program, with the same mistakes, in Ada; and what GNAT says of it.

use std::process::Command;

use minic_lexer::TokenKind::{Comma, Float, Int, Name};

use super::mistakes::{Mistake, Subject};

const FIRST_LINE: &str = "procedure twin is \
    procedure print(s : String; n : Integer) is null; procedure print(s : String; x : Float) is null;";

/// The lines on which GNAT reports errors. `None` if it cannot be run.
pub(crate) fn errors(subject: &Subject, mistakes: &[Mistake]) -> Option<Vec<usize>> {
    let ada =
        subject.rewrite(mistakes, |at| word(subject, at), |template| template.replace('=', ":="));
    let folder = tempfile::tempdir().ok()?;
    std::fs::write(folder.path().join("twin.adb"), ada.replacen("-- generated", FIRST_LINE, 1))
        .ok()?;
    let arguments = ["-c", "-gnatc", "-gnatws", "twin.adb"];
    let run = Command::new("gcc").args(arguments).current_dir(&folder).output().ok()?;
    let report = String::from_utf8_lossy(&run.stderr);
    let places = report.lines().filter(|line| line.contains(": error"));
    let mut lines: Vec<usize> =
        places.filter_map(|line| line.split(':').nth(1)?.parse().ok()).collect();
    // Several messages about one line count as one error, which favours GNAT.
    lines.sort();
    lines.dedup();
    (run.status.success() || !lines.is_empty()).then_some(lines)
}

/// `int n` becomes `n : Integer`: the type's place takes the name, and the name's the type.
fn word(subject: &Subject, at: usize) -> String {
    let kind = |at: usize| subject.tokens.get(at).map(|token| token.kind);
    let is_type = |at| matches!(kind(at), Some(Int | Float));
    let ada_type = |at| if kind(at) == Some(Int) { "Integer" } else { "Float" };
    match subject.word(at) {
        _ if is_type(at) && kind(at + 1) == Some(Name) => subject.word(at + 1).into(),
        _ if is_type(at) => ada_type(at).into(),
        _ if kind(at) == Some(Name) && is_type(at.wrapping_sub(1)) => {
            format!(": {}", ada_type(at - 1))
        }
        _ if kind(at) == Some(Comma) && is_type(at + 1) => ";".into(),
        "=" => ":=".into(),
        "==" => "=".into(),
        "!=" => "/=".into(),
        word => word.into(),
    }
}
