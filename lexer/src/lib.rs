//! Text to tokens. A mistake is recorded with its span, and lexing goes on.

mod characters;
mod comments;
mod mistakes;
mod spellings;
mod token;

use std::ops::Range;

use logos::Logos;
use minic_ast::{Names, Span};

pub use characters::is_invisible;
pub use comments::is_prose;
pub use mistakes::{LexError, LexErrorKind, respelt_number};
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
        let mut logos = TokenKind::lexer(text);
        // `read_to_string` leaves a byte-order mark in the text.
        logos.bump(text.len() - text.strip_prefix('\u{feff}').unwrap_or(text).len());
        Lexer {
            names: Names::default(),
            errors: Vec::new(),
            logos,
            spellings: Spellings::new(text),
            previous: TokenKind::Semicolon,
        }
    }

    #[inline]
    pub fn next_token(&mut self) -> Token {
        let (kind, range) = loop {
            self.skip_usual_blanks();
            match self.logos.next().unwrap_or(Ok(TokenKind::EndOfFile)) {
                Ok(kind) if !self.may_be_mistake(kind) => break (kind, self.logos.span()),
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

    /// Skips one space, or a line break and its indentation. logos would skip these too, but only
    /// after a dispatch that is hard to predict.
    #[inline]
    fn skip_usual_blanks(&mut self) {
        match self.logos.remainder().as_bytes() {
            [b' ', ..] => self.logos.bump(1),
            [b'\n', line @ ..] => self.logos.bump(1 + indentation(line)),
            _ => {}
        }
    }

    /// A quick test that lets nearly every token of a correct program pass.
    #[inline]
    fn may_be_mistake(&self, kind: TokenKind) -> bool {
        let (text, span) = (self.logos.source().as_bytes(), self.logos.span());
        let next = text.get(span.end).map_or(b' ', |&it| it);
        let is_number = matches!(kind, TokenKind::IntLiteral | TokenKind::FloatLiteral);
        let may_be_huge = || span.len() > 18 || text[span].iter().any(|it| it | 0x20 == b'e');
        SUSPECT_BEFORE[usize::from(next)] >> kind as u32 & 1 == 1 || (is_number && may_be_huge())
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

/// For each byte, the kinds of token that may be a mistake right before it, one bit each.
static SUSPECT_BEFORE: [u64; 256] = {
    use TokenKind::{FloatLiteral, IntLiteral, LeftParen, Slash, StringLiteral};
    let (mut table, mut byte) = ([0; 256], 0);
    while byte < table.len() {
        table[byte] = match byte as u8 {
            b'.' | b'_' | b'x' | b'X' => 1 << IntLiteral as u32 | 1 << FloatLiteral as u32,
            b'/' => 1 << Slash as u32,
            b'"' => 1 << StringLiteral as u32,
            b'*' => 1 << LeftParen as u32,
            b' '..=b'~' | b'\t' | b'\n' | b'\r' => 0,
            _ => u64::MAX,
        };
        byte += 1;
    }
    table
};

/// Counts sixteen spaces at a time. It may stop short near the end of the text.
#[inline]
fn indentation(line: &[u8]) -> usize {
    let mut count = 0;
    for &chunk in line.as_chunks().0 {
        let others = u128::from_le_bytes(chunk) ^ u128::from_le_bytes([b' '; 16]);
        if others != 0 {
            return count + others.trailing_zeros() as usize / 8;
        }
        count += chunk.len();
    }
    count
}

/// The kind of `text`, if it is exactly one correct token.
pub fn kind_of(text: &str) -> Option<TokenKind> {
    let mut logos = TokenKind::lexer(text);
    let kind = logos.next()?.ok().filter(|_| logos.span().len() == text.len())?;
    Some(kind.or_keyword(text))
}
