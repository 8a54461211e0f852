//! Tells the grammar files of other tools apart, and blanks what is no part of their rules.

use std::ops::Range;

use super::Dialect;
use super::yacc_words::{code_length, opaque_length};

/// The tools whose files are not read, each with what a line of them starts with, and then holds.
const REFUSED: [(&str, &str, &str); 13] = [
    ("Menhir", "%start <", ""),
    ("Menhir", "%inline ", ""),
    ("Menhir", "%public ", ""),
    ("tree-sitter", "module.exports", "grammar("),
    ("Lark", "%import ", ""),
    ("Lark", "%ignore ", ""),
    ("Lark", "?start", ":"),
    ("CUP", "non terminal ", ";"),
    ("JavaCC", "PARSER_BEGIN", ""),
    ("Happy", "%tokentype", "{"),
    ("Lemon", "%token_type", "{"),
    ("Lemon", "%syntax_error", "{"),
    ("Coco/R", "PRODUCTIONS", ""),
];

/// The name of the dialect, and the line that shows it.
pub(super) fn refused(text: &str) -> Option<(&'static str, Range<usize>)> {
    let mut start = 0;
    text.split(['\n', '\r']).find_map(|whole| {
        let (line, span) = (whole.trim(), start..start + whole.len());
        start += whole.len() + 1;
        let (head, rest) =
            line.split_once(char::is_whitespace).map_or((line, ""), |it| (it.0, it.1.trim_start()));
        let is_name =
            head.chars().all(|c| c.is_alphanumeric() || "_-".contains(c)) && !head.is_empty();
        let body = rest.strip_prefix('=').filter(|_| is_name).map(str::trim_start);
        let repeats = |it: &str| {
            it.trim_start_matches(|c: char| c.is_ascii_digit() || c == '[' || c == '(')
                .strip_prefix('*')
                .is_some_and(|it| it.starts_with(|c: char| c.is_alphanumeric() || c == '('))
                && !it.starts_with("(*")
        };
        let name = match body {
            _ if is_name && (rest.starts_with('←') || rest.starts_with("<- ")) => "PEG",
            _ if head.ends_with(')')
                && !head.starts_with('(')
                && head.contains('(')
                && rest.starts_with("::=") =>
            {
                "Lemon"
            }
            _ if (head.ends_with(':') || head == "|")
                && [" !'", " &'", "','."].iter().any(|it| line.contains(it))
                && !line.contains("' !'") =>
            {
                "PEG"
            }
            Some(body) if body.starts_with(['{', '_', '@']) && body.contains(" ~ ") => "pest",
            Some(body)
                if body.starts_with("/ ")
                    || body.split(' ').any(|it| it.starts_with("%x") || repeats(it)) =>
            {
                "ABNF"
            }
            _ => {
                REFUSED
                    .iter()
                    .find(|it| {
                        line.starts_with(it.1) && line.contains(it.2) && !line.contains("->")
                    })?
                    .0
            }
        };
        Some((name, span))
    })
}

/// The dialects that a file announces.
pub(super) fn announced(text: &str) -> Option<Dialect> {
    text.split(['\n', '\r']).find_map(
        |line| match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["%%"] => Some(Dialect::Yacc),
            ["grammar", name] | ["parser" | "lexer", "grammar", name]
                if name.ends_with(';') && name.starts_with(char::is_alphabetic) =>
            {
                Some(Dialect::Antlr)
            }
            _ => None,
        },
    )
}

/// Blanks `/* */`, `(* *)` and lines that start with `#`. Every other byte keeps its place.
pub(super) fn without_comments(text: &str) -> String {
    let (mut kept, mut at, mut is_hopeless) = (String::new(), 0, [false; 2]);
    while let Some(c) = text[at..].chars().next() {
        let (rest, before) = (&text[at..], kept.chars().next_back().unwrap_or('\n'));
        let reach = if "/#['\"".contains(c) { rest.floor_char_boundary(400) } else { 0 };
        let line = rest[..reach].split(['\n', '\r']).next().unwrap_or_default();
        let mut closed = |kind: usize, opener: &str, closer: &str| {
            let is_open = rest.starts_with(opener) && before.is_whitespace() && !is_hopeless[kind];
            let end = is_open.then(|| rest[2..].find(closer))?;
            is_hopeless[kind] = end.is_none();
            end.map(|end| end + 4)
        };
        let starts_line = matches!(before, '\n' | '\r');
        let comment = match c {
            '/' if rest.starts_with("//") => None,
            '/' => closed(0, "/*", "*/"),
            // `(* | /)` is a choice of operators.
            '(' if !rest[1..].trim_start_matches(['*', ' ']).starts_with(['|', ')'])
                || rest.starts_with("(**") =>
            {
                closed(1, "(*", "*)")
            }
            // The W3C's notes on a rule.
            '[' if ["[WFC:", "[VC:", "[ WFC:", "[ VC:"].iter().any(|it| rest.starts_with(it)) => {
                line.find(']').map(|end| end + 1)
            }
            '#' if starts_line && !["->", "→", "::="].iter().any(|it| line.contains(it)) => {
                rest.find(['\n', '\r']).or(Some(rest.len()))
            }
            _ => None,
        };
        let quoted = || {
            line.get(1..)?
                .find(c)
                .map(|end| end + 2)
                .filter(|_| "'\"".contains(c) && !before.is_alphanumeric())
        };
        let own_comment = || rest.starts_with("//").then_some(line.len());
        let length = comment.or_else(quoted).or_else(own_comment).unwrap_or(c.len_utf8());
        push(&mut kept, &rest[..length], comment.is_none());
        at += length;
    }
    kept
}

/// Keeps only the parser rules of an ANTLR grammar, without their labels, options and code.
pub(super) fn antlr_rules(text: &str) -> String {
    let (mut kept, mut at) = (String::new(), 0);
    // Whether the statement that is being read is a parser rule, once its first word has told.
    let (mut is_rule, mut in_body, mut after_hash) = (None, false, false);
    while let Some(c) = text[at..].chars().next() {
        let rest = &text[at..];
        let name = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
        let after_name = rest[name..].trim_start();
        let (length, is_kept) = match c {
            '{' | '[' | '<' => {
                is_rule = is_rule.filter(|&it| it || in_body || c != '{');
                let length =
                    match c {
                        '{' => code_length(rest)
                            .map(|it| it + usize::from(rest[it..].starts_with('?'))),
                        '[' => rest.match_indices(']').map(|it| it.0 + 1).find(|&it| {
                            !rest[..it].ends_with("\\]") || rest[..it].ends_with("\\\\]")
                        }),
                        _ => rest.find('>').map(|it| it + 1),
                    };
                // What is never closed stays, for the reader of EBNF to report.
                (length.unwrap_or(rest.len()), length.is_none())
            }
            _ if let Some(length) = opaque_length(rest) => (length.unwrap_or(1), c != '/'),
            _ if name > 0 && is_rule.is_none() => {
                let is_keyword = [
                    "grammar", "parser", "lexer", "import", "options", "tokens", "channels",
                    "fragment", "mode",
                ]
                .contains(&&rest[..name]);
                is_rule = Some(c.is_lowercase() && (!is_keyword || after_name.starts_with(':')));
                (name, true)
            }
            _ if name > 0 => (
                name,
                in_body
                    && !std::mem::take(&mut after_hash)
                    && !after_name.starts_with('=')
                    && !after_name.starts_with("+="),
            ),
            '+' if rest.starts_with("+=") => (2, false),
            _ => (
                c.len_utf8(),
                (in_body || c == ':' && !rest.starts_with("::")) && !"#=".contains(c),
            ),
        };
        is_rule = is_rule.or((c == '@').then_some(false));
        push(&mut kept, &rest[..length], is_kept && is_rule == Some(true));
        after_hash |= c == '#';
        in_body |= c == ':' && !rest.starts_with("::") && !text[..at].ends_with(':');
        if c == ';' {
            (is_rule, in_body) = (None, false);
        }
        at += length;
    }
    kept
}

fn push(kept: &mut String, text: &str, is_kept: bool) {
    if is_kept {
        kept.push_str(text);
    } else {
        kept.extend(
            text.bytes().map(|byte| if b"\n\r".contains(&byte) { byte as char } else { ' ' }),
        );
    }
}
