//! May a tool make an edit unasked? Only if these six rules allow it. rustc calls this the
//! *applicability* of a suggestion, and Ruff the safety of a fix.
//!
//! The costs of the search have no say here: the best candidate need not be the right one.
//!
//! 1. An edit **supplies** punctuation or a keyword that has one possible place,
//! 2. or **respells** something as its exact equal,
//! 3. or **removes** a plain repetition, or a sign that can mean nothing there.
//! 4. It opens or closes a block only if the whole routine then agrees with its **indentation**.
//! 5. A statement is repaired **whole or not at all**, and so is a line.
//! 6. The **result** has no name or type error that the edit brought about. An [`Applicability`]
//!    says where the caller has to look for one.
//!
//! So beyond an exact respelling, no certain edit drops, moves or changes a name, a literal, an
//! operator or an `else`. None turns code into a comment. `senses.rs` has the places where the typed
//! text may mean something else than such an edit takes it to.

mod groups;
mod indentation;
mod senses;
mod uniqueness;
mod words;

use minic_ast::Span;
use minic_lexer::TokenKind::{self, *};
use minic_lexer::kind_of;
use minic_textbook::parts::{Part, TokenSet};
use minic_textbook::syntax::{
    AFTER_END, BARE_ARMS, BARE_OPENERS, BLOCK_WORDS, Block, ENDS_HEADER, ENDS_PHRASE, OPENERS,
    TYPES,
};

use crate::input::Input;
use crate::outline::Outline;
use crate::replay::Repair;
use crate::roles::Roles;
use crate::{Mistake, Piece};
pub(super) use groups::applicabilities;
pub(super) use uniqueness::FIRST_BUDGET;
use uniqueness::Uniqueness;

/// Says that the edit for one error passes every rule of certainty but the last. That rule needs
/// names and types, so the caller applies it: it drops this record if the result has an error.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Applicability {
    /// [`LexError::span`](minic_lexer::LexError::span) or
    /// [`SyntaxError::removed`](crate::SyntaxError::removed).
    pub place: Span,
    /// Edits with the same number stand or fall together.
    pub group: usize,
    /// A name or type error that overlaps this may be the edit's doing.
    pub reach: Span,
    /// If the edit opens or closes a block: so may an error of scope or flow in this routine.
    pub routine: Option<Span>,
}

/// These tokens say only where things start and end.
const PUNCTUATION: TokenSet = ENDS_HEADER.with(&[Semicolon, Comma, LeftParen, RightParen]);
/// The grammar alone can demand one of these, but for a bare arm such as `else`. It never demands
/// a `const` or an `out` either.
const STRUCTURE: TokenSet = BLOCK_WORDS.with(&[Assign, Range, In, Return]);
/// One of these words means the same, written once or twice, unless it can open a block by itself.
const REPEATABLE: TokenSet =
    ENDS_HEADER.union(TYPES).with(&[End, Const, Out, Procedure, Function, For]);

pub(super) struct Rules<'a> {
    pub(super) input: &'a Input<'a>,
    pub(super) outline: &'a Outline,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Verdict {
    Certain,
    /// It would be certain, but another edit explains the text as well.
    Ambiguous,
    Uncertain,
}

impl Rules<'_> {
    /// Rules 1 to 4, for each of the repairs.
    pub(super) fn judge(
        &self,
        repairs: &[Repair],
        roles: &Roles,
        budget: &mut usize,
    ) -> Vec<Verdict> {
        let mut uniqueness = Uniqueness::new(self.input, self.outline, roles, budget);
        let verdict = |repair| {
            let is_certain = self.is_harmless(repair, &mut uniqueness)
                && !self.has_other_sense(repair, roles.at(repair.edit.at));
            match (is_certain, std::mem::take(&mut uniqueness.has_found_another)) {
                (true, _) => Verdict::Certain,
                (_, true) => Verdict::Ambiguous,
                _ => Verdict::Uncertain,
            }
        };
        let mut verdicts = Vec::from_iter(repairs.iter().map(verdict));
        let mut rest = &mut verdicts[..];
        for repairs in repairs.chunk_by(|one, next| self.item_of(one) == self.item_of(next)) {
            self.check_blocks(repairs, rest.split_off_mut(..repairs.len()).unwrap_or_default());
        }
        verdicts
    }

    /// Rules 1 to 3.
    fn is_harmless(&self, repair: &Repair, uniqueness: &mut Uniqueness) -> bool {
        let Repair { edit, error, .. } = repair;
        if error.inserted.iter().any(|it| it.is_invented()) {
            return false;
        }
        let is_punctuation = |at| PUNCTUATION.contains(self.input.kind(at));
        match edit.mistake {
            Mistake::Missing => {
                self.finishes_line(repair)
                    || self.supplies_structure(repair) && uniqueness.holds_for(repair)
            }
            Mistake::Wrong => {
                self.is_comma_for_semicolon(repair)
                    || self.replaces_structure(repair) && uniqueness.holds_for(repair)
            }
            Mistake::Swapped => {
                let structure = (PUNCTUATION | BLOCK_WORDS) - BARE_ARMS;
                (edit.at..edit.end()).all(|at| structure.contains(self.input.kind(at)))
                    && uniqueness.holds_for(repair)
            }
            Mistake::Surplus => {
                let is_twice = self.is_repetition(repair) && !BARE_ARMS.contains(error.found.kind);
                let is_idle = edit.removed == 1 && (is_twice || is_punctuation(edit.at));
                is_twice
                    && REPEATABLE.contains(error.found.kind)
                    && !BARE_OPENERS.contains(error.found.kind)
                    || self.is_trailing_sign(repair)
                    || is_idle && uniqueness.holds_for(repair)
            }
            Mistake::Habit(_) => edit.is_exact,
            Mistake::Misspelt => is_typo_of(self.input.text_of(edit.at), edit.inserted[0].kind()),
            // `< =` may be a `<` with a `=` too many.
            Mistake::Spacing => edit.inserted[0].kind().is_keyword(),
            _ => false,
        }
    }

    /// Rule 1: the line ends where its phrase does, but for the last words of that.
    fn finishes_line(&self, Repair { edit, error, phrase, .. }: &Repair) -> bool {
        let Some(phrase) = phrase.map(|it| &self.outline.entries[it]) else { return false };
        // A line that is indented deeper may go on with the statement.
        let own = phrase.typed_at.and_then(|at| self.input.indent(at));
        let is_no_deeper = |next| next <= own.unwrap_or(u8::MAX);
        match error.inserted[..] {
            _ if phrase.part == Part::Closer => phrase.typed_at != Some(edit.at),
            // Rule 4 finds its place.
            [Piece::Word(word)] if BARE_OPENERS.contains(word) && !shares_closer(word) => true,
            [Piece::Word(word)] if ENDS_HEADER.contains(word) && phrase.typed_at.is_some() => {
                self.input.starts_line(edit.end())
            }
            [Piece::Word(Semicolon)] => self.input.indent(edit.end()).is_some_and(is_no_deeper),
            _ => false,
        }
    }

    /// Rule 1: the edit supplies words that mean nothing by themselves.
    fn supplies_structure(&self, Repair { edit, error, phrase, .. }: &Repair) -> bool {
        let part = phrase.map(|it| self.outline.entries[it].part);
        let is_whole = phrase.is_some_and(|it| self.outline.entries[it].typed_at.is_none());
        error.inserted.iter().all(|piece| match piece.kind() {
            // Its closer has to say which block it opens.
            kind if is_whole && shares_closer(kind) => false,
            // `a - 1;` may have been meant to count down, and `a * b;` to be assigned.
            Assign => self.input.kind(edit.end()) != Minus,
            // `f"…"` is one word in Python.
            Comma if self.input.kind(edit.at) == StringLiteral => {
                !self.input.gap_before(edit.at).is_empty()
            }
            Return => part == Some(Part::Opener),
            Name => part == Some(Part::Closer),
            // `fori in` has its keyword already.
            kind if kind.is_keyword()
                && self.input.kind(edit.at) == Name
                && self.input.text_of(edit.at).to_lowercase().starts_with(kind.name()) =>
            {
                false
            }
            kind => ((PUNCTUATION | STRUCTURE) - BARE_ARMS).contains(kind),
        })
    }

    fn is_comma_for_semicolon(&self, repair: &Repair) -> bool {
        repair.error.found.kind == Comma
            && self.input.starts_line(repair.edit.end())
            && self.finishes_line(repair)
    }

    /// Rules 1 and 3 at once.
    fn replaces_structure(&self, repair: &Repair) -> bool {
        let is_idle = match repair.error.found.kind {
            Begin | Procedure | Function => false,
            kind if (OPENERS | AFTER_END).contains(kind)
                && self.input.follows_end(repair.edit.at) =>
            {
                true
            }
            // It shows that a condition or a heading was meant.
            kind if ENDS_HEADER.contains(kind) => repair.edit.inserted[0].kind().is_keyword(),
            kind => PUNCTUATION.contains(kind),
        };
        is_idle && self.supplies_structure(repair)
    }

    /// Rule 3: the same word or closer stands just before, on this line or straight above.
    fn is_repetition(&self, Repair { edit, .. }: &Repair) -> bool {
        let input = self.input;
        let Some(first) = edit.at.checked_sub(edit.removed) else { return false };
        let repeats = |at| input.text_of(at).eq_ignore_ascii_case(input.text_of(at - edit.removed));
        (edit.at..edit.end()).all(repeats)
            && (!input.starts_line(edit.at) || input.indent(edit.at) == input.indent(first))
    }

    /// Rule 3: punctuation or a meaningless sign trails a line whose phrase has ended.
    fn is_trailing_sign(&self, Repair { edit, .. }: &Repair) -> bool {
        let is_sign = |c: char| c.is_ascii_punctuation() && !"{}\"'".contains(c);
        let kind = self.input.kind(edit.at);
        (PUNCTUATION.contains(kind)
            || kind == Stray && self.input.text_of(edit.at).chars().all(is_sign))
            && self.input.previous(edit.at).is_some_and(|it| ENDS_PHRASE.contains(it.kind))
            && edit.removed == 1
            && !self.input.starts_line(edit.at)
            && self.input.starts_line(edit.end())
    }

    /// Rule 4, for the repairs of one routine. What a closer closes depends on all the blocks.
    fn check_blocks(&self, repairs: &[Repair], verdicts: &mut [Verdict]) {
        let first = repairs.iter().find(|it| it.reshapes);
        let Some(item) = first.and_then(|it| self.item_of(it)) else { return };
        let are_harmless = repairs
            .iter()
            .zip(&*verdicts)
            .all(|(it, &verdict)| verdict == Verdict::Certain || !it.reshapes);
        if !(are_harmless && indentation::agrees(self.input, self.outline, item)) {
            for (_, verdict) in repairs.iter().zip(verdicts).filter(|it| self.concerns_blocks(it.0))
            {
                *verdict = Verdict::Uncertain;
            }
        }
    }

    fn concerns_blocks(&self, repair: &Repair) -> bool {
        let part = repair.phrase.map(|it| self.outline.entries[it].part);
        let only_ends = repair.edit.inserted == [Piece::Word(Semicolon)];
        repair.reshapes || part == Some(Part::Closer) && !only_ends
    }

    fn item_of(&self, repair: &Repair) -> Option<usize> {
        let phrase =
            repair.phrase.or(self.outline.phrases.of_token(repair.tokens.start.saturating_sub(1)));
        phrase.map(|it| self.outline.entries[it].item)
    }

    /// Rule 6. The words that end a line, and the sign of an assignment, leave each name in the
    /// role that its author gave it; so an error further on in the statement is not their doing.
    fn reach_of(&self, repair: &Repair) -> Span {
        let (phrases, place) = (&self.outline.phrases, repair.error.removed);
        let Some(phrase) = repair.phrase else { return place.before() };
        let is_bare_name = self.outline.phrases[phrase].tokens.len() <= 2;
        match (repair.edit.mistake, &repair.edit.inserted[..]) {
            // In Go, `:=` declares the name before it.
            (Mistake::Habit(_), [Piece::Word(Assign)]) => phrases[phrase].span.to(place),
            (Mistake::Missing, _) if self.finishes_line(repair) && !is_bare_name => place,
            // The edit may have cut in two what was one statement.
            _ => {
                let next = self.outline.entries.get(phrase + 1).and_then(|it| it.typed_at);
                let is_on_line = next.is_some_and(|at| !self.input.starts_line(at));
                phrases[phrase].span.to(phrases[phrase + usize::from(is_on_line)].span)
            }
        }
    }
}

fn shares_closer(opener: TokenKind) -> bool {
    Block::opened_by(opener).is_some_and(|it| it.with_same_closer().count() > 1)
}

/// Rule 2: `typed` is the keyword with one typo. `nor` is no typo of `or`, and neither is `uint`
/// or `int8` of `int`: people get the first letter right, or else swap it with the second.
fn is_typo_of(typed: &str, keyword: TokenKind) -> bool {
    let (typed, meant) = (typed.to_ascii_lowercase(), keyword.name());
    // A swap of two letters is one typo, but two edits to Levenshtein.
    let starts_alike = typed.get(..1) == meant.get(..1) || strsim::levenshtein(&typed, meant) == 2;
    strsim::osa_distance(&typed, meant) == 1
        && starts_alike
        && typed.bytes().all(|it| it.is_ascii_lowercase())
        && kind_of(&typed) == Some(Name)
}
