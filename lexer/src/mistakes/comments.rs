//! The comments of other languages.

use minic_ast::Type;

use super::{LexErrorKind, Place, Word};
use crate::TokenKind::*;
use crate::characters::{is_dash, is_line_end, length_while};

/// How far its closing marks are looked for, so that many openers cost linear time.
const LONGEST: usize = 2_000;

impl Place<'_> {
    pub(super) fn foreign_comment(&self) -> Option<Word> {
        let line = self.line();
        let marks = |mark| length_while(line, |c| c == mark).min(3);
        let has_three_quotes = line.starts_with("\"\"\"") || line.starts_with("'''");
        match line.chars().next()? {
            '/' if line.starts_with("//") && !self.slashes_divide() => self.to_line_end(marks('/')),
            '\\' if line.starts_with("\\\\") && self.starts_statement() => self.to_line_end(2),
            '#' if self.hash_starts_comment() => self.to_line_end(marks('#')),
            _ if has_three_quotes && self.starts_statement() => self.to_marks(&line[..3]),
            '\'' if self.apostrophe_starts_comment() => self.to_line_end(1),
            '(' if line.starts_with("(*") && !self.starts_arguments() => self.to_marks("*)"),
            '{' if self.starts_statement() => self.in_braces(),
            // A word processor has turned `--` into a dash.
            first if is_dash(first) && self.follows_phrase() => {
                let dashes = line.chars().take(2).take_while(|&c| c == '-' || is_dash(c));
                self.to_line_end(dashes.map(char::len_utf8).sum())
            }
            _ => None,
        }
    }

    /// As in `a // b;`, `a // 2` and `a //* note */ b`.
    fn slashes_divide(&self) -> bool {
        let operand = self.line()[2..].trim();
        let is_code = operand.contains(';')
            || operand.starts_with(|c: char| "*=(".contains(c) || c.is_ascii_digit())
            || operand.matches(')').count() > operand.matches('(').count()
            || operand.ends_with(':');
        let follows_operand =
            matches!(self.previous, Name | IntLiteral | FloatLiteral | RightParen);
        is_code && follows_operand && !self.starts_line()
    }

    /// As in `print(*****)`.
    fn starts_arguments(&self) -> bool {
        self.previous == Name && self.text[..self.start].ends_with(char::is_alphanumeric)
    }

    fn hash_starts_comment(&self) -> bool {
        let after = &self.line()[1..];
        if self.starts_line() {
            return !after.starts_with("include") && !after.starts_with("define");
        }
        let is_text = after.contains(char::is_alphabetic) && !after.trim_end().ends_with(';');
        is_text && self.blanks_before() > 0 && (self.starts_statement() || after.starts_with(' '))
    }

    /// As in BASIC.
    fn apostrophe_starts_comment(&self) -> bool {
        let after = &self.line()[1..];
        let stands_apart =
            self.blanks_before() > 0 && after.starts_with(' ') && !after.contains('\'');
        !after.trim_end().ends_with([';', ')', ','])
            && (self.starts_line() && self.starts_statement() || stands_apart)
    }

    /// As in Pascal. After the first line of a block, it is more likely the body.
    fn in_braces(&self) -> Option<Word> {
        let (inside, _) = self.line()[1..].split_once('}')?;
        let is_comment = match self.previous {
            Semicolon | Begin => inside.len() > 1 && !inside.contains(';'),
            _ => is_prose(inside),
        };
        is_comment.then(|| self.comment(inside.len() + 2, 1, 1))
    }

    fn to_line_end(&self, opener: usize) -> Option<Word> {
        Some(self.comment(length_while(self.rest(), |c| !is_line_end(c)), opener, 0))
    }

    /// The opening marks are as long as the closing ones.
    fn to_marks(&self, marks: &str) -> Option<Word> {
        let rest = self.rest();
        let inside = rest[..rest.floor_char_boundary(LONGEST)].get(marks.len()..)?.find(marks)?;
        Some(self.comment(inside + 2 * marks.len(), marks.len(), marks.len()))
    }

    fn comment(&self, length: usize, opener: usize, closer: usize) -> Word {
        let (opener, closer) = (opener as u8, closer as u8);
        self.word(None, length, LexErrorKind::ForeignComment { opener, closer })
    }

    fn blanks_before(&self) -> usize {
        let before = self.text[..self.start].bytes().rev().take(LONGEST);
        before.take_while(|it| matches!(it, b' ' | b'\t')).count()
    }

    fn starts_line(&self) -> bool {
        self.text[..self.start - self.blanks_before()].chars().next_back().is_none_or(is_line_end)
    }

    fn follows_phrase(&self) -> bool {
        matches!(self.previous, Semicolon | Then | Else | Loop | Is | Begin)
    }

    fn starts_statement(&self) -> bool {
        self.follows_phrase()
            || self.starts_line() && !matches!(self.previous, Comma | LeftParen | Assign)
    }
}

/// Whether this is three words or more, with no sign of being a statement.
pub fn is_prose(text: &str) -> bool {
    let mut words = text.split_whitespace();
    text.chars().all(|c| c.is_alphanumeric() || " \t.,'?".contains(c))
        && words.next().is_some_and(|it| {
            let mut starters = Type::named().map(Type::name).chain(["return", "exit", "print"]);
            !starters.any(|word| it.eq_ignore_ascii_case(word))
        })
        && words.count() >= 2
}
