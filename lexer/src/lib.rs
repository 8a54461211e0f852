//! Text to tokens. A mistake is recorded with its span, and lexing goes on.

mod characters;
mod mistakes;
mod shortcuts;
mod spellings;
mod token;

use std::ops::Range;

use logos::Logos;
use minic_ast::{Names, Span, Symbol};

pub use characters::is_invisible;
pub use mistakes::{LexError, LexErrorKind, is_prose, respelt_number};
use shortcuts::{RecentWords, usual_token};
pub use spellings::name_key;
pub use token::{Token, TokenKind};

/// Hands out one token at a time, and [`TokenKind::EndOfFile`] for ever after the last.
pub struct Lexer<'text> {
    pub names: Names,
    pub errors: Vec<LexError>,
    text: &'text str,
    /// Where the last token ended.
    at: usize,
    previous: TokenKind,
    recent: RecentWords,
}

impl<'text> Lexer<'text> {
    pub fn new(text: &'text str) -> Self {
        let (names, errors, recent) = (Names::default(), Vec::new(), RecentWords::new(text));
        let mut lexer =
            Lexer { names, errors, text, at: 0, previous: TokenKind::Semicolon, recent };
        lexer.restart_at(0);
        lexer
    }

    #[inline(always)]
    pub fn next_token(&mut self) -> Token {
        let (mut kind, range) = match usual_token(self.text.as_bytes(), self.at) {
            Some(usual) => usual,
            None => self.lex(),
        };
        let (span, mut symbol) = (Span::new(range.start, range.end), Symbol::MISSING);
        self.at = range.end;
        if kind == TokenKind::Name {
            (kind, symbol) = self.recent.classify(self.text, range, &mut self.names);
        }
        self.previous = kind;
        Token { kind, span, symbol }
    }

    /// Goes back or on to `offset`, where a statement starts, and forgets the errors from there on.
    pub fn restart_at(&mut self, offset: u32) {
        // `read_to_string` leaves a byte-order mark in the text.
        let mark = self.text.len() - self.text.strip_prefix('\u{feff}').unwrap_or(self.text).len();
        self.at = self.text.floor_char_boundary(offset as usize).max(mark);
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

    /// Runs logos. What that rejects, or may have misread, gets a second look.
    #[inline(never)]
    fn lex(&mut self) -> (TokenKind, Range<usize>) {
        loop {
            let mut logos = TokenKind::lexer(self.text);
            logos.bump(self.at);
            let lexed = logos.next().unwrap_or(Ok(TokenKind::EndOfFile)).ok();
            let (start, length) = (logos.span().start, logos.span().len());
            let place = mistakes::Place { text: self.text, start, previous: self.previous };
            let word = place.read(lexed, length);
            self.errors.extend(word.error);
            self.at = start + word.length;
            if let Some(kind) = word.kind {
                return (kind, start..self.at);
            }
        }
    }
}

/// The kind of `text`, if it is exactly one correct token.
pub fn kind_of(text: &str) -> Option<TokenKind> {
    let mut logos = TokenKind::lexer(text);
    let kind = logos.next()?.ok().filter(|_| logos.span().len() == text.len())?;
    Some(kind.or_keyword(text))
}
