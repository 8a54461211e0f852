//! Cuts one line of a grammar file into words.

use std::ops::Range;

use super::{Dialect, Problem, ProblemKind};

#[derive(Clone, Debug)]
pub(super) struct Word {
    pub(super) kind: Kind,
    pub(super) text: String,
    pub(super) span: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Arrow,
    Bar,
    /// Always a terminal.
    Quoted,
    Bare,
}

impl Word {
    /// Whether an alternative starts after it.
    pub(super) fn is_separator(&self) -> bool {
        matches!(self.kind, Kind::Arrow | Kind::Bar)
    }
}

pub(super) const ARROWS: [&str; 5] = ["-->", "->", "→", "⟶", "::="];
const BARS: [char; 4] = ['|', '∣', '│', '｜'];
const PRIMES: [char; 3] = ['\'', '′', '’'];

/// `offset` is where the line starts in the file. In EBNF, `[^"|]` is one word.
pub(super) fn of_line(
    line: &str,
    offset: usize,
    dialect: Dialect,
    problems: &mut Vec<Problem>,
) -> Vec<Word> {
    let mut words = Vec::new();
    let mut rest = line.trim_start();
    while !rest.is_empty() && !rest.starts_with("//") {
        let start = offset + line.len() - rest.len();
        let (kind, text, length) = if let Some(arrow) = arrow(rest) {
            (Kind::Arrow, String::new(), arrow.len())
        } else if rest.starts_with("|| ") && !words.is_empty() {
            (Kind::Quoted, "||".into(), 2)
        } else if let Some(after) = rest.strip_prefix(BARS) {
            (Kind::Bar, String::new(), rest.len() - after.len())
        } else if opens_quote(rest) {
            let (text, length) = quoted(rest).unwrap_or_else(|| {
                let span = start..start + rest.trim_end().len();
                problems.push(Problem { kind: ProblemKind::UnclosedQuote, span });
                (rest.into(), rest.len())
            });
            (Kind::Quoted, text, length)
        } else {
            let length = bare_length(rest, dialect);
            (Kind::Bare, with_plain_primes(&rest[..length]), length)
        };
        words.push(Word { kind, text, span: start..start + length });
        rest = rest[length..].trim_start();
    }
    words
}

/// The length of the `<Noun Phrase>` that starts `text`.
pub(super) fn angle_name(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('<')?;
    let end = inside.find(|c: char| !is_name_character(c) && !" -".contains(c))?;
    let is_name = inside.starts_with(char::is_alphabetic) && !inside[..end].ends_with(' ');
    (is_name && inside[end..].starts_with('>')).then_some(end + 2)
}

/// The length of the `[a-z]`, `[^"]` or `[+-]` that starts `text`. An option such as `[sign]` or
/// `["-"]` is none.
pub(super) fn class_length(text: &str) -> Option<usize> {
    const LONGEST: usize = 200;
    let inside = text[..text.floor_char_boundary(LONGEST)].strip_prefix('[')?.split_once(']')?.0;
    // The `e-l` of `[name-list]` is no range.
    let is_range = |[before, from, dash, to]: &[u8; 4]| {
        *dash == b'-'
            && from < to
            && from.is_ascii_alphanumeric()
            && (!before.is_ascii_lowercase() || *from == b'A' || *from == b'0')
            && from.is_ascii_digit() == to.is_ascii_digit()
            && from.is_ascii_lowercase() == to.is_ascii_lowercase()
    };
    let has_range = text.as_bytes()[..=inside.len()].array_windows().any(is_range);
    let is_class = inside.starts_with(['^', '#'])
        || has_range && !inside.contains([' ', '"', '<'])
        || ["+-", "-+", "eE", "Ee"].contains(&inside);
    is_class.then_some(inside.len() + 2)
}

pub(super) fn is_name_character(c: char) -> bool {
    // Unicode's names may hold combining marks, and a middle dot, which here is a sign.
    c.is_alphanumeric() || unicode_ident::is_xid_continue(c) && c != '·' || PRIMES.contains(&c)
}

fn arrow(text: &str) -> Option<&'static str> {
    ARROWS.into_iter().find(|arrow| text.starts_with(arrow))
}

fn opens_quote(text: &str) -> bool {
    text.starts_with(['\'', '"', '‘', '“'])
}

/// The text between the quotes, and the length with them.
fn quoted(text: &str) -> Option<(String, usize)> {
    let mut characters = text.char_indices();
    let closer = match characters.next()?.1 {
        '‘' => '’',
        '“' => '”',
        opener => opener,
    };
    let mut inside = String::new();
    while let Some((at, c)) = characters.next() {
        let after = &text[at + c.len_utf8()..];
        if c == closer {
            return Some((inside, text.len() - after.len()));
        }
        // `'\'` on its own is a backslash, not an open quote.
        let ends_word = |rest: &str| rest.chars().next().is_none_or(char::is_whitespace);
        let is_lone = inside.is_empty() && after.strip_prefix(closer).is_some_and(ends_word);
        let escapes = c == '\\' && after.starts_with([closer, '\\']) && !is_lone;
        inside.push(if escapes { characters.next()?.1 } else { c });
    }
    None
}

fn bare_length(text: &str, dialect: Dialect) -> usize {
    let mut length = 0;
    let mut after_name = false;
    while let Some(c) = text[length..].chars().next() {
        let rest = &text[length..];
        let is_prime = after_name && PRIMES.contains(&c) && dialect != Dialect::Antlr;
        let is_break = c.is_whitespace() || BARS.contains(&c) || rest.starts_with("//");
        if is_break || arrow(rest).is_some() || (opens_quote(rest) && !is_prime) {
            break;
        }
        let angle =
            angle_name(rest).or_else(|| class_length(rest).filter(|_| dialect != Dialect::Plain));
        after_name = angle.is_some() || is_name_character(c);
        length += angle.unwrap_or(c.len_utf8());
    }
    length
}

pub(super) fn with_plain_primes(word: &str) -> String {
    if word.starts_with(PRIMES) {
        return word.into();
    }
    word.replace(PRIMES, "'").replace('″', "''")
}

pub(crate) fn means_empty(text: &str) -> bool {
    ["ε", "ϵ", "ɛ", "𝜀", "𝜖", "λ", "eps", "epsilon", "%empty", ""].contains(&text)
}

/// In `%left |` the bar can only be the operator.
pub(super) fn bar_as_symbol(word: Word) -> Word {
    if word.kind == Kind::Bar {
        Word { kind: Kind::Quoted, text: "|".into(), ..word }
    } else {
        word
    }
}
