//! Parses the mended tokens into a tree, and turns each edit into an error.

use minic_ast::Span;
use minic_lexer::TokenKind::{self, *};
use minic_lexer::{Lexer, Token};

use super::doubts::Doubts;
use super::input::{Input, token_for};
use super::{Edit, Observer};
use crate::builder::Builder;
use crate::statements::Parser;
use crate::{Mistake, Parsed, Piece, SyntaxError};

pub(super) fn run(
    input: &Input,
    edits: Vec<Edit>,
    mut lexer: Lexer,
    observer: &mut impl Observer,
) -> Parsed {
    let mut replay = Replay {
        input,
        observer,
        doubts: Doubts::new(input, &lexer.errors),

        parser: Parser::new(),
        builder: Builder::default(),
        parentheses: Vec::new(),
        routines: Vec::new(),
        last_fed: Semicolon,
        errors: Vec::new(),
    };
    let mut next = 0;
    for edit in edits {
        input.tokens[next..edit.at].iter().for_each(|&token| replay.feed(token));
        next = edit.end();
        edit.into_mistakes().into_iter().for_each(|edit| replay.apply(edit));
    }
    input.tokens[next..].iter().for_each(|&token| replay.feed(token));

    let Replay { builder, errors, doubts, .. } = replay;
    lexer.errors.retain(|error| !doubts.supersedes(error));
    let guesses = doubts.into_guesses(&lexer.names);
    let mut parsed = Parsed::of(builder, lexer, errors);
    parsed.tree.guesses = guesses;
    parsed
}

struct Replay<'a, O> {
    input: &'a Input<'a>,
    observer: &'a mut O,
    parser: Parser,
    builder: Builder,
    doubts: Doubts<'a>,
    /// Those that are open.
    parentheses: Vec<Span>,
    routines: Vec<minic_ast::Name>,
    last_fed: TokenKind,
    errors: Vec<SyntaxError>,
}

impl<O: Observer> Replay<'_, O> {
    #[inline]
    fn feed(&mut self, token: Token) {
        let fits = self.parser.feed(token, &mut (&mut self.builder, &mut *self.observer));
        debug_assert!(fits, "recovery has checked that the mended tokens parse");
        match (self.last_fed, token.kind) {
            (_, LeftParen) => self.parentheses.push(token.span),
            (_, RightParen) => _ = self.parentheses.pop(),
            (Procedure | Function, Name) => {
                self.routines.push(minic_ast::Name { symbol: token.symbol, span: token.span })
            }
            (End, Name) => _ = self.routines.pop(),
            _ => {}
        }
        self.last_fed = token.kind;
        self.doubts.token(token);
    }

    fn apply(&mut self, edit: Edit) {
        let (found, removed) =
            (self.input.tokens[edit.at], &self.input.tokens[edit.at..edit.end()]);
        self.observer.edit(found, edit.mistake, removed, &edit.inserted);
        let span = self.input.span_of(&edit);
        let mut error = SyntaxError {
            mistake: edit.mistake,
            previous: self.input.previous(edit.at),
            found,
            removed: span,
            inserted: self.with_closing_name(&edit.inserted),
            within: None,
            parenthesis: self.parentheses.last().copied(),
            is_certain: false,
        };
        error.is_certain = !edit.is_contested
            && !error.inserted.iter().any(|it| it.is_invented())
            && is_decisive(&edit);
        let is_echo = self.doubts.edit(&edit, &error);
        for token in tokens_for(&error.inserted, span) {
            self.feed(token);
            error.within = error.within.or_else(|| self.builder.within());
        }
        if !is_echo {
            self.errors.push(error);
        }
    }

    /// Only one name can follow a routine's `end`, so that is no invention.
    fn with_closing_name(&self, pieces: &[Piece]) -> Vec<Piece> {
        let mut names = self.routines.iter().rev().copied();
        let kinds = [self.last_fed].into_iter().chain(pieces.iter().map(|piece| piece.kind()));
        let fill = |(&piece, previous)| {
            let name =
                (piece == Piece::SomeName && previous == End).then(|| names.next()).flatten();
            name.filter(|name| !name.span.is_empty()).map_or(piece, Piece::Echo)
        };
        pieces.iter().zip(kinds).map(fill).collect()
    }
}

/// Whether an edit of this kind says what the author meant, rather than just getting past it.
fn is_decisive(edit: &Edit) -> bool {
    !matches!(
        edit.mistake,
        Mistake::Panic(_) | Mistake::Unsupported(_) | Mistake::Misplaced | Mistake::Unreadable
    )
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
