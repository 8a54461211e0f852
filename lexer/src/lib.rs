//! Text to tokens.
//!
//! `token.rs` gives a regular expression for each kind of token, and logos compiles them all into
//! one DFA. That DFA reads every token of a correct program, by the rule of the longest match
//! (Aho, Sethi and Ullman, chapter 3). A name is then *interned*: it gets a number, its symbol.
//!
//! Where the DFA rejects the text, or a match runs on into a mistake such as `1.`, `mistakes` works
//! out what was meant. The error is recorded with its span, and lexing goes on.

mod ahead;
mod blanks;
mod characters;
mod declare;
mod mistakes;
mod names;
mod token;

use std::ops::Range;

use logos::Logos;
use minic_ast::{Names, Span, Symbol};

pub use ahead::Ahead;
pub use characters::is_invisible;
pub use mistakes::{LexError, LexErrorKind, is_prose, respelt_number};
use mistakes::{Place, may_be_mistake};
pub use names::name_key;
pub use token::{Token, TokenKind};

/// Hands out one token at a time, and [`TokenKind::EndOfFile`] for ever after the last.
pub struct Lexer<'text> {
    pub names: Names,
    pub errors: Vec<LexError>,
    logos: logos::Lexer<'text, TokenKind>,
    /// It tells a comment of another language from an operator: `x; // note`, but `a // b`.
    previous: TokenKind,
}

impl<'text> Lexer<'text> {
    pub fn new(text: &'text str) -> Self {
        let (names, errors, logos) = (Names::default(), Vec::new(), TokenKind::lexer(text));
        let mut lexer = Lexer { names, errors, logos, previous: TokenKind::Semicolon };
        lexer.restart_at(0);
        lexer
    }

    #[inline(always)]
    pub fn next_token(&mut self) -> Token {
        loop {
            self.logos.bump(blanks::length(self.logos.remainder()));
            let lexed = self.logos.next().unwrap_or(Ok(TokenKind::EndOfFile)).ok();
            // `1.` is a mistake, though logos has read the `1`; so some matches get a second look.
            let (word, rest) = (self.logos.slice(), self.logos.remainder());
            let (kind, range) = match lexed {
                Some(kind) if !may_be_mistake(kind, word, rest) => (lexed, self.logos.span()),
                _ => self.second_look(lexed),
            };
            if let Some(kind) = kind {
                return self.token(kind, Span::new(range.start, range.end));
            }
        }
    }

    /// Goes back or on to `offset`, where a statement starts, and forgets the errors from there on.
    pub fn restart_at(&mut self, offset: u32) {
        let text = self.logos.source();
        // `read_to_string` leaves a byte-order mark in the text.
        let mark = text.len() - text.strip_prefix('\u{feff}').unwrap_or(text).len();
        self.move_to(text.floor_char_boundary(offset as usize).max(mark), TokenKind::Semicolon);
        self.errors.truncate(self.errors.partition_point(|it| it.span.start < offset));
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

    #[inline(always)]
    fn token(&mut self, kind: TokenKind, span: Span) -> Token {
        self.previous = kind;
        let symbol = match kind {
            TokenKind::Name => self.names.recent_or(self.logos.source(), span, names::intern),
            _ => Symbol::MISSING,
        };
        Token { kind, span, symbol }
    }

    /// Reads the word that was meant where the last match starts. `None` for text to skip.
    #[cold]
    fn second_look(&mut self, lexed: Option<TokenKind>) -> (Option<TokenKind>, Range<usize>) {
        let (text, Range { start, end }) = (self.logos.source(), self.logos.span());
        let word = Place { text, start, previous: self.previous }.read(lexed, end - start);
        self.errors.extend(word.error);
        self.move_to(start + word.length, self.previous);
        (word.kind, start..start + word.length)
    }

    fn move_to(&mut self, offset: usize, previous: TokenKind) {
        (self.logos, self.previous) = (TokenKind::lexer(self.logos.source()), previous);
        self.logos.bump(offset);
    }
}

/// The kind of `text`, if it is exactly one correct token.
pub fn kind_of(text: &str) -> Option<TokenKind> {
    let mut logos = TokenKind::lexer(text);
    logos.next()?.ok().filter(|_| logos.span().len() == text.len())
}
