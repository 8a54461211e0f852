//! Parses the mended tokens into a tree, and turns each edit into an error.

use minic_ast::Span;
use minic_lexer::TokenKind::{self, *};
use minic_lexer::{Lexer, Token};

use super::doubts::Doubts;
use super::input::{Input, token_for};
use super::{Edit, Observer};
use crate::builder::Builder;
use crate::statements::Parser;
use crate::{Parsed, Piece, SyntaxError};

pub(super) fn run(
    input: &Input,
    edits: Vec<Edit>,
    lexer: Lexer,
    observer: &mut impl Observer,
) -> Parsed {
    let mut replay = Replay {
        input,
        observer,
        doubts: Doubts::new(input, &lexer.errors),
        parser: Parser::new(),
        builder: Builder::default(),
        parentheses: Vec::new(),
        last_fed: Semicolon,
        errors: Vec::new(),
    };
    let mut next = 0;
    for edit in edits {
        input.tokens[next..edit.at].iter().for_each(|&token| replay.feed(token));
        next = edit.end();
        replay.apply(edit);
    }
    input.tokens[next..].iter().for_each(|&token| replay.feed(token));

    let Replay { builder, errors, doubts, .. } = replay;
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
    parentheses: Vec<Span>,
    last_fed: TokenKind,
    errors: Vec<SyntaxError>,
}

impl<O: Observer> Replay<'_, O> {
    #[inline]
    fn feed(&mut self, token: Token) {
        let fits = self.parser.feed(token, &mut (&mut self.builder, &mut *self.observer));
        debug_assert!(fits, "recovery has checked that the mended tokens parse");
        match token.kind {
            LeftParen => self.parentheses.push(token.span),
            RightParen => _ = self.parentheses.pop(),
            _ => {}
        }
        self.last_fed = token.kind;
        self.doubts.token(token);
    }

    fn apply(&mut self, edit: Edit) {
        let span = self.input.span_of(&edit);
        let is_echo = self.doubts.explains(&edit, span);
        self.observer.edit(
            self.input.tokens[edit.at],
            edit.mistake,
            &self.input.tokens[edit.at..edit.end()],
            &edit.inserted,
        );
        self.doubts.edit(&edit, span);
        let mut error = SyntaxError {
            mistake: edit.mistake,
            previous: self.input.previous(edit.at),
            found: self.input.tokens[edit.at],
            removed: span,
            inserted: Vec::new(),
            within: None,
            parenthesis: self.parentheses.last().copied(),
        };
        for &piece in &edit.inserted {
            let piece = self.closing_name().filter(|_| piece == Piece::SomeName).unwrap_or(piece);
            self.feed(token_for(piece, span));
            error.within = error.within.or_else(|| self.builder.within());
            error.inserted.push(piece);
        }
        if !is_echo {
            self.errors.push(error);
        }
    }

    /// The one name that may follow a routine's `end`.
    fn closing_name(&self) -> Option<Piece> {
        let name = self.builder.within().filter(|_| self.last_fed == End)?.name?;
        (!name.span.is_empty()).then_some(Piece::Echo(name))
    }
}
