//! The standard streams, colour, and the exit status.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Stderr, Stdout, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::ColorChoice;
use codespan_reporting::term::termcolor::Buffer;

use super::encoding::Hints;
use super::source::Source;
use super::stream::Stream;
use crate::options::DEFAULT_MAX_ERRORS;
use crate::render::{self, Format};
use crate::visible::escape;
use crate::workbench::Answer;
use crate::{Diagnostic, Severity, page};

pub(super) struct Console {
    pub(super) out: BufWriter<Stream<Stdout>>,
    err: Stream<Stderr>,
    /// Whether standard error gets colour.
    pub(super) is_colored: bool,
    status: u8,
}

impl Console {
    pub(super) fn new(color: ColorChoice) -> Self {
        let is_refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
            || std::env::var_os("TERM").is_some_and(|term| term == "dumb");
        let is_colored = match color {
            ColorChoice::Auto => io::stderr().is_terminal() && !is_refused,
            choice => choice == ColorChoice::Always,
        };
        let (out, err) = (BufWriter::new(Stream::new(io::stdout())), Stream::new(io::stderr()));
        Console { out, err, is_colored, status: 0 }
    }

    /// Makes the status 1 if the input has errors.
    pub(super) fn reject_if(&mut self, has_errors: bool) {
        self.status = self.status.max(has_errors.into());
    }

    /// Says why a job could not be done, and makes the status 2.
    pub(super) fn fail(&mut self, reason: impl Display) -> io::Result<()> {
        self.status = 2;
        self.say(format!("error: {}\n", escape(&reason.to_string())).as_bytes())
    }

    /// Writes to standard error, after what is waiting for standard output.
    pub(super) fn say(&mut self, bytes: &[u8]) -> io::Result<()> {
        let flushed = self.out.flush();
        self.err.write_all(bytes).and(flushed)
    }

    pub(super) fn has_failed(&self) -> bool {
        self.status == 2
    }

    /// Reads the one file of a command. `None` if it is refused, which has been reported.
    pub(super) fn open(&mut self, path: &Path, hints: Hints) -> io::Result<Option<Source>> {
        let source = Source::read(path, hints)?;
        if source.is_refused() {
            self.report(&source, source.notice.as_slice())?;
        }
        Ok(Some(source).filter(|source| !source.is_refused()))
    }

    /// Draws diagnostics on standard error.
    pub(super) fn report(&mut self, source: &Source, diagnostics: &[Diagnostic]) -> io::Result<()> {
        self.reject_if(diagnostics.iter().any(|it| it.severity() == Severity::Error));
        let mut buffer = buffer(self.is_colored);
        render::write(&mut buffer, Format::Human, &source.name, &source.text, diagnostics)?;
        self.say(buffer.as_slice())
    }

    /// Draws the notice of `source`, and as many of its problems as `check` would.
    pub(super) fn report_first<P>(
        &mut self,
        source: &Source,
        problems: &[P],
        word: impl Fn(&P, &str) -> Diagnostic,
    ) -> io::Result<()> {
        let (shown, more) = problems.split_at(problems.len().min(DEFAULT_MAX_ERRORS));
        let diagnostics =
            source.notice.iter().cloned().chain(shown.iter().map(|it| word(it, &source.text)));
        self.report(source, &diagnostics.collect::<Vec<_>>())?;
        if more.is_empty() {
            Ok(())
        } else {
            self.say(format!("{} more left out\n", more.len()).as_bytes())
        }
    }

    pub(super) fn answer(&mut self, answer: &Answer, format: page::Format) -> io::Result<()> {
        self.reject_if(answer.is_negative);
        match (format, &answer.dot) {
            _ if let Some(written) = &answer.written => self.out.write_all(written),
            (page::Format::Json, _) => render::json::write_line(&mut self.out, &answer.json),
            (page::Format::Dot, Some(graph)) => self.out.write_all(graph.as_bytes()),
            (page::Format::Dot, None) => self
                .fail("this has no graph; `dot` is for trees, automata and the precedence graph"),
            _ => answer.page.write(&mut self.out, format),
        }
    }

    pub(super) fn finish(mut self, outcome: io::Result<()>) -> ExitCode {
        if let Err(error) = outcome.and_then(|()| self.out.flush()) {
            // If even this cannot be written, the status still tells.
            _ = self.fail(error);
        }
        self.status.into()
    }
}

pub(super) fn buffer(is_colored: bool) -> Buffer {
    if is_colored { Buffer::ansi() } else { Buffer::no_color() }
}
