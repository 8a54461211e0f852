//! A diagnostic in words, but not yet in any format.

use minic_ast::Span;

use crate::Code;

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnostic {
    pub code: Code,
    /// It stands alone: lower case, code in backticks, no full stop.
    pub message: String,
    pub span: Span,
    /// The first is at `span`.
    pub labels: Vec<Label>,
    /// Each starts with `help:` or `note:`.
    pub notes: Vec<String>,
    pub fixes: Vec<Fix>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Label {
    pub span: Span,
    pub message: String,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fix {
    pub message: String,
    /// It cannot change what the program means, if it is made with the other certain ones.
    pub certain: bool,
    /// In order, and not overlapping.
    pub edits: Vec<Edit>,
    /// Certain fixes with the same number are made together, or not at all.
    pub(crate) group: usize,
}

/// Puts `text` in the place of `span`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

impl Diagnostic {
    pub fn severity(&self) -> Severity {
        if self.code.as_str().starts_with('W') { Severity::Warning } else { Severity::Error }
    }

    pub(crate) fn new(
        code: Code,
        message: impl Into<String>,
        span: Span,
        label: impl Into<String>,
    ) -> Self {
        let (labels, notes, fixes) = (Vec::new(), Vec::new(), Vec::new());
        Diagnostic { code, message: message.into(), span, labels, notes, fixes }.label(span, label)
    }

    pub(crate) fn label(mut self, span: Span, message: impl Into<String>) -> Self {
        self.labels.push(Label { span, message: message.into() });
        self
    }

    /// A label for a place that may not exist, as the declaration of a built-in routine.
    pub(crate) fn label_if(self, span: Option<Span>, message: impl Into<String>) -> Self {
        match span.filter(|span| !span.is_empty()) {
            Some(span) => self.label(span, message),
            None => self,
        }
    }

    pub(crate) fn help(mut self, text: impl AsRef<str>) -> Self {
        self.notes.push(format!("help: {}", text.as_ref()));
        self
    }

    pub(crate) fn note(mut self, text: impl AsRef<str>) -> Self {
        self.notes.push(format!("note: {}", text.as_ref()));
        self
    }

    /// A fix if there are edits for it, and otherwise the same advice in words.
    pub(crate) fn suggest_if(
        self,
        message: impl Into<String>,
        edits: Option<impl Into<Vec<Edit>>>,
    ) -> Self {
        match edits {
            Some(edits) => self.suggest(message, edits),
            None => self.help(message.into()),
        }
    }

    /// Adds a fix. Whether it is certain is not for the wording to say.
    pub(crate) fn suggest(
        mut self,
        message: impl Into<String>,
        edits: impl Into<Vec<Edit>>,
    ) -> Self {
        self.fixes.push(Fix {
            message: message.into(),
            certain: false,
            edits: edits.into(),
            group: 0,
        });
        self
    }
}

impl Severity {
    pub fn name(self) -> &'static str {
        if self == Severity::Error { "error" } else { "warning" }
    }
}

impl Edit {
    pub(crate) fn new(span: Span, text: impl Into<String>) -> Edit {
        Edit { span, text: text.into() }
    }
}

pub fn new_diagnostic(code: Code, message: String, span: Span, label: String) -> Diagnostic {
    Diagnostic::new(code, message, span, label)
}

pub fn new_edit(span: Span, text: &str) -> Edit {
    Edit::new(span, text)
}

/// The part `within` of `text` after `edits`, which lie inside it, in order.
pub fn apply<'a>(text: &str, within: Span, edits: impl IntoIterator<Item = &'a Edit>) -> String {
    let (mut result, mut done) = (String::new(), within.start as usize);
    for edit in edits {
        result.push_str(&text[done..edit.span.start as usize]);
        result.push_str(&edit.text);
        done = edit.span.end as usize;
    }
    result + &text[done..within.end as usize]
}
