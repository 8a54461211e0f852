//! Keeps one mistake from giving several errors.
//!
//! A syntax error that follows from another is marked as cascading. What recovery has changed is
//! listed in the tree as a guess, so that later passes raise no error that rests on it.

use minic_ast::{Guesses, Span};
use minic_lexer::Token;
use minic_lexer::TokenKind::{self, *};

use crate::phrases::Phrases;
use crate::syntax::{BLOCK_WORDS, CLOSERS, TYPES};
use crate::unterminated::Unterminated;
use crate::{Parsed, SyntaxError};

pub(crate) struct Recovered {
    pub(crate) error: SyntaxError,
    /// The number of the first token that the parser consumed after it.
    pub(crate) first: usize,
    pub(crate) next_starts_line: bool,
}

/// Some tokens were removed at `span`, and others supplied.
pub struct Change<'a> {
    pub span: Span,
    pub removed: &'a [Token],
    pub supplied: &'a [Token],
    /// The number of the first token that the parser consumed after it.
    pub first: usize,
    pub next_starts_line: bool,
}

pub(crate) fn add_errors(all: Vec<Recovered>, phrases: &Phrases, text: &str, parsed: &mut Parsed) {
    let unterminated = Unterminated::new(text, &parsed.lex_errors);
    let mut last_phrase = None;
    for Recovered { mut error, first, next_starts_line } in all {
        let (span, removed, supplied) = (error.span, &error.skipped[..], &error.assumed[..]);
        let change = Change { span, removed, supplied, first, next_starts_line };
        change.add_guesses(phrases, &mut parsed.tree.guesses);

        let phrase = change.phrase(phrases);
        let closes_block = supplied.first().is_some_and(|it| CLOSERS.contains(it.kind));
        error.is_cascading = phrase.is_some() && phrase == last_phrase
            // The lexer has reported it.
            || error.found.kind == Stray
            || unterminated.explains(span, error.found, closes_block);
        last_phrase = phrase;
        parsed.errors.push(error);
    }
    parsed.lex_errors.retain(|it| !unterminated.explains_stray(it));
    unterminated.add_guesses(phrases, &parsed.tree.names, &mut parsed.tree.guesses);
    put_in_order(&mut parsed.tree.guesses);
}

impl Change<'_> {
    pub fn add_guesses(&self, phrases: &Phrases, guesses: &mut Guesses) {
        let names = self.removed.iter().filter(|token| token.kind == Name);
        guesses.skipped_names.extend(names.map(|token| token.symbol));
        if self.removed.iter().chain(self.supplied).any(|it| steers_flow(it.kind)) {
            guesses.flow.push(self.span);
        }
        let is_of_list =
            |it: &Token| matches!(it.kind, Name | Comma | LeftParen | RightParen | Out);
        let is_lost = |it: &Token| is_of_list(it) || TYPES.contains(it.kind);
        if self.supplied.iter().any(is_of_list) || self.removed.iter().any(is_lost) {
            guesses.lists.push(self.span);
        }
        // A `;` at the end of a line is no guess.
        let is_semicolon = matches!(self.supplied, [Token { kind: Semicolon, .. }]);
        if !(is_semicolon && self.removed.is_empty() && self.next_starts_line) {
            let first = self.phrase(phrases);
            let last = phrases.of_token((self.first + self.supplied.len()).saturating_sub(1));
            let changed = [first, first.and(last.max(first))].into_iter().flatten();
            guesses.phrases.push(changed.map(|it| phrases[it].span).fold(self.span, hull));
        }
    }

    fn phrase(&self, phrases: &Phrases) -> Option<usize> {
        phrases.changed_by(self.first..self.first + self.supplied.len(), self.next_starts_line)
    }
}

/// Sorts the guesses, and joins the phrases that overlap.
pub fn put_in_order(guesses: &mut Guesses) {
    guesses.flow.sort();
    guesses.lists.sort();
    guesses.phrases.sort();
    guesses.phrases.dedup_by(|next, kept| {
        let overlaps = next.start < kept.end;
        *kept = if overlaps { hull(*kept, *next) } else { *kept };
        overlaps
    });
}

/// With one such word more or less, control may flow another way.
fn steers_flow(word: TokenKind) -> bool {
    word == Return || BLOCK_WORDS.contains(word) && !matches!(word, Procedure | Function)
}

fn hull(one: Span, other: Span) -> Span {
    Span { start: one.start.min(other.start), end: one.end.max(other.end) }
}
