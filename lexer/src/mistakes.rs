//! What a word that logos rejects was meant to be. Correct programs hardly ever come here.

use logos::Logos;
use minic_ast::Span;

use crate::TokenKind::{self, *};
use crate::characters::{closing_quotes, is_invisible, is_line_end, length_while, plain_form};
use crate::{comments, kind_of};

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

/// A [malformed number](LexErrorKind::MalformedNumber) as the language writes it, if it is one.
pub fn respelt_number(word: &str) -> Option<std::string::String> {
    let meant = match word.strip_prefix("0x").or_else(|| word.strip_prefix("0X")) {
        Some(digits) => i64::from_str_radix(digits, 16).ok()?.to_string(),
        None if word.starts_with('.') => format!("0{word}"),
        None if word.contains('_') => word.replace('_', ""),
        None => word.replacen('.', ".0", 1),
    };
    let is_in_range = meant.parse::<i64>().is_ok()
        || meant.contains(['.', 'e', 'E']) && meant.parse().is_ok_and(f64::is_finite);
    (is_in_range && kind_of(&meant).is_some()).then_some(meant)
}

/// A second reading of one word.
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

impl Place<'_> {
    /// `lexed` is the kind that logos found in so many bytes, if any.
    #[inline]
    pub(crate) fn read(&self, lexed: Option<TokenKind>, length: usize) -> Word {
        let mistake = match lexed {
            Some(kind) if self.may_be_mistake(kind, length) => self.diagnose(kind, length),
            Some(_) => None,
            None => Some(self.rejected()),
        };
        mistake.unwrap_or(Word { kind: lexed, length, error: None })
    }

    /// Whether a token may be the start of something else.
    fn may_be_mistake(&self, kind: TokenKind, length: usize) -> bool {
        let (word, after) = self.text.as_bytes()[self.start..].split_at(length);
        match (kind, after.first().unwrap_or(&b' ')) {
            (IntLiteral | FloatLiteral, b'.' | b'_' | b'x' | b'X') => true,
            (IntLiteral | FloatLiteral, _)
                if length > 18 || word.iter().any(|it| b"eE".contains(it)) =>
            {
                true
            }
            (Slash, b'/') | (StringLiteral, b'"') | (LeftParen, b'*') => true,
            (_, next) => !matches!(next, b' '..=b'~' | b'\t' | b'\n' | b'\r'),
        }
    }

    #[cold]
    fn diagnose(&self, kind: TokenKind, length: usize) -> Option<Word> {
        self.word_with_invisibles(length).or_else(|| match kind {
            IntLiteral | FloatLiteral => self.number(kind, length),
            Slash | LeftParen | StringLiteral => self.foreign_comment(),
            _ => self.look_alike(),
        })
    }

    #[cold]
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

    fn number(&self, kind: TokenKind, length: usize) -> Option<Word> {
        let (number, after) = self.rest().split_at(length);
        let is_hex = number == "0" && after.starts_with(['x', 'X']);
        if is_hex || after.starts_with('_') || (after.starts_with('.') && !after.starts_with(".."))
        {
            let word = &self.window()[..length_while(self.window(), is_number_character)];
            let word = word.split("..").next().unwrap_or(word);
            let kind = if word.contains('.') { FloatLiteral } else { kind };
            return Some(self.word(
                Some(kind),
                word.len().max(length),
                LexErrorKind::MalformedNumber,
            ));
        }
        let digits = number.replace('_', "");
        let error = match kind {
            IntLiteral if digits.parse::<i64>().is_err() => LexErrorKind::IntTooLarge,
            FloatLiteral if digits.parse().is_ok_and(f64::is_infinite) => {
                LexErrorKind::FloatTooLarge
            }
            _ => return None,
        };
        Some(self.word(Some(kind), length, error))
    }

    /// `.5`, but not the third dot of `1...5`.
    fn fraction_alone(&self) -> Option<Word> {
        let mut logos = TokenKind::lexer(self.rest().strip_prefix('.')?);
        let is_number = matches!(logos.next()?, Ok(IntLiteral | FloatLiteral));
        (is_number && logos.span().start == 0 && !self.text[..self.start].ends_with('.')).then(
            || self.word(Some(FloatLiteral), 1 + logos.span().end, LexErrorKind::MalformedNumber),
        )
    }

    /// A string that starts well, and has a bad escape or no end.
    fn string(&self) -> Word {
        let rest = self.rest();
        let mut bad_escape = None;
        let mut characters = rest.char_indices().skip(1).take_while(|&(_, c)| !is_line_end(c));
        while let Some((at, c)) = characters.next() {
            if let ('"', Some(span)) = (c, bad_escape) {
                let error = Some(LexError { kind: LexErrorKind::UnknownEscape, span });
                return Word { kind: Some(StringLiteral), length: at + 1, error };
            }
            let escaped = if c == '\\' { characters.next() } else { None };
            if let Some((_, escaped)) = escaped.filter(|(_, c)| !"\"\\nt".contains(*c)) {
                let start = self.start + at;
                bad_escape.get_or_insert(Span::new(start, start + 1 + escaped.len_utf8()));
            }
        }
        self.wrong_quotes().or_else(|| self.string_on_two_lines()).unwrap_or_else(|| {
            let line = rest[..length_while(rest, |c| !is_line_end(c))].trim_end();
            let code = line.rfind("--").map(|comment| line[..comment].trim_end());
            let code = code.filter(|code| code.ends_with(';')).unwrap_or(line);
            let code = code.find(");").map_or(code, |call| &code[..call + 2]);
            let string = code.strip_suffix(';').map_or(code, |it| it.trim_end_matches(')'));
            // Prose has no space or colon before a comma, so a label ended there.
            let label =
                [" ,", ":,", "=,"].iter().filter_map(|end| Some(string.find(end)? + 1)).min();
            self.word(Some(StringLiteral), label.unwrap_or(string.len()), LexErrorKind::OpenString)
        })
    }

    /// The line has no end of a statement, and the one quote on the next line ends a string.
    fn string_on_two_lines(&self) -> Option<Word> {
        let (first, rest) = self.window().split_at(self.line().len());
        let second = rest.trim_start_matches(is_line_end).split(is_line_end).next()?;
        let (text, code) = second.split_once('"')?;
        let is_end = code.trim_start().starts_with([')', ',', ';']) && !code.contains('"');
        let length =
            self.window().len() - rest.trim_start_matches(is_line_end).len() + text.len() + 1;
        (is_end && !first.contains([';', ')']) && !text.contains('('))
            .then(|| self.word(Some(StringLiteral), length, LexErrorKind::OpenString))
    }

    fn wrong_quotes(&self) -> Option<Word> {
        let line = self.line();
        let opener = line.chars().next()?;
        let closers = closing_quotes(opener)?;
        let is_apostrophe =
            opener != '"' && self.text[..self.start].ends_with(char::is_alphanumeric);
        // In `'it's'`, `'it''s'` and `"a \" b`, the middle quote closes nothing.
        let closes = |&(at, c): &(usize, char)| {
            let after = &line[at + c.len_utf8()..];
            let after = after.strip_prefix('\'').filter(|_| c == '\'' && at > 1).unwrap_or(after);
            closers.contains(&c)
                && !line[..at].ends_with('\\')
                && !after.starts_with(char::is_alphanumeric)
        };
        let (at, closer) = line.char_indices().skip(1).find(closes).filter(|_| !is_apostrophe)?;
        Some(self.word(Some(StringLiteral), at + closer.len_utf8(), LexErrorKind::WrongQuotes))
    }

    fn foreign_comment(&self) -> Option<Word> {
        let (length, opener, closer) =
            comments::foreign(self.text, self.start, self.line(), self.previous)?;
        Some(self.word(None, length, LexErrorKind::ForeignComment { opener: opener as u8, closer }))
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
        let kind =
            logos.next()?.ok().filter(|_| logos.span().start == 0)?.or_keyword(logos.slice());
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

fn is_number_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '.'
}
