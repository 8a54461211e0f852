//! The standard streams, colour, and the exit status.

use std::fmt::Display;
use std::io::{self, BufWriter, Stderr, Stdout, Write};
use std::path::Path;
use std::process::ExitCode;

use anstream::AutoStream;
use clap::ColorChoice;
use codespan_reporting::term::termcolor::Buffer;
use minic_ast::Span;
use minic_frontend::tools::{DEFAULT_MAX_ERRORS, find_code, new_diagnostic};
use minic_text::escape;
use minic_views::diagnostics::{self, Format};
use minic_views::sarif::Notification;
use minic_workbench::Answer;
use minic_workbench::wording::Complaint;

use super::encoding::Hints;
use super::source::Source;
use super::stream::Stream;
use crate::{Diagnostic, Severity};

pub(super) struct Console {
    pub(super) out: BufWriter<Stream<Stdout>>,
    err: Stream<AutoStream<Stderr>>,
    /// Whether standard error gets colour.
    pub(super) is_colored: bool,
    /// For the SARIF log.
    pub(super) notifications: Vec<Notification>,
    status: u8,
}

impl Console {
    pub(super) fn new(color: ColorChoice) -> Self {
        let is_colored = match color {
            // As clap decides for the help: by the terminal, NO_COLOR, CLICOLOR and CLICOLOR_FORCE.
            ColorChoice::Auto => AutoStream::choice(&io::stderr()) != anstream::ColorChoice::Never,
            choice => choice == ColorChoice::Always,
        };
        // anstream switches on the escapes of a Windows console. Without colour, none are written.
        let err = AutoStream::always(io::stderr());
        let (out, err) = (BufWriter::new(Stream::new(io::stdout())), Stream::new(err));
        Console { out, err, is_colored, notifications: Vec::new(), status: 0 }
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

    /// The same, for one path of many.
    pub(super) fn fail_on(&mut self, path: &Path, reason: impl Display) -> io::Result<()> {
        let (file, message) = (path.display().to_string(), reason.to_string());
        self.notifications.push(Notification { file, message, is_failure: true });
        self.fail(reason)
    }

    pub(super) fn note(&mut self, text: impl Display) -> io::Result<()> {
        self.say(format!("note: {text}\n").as_bytes())
    }

    /// Writes to standard error, after what is waiting for standard output.
    pub(super) fn say(&mut self, bytes: &[u8]) -> io::Result<()> {
        let flushed = self.out.flush();
        self.err.write_all(bytes).and(flushed)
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
        diagnostics::write(&mut buffer, Format::Human, &source.name, &source.text, diagnostics)?;
        self.say(buffer.as_slice())
    }

    /// Draws the notice of `source`, and as many of its problems as `check` would.
    pub(super) fn report_first(
        &mut self,
        source: &Source,
        mut problems: impl ExactSizeIterator<Item = Diagnostic>,
    ) -> io::Result<()> {
        let shown = source.notice.iter().cloned().chain(problems.by_ref().take(DEFAULT_MAX_ERRORS));
        self.report(source, &shown.collect::<Vec<_>>())?;
        match problems.len() {
            0 => Ok(()),
            more => self.say(format!("{more} more left out\n").as_bytes()),
        }
    }

    /// The same, for the mistakes in a grammar or a pattern.
    pub(super) fn complain(
        &mut self,
        source: &Source,
        complaints: impl ExactSizeIterator<Item = Complaint>,
    ) -> io::Result<()> {
        let diagnose = |Complaint { code, message, span, label, notes }| {
            let code = find_code(code).expect("the manual has the workbench's codes");
            let mut diagnostic =
                new_diagnostic(code, message, Span::new(span.start, span.end), label);
            diagnostic.notes = notes;
            diagnostic
        };
        self.report_first(source, complaints.map(diagnose))
    }

    pub(super) fn answer(
        &mut self,
        answer: &Answer,
        format: minic_workbench::Format,
    ) -> io::Result<()> {
        self.reject_if(answer.is_negative);
        answer.write(&mut self.out, format)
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
