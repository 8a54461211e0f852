//! Strings with a bad escape, the wrong quotes, or no end.

use minic_ast::Span;

use super::{LexError, LexErrorKind, Place, Word};
use crate::TokenKind::StringLiteral;
use crate::characters::{closing_quotes, is_invisible, is_line_end, length_while};

impl Place<'_> {
    /// A string that starts well, and has a bad escape or no end.
    pub(super) fn string(&self) -> Word {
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
        self.wrong_quotes()
            .or_else(|| self.string_on_two_lines())
            .unwrap_or_else(|| self.open_string())
    }

    /// It is taken to end where the code seems to go on: before a `);`, a `;` or a comment.
    fn open_string(&self) -> Word {
        let rest = self.rest();
        let line = rest[..length_while(rest, |c| !is_line_end(c))].trim_end();
        let code = line.rfind("--").map(|comment| line[..comment].trim_end());
        let code = code.filter(|code| code.ends_with(';')).unwrap_or(line);
        let code = code.find(");").map_or(code, |call| &code[..call + 2]);
        let string = code.strip_suffix(';').map_or(code, |it| it.trim_end_matches(')'));
        // Prose has no space or colon before a comma, so a label ended there.
        let label = [" ,", ":,", "=,"].iter().filter_map(|end| Some(string.find(end)? + 1)).min();
        self.word(Some(StringLiteral), label.unwrap_or(string.len()), LexErrorKind::OpenString)
    }

    /// The line has no end of a statement, and the one quote on the next line ends a string.
    fn string_on_two_lines(&self) -> Option<Word> {
        let (first, rest) = self.window().split_at(self.line().len());
        let rest = rest.trim_start_matches(|c: char| c.is_whitespace() || is_invisible(c));
        let (text, code) = rest.split(is_line_end).next()?.split_once('"')?;
        let is_end = code.trim_start().starts_with([')', ',', ';']) && !code.contains('"');
        let length = self.window().len() - rest.len() + text.len() + 1;
        (is_end && !first.contains([';', ')']) && !text.contains('('))
            .then(|| self.word(Some(StringLiteral), length, LexErrorKind::OpenString))
    }

    pub(super) fn wrong_quotes(&self) -> Option<Word> {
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
}
