//! Which brackets and signs of a rule are EBNF's own, and which are terminals.

use std::collections::HashSet;
use std::ops::Range;

use crate::read::words::{Kind, Word, angle_name, class_length, is_name_character};

#[derive(Clone, Copy, PartialEq)]
pub(in crate::read) enum Evidence {
    /// A plain reading makes sense too.
    Likely,
    Sure,
}

pub(super) struct Piece {
    pub(super) word: Word,
    /// Whether it is one of `( ) [ ] { } * + ? , - ~` in EBNF's sense.
    pub(super) is_sign: bool,
}

impl Piece {
    pub(super) fn is_one_of(&self, signs: &str) -> bool {
        self.is_sign && signs.contains(&self.word.text)
    }
}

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
        // The last word is passed over: it may be the sign that ends the rule.
        cut(rule).array_windows().any(|pair @ [word, _]| {
            word.kind == Kind::Bare && (is_operator(word) || is_empty_pair(pair))
        })
    };
    words().any(|it| it.kind == Kind::Quoted && needs_no_quotes(&it.text))
        && !rules.iter().any(has_bare_terminal)
}

/// Whether a body uses a name such as `a,b`, which has a rule, and which EBNF would cut apart.
pub(in crate::read) fn cuts_a_head(rules: &[Vec<Word>]) -> bool {
    let heads: HashSet<&str> = rules.iter().filter_map(|it| Some(&*it.first()?.text)).collect();
    let mut used = rules.iter().flat_map(|it| it.iter().skip(2));
    used.any(|it| heads.contains(&*it.text) && cut(std::slice::from_ref(it)).len() > 1)
}

/// The best reason to take these rules for EBNF, and where it stands.
pub(in crate::read) fn evidence(rules: &[Vec<Word>]) -> Option<(Evidence, Range<usize>)> {
    let is_quoted = quotes_its_signs(rules);
    let is_quoted_somewhere = |signs: &str| {
        let mut quoted = rules.iter().flatten().filter(|it| it.kind == Kind::Quoted);
        quoted.any(|it| !it.text.is_empty() && signs.contains(&it.text))
    };
    let quotes_brackets = is_quoted_somewhere("( ) [ ] { }");
    let quotes_comma_or_is_iso = is_quoted_somewhere(",")
        || rules.iter().any(|it| it.get(1).is_some_and(|arrow| arrow.text == "="));
    let has_other_arrow =
        rules.iter().flatten().any(|it| it.kind == Kind::Arrow && !it.text.is_empty());
    let mut likely = None;
    for rule in rules {
        let pieces = pieces(rule, false);
        for (at, Piece { word, is_sign }) in pieces.iter().enumerate() {
            let inside = || closer(&pieces, at).map_or(&[][..], |end| &pieces[at + 1..end]);
            let lacks_quotes = is_quoted && word.kind == Kind::Bare;
            let found = match &*word.text {
                "{" | "[" if lacks_quotes => {
                    let is_telling = |it: &Piece| matches!(it.word.kind, Kind::Quoted | Kind::Bar);
                    let is_sure =
                        quotes_brackets || has_other_arrow || inside().iter().any(is_telling);
                    if is_sure { Evidence::Sure } else { Evidence::Likely }
                }
                "," if lacks_quotes && quotes_comma_or_is_iso => Evidence::Sure,
                _ if !is_sign => continue,
                "*" | "+" | "?" if is_quoted => Evidence::Sure,
                "*" | "+" | "?" if looks_repeated(&pieces[at - 1].word, rule) => Evidence::Likely,
                "(" | "{" | "[" if has_alternatives(inside()) => Evidence::Sure,
                "{" | "[" if looks_optional(&pieces[..at], &word.text, inside()) => {
                    Evidence::Likely
                }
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
    let stands_alone =
        rule.split(Word::is_separator).any(|it| matches!(it, [only] if only.text == operand.text));
    let is_spaced = rule.windows(2).skip(2).any(|it| it.iter().all(|it| it.kind != Kind::Bar));
    !stands_alone && (is_spaced || operand.text.trim_end_matches('\'').len() > 1)
}

/// `term { + term }` and `S [ else S ]`, but neither `{ S }` nor `a [ E ]`.
fn looks_optional(before: &[Piece], opener: &str, inside: &[Piece]) -> bool {
    let before = before.rsplit(|it| it.word.is_separator()).next().unwrap_or_default();
    match inside {
        [Piece { word: first, .. }, .., Piece { word: last, .. }] => {
            let repeats = last.text != ")" && before.iter().any(|it| it.word.text == last.text);
            [",", "else"].contains(&&*first.text) || inside.len() <= 3 && repeats
        }
        [only] if opener == "[" => ["-", "+", ";"].contains(&&*only.word.text),
        // `digit { digit }` and `<letter> { <digit> }`
        [only] => before.last().is_some_and(|last| {
            let are_angled = last.word.text.starts_with('<') && only.word.text.starts_with('<');
            last.word.text == only.word.text || are_angled
        }),
        [] => false,
    }
}

fn has_alternatives(inside: &[Piece]) -> bool {
    let parts = || inside.split(|it| it.word.kind == Kind::Bar);
    parts().count() > 1 && parts().all(|part| !part.is_empty())
}

/// Where the bracket at `at` is closed. A bracket holds no more than a long rule does.
fn closer(pieces: &[Piece], at: usize) -> Option<usize> {
    const REACH: usize = 500;
    let opener = &*pieces[at].word.text;
    let (_, closer) = [("(", ")"), ("[", "]"), ("{", "}")].into_iter().find(|it| it.0 == opener)?;
    let mut depth = 0;
    for (end, Piece { word, .. }) in pieces.iter().enumerate().skip(at).take(REACH) {
        if word.kind == Kind::Bare {
            depth += i32::from(word.text == opener) - i32::from(word.text == closer);
            if depth == 0 {
                return Some(end);
            }
        }
    }
    None
}

/// Unless `is_quoted`, `*` is EBNF's only if it touches its operand, and a pair of parentheses only
/// if it holds a bar or has such a sign after it.
pub(super) fn pieces(rule: &[Word], is_quoted: bool) -> Vec<Piece> {
    let is_sign = |it: &Word| {
        it.kind == Kind::Bare && it.text.len() == 1 && "()[]{}*+?,-~".contains(&it.text)
    };
    let piece = |word| Piece { is_sign: is_quoted && is_sign(&word), word };
    let mut pieces: Vec<Piece> = cut(rule).into_iter().map(piece).collect();
    if is_quoted {
        return pieces;
    }
    for at in 1..pieces.len() {
        let (before, word) = (&pieces[at - 1].word, &pieces[at].word);
        let is_operand = before.kind == Kind::Quoted
            || before.text.ends_with(|c| is_name_character(c) || ")]}>".contains(c));
        let touches_operand =
            is_operand && before.kind != Kind::Arrow && before.span.end == word.span.start;
        // In `a*b` it is an operator.
        let touches_next = pieces.get(at + 1).is_some_and(|Piece { word: next, .. }| {
            next.span.start == word.span.end
                && next.kind != Kind::Bar
                && !")]}".contains(&next.text)
        });
        pieces[at].is_sign =
            is_sign(word) && "*+?".contains(&word.text) && touches_operand && !touches_next;
    }
    for at in 0..pieces.len() {
        let Some(end) = closer(&pieces, at) else { continue };
        if pieces[at].word.kind == Kind::Bare && end > at + 1 {
            let is_group = pieces[at].word.text != "("
                || has_alternatives(&pieces[at + 1..end])
                || pieces.get(end + 1).is_some_and(|it| it.is_sign);
            (pieces[at].is_sign, pieces[end].is_sign) = (is_group, is_group);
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
            let length = first_piece_length(rest);
            let start = word.span.start + word.text.len() - rest.len();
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

fn first_piece_length(text: &str) -> usize {
    let end = |belongs: &dyn Fn(&str) -> bool| {
        let mut places = text.char_indices().skip(1).map(|(at, _)| at);
        places.find(|&at| !belongs(&text[at..])).unwrap_or(text.len())
    };
    let is_in_name =
        |rest: &str| rest.strip_prefix('-').unwrap_or(rest).starts_with(is_name_character);
    match angle_name(text).or_else(|| class_length(text)) {
        Some(length) => length,
        None if text.starts_with(|c| is_name_character(c) || "#%\\".contains(c)) => {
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
