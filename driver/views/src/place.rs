use minic_ast::Span;
use minic_text::Lines;
use serde::Serialize;

/// A span as lines and columns. The end is exclusive.
#[derive(Serialize)]
pub(crate) struct Place {
    pub(crate) line: usize,
    pub(crate) column: usize,
    pub(crate) end_line: usize,
    pub(crate) end_column: usize,
}

impl Place {
    pub(crate) fn of(span: Span, lines: &Lines) -> Place {
        let (start, end) = (lines.position(span.start), lines.position(span.end));
        Place { line: start.line, column: start.column, end_line: end.line, end_column: end.column }
    }
}
