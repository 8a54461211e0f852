//! Cuts a yacc file into tokens. Code, comments and types are passed over.

use super::words::{Kind, Word};
use super::{Problem, ProblemKind};

pub(super) enum Token {
    /// A name or a number; or, quoted, a character or a string. A string keeps its `"`.
    Symbol(Word),
    Directive(Word),
    /// One of `:`, `|`, `;`, and `%` for `%%`, and `{` for a block of code.
    Sign(char, Word),
}

/// Up to the second `%%`.
pub(super) fn tokens(text: &str, problems: &mut Vec<Problem>) -> Vec<Token> {
    let (mut tokens, mut sections, mut rest) = (Vec::new(), 0, text.trim_start());
    while let Some(first) = rest.chars().next().filter(|_| sections < 2) {
        let start = text.len() - rest.len();
        let is_in_name = |c: char| c.is_alphanumeric() || "_.-".contains(c);
        let name_from = |at: usize| {
            Some(rest[at..].find(|c| !is_in_name(c)).map_or(rest.len(), |end| at + end))
        };
        let length = match first {
            '%' if rest.starts_with("%{") => rest.find("%}").map(|end| end + 2),
            '%' if rest.starts_with("%%") || rest.starts_with("%?") => Some(2),
            '%' => name_from(1),
            '{' => code_length(rest),
            '<' => type_length(rest),
            '[' => rest.find(']').map(|end| end + 1),
            _ if rest.starts_with("_(") => Some(2),
            _ if is_in_name(first) => name_from(0),
            _ => opaque_length(rest).unwrap_or(Some(first.len_utf8())),
        };
        let Some(length) = length else {
            problems.push(Problem {
                kind: ProblemKind::Unclosed,
                span: start..start + first.len_utf8(),
            });
            break;
        };
        let typed = &rest[..length];
        let word = |kind, text: &str| Word { kind, text: text.into(), span: start..start + length };
        match first {
            '%' if typed == "%%" => {
                sections += 1;
                tokens.push(Token::Sign('%', word(Kind::Bare, typed)));
            }
            '%' if typed[1..].starts_with(char::is_alphabetic) => {
                tokens.push(Token::Directive(word(Kind::Bare, typed)))
            }
            ':' | '|' | ';' | '{' => tokens.push(Token::Sign(first, word(Kind::Bare, "{"))),
            '\'' => tokens.push(Token::Symbol(word(Kind::Quoted, &typed[1..length - 1]))),
            '"' => tokens.push(Token::Symbol(word(Kind::Quoted, typed))),
            _ if is_in_name(first) && typed != "_(" => {
                tokens.push(Token::Symbol(word(Kind::Bare, typed)))
            }
            _ => {}
        }
        rest = rest[length..].trim_start();
    }
    tokens
}

/// If a comment, a string or a character starts `text`: its length, unless it is never closed.
pub(super) fn opaque_length(text: &str) -> Option<Option<usize>> {
    if let Some(comment) = text.strip_prefix("/*") {
        return Some(comment.find("*/").map(|end| end + 4));
    }
    if text.starts_with("//") {
        return Some(Some(text.find(['\n', '\r']).unwrap_or(text.len())));
    }
    let quote = text.chars().next().filter(|c| "'\"".contains(*c))?;
    let mut is_escaped = false;
    let ends = |&(_, c): &(usize, char)| {
        let was_escaped = is_escaped;
        is_escaped = !was_escaped && c == '\\';
        !was_escaped && (c == quote || c == '\n')
    };
    Some(text.char_indices().skip(1).find(ends).filter(|&(_, c)| c == quote).map(|(at, _)| at + 1))
}

/// A brace in a comment or a string does not count.
pub(super) fn code_length(text: &str) -> Option<usize> {
    let (mut depth, mut at) = (0, 0);
    loop {
        let first = text[at..].chars().next()?;
        depth += i32::from(first == '{') - i32::from(first == '}');
        at += match opaque_length(&text[at..]) {
            Some(None) if first == '/' => return None,
            // A raw string of Go.
            _ if first == '`' => text[at + 1..].find('`').map_or(1, |end| end + 2),
            length => length.flatten().unwrap_or(first.len_utf8()),
        };
        if depth == 0 {
            return Some(at);
        }
    }
}

/// `<std::vector<int>>`
fn type_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    let closes = |&(at, c): &(usize, char)| {
        depth += i32::from(c == '<') - i32::from(c == '>' && !text[..at].ends_with('-'));
        depth == 0
    };
    text.char_indices().find(closes).map(|(at, _)| at + 1)
}
