//! Parses the mended tokens into a tree and an outline, and turns each edit into an error.

use std::ops::Range;

use minic_ast::Span;
use minic_lexer::Token;
use minic_lexer::TokenKind::*;

use super::input::{Input, token_for};
use super::outline::Outline;
use super::{Edit, Observer};
use crate::builder::Builder;
use crate::statements::Parser;
use crate::{Piece, SyntaxError};

/// An edit that has been made.
pub(super) struct Mend {
    pub(super) edit: Edit,
    pub(super) error: SyntaxError,
    /// What it has put into the mended program.
    pub(super) tokens: Range<usize>,
    /// The phrase that it changes. `None` if it only skips the text between two.
    pub(super) phrase: Option<usize>,
}

pub(super) fn run(
    input: &Input,
    edits: Vec<Edit>,
    observer: &mut impl Observer,
) -> (Builder, Outline, Vec<Mend>) {
    let (builder, outline, parentheses, routines, mends) = Default::default();
    let parser = Parser::new();
    let mut replay =
        Replay { input, observer, parser, builder, outline, parentheses, routines, mends };
    let mut next = 0;
    for edit in edits {
        (next..edit.at).for_each(|at| replay.feed(input.tokens[at], Some(at)));
        next = edit.end();
        edit.into_mistakes().into_iter().for_each(|edit| replay.apply(edit));
    }
    (next..input.tokens.len()).for_each(|at| replay.feed(input.tokens[at], Some(at)));

    let Replay { builder, outline, mut mends, .. } = replay;
    mends.iter_mut().for_each(|mend| mend.phrase = changed_phrase(mend, input, &outline));
    (builder, outline, mends)
}

struct Replay<'a, O> {
    input: &'a Input<'a>,
    observer: &'a mut O,
    parser: Parser,
    builder: Builder,
    outline: Outline,
    /// Those that are open.
    parentheses: Vec<Span>,
    routines: Vec<minic_ast::Name>,
    mends: Vec<Mend>,
}

impl<O: Observer> Replay<'_, O> {
    #[inline]
    fn feed(&mut self, token: Token, typed_at: Option<usize>) {
        let (mut starts, mut sinks) = (None, (&mut self.builder, &mut *self.observer));
        let fits = self.parser.feed(token, &mut (&mut starts, &mut sinks));
        debug_assert!(fits, "recovery has checked that the mended tokens parse");
        match (self.outline.tokens.last().map(|it| it.kind), token.kind) {
            (_, LeftParen) => self.parentheses.push(token.span),
            (_, RightParen) => _ = self.parentheses.pop(),
            (Some(Procedure | Function), Name) => {
                self.routines.push(minic_ast::Name { symbol: token.symbol, span: token.span })
            }
            (Some(End), Name) => _ = self.routines.pop(),
            _ => {}
        }
        self.outline.add(token, starts, typed_at);
    }

    fn apply(&mut self, edit: Edit) {
        let (found, removed) =
            (self.input.tokens[edit.at], &self.input.tokens[edit.at..edit.end()]);
        self.observer.edit(found, edit.mistake, removed, &edit.inserted);
        let mut error = SyntaxError {
            previous: self.input.previous(edit.at),
            removed: self.input.span_of(&edit),
            inserted: self.with_closing_name(&edit.inserted),
            parenthesis: self.parentheses.last().copied(),
            ..SyntaxError::at(found, edit.mistake)
        };
        let start = self.outline.tokens.len();
        // What replaces typed text has that text's place.
        let mut typed_at = (edit.removed > 0).then_some(edit.at);
        for token in tokens_for(&error.inserted, error.removed) {
            self.feed(token, typed_at.take());
            error.within = error.within.or_else(|| self.builder.within());
        }
        let tokens = start..self.outline.tokens.len();
        self.mends.push(Mend { edit, error, tokens, phrase: None });
    }

    /// Only one name can follow a routine's `end`, so that is no invention.
    fn with_closing_name(&self, pieces: &[Piece]) -> Vec<Piece> {
        let mut names = self.routines.iter().rev().copied();
        let last_fed = self.outline.tokens.last().map_or(Semicolon, |it| it.kind);
        let kinds = [last_fed].into_iter().chain(pieces.iter().map(|piece| piece.kind()));
        let fill = |(&piece, previous)| {
            let name =
                (piece == Piece::SomeName && previous == End).then(|| names.next()).flatten();
            name.filter(|name| !name.span.is_empty()).map_or(piece, Piece::Echo)
        };
        pieces.iter().zip(kinds).map(fill).collect()
    }
}

fn changed_phrase(mend: &Mend, input: &Input, outline: &Outline) -> Option<usize> {
    let phrase = outline.phrase_of(mend.tokens.start)?;
    let own = outline.tokens_of(phrase);
    let is_between = mend.tokens.is_empty() && [own.start, own.end].contains(&mend.tokens.start);
    (!is_between || !input.starts_line(mend.edit.end())).then_some(phrase)
}

/// The tokens for pieces that take the place of `span`. New words fill the gaps between kept ones.
fn tokens_for(pieces: &[Piece], span: Span) -> Vec<Token> {
    let kept = |piece: &Piece| if let Piece::Kept(token) = piece { Some(token.span) } else { None };
    let (mut tokens, mut start) = (Vec::new(), span.start);
    for run in pieces.split_inclusive(|piece| kept(piece).is_some()) {
        let next = run.last().and_then(kept);
        let gap = Span { start, end: next.map_or(span.end, |it| it.start).max(start) };
        tokens.extend(run.iter().map(|&piece| token_for(piece, gap)));
        start = next.map_or(start, |it| it.end.max(start));
    }
    // A construct starts where its first token does, even if that has been moved to the front.
    if let Some(first) =
        tokens.first_mut().filter(|first| first.kind != Name && !pieces[0].is_invented())
    {
        first.span = span;
    }
    tokens
}
