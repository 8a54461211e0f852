//! A whole back end: `cargo run --example interpreter -- FILE` runs a program.
//!
//! `read` takes its words from standard input. The status is 1 if the program has errors or stops
//! with a fault, and 2 if the file cannot be read.
//!
//! It uses only the public library, so a back end of your own can start as a copy of this folder.
//! `machine/mod.rs` has the frames, and the statements; `machine/expressions.rs` has the rest.

mod machine;

use std::collections::VecDeque;
use std::io::{self, BufRead, Write};
use std::process::ExitCode;

use machine::{Failure, Host};

fn main() -> ExitCode {
    let Some(path) = std::env::args().nth(1) else {
        eprintln!("usage: interpreter FILE");
        return ExitCode::from(2);
    };
    let text = match std::fs::read_to_string(&path) {
        Ok(text) => text,
        Err(error) => {
            eprintln!("cannot read {path}: {error}");
            return ExitCode::from(2);
        }
    };
    let analysis = minic::check(&text, &minic::Options::default());
    if analysis.has_errors() {
        eprint!("{}", analysis.render(&path));
        return ExitCode::FAILURE;
    }
    let Err(failure) = machine::run(&analysis, &mut Console::default()) else {
        return ExitCode::SUCCESS;
    };
    eprintln!("{}", describe(&failure, &path, &text));
    ExitCode::FAILURE
}

/// The place, the message, and the line with carets under the span.
fn describe(Failure { span, message }: &Failure, path: &str, text: &str) -> String {
    let (before, rest) = text.split_at(span.start as usize);
    let line = 1 + before.replace("\r\n", "\n").matches(['\n', '\r']).count();
    let before = before.rsplit(['\n', '\r', '\u{feff}']).next().unwrap_or_default();
    let rest = rest.split(['\n', '\r']).next().unwrap_or_default();
    let column = 1 + before.chars().count();
    let margin: String = before.chars().map(|c| if c == '\t' { c } else { ' ' }).collect();
    let carets = "^".repeat(rest[..rest.len().min(span.range().len())].chars().count());
    format!("{path}:{line}:{column}: fault: {message}\n{before}{rest}\n{margin}{carets}")
}

/// Standard input and output. It reads a line at a time, so that a program can prompt.
#[derive(Default)]
struct Console {
    words: VecDeque<String>,
}

impl Host for Console {
    fn write_line(&mut self, line: &str) -> io::Result<()> {
        writeln!(io::stdout(), "{line}")
    }

    fn read_word(&mut self) -> Option<String> {
        while self.words.is_empty() {
            let line = io::stdin().lock().split(b'\n').next()?.ok()?;
            let line = String::from_utf8_lossy(&line).replace('\u{feff}', "");
            self.words.extend(line.split_whitespace().map(String::from));
        }
        self.words.pop_front()
    }
}
