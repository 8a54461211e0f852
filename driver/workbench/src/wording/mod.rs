//! The wording of mistakes in grammar files and patterns.

mod grammar;
mod pattern;

use std::ops::Range;

pub use grammar::{grammar, notation};
pub use pattern::{pattern, pattern_notes};

/// A diagnostic, for the caller to draw.
pub struct Complaint {
    pub code: &'static str,
    pub message: String,
    pub span: Range<usize>,
    pub label: String,
    /// Each starts with `help:` or `note:`.
    pub notes: Vec<String>,
}

mod code {
    pub(super) const NO_RULES: &str = "E0401";
    pub(super) const MALFORMED_RULE: &str = "E0402";
    pub(super) const UNCLOSED_IN_GRAMMAR: &str = "E0403";
    pub(super) const BAD_DIRECTIVE: &str = "E0404";
    pub(super) const GRAMMAR_TOO_LARGE: &str = "E0405";
    pub(super) const BAD_PATTERN: &str = "E0406";
    pub(super) const OTHER_DIALECT: &str = "E0407";
    pub(super) const UNREACHABLE_SYMBOL: &str = "W0401";
    pub(super) const UNPRODUCTIVE_SYMBOL: &str = "W0402";
    pub(super) const CYCLIC_SYMBOL: &str = "W0403";
    pub(super) const UNDEFINED_SYMBOL: &str = "W0404";
    pub(super) const TWO_READINGS: &str = "W0405";
    pub(super) const RULE_FOR_TOKEN: &str = "W0406";
    pub(super) const IMPORT: &str = "W0407";
    pub(super) const REPEATED_ALTERNATIVE: &str = "W0408";
}

impl Complaint {
    fn new(code: &'static str, message: &str, span: &Range<usize>, label: &str) -> Self {
        Complaint {
            code,
            message: message.into(),
            span: span.clone(),
            label: label.into(),
            notes: Vec::new(),
        }
    }

    fn help(mut self, text: impl AsRef<str>) -> Self {
        self.notes.push(format!("help: {}", text.as_ref()));
        self
    }

    fn note(mut self, text: impl AsRef<str>) -> Self {
        self.notes.push(format!("note: {}", text.as_ref()));
        self
    }
}
