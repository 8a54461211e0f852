//! What a word that logos rejects was meant to be. Correct programs hardly ever come here.

mod comments;
mod numbers;
mod strings;

use logos::Logos;
use minic_ast::Span;

use crate::TokenKind::{self, *};
use crate::characters::{is_invisible, is_line_end, length_while, plain_form};
use crate::kind_of;
pub use comments::is_prose;
pub use numbers::respelt_number;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LexError {
    pub kind: LexErrorKind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LexErrorKind {
    /// A run of characters that mean nothing. It becomes one [`TokenKind::Stray`].
    Stray,
    /// A run of invisible characters, or a word with some inside.
    Invisible,
    /// Characters that look like this sign, and are read as it.
    LookAlike(TokenKind),
    /// A string between curly or single quotes.
    WrongQuotes,
    /// The span stops where the code seems to go on, as at a `);`.
    OpenString,
    UnknownEscape,
    /// The span is the `/*`. The rest of the file is comment.
    OpenComment,
    /// A comment of another language, whose marks have these lengths.
    ForeignComment {
        opener: u8,
        closer: u8,
    },
    IntTooLarge,
    FloatTooLarge,
    MalformedNumber,
}

/// One token or comment, as it was probably meant.
pub(crate) struct Word {
    /// `None` for text to skip.
    pub(crate) kind: Option<TokenKind>,
    pub(crate) length: usize,
    pub(crate) error: Option<LexError>,
}

pub(crate) struct Place<'text> {
    pub(crate) text: &'text str,
    pub(crate) start: usize,
    pub(crate) previous: TokenKind,
}

/// How far a guess looks ahead, so that a line of many mistakes costs linear time.
const LOOKAHEAD: usize = 400;
/// No number of so many digits is too large.
const SAFE_DIGITS: usize = 18;

/// Whether the token `word` may be the start of something else, with the `rest` of the text.
#[inline(always)]
pub(crate) fn may_be_mistake(kind: TokenKind, word: &str, rest: &str) -> bool {
    let next = rest.bytes().next().unwrap_or(b' ');
    let is_odd_number = matches!(kind, IntLiteral | FloatLiteral)
        && (b"._xX".contains(&next) || may_overflow(word));
    is_odd_number
        || [(Slash, b'/'), (StringLiteral, b'"'), (LeftParen, b'*')].contains(&(kind, next))
        || !matches!(next, b' '..=b'~' | b'\t' | b'\n' | b'\r')
}

#[inline]
fn may_overflow(number: &str) -> bool {
    number.len() > SAFE_DIGITS || number.len() >= "1e309".len() && number.contains(['e', 'E'])
}

impl Place<'_> {
    /// `lexed` is the kind that logos found in so many bytes, if any.
    pub(crate) fn read(&self, lexed: Option<TokenKind>, length: usize) -> Word {
        let Some(kind) = lexed else { return self.rejected() };
        self.diagnose(kind, length).unwrap_or(Word { kind: lexed, length, error: None })
    }

    fn diagnose(&self, kind: TokenKind, length: usize) -> Option<Word> {
        self.word_with_invisibles(length).or_else(|| match kind {
            IntLiteral | FloatLiteral => self.number(kind, length),
            Slash | LeftParen | StringLiteral => self.foreign_comment(),
            _ => self.look_alike(),
        })
    }

    fn rejected(&self) -> Word {
        let rest = self.rest();
        if rest.starts_with("/*") {
            return Word { length: rest.len(), ..self.word(None, 2, LexErrorKind::OpenComment) };
        }
        if rest.starts_with('"') {
            return self.string();
        }
        if rest.starts_with(is_invisible) {
            return self.word(None, length_while(rest, is_invisible), LexErrorKind::Invisible);
        }
        (self.foreign_comment())
            .or_else(|| self.wrong_quotes())
            .or_else(|| self.look_alike())
            .or_else(|| self.fraction_alone())
            .unwrap_or_else(|| self.stray_run())
    }

    /// `≤`, and also `＜=` or `<＝`: the longest run that spells a sign.
    fn look_alike(&self) -> Option<Word> {
        let (mut plain, mut found) = (std::string::String::new(), None);
        for (at, c) in self.rest().char_indices().take(2) {
            match plain_form(c) {
                Some(form) => plain.push_str(form),
                None if "<>=!".contains(c) => plain.push(c),
                None => break,
            }
            let length = at + c.len_utf8();
            if let Some(kind) = kind_of(&plain).filter(|_| plain != self.rest()[..length]) {
                found = Some(self.word(Some(kind), length, LexErrorKind::LookAlike(kind)));
            }
        }
        found
    }

    /// A word that invisible characters cut in two.
    fn word_with_invisibles(&self, first_part: usize) -> Option<Word> {
        self.rest()[first_part..].chars().next().filter(|&c| is_invisible(c))?;
        let visible = self.line().replace(is_invisible, "");
        let mut logos = TokenKind::lexer(&visible);
        let kind = logos.next()?.ok().filter(|_| logos.span().start == 0)?;
        let characters = self.line().char_indices().filter(|&(_, c)| !is_invisible(c));
        let (at, last) = characters.take(logos.slice().chars().count()).last()?;
        let length = at + last.len_utf8();
        (length > first_part).then(|| self.word(Some(kind), length, LexErrorKind::Invisible))
    }

    /// Brackets and `!` start a run of their own, so that recovery can translate each.
    fn stray_run(&self) -> Word {
        let rest = self.rest();
        let is_bracket = |c: char| "[]{}".contains(c);
        let is_stray = |c: char| {
            let is_token = c == '"' || kind_of(c.encode_utf8(&mut [0; 4])).is_some();
            !is_token && !c.is_whitespace() && !is_bracket(c)
        };
        let mut length = rest.chars().next().map_or(0, char::len_utf8);
        if !rest.starts_with(is_bracket) {
            length +=
                length_while(&rest[length..], |c| is_stray(c) && (c != '!' || rest.starts_with(c)));
        }
        self.word(Some(Stray), length, LexErrorKind::Stray)
    }

    fn word(&self, kind: Option<TokenKind>, length: usize, error: LexErrorKind) -> Word {
        let span = Span::new(self.start, self.start + length);
        Word { kind, length, error: Some(LexError { kind: error, span }) }
    }

    fn rest(&self) -> &str {
        &self.text[self.start..]
    }

    fn window(&self) -> &str {
        &self.rest()[..self.rest().floor_char_boundary(LOOKAHEAD)]
    }

    fn line(&self) -> &str {
        self.window().split(is_line_end).next().unwrap_or_default()
    }
}
