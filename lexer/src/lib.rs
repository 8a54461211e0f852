//! Text to tokens. A mistake is recorded with its span, and lexing goes on.

mod characters;
mod comments;
mod mistakes;
mod shortcuts;
mod spellings;
mod token;

use std::ops::Range;

use logos::Logos;
use minic_ast::{Names, Span};

pub use characters::is_invisible;
pub use comments::is_prose;
pub use mistakes::{LexError, LexErrorKind, respelt_number};
use shortcuts::{may_be_mistake, skip_usual_blanks};
use spellings::Spellings;
pub use spellings::name_key;
pub use token::{Token, TokenKind};

/// Hands out one token at a time, and [`TokenKind::EndOfFile`] for ever after the last.
pub struct Lexer<'text> {
    pub names: Names,
    pub errors: Vec<LexError>,
    logos: logos::Lexer<'text, TokenKind>,
    spellings: Spellings,
    previous: TokenKind,
}

impl<'text> Lexer<'text> {
    pub fn new(text: &'text str) -> Self {
        let mut lexer = Lexer {
            names: Names::default(),
            errors: Vec::new(),
            logos: TokenKind::lexer(text),
            spellings: Spellings::new(text),
            previous: TokenKind::Semicolon,
        };
        lexer.restart_at(0);
        lexer
    }

    #[inline]
    pub fn next_token(&mut self) -> Token {
        let (kind, range) = loop {
            skip_usual_blanks(&mut self.logos);
            match self.logos.next().unwrap_or(Ok(TokenKind::EndOfFile)) {
                Ok(kind) if !may_be_mistake(kind, &self.logos) => {
                    break (kind, self.logos.span());
                }
                lexed => match self.look_closer(lexed.ok()) {
                    Some(word) => break word,
                    None => continue,
                },
            }
        };
        let mut token = Token::new(kind, Span::new(range.start, range.end));
        if kind == TokenKind::Name {
            (token.kind, token.symbol) =
                self.spellings.look_up(self.logos.source(), range, &mut self.names);
        }
        self.previous = token.kind;
        token
    }

    /// Goes back or on to `offset`, where a statement starts, and forgets the errors from there on.
    pub fn restart_at(&mut self, offset: u32) {
        let text = self.logos.source();
        self.logos = TokenKind::lexer(text);
        // `read_to_string` leaves a byte-order mark in the text.
        let mark = text.len() - text.strip_prefix('\u{feff}').unwrap_or(text).len();
        self.logos.bump(text.floor_char_boundary(offset as usize).max(mark));
        self.errors.truncate(self.errors.partition_point(|it| it.span.start < offset));
        self.previous = TokenKind::Semicolon;
    }

    /// All the tokens that are left, ending with the end of the file.
    pub fn tokens(&mut self) -> Vec<Token> {
        let mut tokens = Vec::new();
        loop {
            let token = self.next_token();
            tokens.push(token);
            if token.kind == TokenKind::EndOfFile {
                return tokens;
            }
        }
    }

    /// Reads the current word again by hand. `None` if it is to be skipped, like a comment.
    #[cold]
    fn look_closer(&mut self, lexed: Option<TokenKind>) -> Option<(TokenKind, Range<usize>)> {
        let (text, span) = (self.logos.source(), self.logos.span());
        let place = mistakes::Place { text, start: span.start, previous: self.previous };
        let word = place.diagnose(lexed.map(|kind| (kind, span.len())));
        self.errors.extend(word.error);
        // logos cannot move back, so it starts afresh and is moved over the word.
        self.logos = TokenKind::lexer(text);
        self.logos.bump(span.start + word.length);
        Some((word.kind?, span.start..span.start + word.length))
    }
}

/// The kind of `text`, if it is exactly one correct token.
pub fn kind_of(text: &str) -> Option<TokenKind> {
    let mut logos = TokenKind::lexer(text);
    let kind = logos.next()?.ok().filter(|_| logos.span().len() == text.len())?;
    Some(kind.or_keyword(text))
}
