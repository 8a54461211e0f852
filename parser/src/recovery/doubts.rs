//! Which errors only echo an earlier one, and which parts of the tree are guesses.

use minic_ast::{Guesses, Names, Span};
use minic_lexer::TokenKind::*;
use minic_lexer::{LexError, LexErrorKind, Token, name_key};

use super::Edit;
use super::input::{ENDS_PHRASE, Input};
use crate::token_set::TokenSet;
use crate::{Mistake, Piece, SyntaxError};

const STEERS_FLOW: TokenSet = TokenSet::of(&[Begin, End, If, Elsif, Else, While, For, Return]);

pub(super) struct Doubts<'a> {
    input: &'a Input<'a>,
    /// The text that open strings and comments have swallowed. In order.
    swallowed: Vec<Span>,
    guesses: Guesses,
    /// Where the current phrase starts, once it has.
    phrase_start: Option<u32>,
    phrase_is_guess: bool,
    phrase_has_panic: bool,
    last_edit: Option<Edit>,
    /// The text that each reported repair covers, and whether that is a whole line. In order.
    mended: Vec<(Span, bool)>,
}

impl<'a> Doubts<'a> {
    pub(super) fn new(input: &'a Input, lex_errors: &[LexError]) -> Self {
        let swallowed = lex_errors.iter().filter_map(|error| match error.kind {
            LexErrorKind::OpenString => Some(error.span),
            LexErrorKind::OpenComment => Some(Span { end: input.text.len() as u32, ..error.span }),
            _ => None,
        });
        Doubts {
            input,
            swallowed: swallowed.collect(),
            guesses: Guesses::default(),
            phrase_start: None,
            phrase_is_guess: false,
            phrase_has_panic: false,
            last_edit: None,

            mended: Vec::new(),
        }
    }

    /// Takes each token of the mended program.
    #[inline]
    pub(super) fn token(&mut self, token: Token) {
        let start = *self.phrase_start.get_or_insert(token.span.start);
        if token.kind == StringLiteral && self.swallowed.binary_search(&token.span).is_ok() {
            self.phrase_is_guess = true;
        }
        if ENDS_PHRASE.contains(token.kind) || token.kind == EndOfFile {
            if self.phrase_is_guess {
                self.guesses.phrases.push(Span { start, end: token.span.end });
            }
            (self.phrase_start, self.phrase_is_guess, self.phrase_has_panic) = (None, false, false);
        }
    }

    /// Takes each edit, before its tokens. Says whether an error that is reported anyway covers it.
    pub(super) fn edit(&mut self, edit: &Edit, error: &SyntaxError) -> bool {
        let is_panic = matches!(edit.mistake, Mistake::Panic(_));
        let is_echo = self.is_swallowed(edit, error.removed)
            || (is_panic && error.found.kind == Stray)
            || (self.phrase_has_panic && error.found.kind != Stray)
            || self.last_edit.as_ref().is_some_and(|last| last.is_entangled_with(edit, self.input));
        self.phrase_has_panic |=
            is_panic && (self.phrase_start.is_some() || !edit.inserted.is_empty());
        if !error.is_certain {
            self.guess(edit, error.removed);
        }
        if !is_panic && !is_echo {
            self.mended.push((error.removed, edit.mistake == Mistake::Unreadable));
        }
        self.last_edit = Some(edit.clone());
        is_echo
    }

    /// Whether a repair or a lost quote says more about this text than the lexer could.
    pub(super) fn supersedes(&self, error: &LexError) -> bool {
        let next = self.mended.partition_point(|(span, _)| span.start <= error.span.start);
        let repair = self.mended[..next].last().filter(|(span, _)| span.contains(error.span));
        match error.kind {
            LexErrorKind::Stray => repair.is_some() || self.swallower(error.span, false).is_some(),
            _ => repair.is_some_and(|&(_, is_whole_line)| is_whole_line),
        }
    }

    fn guess(&mut self, edit: &Edit, span: Span) {
        let removed = &self.input.tokens[edit.at..edit.end()];
        let names = removed.iter().filter(|token| token.kind == Name).map(|token| token.symbol);
        self.guesses.skipped_names.extend(names);
        let mut kinds =
            removed.iter().map(|it| it.kind).chain(edit.inserted.iter().map(|it| it.kind()));
        if kinds.any(|kind| STEERS_FLOW.contains(kind)) {
            self.guesses.flow.push(span);
        }

        let ends_line = self.input.starts_line(edit.end());
        if self.phrase_start.is_none() && edit.inserted.is_empty() && ends_line {
            // Skipped text between two statements casts no doubt on the second.
            self.guesses.phrases.push(span);
        } else if !(ends_line && removed.is_empty() && edit.inserted == [Piece::Word(Semicolon)]) {
            self.phrase_start.get_or_insert(span.start);
            self.phrase_is_guess = true;
        }
    }

    pub(super) fn into_guesses(mut self, names: &Names) -> Guesses {
        for span in self.swallowed {
            let words =
                self.input.text[span.range()].split(|c: char| !c.is_alphanumeric() && c != '_');
            self.guesses.skipped_names.extend(words.filter_map(|word| names.get(&name_key(word))));
            if self.input.text[span.range()].starts_with("/*") {
                self.guesses.phrases.push(span);
                self.guesses.flow.push(span);
            }
        }
        self.guesses.phrases.sort();
        self.guesses.flow.sort();
        self.guesses
    }

    /// The open string on the line of `span`, or the open comment if `span` is at the end.
    fn swallower(&self, span: Span, is_at_end: bool) -> Option<&str> {
        const LONGEST_LINE: usize = 400;
        let (text, next) =
            (self.input.text, self.swallowed.partition_point(|it| it.start < span.start));
        let neighbours =
            &self.swallowed[next.saturating_sub(1)..self.swallowed.len().min(next + 1)];
        let is_cause = |open: &&Span| {
            let between =
                text.get(span.start.min(open.end) as usize..span.start.max(open.start) as usize);
            let is_on_line =
                |between: &str| between.len() < LONGEST_LINE && !between.contains(['\n', '\r']);
            if text[open.range()].starts_with("/*") {
                is_at_end
            } else {
                between.is_none_or(is_on_line)
            }
        };
        neighbours.iter().find(is_cause).map(|open| &text[open.range()])
    }

    /// An open string excuses a missing `end` only if it may have swallowed one.
    fn is_swallowed(&self, edit: &Edit, span: Span) -> bool {
        let closes_block = edit.inserted.first() == Some(&Piece::Word(End));
        let swallower = self.swallower(span, self.input.kind(edit.at) == EndOfFile);
        swallower.is_some_and(|it| {
            !closes_block || it.starts_with("/*") || it.to_lowercase().contains("end")
        })
    }
}
