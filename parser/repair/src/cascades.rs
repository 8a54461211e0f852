//! Which errors only follow from an earlier one, and which parts of the tree are guesses.

use std::collections::HashSet;

use minic_ast::{Guesses, Names, Span};
use minic_lexer::TokenKind::*;
use minic_lexer::{LexError, LexErrorKind};
use minic_textbook::parts::{Change, Part, Unterminated, put_in_order};
use minic_textbook::syntax::CLOSERS;

use crate::Mistake;
use crate::input::Input;
use crate::outline::Outline;
use crate::replay::Repair;

pub(crate) struct Cascades<'a> {
    input: &'a Input<'a>,
    unterminated: Unterminated<'a>,
}

impl<'a> Cascades<'a> {
    pub(crate) fn new(input: &'a Input, lex_errors: &[LexError]) -> Self {
        Cascades { input, unterminated: Unterminated::new(input.text, lex_errors) }
    }

    /// For each repair, whether an error that is reported anyway covers it.
    pub(crate) fn which_cascade(&self, repairs: &[Repair], outline: &Outline) -> Vec<bool> {
        let (mut panicked_in, mut lacking) = (None, Lacking::default());
        let is_cascading = |repair @ Repair { edit, error, phrase, .. }: &Repair| {
            let is_panic = matches!(edit.mistake, Mistake::Panic(_));
            let follows_panic = phrase.is_some() && panicked_in == *phrase;
            panicked_in = if is_panic { *phrase } else { panicked_in };
            let lacks_end = edit.inserted.first().is_some_and(|it| CLOSERS.contains(it.kind()));
            lacking.is_closed_by(repair, self.input, outline)
                // The lexer reports a stray character that panic mode merely skips.
                || (if error.found.kind == Stray { is_panic } else { follows_panic })
                || self.unterminated.explains(error.removed, error.found, lacks_end)
        };
        repairs.iter().map(is_cascading).collect()
    }

    /// Whether a repair, or a lost quote, says more about this text than the lexer could.
    pub(crate) fn supersedes(
        &self,
        error: &LexError,
        repairs: &[Repair],
        cascading: &[bool],
    ) -> bool {
        const DEEPEST_HABIT: usize = 8;
        let next = repairs.partition_point(|it| it.error.removed.start <= error.span.start);
        // A habit may wrap others, so the nearest is not the only one that may cover it.
        let cover =
            (0..next).rev().take(DEEPEST_HABIT).find(|&it| self.covers(&repairs[it], error.span));
        match (error.kind, cover.map(|it| (repairs[it].edit.mistake, cascading[it]))) {
            (LexErrorKind::Stray, None | Some((Mistake::Panic(_), _))) => {
                self.unterminated.explains_stray(error)
            }
            (LexErrorKind::Stray, _) => true,
            (_, cover) => {
                matches!(cover, Some((Mistake::Unreadable | Mistake::Unsupported(_), false)))
            }
        }
    }

    fn covers(&self, Repair { edit, error, .. }: &Repair, span: Span) -> bool {
        let mut wrapped = edit.hole.iter().flat_map(|it| &self.input.tokens[it.tokens.clone()]);
        error.removed.contains(span) && !wrapped.any(|it| it.span.contains(span))
    }

    /// A repair is a guess unless the rules of certainty have found it `applicable`.
    pub(crate) fn add_guesses(
        &self,
        repairs: &[Repair],
        applicable: &[bool],
        outline: &Outline,
        names: &Names,
        all: &mut Guesses,
    ) {
        let mut guesses = Guesses::default();
        let guessed = repairs.iter().zip(applicable).filter(|&(_, is_applicable)| !is_applicable);
        for (Repair { edit, error, tokens, .. }, _) in guessed {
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
        all.lists.append(&mut guesses.lists);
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
    /// Takes each repair in turn.
    fn is_closed_by(&mut self, repair: &Repair, input: &Input, outline: &Outline) -> bool {
        let Some(phrase) =
            outline.phrases.of_token(repair.tokens.start).map(|it| &outline.entries[it])
        else {
            return false;
        };
        let braces: i32 = (repair.edit.at..repair.edit.end()).map(|at| input.nesting_of(at)).sum();
        if phrase.part == Part::Closer
            && repair.phrase.is_some()
            && self.statements.contains(&phrase.statement)
        {
            return true;
        }
        match repair.edit.mistake {
            Mistake::Surplus if input.text_of(repair.edit.at) == "}" && self.braces > 0 => {
                self.braces -= 1;
                return true;
            }
            Mistake::Unsupported(_) | Mistake::Unreadable
                if repair.reshapes && (phrase.part == Part::Arm || !repair.tokens.is_empty()) =>
            {
                _ = self.statements.insert(phrase.statement)
            }
            Mistake::Unsupported(_) | Mistake::Unreadable => self.braces += braces.max(0),
            _ => {}
        }
        false
    }
}
