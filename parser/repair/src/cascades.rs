//! Which errors only echo an earlier one, and which parts of the tree are guesses.

use std::collections::HashSet;

use minic_ast::{Guesses, Names, Span};
use minic_lexer::TokenKind::*;
use minic_lexer::{LexError, LexErrorKind};
use minic_textbook::parts::{Change, Part, Unterminated, put_in_order};

use crate::input::Input;
use crate::outline::Outline;
use crate::replay::Mend;
use crate::{Mistake, Piece};

pub(crate) struct Doubts<'a> {
    input: &'a Input<'a>,
    unterminated: Unterminated<'a>,
}

impl<'a> Doubts<'a> {
    pub(crate) fn new(input: &'a Input, lex_errors: &[LexError]) -> Self {
        Doubts { input, unterminated: Unterminated::new(input.text, lex_errors) }
    }

    /// For each mend, whether an error that is reported anyway covers it.
    pub(crate) fn echoes(&self, mends: &[Mend], outline: &Outline) -> Vec<bool> {
        let (mut panicked_in, mut lacking) = (None, Lacking::default());
        let is_echo = |mend @ Mend { edit, error, phrase, .. }: &Mend| {
            let is_panic = matches!(edit.mistake, Mistake::Panic(_));
            let follows_panic = phrase.is_some() && panicked_in == *phrase;
            panicked_in = if is_panic { *phrase } else { panicked_in };
            let lacks_end = edit.inserted.first() == Some(&Piece::Word(End));
            lacking.is_closed_by(mend, self.input, outline)
                // The lexer reports a stray character that panic mode merely skips.
                || (if error.found.kind == Stray { is_panic } else { follows_panic })
                || self.unterminated.explains(error.removed, error.found, lacks_end)
        };
        mends.iter().map(is_echo).collect()
    }

    /// Whether a repair, or a lost quote, says more about this text than the lexer could.
    pub(crate) fn supersedes(&self, error: &LexError, mends: &[Mend], echoes: &[bool]) -> bool {
        const DEEPEST_HABIT: usize = 8;
        let next = mends.partition_point(|it| it.error.removed.start <= error.span.start);
        // A habit may wrap others, so the nearest is not the only one that may cover it.
        let cover =
            (0..next).rev().take(DEEPEST_HABIT).find(|&it| self.covers(&mends[it], error.span));
        match (error.kind, cover.map(|it| (mends[it].edit.mistake, echoes[it]))) {
            (LexErrorKind::Stray, None | Some((Mistake::Panic(_), _))) => {
                self.unterminated.explains_stray(error)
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
    pub(crate) fn add_guesses(
        &self,
        mends: &[Mend],
        verdicts: &[bool],
        outline: &Outline,
        names: &Names,
        all: &mut Guesses,
    ) {
        let mut guesses = Guesses::default();
        let guessed = mends.iter().zip(verdicts).filter(|&(_, is_vouched_for)| !is_vouched_for);
        for (Mend { edit, error, tokens, .. }, _) in guessed {
            let change = Change {
                span: error.removed,
                removed: &self.input.tokens[edit.at..edit.end()],
                supplied: &outline.tokens[tokens.clone()],
                first: tokens.start,
                next_starts_line: self.input.starts_line(edit.end()),
            };
            change.add_guesses(&outline.phrases, &mut guesses);
        }
        self.unterminated.add_guesses(&outline.phrases, names, &mut guesses);
        put_in_order(&mut guesses);
        all.phrases.append(&mut guesses.phrases);
        all.flow.append(&mut guesses.flow);
        all.skipped_names.append(&mut guesses.skipped_names);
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
        let Some(phrase) =
            outline.phrases.of_token(mend.tokens.start).map(|it| &outline.places[it])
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
