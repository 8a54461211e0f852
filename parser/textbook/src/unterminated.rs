//! A string or comment that is never closed swallows code, and so causes cascading errors.

use minic_ast::{Guesses, Names, Span};
use minic_lexer::{LexError, LexErrorKind, Token, TokenKind, name_key};

use crate::phrases::Phrases;

pub struct Unterminated<'text> {
    text: &'text str,
    /// In order.
    strings: Vec<Span>,
    /// It takes the rest of the file.
    comment: Option<Span>,
}

impl<'text> Unterminated<'text> {
    pub fn new(text: &'text str, lex_errors: &[LexError]) -> Self {
        let spans = |kind| lex_errors.iter().filter(move |it| it.kind == kind).map(|it| it.span);
        let to_the_end = |span| Span { end: text.len() as u32, ..span };
        Unterminated {
            text,
            strings: spans(LexErrorKind::OpenString).collect(),
            comment: spans(LexErrorKind::OpenComment).next().map(to_the_end),
        }
    }

    /// Whether the syntax error at `span` may be their doing. A string explains a missing `end`
    /// only if it holds one.
    pub fn explains(&self, span: Span, found: Token, lacks_end: bool) -> bool {
        let explains = |string: &str| !lacks_end || string.to_lowercase().contains("end");
        (self.comment.is_some() && found.kind == TokenKind::EndOfFile)
            || self.string_on_line_of(span).is_some_and(explains)
    }

    /// Where a quote is lost, the text of a string is read as code, and has stray characters.
    pub fn explains_stray(&self, error: &LexError) -> bool {
        error.kind == LexErrorKind::Stray && self.string_on_line_of(error.span).is_some()
    }

    /// The swallowed text may have declared or used any name that it holds.
    pub fn add_guesses(&self, phrases: &Phrases, names: &Names, guesses: &mut Guesses) {
        for &span in self.strings.iter().chain(&self.comment) {
            let words = self.text[span.range()].split(|c: char| !c.is_alphanumeric() && c != '_');
            guesses.skipped_names.extend(words.filter_map(|word| names.get(&name_key(word))));
            guesses.phrases.push(phrases.around(span).map_or(span, |it| phrases[it].span));
        }
        guesses.flow.extend(self.comment);
    }

    fn string_on_line_of(&self, span: Span) -> Option<&str> {
        const LONGEST_LINE: usize = 400;
        let (text, strings) = (self.text, &self.strings);
        let next = strings.partition_point(|it| it.start < span.start);
        let is_on_line = |open: &&Span| {
            let between = span.start.min(open.end) as usize..span.start.max(open.start) as usize;
            text.get(between).is_none_or(|it| it.len() < LONGEST_LINE && !it.contains(['\n', '\r']))
        };
        let neighbours = &strings[next.saturating_sub(1)..strings.len().min(next + 1)];
        neighbours.iter().find(is_on_line).map(|open| &text[open.range()])
    }
}
