//! Works out the notation of a whole file. Where two readings make sense, it keeps the plain one,
//! and notes a doubt.

use std::collections::HashSet;

use super::ebnf::{self, Evidence};
use super::lines::{self, head_before, is_rule};
use super::words::{Kind, Word, means_empty};
use super::{Dialect, Notation, Problem, ProblemKind, ReadOptions};

const OTHER_ARROWS: [&str; 5] = [":=", "=>", "⇒", "=", ":"];
/// Standing alone, and nowhere else, these can mean nothing but the empty body.
const SURELY_EMPTY: [&str; 17] = [
    "eps",
    "<eps>",
    "є",
    "ɛ",
    "∈",
    "∊",
    "ε",
    "λ",
    "\\epsilon",
    "\\varepsilon",
    "\\lambda",
    "epsilon",
    "lambda",
    "empty",
    "<empty>",
    "(empty)",
    "<epsilon>",
];

/// `faults` counts what is wrong with the grammar that a notation gives: `usize::MAX` if it gives none.
pub(super) fn notation(
    text: &str,
    options: &ReadOptions,
    faults: impl Fn(&Notation) -> usize,
) -> (Notation, Vec<Problem>) {
    let ReadOptions { dialect, terminator, has_slashes, .. } = *options;
    let empties = Vec::from_iter(options.empty.clone());
    let arrow = other_arrow(text);
    let mut notation = Notation { arrow, terminator, has_slashes, empties, ..Notation::default() };
    let mut doubts = Vec::new();
    if dialect != Some(Dialect::Plain) {
        notation.terminator = terminator.or_else(|| {
            find_terminator(&whole_rules(text, &notation), arrow.is_some(), &mut doubts)
        });
        notation.is_line_by_line =
            arrow == Some(":") && notation.terminator.is_none() && is_line_by_line(text);
    }
    if let Some(dialect) = dialect {
        return (Notation { dialect, ..notation }, doubts);
    }
    if is_ebnf(&whole_rules(text, &notation), &notation, &faults, &mut doubts) {
        notation.dialect = Dialect::Ebnf;
    }
    notation.has_slashes |=
        has_slashes_for_bars(&whole_rules(text, &notation), &notation, &faults, &mut doubts);
    notation.empties.extend(empties_of(&whole_rules(text, &notation)));
    (notation, doubts)
}

/// Read as EBNF, which lets a rule go on over several lines.
fn whole_rules(text: &str, notation: &Notation) -> Vec<Vec<Word>> {
    let as_ebnf = Notation { dialect: Dialect::Ebnf, ..notation.clone() };
    lines::of(text, &as_ebnf, &mut Vec::new()).into_iter().filter(|it| is_rule(it)).collect()
}

fn is_ebnf(
    rules: &[Vec<Word>],
    plain: &Notation,
    faults: &impl Fn(&Notation) -> usize,
    doubts: &mut Vec<Problem>,
) -> bool {
    let Some((evidence, span)) = ebnf::evidence(rules).filter(|_| !plain.is_line_by_line) else {
        return false;
    };
    if plain.arrow.is_none() && ebnf::cuts_a_head(rules) {
        doubts.push(Problem { kind: ProblemKind::MayBeEbnf, span });
        return false;
    }
    let as_ebnf = Notation { dialect: Dialect::Ebnf, ..plain.clone() };
    let quotes_signs = ebnf::quotes_its_signs(rules);
    let has_usual_arrow = plain.arrow.is_none();
    let is_only_plain =
        || has_usual_arrow && faults(&as_ebnf) == usize::MAX && faults(plain) < usize::MAX;
    if evidence == Evidence::Sure && quotes_signs && !is_only_plain() {
        return true;
    }
    let is_open = has_usual_arrow && (evidence == Evidence::Likely || quotes_signs);
    if !is_open && faults(&as_ebnf) <= faults(plain) {
        return true;
    }
    doubts.push(Problem { kind: ProblemKind::MayBeEbnf, span });
    false
}

/// The arrow that starts the most lines, unless that is a usual one.
fn other_arrow(text: &str) -> Option<&'static str> {
    let lines = lines::of(text, &Notation::default(), &mut Vec::new());
    let usual = lines.iter().filter_map(|it| it.get(1)).filter(|it| it.kind == Kind::Arrow).count();
    let count = |arrow| {
        text.split(['\n', '\r'])
            .filter(|it| head_before(lines::without_label(it), arrow).is_some())
            .count()
    };
    // Reversed, so that the first wins a tie.
    OTHER_ARROWS.into_iter().rev().max_by_key(|it| count(it)).filter(|it| count(it) > usual)
}

fn alternatives(rule: &[Word]) -> impl Iterator<Item = &[Word]> {
    rule.split(Word::is_separator).skip(1)
}

/// A terminal `;` would not end every rule, and would end the other alternatives too.
fn find_terminator(
    rules: &[Vec<Word>],
    has_other_arrow: bool,
    doubts: &mut Vec<Problem>,
) -> Option<char> {
    let last = rules.last()?.last()?;
    let sign = last.text.chars().next_back().filter(|it| ".;".contains(*it))?;
    let has_sign = |word: &Word| word.kind == Kind::Bare && word.text.ends_with(sign);
    let ends = |words: &[Word]| words.last().is_some_and(has_sign);
    let ends_all_alternatives =
        |rule: &Vec<Word>| alternatives(rule).count() > 1 && alternatives(rule).all(ends);
    if !rules.iter().all(|rule| ends(rule)) || rules.iter().any(ends_all_alternatives) {
        return None;
    }
    let is_elsewhere = rules.iter().flat_map(|rule| &rule[..rule.len() - 1]).any(has_sign);
    let heads: HashSet<&str> = rules.iter().map(|rule| &*rule[0].text).collect();
    if heads.contains(&*sign.to_string()) {
        return None;
    }
    // As a terminal, it would stand twice after such a rule's last nonterminal.
    let ends_with_head = |rule: &Vec<Word>| {
        // The sign is a word of its own, or the end of the last.
        let mut last_two = rule[1..].iter().rev().take(2).map(|it| it.text.trim_end_matches(sign));
        last_two.find(|it| !it.is_empty()).is_none_or(|it| heads.contains(it))
    };
    let is_shown = rules.iter().any(|rule| alternatives(rule).count() > 1 || ends_with_head(rule));
    let is_no_terminal = heads.len() > 1 && is_shown && !is_elsewhere;
    if has_other_arrow || is_no_terminal || ebnf::quotes_its_signs(rules) {
        return Some(sign);
    }
    let may_end_rules = heads.len() > 1 || alternatives(&rules[0]).count() > 1;
    let span = last.span.end - 1..last.span.end;
    doubts.extend(may_end_rules.then_some(Problem { kind: ProblemKind::MayEndRules, span }));
    None
}

/// As in the C standard: each `head:` has a line to itself, over its indented alternatives.
fn is_line_by_line(text: &str) -> bool {
    let lines = || text.split(['\n', '\r']).filter(|it| !it.trim().is_empty());
    let is_heading = |line: &str| {
        head_before(line.trim(), ":").is_some_and(|head| ["", "one of"].contains(&head.rest.trim()))
    };
    lines().next().is_some_and(is_heading)
        && !lines().any(|it| it.trim_start().starts_with("| ") || it.ends_with(" |"))
        && lines().all(|it| is_heading(it) || it.starts_with([' ', '\t']))
}

/// Only in a file that has no other way to give a nonterminal two alternatives.
fn has_slashes_for_bars(
    rules: &[Vec<Word>],
    notation: &Notation,
    faults: &impl Fn(&Notation) -> usize,
    doubts: &mut Vec<Problem>,
) -> bool {
    let words = || rules.iter().flat_map(|rule| &rule[1..]);
    let has_slash =
        |it: &&Word| it.kind == Kind::Bare && it.text.contains('/') && !it.text.contains('*');
    let Some(slash) = words().find(has_slash) else { return false };
    if words().any(|it| it.kind == Kind::Bar) || notation.is_line_by_line {
        return false;
    }
    let is_empty = |it: &str| {
        !it.is_empty() && (means_empty(it) || SURELY_EMPTY.contains(&&*it.to_lowercase()))
    };
    let has_empty_part = rules.iter().any(|rule| {
        let parts = || rule[1..].iter().filter(|it| it.kind == Kind::Bare).map(|it| &it.text);
        parts().any(|it| it.contains('/')) && parts().flat_map(|it| it.split('/')).any(is_empty)
    });
    let with_slashes = Notation { has_slashes: true, ..notation.clone() };
    if has_empty_part || faults(&with_slashes) < faults(notation) {
        return true;
    }
    let heads: HashSet<&str> = rules.iter().map(|rule| &*rule[0].text).collect();
    if heads.len() == rules.len() {
        doubts.push(Problem { kind: ProblemKind::MayBeBar, span: slash.span.clone() });
    }
    false
}

/// The unusual words for the empty body. A head, or a word of a longer body, is none.
fn empties_of(rules: &[Vec<Word>]) -> Vec<String> {
    let longer = rules.iter().flat_map(|rule| alternatives(rule)).filter(|it| it.len() > 1);
    let heads = rules.iter().map(|rule| &rule[0]);
    let mut known: HashSet<&str> = longer.flatten().chain(heads).map(|it| &*it.text).collect();
    let mut empties = Vec::new();
    for rule in rules {
        // Among other operators `∈` is one more, and so is `empty` beside `true`.
        let is_sign =
            |it: &[Word]| matches!(it, [word] if !word.text.contains(char::is_alphanumeric));
        let is_a_list = alternatives(rule).count() > 1 && alternatives(rule).all(is_sign)
            || rule.iter().any(|it| it.text.eq_ignore_ascii_case("true"));
        let has_empty = alternatives(rule).any(|it| it.iter().all(|word| means_empty(&word.text)));
        for alternative in alternatives(rule) {
            let [Word { kind: Kind::Bare, text, .. }] = alternative else { continue };
            let is_unusual = !means_empty(text) && SURELY_EMPTY.contains(&&*text.to_lowercase());
            if is_unusual && !has_empty && !is_a_list && known.insert(text) {
                empties.push(text.clone());
            }
        }
    }
    empties
}
