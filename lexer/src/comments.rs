//! The comments of other languages.

use crate::TokenKind::{self, *};
use crate::characters::{is_dash, is_line_end, length_while};

/// How far its closing marks are looked for, so that many openers cost linear time.
const LONGEST: usize = 2_000;

/// If one starts at `start`: its length, and those of its opening and closing marks. `line` is the
/// text from there to the end of the line, and `previous` the token before.
pub(crate) fn foreign(
    text: &str,
    start: usize,
    line: &str,
    previous: TokenKind,
) -> Option<(usize, usize, u8)> {
    let (before, rest) = text.split_at(start);
    let blanks =
        before.bytes().rev().take(LONGEST).take_while(|it| matches!(it, b' ' | b'\t')).count();
    let starts_line = before[..start - blanks].chars().next_back().is_none_or(is_line_end);
    let follows_phrase = matches!(previous, Semicolon | Then | Else | Loop | Is | Begin);
    let starts_statement =
        follows_phrase || starts_line && !matches!(previous, Comma | LeftParen | Assign);
    let follows_operand =
        !starts_line && matches!(previous, Name | IntLiteral | FloatLiteral | RightParen);

    let to_line_end = |opener| Some((length_while(rest, |c| !is_line_end(c)), opener, 0));
    let to_marks = |marks: &str| {
        let inside = rest[..rest.floor_char_boundary(LONGEST)].get(marks.len()..)?.find(marks)?;
        Some((inside + 2 * marks.len(), marks.len(), marks.len() as u8))
    };
    let after_mark = line.get(1..).unwrap_or_default();
    match line.chars().next()? {
        // `a // b;`, `a // 2` and `a //* note */ b` divide.
        '/' if after_mark.starts_with('/') => {
            let operand = line[2..].trim_start();
            let is_code = line.contains(';')
                || operand.starts_with(|c: char| "*=(".contains(c) || c.is_ascii_digit())
                || operand.matches(')').count() > operand.matches('(').count()
                || operand.trim_end().ends_with(':');
            if follows_operand && is_code {
                None
            } else {
                to_line_end(length_while(line, |c| c == '/').min(3))
            }
        }
        '\\' if after_mark.starts_with('\\') && starts_statement => to_line_end(2),
        '#' => {
            let is_directive = ["include", "define"].iter().any(|it| after_mark.starts_with(it));
            let is_text =
                after_mark.contains(char::is_alphabetic) && !line.trim_end().ends_with(';');
            let is_comment = if starts_line {
                !is_directive
            } else {
                is_text && blanks > 0 && (starts_statement || after_mark.starts_with(' '))
            };
            if is_comment { to_line_end(length_while(line, |c| c == '#').min(3)) } else { None }
        }
        '"' | '\''
            if starts_statement && ["\"\"\"", "'''"].iter().any(|it| line.starts_with(it)) =>
        {
            to_marks(&line[..3])
        }
        '\'' if !line.trim_end().ends_with([';', ')', ','])
            && (starts_line && starts_statement
                || blanks > 0 && after_mark.starts_with(' ') && !after_mark.contains('\'')) =>
        {
            to_line_end(1)
        }
        '(' if after_mark.starts_with('*') => to_marks("*)"),
        '{' if starts_statement => {
            // After the first line of a block, it is more likely the body.
            let is_comment = |inside: &str| match previous {
                Semicolon | Begin => inside.len() > 1 && !inside.contains(';'),
                _ => is_prose(inside),
            };
            let end = line.find('}').filter(|&end| is_comment(&line[1..end]));
            end.map(|end| (end + 1, 1, 1))
        }
        // A word processor has turned `--` into a dash.
        first if is_dash(first) && follows_phrase => {
            let dashes = line.chars().take(2).take_while(|&c| c == '-' || is_dash(c));
            to_line_end(dashes.map(char::len_utf8).sum())
        }
        _ => None,
    }
}

/// Whether this is three words or more, with no sign of being a statement.
pub fn is_prose(text: &str) -> bool {
    let mut words = text.split_whitespace();
    text.chars().all(|c| c.is_alphanumeric() || " \t.,'?".contains(c))
        && words.next().is_some_and(|it| {
            !matches!(crate::kind_of(it), Some(Return | Exit | Int | Float | Bool | String))
                && !it.eq_ignore_ascii_case("print")
        })
        && words.count() >= 2
}
