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

use logos::Logos;
use minic_ast::{Names, Span, Symbol};

pub use ahead::Ahead;
pub use characters::is_invisible;
use mistakes::Place;
pub use mistakes::{LexError, LexErrorKind, is_prose, respelt_number};
pub use names::name_key;
pub use token::{Token, TokenKind};

/// Hands out one token at a time, and [`TokenKind::EndOfFile`] for ever after the last.
pub struct Lexer<'text> {
    pub names: Names,
    pub errors: Vec<LexError>,
    text: &'text str,
    /// Where the last token ended.
    at: usize,
    /// It tells a comment of another language from an operator: `x; // note`, but `a // b`.
    previous: TokenKind,
}

impl<'text> Lexer<'text> {
    pub fn new(text: &'text str) -> Self {
        let (names, errors) = (Names::default(), Vec::new());
        let mut lexer = Lexer { names, errors, text, at: 0, previous: TokenKind::Semicolon };
        lexer.restart_at(0);
        lexer
    }

    #[inline(always)]
    pub fn next_token(&mut self) -> Token {
        loop {
            let mut logos = TokenKind::lexer(self.text);
            logos.bump(blanks::skip(self.text, self.at));
            let lexed = logos.next().unwrap_or(Ok(TokenKind::EndOfFile)).ok();
            let (start, length) = (logos.span().start, logos.span().len());

            // `1.` is a mistake, though logos has read the `1`; so each match gets a second look.
            let word =
                Place { text: self.text, start, previous: self.previous }.read(lexed, length);
            self.errors.extend(word.error);
            self.at = start + word.length;
            if let Some(kind) = word.kind {
                return self.token(kind, Span::new(start, self.at));
            }
        }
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

    #[inline]
    fn token(&mut self, kind: TokenKind, span: Span) -> Token {
        self.previous = kind;
        let symbol = match kind {
            TokenKind::Name => self.names.recent_or(self.text, span, names::intern),
            _ => Symbol::MISSING,
        };
        Token { kind, span, symbol }
    }
}

/// The kind of `text`, if it is exactly one correct token.
pub fn kind_of(text: &str) -> Option<TokenKind> {
    let mut logos = TokenKind::lexer(text);
    logos.next()?.ok().filter(|_| logos.span().len() == text.len())
}
