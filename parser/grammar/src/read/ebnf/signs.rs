//! Which brackets and signs of a rule are EBNF's own, and which are terminals.

use std::ops::Range;

use crate::read::words::{Kind, Word, angle_name, class_length, is_name_character};

#[derive(Clone, Copy, PartialEq)]
pub(in crate::read) enum Evidence {
    /// A plain reading makes sense too.
    Likely,
    Sure,
}

/// A word of a body, and whether it is one of `( ) [ ] { } * + ? , -` in EBNF's sense.
pub(super) type Piece = (Word, bool);

/// Whether the signs that are terminals stand in quotes, so that a bare one is EBNF's.
pub(in crate::read) fn quotes_its_signs(rules: &[Vec<Word>]) -> bool {
    let words = || rules.iter().flat_map(|rule| cut(rule));
    let needs_no_quotes = |it: &str| {
        !it.is_empty()
            && !it.contains(['|', '$', 'ε', '\'', '"', '\\', ' '])
            && !["->", "//"].contains(&it)
    };
    let is_operator = |it: &Word| it.text.chars().all(|c| "=<>!&/%^:;".contains(c));
    let has_bare_terminal = |rule: &Vec<Word>| {
        let is_empty_pair = |[one, next]: &[Word; 2]| {
            next.kind == Kind::Bare && ["{}", "[]"].contains(&&*(one.text.clone() + &next.text))
        };
        // The last word may be the sign that ends the rule.
        cut(rule)
            .array_windows()
            .any(|it| it[0].kind == Kind::Bare && (is_operator(&it[0]) || is_empty_pair(it)))
    };
    words().any(|it| it.kind == Kind::Quoted && needs_no_quotes(&it.text))
        && !rules.iter().any(has_bare_terminal)
}

/// The best reason to take these rules for EBNF, and where it stands.
pub(in crate::read) fn evidence(rules: &[Vec<Word>]) -> Option<(Evidence, Range<usize>)> {
    let (is_quoted, mut likely) = (quotes_its_signs(rules), None);
    let is_quoted_somewhere = |signs: &str| {
        rules
            .iter()
            .flatten()
            .any(|it| it.kind == Kind::Quoted && !it.text.is_empty() && signs.contains(&it.text))
    };
    let quotes_brackets = is_quoted_somewhere("( ) [ ] { }");
    let quotes_comma_or_is_iso = is_quoted_somewhere(",")
        || rules.iter().any(|it| it.get(1).is_some_and(|arrow| arrow.text == "="));
    let has_other_arrow =
        rules.iter().flatten().any(|it| it.kind == Kind::Arrow && !it.text.is_empty());
    for rule in rules {
        let (strict, loose) = (pieces(rule, true), pieces(rule, false));
        for (at, (word, is_sign)) in loose.iter().enumerate() {
            let inside = || loose.get(at + 1..closer(&loose, at).unwrap_or(0)).unwrap_or_default();
            let found = match &*word.text {
                "{" | "[" if is_quoted && strict[at].1 => {
                    let holds_quotes = inside()
                        .iter()
                        .any(|it| it.0.kind == Kind::Quoted || it.0.kind == Kind::Bar);
                    if quotes_brackets || holds_quotes || has_other_arrow {
                        Evidence::Sure
                    } else {
                        Evidence::Likely
                    }
                }
                "," if is_quoted && strict[at].1 && quotes_comma_or_is_iso => Evidence::Sure,
                _ if !is_sign => continue,
                "*" | "+" | "?" if is_quoted => Evidence::Sure,
                "*" | "+" | "?" if looks_repeated(&loose[at - 1].0, rule) => Evidence::Likely,
                "(" | "{" | "[" if has_alternatives(inside()) => Evidence::Sure,
                "{" | "[" if looks_optional(&loose[..at], &word.text, inside()) => Evidence::Likely,
                _ => continue,
            };
            if found == Evidence::Sure {
                return Some((found, word.span.clone()));
            }
            likely.get_or_insert((found, word.span.clone()));
        }
    }
    likely
}

/// `stmt*` and `(a b)+`, but not the `R*` of a grammar for regular expressions.
fn looks_repeated(operand: &Word, rule: &[Word]) -> bool {
    let stands_alone = rule
        .split(|it| matches!(it.kind, Kind::Bar | Kind::Arrow))
        .any(|it| matches!(it, [only] if only.text == operand.text));
    let is_spaced = rule.windows(2).skip(2).any(|it| it.iter().all(|it| it.kind != Kind::Bar));
    !stands_alone && (is_spaced || operand.text.trim_end_matches('\'').len() > 1)
}

/// `term { + term }` and `S [ else S ]`, but neither `{ S }` nor `a [ E ]`.
fn looks_optional(before: &[Piece], opener: &str, inside: &[Piece]) -> bool {
    let before =
        before.rsplit(|it| matches!(it.0.kind, Kind::Bar | Kind::Arrow)).next().unwrap_or_default();
    match inside {
        [first, .., last] => {
            [",", "else"].contains(&&*first.0.text)
                || inside.len() <= 3
                    && before.iter().any(|it| it.0.text == last.0.text && it.0.text != ")")
        }
        [only] => {
            opener == "[" && ["-", "+", ";"].contains(&&*only.0.text)
                || opener == "{"
                    && before.last().is_some_and(|it| {
                        it.0.text == only.0.text
                            || it.0.text.starts_with('<') && only.0.text.starts_with('<')
                    })
        }
        [] => false,
    }
}

fn has_alternatives(inside: &[Piece]) -> bool {
    let parts = || inside.split(|it| it.0.kind == Kind::Bar);
    parts().count() > 1 && parts().all(|part| !part.is_empty())
}

/// Where the bracket at `at` is closed. A bracket holds no more than a long rule does.
fn closer(pieces: &[Piece], at: usize) -> Option<usize> {
    const REACH: usize = 500;
    let (opener, mut depth) = (&pieces[at].0.text, 0);
    let closer = [("(", ")"), ("[", "]"), ("{", "}")].into_iter().find(|it| it.0 == opener)?.1;
    (at..pieces.len().min(at + REACH)).filter(|&it| pieces[it].0.kind == Kind::Bare).find(|&it| {
        depth += i32::from(pieces[it].0.text == *opener) - i32::from(pieces[it].0.text == closer);
        depth == 0
    })
}

/// Unless `is_quoted`, `*` is EBNF's only if it touches its operand, and a pair of parentheses only
/// if it holds a bar or has such a sign after it.
pub(super) fn pieces(rule: &[Word], is_quoted: bool) -> Vec<Piece> {
    let is_sign = |it: &Word| {
        it.kind == Kind::Bare && it.text.len() == 1 && "()[]{}*+?,-~".contains(&it.text)
    };
    let mut pieces: Vec<Piece> =
        cut(rule).into_iter().map(|it| (it.clone(), is_quoted && is_sign(&it))).collect();
    if is_quoted {
        return pieces;
    }
    for at in 1..pieces.len() {
        let (before, word, next) = (&pieces[at - 1].0, &pieces[at].0, pieces.get(at + 1));
        let follows_operand = before.kind == Kind::Quoted
            || before.text.ends_with(|c| is_name_character(c) || ")]}>".contains(c));
        let touches_next = next.is_some_and(|it| {
            it.0.span.start == word.span.end
                && it.0.kind != Kind::Bar
                && !")]}".contains(&it.0.text)
        });
        pieces[at].1 = is_sign(word)
            && "*+?".contains(&word.text)
            && follows_operand
            && before.kind != Kind::Arrow
            && before.span.end == word.span.start
            && !touches_next;
    }
    for at in 0..pieces.len() {
        if let Some(end) =
            closer(&pieces, at).filter(|&end| pieces[at].0.kind == Kind::Bare && end > at + 1)
        {
            let is_group = pieces[at].0.text != "("
                || has_alternatives(&pieces[at + 1..end])
                || pieces.get(end + 1).is_some_and(|it| it.1);
            (pieces[at].1, pieces[end].1) = (is_group, is_group);
        }
    }
    pieces
}

/// Takes names and EBNF's signs out of the bare words. Other signs that touch stay together.
fn cut(rule: &[Word]) -> Vec<Word> {
    let (head, body) =
        rule.split_at(rule.iter().position(|it| it.kind == Kind::Arrow).unwrap_or(0));
    let mut words = head.to_vec();
    for word in body {
        if word.kind != Kind::Bare {
            words.push(word.clone());
            continue;
        }
        let mut rest = &*word.text;
        while !rest.is_empty() {
            let (length, start) =
                (first_piece(rest), word.span.start + word.text.len() - rest.len());
            // A prime is shorter than what was typed for it, so a span may fall inside a character.
            let span = if word.span.len() == word.text.len() {
                start..start + length
            } else {
                word.span.clone()
            };
            words.push(Word { kind: Kind::Bare, text: rest[..length].into(), span });
            rest = &rest[length..];
        }
    }
    words
}

fn first_piece(text: &str) -> usize {
    let end = |belongs: &dyn Fn(&str) -> bool| {
        text.char_indices()
            .skip(1)
            .map(|it| it.0)
            .find(|&at| !belongs(&text[at..]))
            .unwrap_or(text.len())
    };
    let is_in_name =
        |rest: &str| rest.strip_prefix('-').unwrap_or(rest).starts_with(is_name_character);
    match angle_name(text).or_else(|| class_length(text)) {
        Some(length) => length,
        None if text.starts_with(|c| is_name_character(c) || c == '#' || c == '%' || c == '\\') => {
            end(&is_in_name)
        }
        None if ["++", "**", "+=", "*=", "--", "-="].iter().any(|it| text.starts_with(it)) => 2,
        None if text.starts_with(|c| "()[]{}*+?,".contains(c)) => 1,
        None => end(&|rest| {
            !rest.starts_with(|c| is_name_character(c) || "()[]{}*+?,".contains(c))
                && angle_name(rest).is_none()
        }),
    }
}
