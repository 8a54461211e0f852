//! A checked text, and the protocol's positions in it, which count UTF-16 units from 0.

use minic_ast::Span;
use minic_frontend::{Analysis, Edit, Referent};
use minic_lexer::{Lexer, TokenKind, kind_of, name_key};
use minic_text::Lines;
use serde_json::{Value, json};

use crate::protocol::{Position, Range};

pub(crate) struct Document<'text> {
    uri: &'text str,
    pub(crate) analysis: Analysis<'text>,
    pub(crate) lines: Lines<'text>,
}

impl<'text> Document<'text> {
    pub(crate) fn new(uri: &'text str, text: &'text str) -> Self {
        let mut options = minic_frontend::tools::for_display(Default::default());
        options.lints = true;
        options.folds_repeats = false;
        let analysis = minic_frontend::check(text, &options);
        Document { uri, analysis, lines: Lines::in_utf16(text) }
    }

    /// Every typed name that the tree has, in order, with what it stands for.
    pub(crate) fn names(&self) -> Vec<(Span, Option<Referent>)> {
        let Analysis { tree, attributes, .. } = &self.analysis;
        let variables =
            tree.variables.iter().map(|(id, it)| (it.name, Some(Referent::Variable(id))));
        let routines = tree.routines.iter().flat_map(|(id, it)| {
            [it.name, it.closing_name].map(|name| (name, Some(Referent::Routine(id))))
        });
        let uses = tree
            .expressions
            .iter()
            .filter_map(|(id, _)| Some((tree.name_of(id)?, attributes.referent(id))));
        let mut names: Vec<_> =
            variables.chain(routines).chain(uses).map(|(name, it)| (name.span, it)).collect();
        // Recovery puts the names that it supplies, or repeats, in the place of other text.
        names.retain(|&(span, _)| kind_of(self.analysis.text_of(span)) == Some(TokenKind::Name));
        names.sort_by_key(|&(span, _)| span);
        names.dedup_by_key(|&mut (span, _)| span);
        names
    }

    /// The places of `name` that the tree does not have: in skipped text, or in a string whose
    /// quotes may be wrong.
    pub(crate) fn unread_places(&self, name: &str) -> Vec<Span> {
        let (read, key) = (self.names(), name_key(name));
        let mut tokens = Lexer::new(self.analysis.text).tokens();
        tokens
            .retain(|it| it.kind == TokenKind::Name || self.analysis.tree.guesses.covers(it.span));
        let words = tokens
            .iter()
            .flat_map(|it| words(self.analysis.text_of(it.span), it.span.start as usize));
        let places = words.filter(|&it| name_key(self.analysis.text_of(it)) == key);
        places.filter(|span| read.binary_search_by_key(span, |it| it.0).is_err()).collect()
    }

    pub(crate) fn range(&self, span: Span) -> Range {
        let [start, end] = [span.start, span.end]
            .map(|offset| self.lines.position(offset))
            .map(|it| Position { line: it.line as u32 - 1, character: it.column as u32 - 1 });
        Range { start, end }
    }

    pub(crate) fn location(&self, span: Span) -> Value {
        json!({"uri": self.uri, "range": self.range(span)})
    }

    /// The empty span at `position`.
    pub(crate) fn point(&self, position: Position) -> Span {
        let offset = offset(&self.lines, position);
        Span::new(offset, offset)
    }

    pub(crate) fn workspace_edit(&self, edits: &[Edit]) -> Value {
        let edits =
            edits.iter().map(|it| json!({"range": self.range(it.span), "newText": it.text}));
        json!({"changes": {self.uri: Vec::from_iter(edits)}})
    }
}

/// What may be names in a text that stands at the offset `start`.
fn words(text: &str, mut start: usize) -> impl Iterator<Item = Span> {
    let is_gap =
        |c: char| c.is_ascii() && !c.is_ascii_alphanumeric() && c != '_' || "“”‘’".contains(c);
    text.split_inclusive(is_gap).map(move |part| {
        let word = Span::new(start, start + part.trim_end_matches(is_gap).len());
        start += part.len();
        word
    })
}

/// A position out of range is clamped to the end of its line, or of the text.
fn offset(lines: &Lines, position: Position) -> usize {
    let line = lines.range(position.line as usize);
    let mut units = 0;
    for (at, c) in lines.text[line.clone()].char_indices() {
        units += c.len_utf16();
        if units > position.character as usize {
            return line.start + at;
        }
    }
    line.end
}
