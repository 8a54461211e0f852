//! A checked text, and the protocol's positions in it, which count UTF-16 units from 0.

use lsp_types::{Location, Position, Range, TextEdit, Uri, WorkspaceEdit};
use minic_ast::Span;
use minic_frontend::{Analysis, Edit, Referent};
use minic_text::Lines;

pub(crate) struct Document<'text> {
    uri: Uri,
    pub(crate) analysis: Analysis<'text>,
    pub(crate) lines: Lines<'text>,
}

impl<'text> Document<'text> {
    pub(crate) fn new(uri: Uri, text: &'text str) -> Self {
        let mut options = minic_frontend::tools::for_display(Default::default());
        options.folds_repeats = false;
        let analysis = minic_frontend::check(text, &options);
        Document { uri, analysis, lines: Lines::in_utf16(text) }
    }

    /// Every name that is typed in the text and stands for something, in order.
    pub(crate) fn names(&self) -> Vec<(Span, Referent)> {
        let Analysis { tree, attributes, .. } = &self.analysis;
        let variables = tree.variables.iter().map(|(id, it)| (it.name, Referent::Variable(id)));
        let routines = tree.routines.iter().flat_map(|(id, it)| {
            [it.name, it.closing_name].map(|name| (name, Referent::Routine(id)))
        });
        let uses = tree
            .expressions
            .iter()
            .filter_map(|(id, _)| tree.name_of(id).zip(attributes.referent(id)));
        let mut names: Vec<_> =
            variables.chain(routines).chain(uses).map(|(name, it)| (name.span, it)).collect();
        names.retain(|(span, _)| !span.is_empty());
        names.sort_by_key(|&(span, _)| span);
        names
    }

    pub(crate) fn range(&self, span: Span) -> Range {
        let [start, end] = [span.start, span.end]
            .map(|offset| self.lines.position(offset))
            .map(|it| Position::new(it.line as u32 - 1, it.column as u32 - 1));
        Range { start, end }
    }

    pub(crate) fn location(&self, span: Span) -> Location {
        Location::new(self.uri.clone(), self.range(span))
    }

    /// The empty span at `position`.
    pub(crate) fn point(&self, position: Position) -> Span {
        let offset = offset(&self.lines, position);
        Span::new(offset, offset)
    }

    pub(crate) fn workspace_edit(&self, edits: &[Edit]) -> WorkspaceEdit {
        let edits =
            edits.iter().map(|edit| TextEdit::new(self.range(edit.span), edit.text.clone()));
        WorkspaceEdit::new([(self.uri.clone(), edits.collect())].into())
    }
}

/// A position out of range is clamped to the end of its line, or of the text.
fn offset(lines: &Lines, position: Position) -> usize {
    let (line, mut units) = (lines.range(position.line as usize), 0);
    let is_past = |&(_, c): &(usize, char)| {
        units += c.len_utf16();
        units > position.character as usize
    };
    lines.text[line.clone()]
        .char_indices()
        .find(is_past)
        .map_or(line.end, |(at, _)| line.start + at)
}
