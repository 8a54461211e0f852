//! What may be wrong with a file as a whole.

use minic_ast::Span;

use crate::analysis::MAX_FILE_SIZE;
use crate::{Diagnostic, code};

pub(crate) fn not_text(what: &str) -> Diagnostic {
    Diagnostic::new(
        code::NOT_TEXT,
        format!("this file is not text that minic can read: it is {what}"),
        Span::default(),
        "",
    )
    .help("save it as plain text, in UTF-8")
}

pub(crate) fn too_large() -> Diagnostic {
    let message = format!("this file is larger than the limit of {} MiB", MAX_FILE_SIZE >> 20);
    Diagnostic::new(code::FILE_TOO_LARGE, message, Span::default(), "")
}

pub(crate) fn not_utf8(first: Span) -> Diagnostic {
    Diagnostic::new(
        code::NOT_UTF8,
        "this file is not UTF-8, so it was read as Windows-1252",
        first,
        "the first character outside ASCII",
    )
    .help("save it as UTF-8")
}
