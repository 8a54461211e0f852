//! Tells the grammar files of other tools apart, and blanks what is no part of their rules.

use std::collections::HashMap;
use std::ops::Range;

use super::words::{self, Kind};
use super::yacc_words::{code_length, opaque_length};
use super::{Dialect, Problem, ProblemKind};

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

const ANTLR_KEYWORDS: [&str; 9] =
    ["grammar", "parser", "lexer", "import", "options", "tokens", "channels", "fragment", "mode"];

/// The name of the dialect, and the line that shows it.
pub(super) fn refused(text: &str) -> Option<(&'static str, Range<usize>)> {
    let mut start = 0;
    text.split(['\n', '\r']).find_map(|line| {
        let span = start..start + line.len();
        start = span.end + 1;
        Some((tool_of(line.trim())?, span))
    })
}

fn tool_of(line: &str) -> Option<&'static str> {
    let (head, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    let rest = rest.trim_start();
    let is_name = !head.is_empty() && head.chars().all(|c| c.is_alphanumeric() || "_-".contains(c));
    let body = rest.strip_prefix('=').filter(|_| is_name).unwrap_or_default().trim_start();
    // Lemon's `expr(A)`
    let is_labelled = head.ends_with(')') && head.contains('(') && !head.starts_with('(');
    if is_name && (rest.starts_with('←') || rest.starts_with("<- ")) {
        Some("PEG")
    } else if is_labelled && rest.starts_with("::=") {
        Some("Lemon")
    } else if (head.ends_with(':') || head == "|") && has_peg_sign(line) {
        Some("PEG")
    } else if body.starts_with(['{', '_', '@']) && body.contains(" ~ ") {
        Some("pest")
    } else if body.starts_with("/ ") || body.split(' ').any(is_abnf) {
        Some("ABNF")
    } else {
        let (tool, ..) = REFUSED
            .iter()
            .find(|(_, start, part)| line.starts_with(start) && line.contains(part))?;
        (!has_arrow(line)).then_some(tool)
    }
}

fn has_arrow(line: &str) -> bool {
    words::ARROWS.iter().any(|it| line.contains(it))
}

/// A character such as `%x41`, or a repetition such as `1*DIGIT`.
fn is_abnf(word: &str) -> bool {
    let after_count = word.trim_start_matches(|c: char| c.is_ascii_digit() || "[(".contains(c));
    let is_operand = |it: &str| it.starts_with(|c: char| c.is_alphanumeric() || c == '(');
    let repeats = after_count.strip_prefix('*').is_some_and(is_operand);
    word.starts_with("%x") || repeats && !word.starts_with("(*")
}

/// The dialects that a file announces.
pub(super) fn announced(text: &str) -> Option<Dialect> {
    let is_name = |it: &str| it.starts_with(char::is_alphabetic) && it.ends_with(';');
    text.split(['\n', '\r']).find_map(|line| match Vec::from_iter(line.split_whitespace())[..] {
        ["%%"] => Some(Dialect::Yacc),
        ["grammar", name] | ["parser" | "lexer", "grammar", name] if is_name(name) => {
            Some(Dialect::Antlr)
        }
        _ => None,
    })
}

/// Blanks `/* */`, `(* *)` and lines that start with `#`. Every other byte keeps its place.
pub(super) fn without_comments(text: &str) -> String {
    /// How far a line is searched, so that a long one does not take quadratic time.
    const REACH: usize = 400;
    let (mut kept, mut at) = (String::new(), 0);
    // The closers that the rest of the text lacks. They are not looked for again.
    let mut missing = Vec::new();
    while let Some(c) = text[at..].chars().next() {
        let rest = &text[at..];
        let before = kept.chars().next_back().unwrap_or('\n');
        let reach = if "/#['\"".contains(c) { rest.floor_char_boundary(REACH) } else { 0 };
        let line = rest[..reach].split(['\n', '\r']).next().unwrap_or_default();
        let mut block = |opener: &str, closer: &'static str| {
            if !rest.starts_with(opener) || !before.is_whitespace() || missing.contains(&closer) {
                return None;
            }
            let inside = rest[opener.len()..].find(closer);
            missing.extend(inside.is_none().then_some(closer));
            Some(opener.len() + inside? + closer.len())
        };
        let starts_line = matches!(before, '\n' | '\r');
        let comment = match c {
            '/' => block("/*", "*/"),
            // `(* | /)` is a choice of operators.
            '(' if !rest[1..].trim_start_matches(['*', ' ']).starts_with(['|', ')'])
                || rest.starts_with("(**") =>
            {
                block("(*", "*)")
            }
            // The W3C's notes on a rule.
            '[' if ["[WFC:", "[VC:", "[ WFC:", "[ VC:"].iter().any(|it| rest.starts_with(it)) => {
                line.find(']').map(|end| end + 1)
            }
            '#' if starts_line && !has_arrow(line) => rest.find(['\n', '\r']).or(Some(rest.len())),
            _ => None,
        };
        // No comment starts inside quotes, or after `//`.
        let opens_quote = "'\"".contains(c) && !before.is_alphanumeric();
        let length = match comment {
            Some(length) => length,
            None if opens_quote && let Some(inside) = line[1..].find(c) => inside + 2,
            None if rest.starts_with("//") => line.len(),
            None => c.len_utf8(),
        };
        push(&mut kept, &rest[..length], comment.is_none());
        at += length;
    }
    kept
}

/// Keeps only the parser rules of an ANTLR grammar, without their labels, options and code.
pub(super) fn antlr_rules(text: &str, warnings: &mut Vec<Problem>) -> String {
    let (mut kept, mut at) = (String::new(), 0);
    // Whether the statement that is being read is a parser rule, once its first word has told.
    let mut is_rule = None;
    let (mut in_body, mut after_hash) = (false, false);
    while let Some(c) = text[at..].chars().next() {
        let rest = &text[at..];
        let name = rest.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or(rest);
        let after_name = rest[name.len()..].trim_start();
        let is_colon = c == ':' && !rest.starts_with("::");
        let (length, is_kept) = match c {
            '{' | '[' | '<' => {
                // `options { … }` and `@header { … }` end without a `;`.
                if c == '{' && !in_body && is_rule == Some(false) {
                    is_rule = None;
                }
                // What is never closed stays, for the reader of EBNF to report.
                bracketed_length(rest).map_or((rest.len(), true), |length| (length, false))
            }
            _ if let Some(length) = opaque_length(rest) => (length.unwrap_or(1), c != '/'),
            _ if !name.is_empty() && is_rule.is_none() => {
                let is_keyword = ANTLR_KEYWORDS.contains(&name) && !after_name.starts_with(':');
                is_rule = Some(c.is_lowercase() && !is_keyword);
                if is_keyword && name == "import" {
                    warnings.push(Problem { kind: ProblemKind::Import, span: at..at + name.len() });
                }
                (name.len(), true)
            }
            // Labels go: `# Name`, `name=` and `name+=`.
            _ if !name.is_empty() => {
                let is_assigned = after_name.starts_with('=') || after_name.starts_with("+=");
                (name.len(), in_body && !std::mem::take(&mut after_hash) && !is_assigned)
            }
            '+' if rest.starts_with("+=") => (2, false),
            _ => (c.len_utf8(), (in_body || is_colon) && !"#=".contains(c)),
        };
        is_rule = is_rule.or((c == '@').then_some(false));
        push(&mut kept, &rest[..length], is_kept && is_rule == Some(true));
        after_hash |= c == '#';
        in_body |= is_colon && !text[..at].ends_with(':');
        if c == ';' {
            (is_rule, in_body) = (None, false);
        }
        at += length;
    }
    kept
}

/// Each literal that a lexer rule such as `PLUS : '+' ;` gives a name.
pub(super) fn antlr_literals(text: &str) -> HashMap<&str, &str> {
    let named = |(at, _)| {
        let (before, after): (&str, &str) = (text[..at].trim_end(), text[at + 1..].trim_start());
        let name = before.rsplit(|c: char| !c.is_alphanumeric() && c != '_').next()?;
        let (literal, rest) =
            after[..after.floor_char_boundary(100)].strip_prefix('\'')?.split_once('\'')?;
        (name.starts_with(char::is_uppercase) && rest.trim_start().starts_with(';'))
            .then_some((literal, name))
    };
    text.match_indices(':').filter_map(named).collect()
}

/// The length of ANTLR's `{code}`, `{predicate}?`, `[set]` or `<option>` that starts `text`.
fn bracketed_length(text: &str) -> Option<usize> {
    let is_escaped = |at: usize| text[..at].ends_with('\\') && !text[..at].ends_with("\\\\");
    match text.chars().next()? {
        '{' => code_length(text).map(|end| end + usize::from(text[end..].starts_with('?'))),
        '[' => text.match_indices(']').find(|&(at, _)| !is_escaped(at)).map(|(at, _)| at + 1),
        _ => text.find('>').map(|at| at + 1),
    }
}

fn push(kept: &mut String, text: &str, is_kept: bool) {
    let blank = |byte: u8| if b"\n\r".contains(&byte) { byte as char } else { ' ' };
    if is_kept { kept.push_str(text) } else { kept.extend(text.bytes().map(blank)) }
}

/// The lookaheads `!'x'` and `&'x'`, and the separated list `','.item+`.
fn has_peg_sign(line: &str) -> bool {
    let words = words::of_line(line, 0, Dialect::Plain, &mut Vec::new());
    words.array_windows().filter(|[one, next]| one.span.end == next.span.start).any(
        |[one, next]| match (one.kind, next.kind) {
            (Kind::Bare, Kind::Quoted) => ["!", "&"].contains(&&*one.text),
            (Kind::Quoted, Kind::Bare) => {
                one.text == "," && next.text.starts_with('.') && next.text.len() > 1
            }
            _ => false,
        },
    )
}
