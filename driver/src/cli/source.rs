//! The one way in for every file that minic reads.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use minic_ast::Span;
use minic_frontend::tools::add_diagnostic;
use minic_frontend::tools::file::{self, MAX_FILE_SIZE};

use super::encoding::{Encoding, Hints, Refusal, decode};
use crate::{Analysis, Diagnostic, Options, Severity};

#[derive(Default)]
pub(super) struct Source {
    /// As diagnostics show it.
    pub(super) name: String,
    /// Empty if the file is refused.
    pub(super) text: String,
    pub(super) encoding: Encoding,
    /// Why the file is refused, or a warning about how it was read.
    pub(super) notice: Option<Diagnostic>,
}

impl Source {
    pub(super) fn read(path: &Path, hints: Hints) -> io::Result<Source> {
        let name =
            if is_standard_input(path) { "<stdin>".into() } else { path.display().to_string() };
        let bytes = read_bytes(path).map_err(|error| match error.kind() {
            // Each system has words of its own for this.
            ErrorKind::NotFound => io::Error::other(format!("cannot read {name}: no such file")),
            _ => io::Error::other(format!("cannot read {name}: {error}")),
        })?;
        let decoded = bytes
            .ok_or_else(file::too_large)
            .and_then(|bytes| decode(bytes, hints).map_err(word_refusal));
        Ok(match decoded {
            Ok((text, encoding)) => {
                let mut source = Source { name, encoding, ..Source::default() };
                source.set_text(text);
                source
            }
            Err(refusal) => Source { name, notice: Some(refusal), ..Source::default() },
        })
    }

    /// A text that comes from no file.
    pub(super) fn given(name: &str, text: &str) -> Source {
        Source { name: name.into(), text: text.into(), ..Source::default() }
    }

    pub(super) fn set_text(&mut self, text: String) {
        self.text = text;
        self.notice = self.encoding.is_guessed.then(|| self.warning_of_guess()).flatten();
    }

    fn warning_of_guess(&self) -> Option<Diagnostic> {
        let span = |at, c: char| Span::new(at, at + c.len_utf8());
        if let Some((byte, at)) = self.encoding.first_stray(&self.text) {
            return Some(file::stray_byte(byte, span(at, char::REPLACEMENT_CHARACTER)));
        }
        let (at, c) = self.text.char_indices().find(|(_, c)| !c.is_ascii())?;
        Some(file::not_utf8(self.encoding.name(), span(at, c)))
    }

    pub(super) fn is_refused(&self) -> bool {
        self.notice.as_ref().is_some_and(|notice| notice.severity() == Severity::Error)
    }

    /// Checks the text as a program. The notice is among the diagnostics.
    pub(super) fn check(&self, options: &Options) -> Analysis<'_> {
        let analysis = crate::check(&self.text, &self.options(options));
        let is_allowed = self.notice.as_ref().is_some_and(|it| options.allowed.contains(it.code));
        if is_allowed { analysis } else { self.with_notice(analysis) }
    }

    pub(super) fn options(&self, options: &Options) -> Options {
        let mut options = *options;
        options.encoding_is_guessed = self.encoding.is_guessed;
        options
    }

    pub(super) fn with_notice<'a>(&self, mut analysis: Analysis<'a>) -> Analysis<'a> {
        self.notice.iter().for_each(|notice| add_diagnostic(&mut analysis, notice.clone()));
        analysis
    }
}

pub(super) fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

fn word_refusal(refusal: Refusal) -> Diagnostic {
    match refusal {
        Refusal::NotText(what) => file::not_text(what),
        Refusal::Invalid { encoding, line, byte } => file::not_in_encoding(encoding, line, byte),
    }
}

/// `None` if there are too many. A stream is read only until that is known.
fn read_bytes(path: &Path) -> io::Result<Option<Vec<u8>>> {
    let (mut bytes, limit) = (Vec::new(), MAX_FILE_SIZE as u64);
    if is_standard_input(path) {
        io::stdin().take(limit + 1).read_to_end(&mut bytes)?;
    } else {
        let file = File::open(path)?;
        let size = file.metadata()?.len();
        if size > limit {
            return Ok(None);
        }
        bytes.reserve_exact(size as usize + 1);
        file.take(limit + 1).read_to_end(&mut bytes)?;
    }
    Ok((bytes.len() <= MAX_FILE_SIZE).then_some(bytes))
}
