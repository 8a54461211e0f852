//! Which errors only echo an earlier one, and which parts of the tree are guesses.

use minic_ast::{Guesses, Names, Span};
use minic_lexer::TokenKind::*;
use minic_lexer::{LexError, LexErrorKind, name_key};

use super::input::Input;
use super::outline::Outline;
use super::replay::Mend;
use crate::token_set::TokenSet;
use crate::{Mistake, Piece};

const STEERS_FLOW: TokenSet = TokenSet::of(&[Begin, End, If, Elsif, Else, While, For, Return]);

pub(super) struct Doubts<'a> {
    input: &'a Input<'a>,
    /// The text that each open string has swallowed. In order.
    open_strings: Vec<Span>,
    /// And an open comment, which takes the rest of the file.
    open_comment: Option<Span>,
}

impl<'a> Doubts<'a> {
    pub(super) fn new(input: &'a Input, lex_errors: &[LexError]) -> Self {
        let spans = |kind| lex_errors.iter().filter(move |it| it.kind == kind).map(|it| it.span);
        let to_the_end = |span| Span { end: input.text.len() as u32, ..span };
        Doubts {
            input,
            open_strings: spans(LexErrorKind::OpenString).collect(),
            open_comment: spans(LexErrorKind::OpenComment).next().map(to_the_end),
        }
    }

    /// For each mend, whether an error that is reported anyway covers it.
    pub(super) fn echoes(&self, mends: &[Mend]) -> Vec<bool> {
        let mut panicked_in = None;
        let is_echo = |(number, mend): (usize, &Mend)| {
            let Mend { edit, error, phrase, .. } = mend;
            let is_panic = matches!(edit.mistake, Mistake::Panic(_));
            let follows_panic = phrase.is_some() && panicked_in == *phrase;
            panicked_in = if is_panic { *phrase } else { panicked_in };
            let previous = mends[..number].last();
            // The lexer reports a stray character that panic mode merely skips.
            (if error.found.kind == Stray { is_panic } else { follows_panic })
                || previous.is_some_and(|it| it.edit.is_entangled_with(edit, self.input))
                || self.is_swallowed(mend)
        };
        mends.iter().enumerate().map(is_echo).collect()
    }

    /// Whether a repair among the `reported`, or a lost quote, says more than the lexer could.
    pub(super) fn supersedes(&self, error: &LexError, reported: &[&Mend]) -> bool {
        let next = reported.partition_point(|it| it.error.removed.start <= error.span.start);
        let is_repair = |it: &&&Mend| !matches!(it.edit.mistake, Mistake::Panic(_));
        let repair = reported[..next]
            .last()
            .filter(|it| is_repair(it) && it.error.removed.contains(error.span));
        match error.kind {
            LexErrorKind::Stray => repair.is_some() || self.open_string_near(error.span).is_some(),
            _ => repair.is_some_and(|it| it.edit.mistake == Mistake::Unreadable),
        }
    }

    /// `guessed` are the mends that no rule vouches for.
    pub(super) fn guesses(&self, guessed: &[&Mend], outline: &Outline, names: &Names) -> Guesses {
        let mut guesses = Guesses::default();
        let phrase_span = |phrase: usize| outline.phrases[phrase].span;
        for &Mend { edit, error, tokens, phrase } in guessed {
            let removed = &self.input.tokens[edit.at..edit.end()];
            let skipped = removed.iter().filter(|token| token.kind == Name);
            guesses.skipped_names.extend(skipped.map(|token| token.symbol));
            let mut changed = removed.iter().chain(&outline.tokens[tokens.clone()]);
            if changed.any(|token| STEERS_FLOW.contains(token.kind)) {
                guesses.flow.push(error.removed);
            }
            let ends_line = removed.is_empty() && self.input.starts_line(edit.at);
            if !(ends_line && edit.inserted == [Piece::Word(Semicolon)]) {
                let last = outline.phrase_of(tokens.end.saturating_sub(1)).max(*phrase);
                let spans = [*phrase, phrase.and(last)].into_iter().flatten().map(phrase_span);
                guesses.phrases.push(spans.fold(error.removed, hull));
            }
        }
        for &span in self.open_strings.iter().chain(&self.open_comment) {
            let text = &self.input.text[span.range()];
            let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
            guesses.skipped_names.extend(words.filter_map(|word| names.get(&name_key(word))));
            guesses.phrases.push(outline.phrase_around(span).map_or(span, phrase_span));
        }
        guesses.flow.extend(self.open_comment);
        guesses.flow.sort();
        guesses.phrases.sort();
        guesses.phrases.dedup_by(|next, kept| {
            let overlaps = next.start < kept.end;
            *kept = if overlaps { hull(*kept, *next) } else { *kept };
            overlaps
        });
        guesses
    }

    /// An open string excuses a missing `end` only if it may have swallowed one.
    fn is_swallowed(&self, Mend { edit, error, .. }: &Mend) -> bool {
        let closes_block = edit.inserted.first() == Some(&Piece::Word(End));
        let excuses = |string: &str| !closes_block || string.to_lowercase().contains("end");
        (self.open_comment.is_some() && error.found.kind == EndOfFile)
            || self.open_string_near(error.removed).is_some_and(excuses)
    }

    /// The open string on the line of `span`.
    fn open_string_near(&self, span: Span) -> Option<&str> {
        const LONGEST_LINE: usize = 400;
        let (text, strings) = (self.input.text, &self.open_strings);
        let next = strings.partition_point(|it| it.start < span.start);
        let is_on_line = |open: &&Span| {
            let between = span.start.min(open.end) as usize..span.start.max(open.start) as usize;
            text.get(between).is_none_or(|it| it.len() < LONGEST_LINE && !it.contains(['\n', '\r']))
        };
        let neighbours = &strings[next.saturating_sub(1)..strings.len().min(next + 1)];
        neighbours.iter().find(is_on_line).map(|open| &text[open.range()])
    }
}

fn hull(one: Span, other: Span) -> Span {
    Span { start: one.start.min(other.start), end: one.end.max(other.end) }
}
