//! What may be wrong with a file as a whole.

use minic_ast::Span;

use crate::{Diagnostic, code};

pub const MAX_FILE_SIZE: usize = 256 << 20;

pub fn not_text(what: &str) -> Diagnostic {
    Diagnostic::new(
        code::NOT_TEXT,
        format!("this file is not text that minic can read: it is {what}"),
        Span::default(),
        "",
    )
    .help("save it as plain text, in UTF-8")
}

pub fn too_large() -> Diagnostic {
    let message = format!("this file is larger than the limit of {} MiB", MAX_FILE_SIZE >> 20);
    Diagnostic::new(code::FILE_TOO_LARGE, message, Span::default(), "")
}

pub fn not_in_encoding(encoding: &str, line: usize, byte: u8) -> Diagnostic {
    let message = format!(
        "this file is not valid {encoding}: byte 0x{byte:02X} on line {line} starts no character"
    );
    Diagnostic::new(code::NOT_TEXT, message, Span::default(), "")
        .help("name another encoding, or leave out `--encoding` to have it guessed")
}

pub fn not_utf8(guess: &str, first: Span) -> Diagnostic {
    let guess = guess.replace("windows", "Windows");
    Diagnostic::new(
        code::NOT_UTF8,
        format!("this file is not UTF-8, so it was read as {guess}"),
        first,
        "the first character outside ASCII",
    )
    .help("save it as UTF-8, or name its encoding with `--encoding`")
}

pub fn stray_byte(byte: u8, first: Span) -> Diagnostic {
    Diagnostic::new(
        code::NOT_UTF8,
        format!("this file was read as UTF-8, but byte 0x{byte:02X} is not valid there"),
        first,
        "the first such byte",
    )
    .help("type this character again, or name the file's encoding with `--encoding`")
}
