//! Which errors only echo an earlier one, and which parts of the tree are guesses.

use std::collections::HashSet;

use minic_ast::{Guesses, Names, Span};
use minic_lexer::TokenKind::*;
use minic_lexer::{LexError, LexErrorKind, name_key};

use super::input::Input;
use super::outline::{Outline, Part};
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
    pub(super) fn echoes(&self, mends: &[Mend], outline: &Outline) -> Vec<bool> {
        let (mut panicked_in, mut lacking) = (None, Lacking::default());
        let is_echo = |mend: &Mend| {
            let is_panic = matches!(mend.edit.mistake, Mistake::Panic(_));
            let follows_panic = mend.phrase.is_some() && panicked_in == mend.phrase;
            panicked_in = if is_panic { mend.phrase } else { panicked_in };
            lacking.is_closed_by(mend, self.input, outline)
                // The lexer reports a stray character that panic mode merely skips.
                || (if mend.error.found.kind == Stray { is_panic } else { follows_panic })
                || self.is_swallowed(mend)
        };
        mends.iter().map(is_echo).collect()
    }

    /// Whether a repair, or a lost quote, says more about this text than the lexer could.
    pub(super) fn supersedes(&self, error: &LexError, mends: &[Mend], echoes: &[bool]) -> bool {
        const DEEPEST_HABIT: usize = 8;
        let next = mends.partition_point(|it| it.error.removed.start <= error.span.start);
        // A habit may wrap others, so the nearest is not the only one that may cover it.
        let cover =
            (0..next).rev().take(DEEPEST_HABIT).find(|&it| self.covers(&mends[it], error.span));
        match (error.kind, cover.map(|it| (mends[it].edit.mistake, echoes[it]))) {
            (LexErrorKind::Stray, None | Some((Mistake::Panic(_), _))) => {
                self.open_string_near(error.span).is_some()
            }
            (LexErrorKind::Stray, _) => true,
            (_, cover) => {
                matches!(cover, Some((Mistake::Unreadable | Mistake::Unsupported(_), false)))
            }
        }
    }

    fn covers(&self, Mend { edit, error, .. }: &Mend, span: Span) -> bool {
        let mut wrapped = edit.hole.iter().flat_map(|it| &self.input.tokens[it.tokens.clone()]);
        error.removed.contains(span) && !wrapped.any(|it| it.span.contains(span))
    }

    /// A mend is a guess unless its verdict says that a rule vouches for it.
    pub(super) fn add_guesses(
        &self,
        mends: &[Mend],
        verdicts: &[bool],
        outline: &Outline,
        names: &Names,
        all: &mut Guesses,
    ) {
        let mut guesses = Guesses::default();
        let phrase_span = |phrase: usize| outline.phrases[phrase].span;
        let guessed = mends.iter().zip(verdicts).filter(|&(_, is_vouched_for)| !is_vouched_for);
        for (Mend { edit, error, tokens, phrase, .. }, _) in guessed {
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
        merge_overlapping(&mut guesses.phrases);
        all.phrases.append(&mut guesses.phrases);
        all.flow.append(&mut guesses.flow);
        all.skipped_names.append(&mut guesses.skipped_names);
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

/// A construct that the language lacks is named where it starts, and not again where it ends.
#[derive(Default)]
struct Lacking {
    /// The statements that such constructs are read as.
    statements: HashSet<usize>,
    /// The braces that were skipped with their first lines.
    braces: i32,
}

impl Lacking {
    /// Takes each mend in turn.
    fn is_closed_by(&mut self, mend: &Mend, input: &Input, outline: &Outline) -> bool {
        let Some(phrase) = outline.phrase_of(mend.tokens.start).map(|it| &outline.phrases[it])
        else {
            return false;
        };
        let braces: i32 = (mend.edit.at..mend.edit.end()).map(|at| input.nesting_of(at)).sum();
        if phrase.part == Part::Closer
            && mend.phrase.is_some()
            && self.statements.contains(&phrase.statement)
        {
            return true;
        }
        match mend.edit.mistake {
            Mistake::Surplus if input.text_of(mend.edit.at) == "}" && self.braces > 0 => {
                self.braces -= 1;
                return true;
            }
            Mistake::Unsupported(_) | Mistake::Unreadable
                if mend.reshapes && (phrase.part == Part::Arm || !mend.tokens.is_empty()) =>
            {
                _ = self.statements.insert(phrase.statement)
            }
            Mistake::Unsupported(_) | Mistake::Unreadable => self.braces += braces.max(0),
            _ => {}
        }
        false
    }
}

fn merge_overlapping(spans: &mut Vec<Span>) {
    spans.sort();
    spans.dedup_by(|next, kept| {
        let overlaps = next.start < kept.end;
        *kept = if overlaps { hull(*kept, *next) } else { *kept };
        overlaps
    });
}

fn hull(one: Span, other: Span) -> Span {
    Span { start: one.start.min(other.start), end: one.end.max(other.end) }
}
