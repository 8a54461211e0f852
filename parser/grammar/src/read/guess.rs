//! Works out the notation of a whole file. Where two readings make sense, it keeps the plain one,
//! and notes a doubt.

use std::collections::HashSet;

use super::ebnf::{self, Evidence};
use super::lines::{self, head_before, is_rule};
use super::words::{Kind, Word, means_empty};
use super::{Dialect, Notation, Problem, ProblemKind, ReadOptions};

const OTHER_ARROWS: [&str; 5] = [":=", "=>", "⇒", "=", ":"];
/// Standing alone, and nowhere else, these can mean nothing but the empty body.
const SURELY_EMPTY: [&str; 15] = [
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
const PERHAPS_EMPTY: [&str; 9] = ["#", "^", "null", "nil", "<null>", "€", "∅", "ø", "@"];

/// `faults` counts what is wrong with the grammar that a notation gives: `usize::MAX` if it gives none.
pub(super) fn notation(
    text: &str,
    options: &ReadOptions,
    faults: impl Fn(&Notation) -> usize,
) -> (Notation, Vec<Problem>) {
    let ReadOptions { dialect, terminator, has_slashes, .. } = *options;
    let (empties, arrow) = (Vec::from_iter(options.empty.clone()), arrow(text));
    let mut notation = Notation { arrow, terminator, has_slashes, empties, ..Notation::default() };
    // EBNF lets a rule go on over several lines, so these are whole rules.
    let rules = |notation: &Notation| {
        let mut rules = lines::of(
            text,
            &Notation { dialect: Dialect::Ebnf, ..notation.clone() },
            &mut Vec::new(),
        );
        rules.retain(|rule| is_rule(rule));
        rules
    };
    let mut doubts = Vec::new();
    if dialect != Some(Dialect::Plain) {
        notation.terminator =
            terminator.or_else(|| find_terminator(&rules(&notation), arrow.is_some(), &mut doubts));
        notation.is_line_by_line =
            arrow == Some(":") && notation.terminator.is_none() && is_line_by_line(text);
    }
    notation.dialect = dialect.unwrap_or_else(|| {
        let (rules, as_ebnf) =
            (rules(&notation), Notation { dialect: Dialect::Ebnf, ..notation.clone() });
        let evidence = ebnf::evidence(&rules).filter(|_| !notation.is_line_by_line);
        let is_only_plain =
            || arrow.is_none() && faults(&as_ebnf) == usize::MAX && faults(&notation) < usize::MAX;
        match evidence {
            Some((Evidence::Sure, _)) if ebnf::quotes_its_signs(&rules) && !is_only_plain() => {
                Dialect::Ebnf
            }
            Some((evidence, span))
                if arrow.is_none()
                    && (evidence == Evidence::Likely || ebnf::quotes_its_signs(&rules)) =>
            {
                doubts.push(Problem { kind: ProblemKind::MayBeEbnf, span });
                Dialect::Plain
            }
            Some(_) if faults(&as_ebnf) > faults(&notation) => Dialect::Plain,
            Some(_) => Dialect::Ebnf,
            None => Dialect::Plain,
        }
    });
    if dialect.is_none() {
        notation.has_slashes |=
            has_slashes_for_bars(&rules(&notation), &notation, &faults, &mut doubts);
        notation.empties.extend(empties_of(&rules(&notation), &mut doubts));
        doubts
            .retain(|it| notation.dialect == Dialect::Plain || it.kind != ProblemKind::MayBeEmpty);
    }
    (notation, doubts)
}

/// The one that starts the most lines, unless that is a usual one.
fn arrow(text: &str) -> Option<&'static str> {
    let usual = lines::of(text, &Notation::default(), &mut Vec::new());
    let usual =
        usual.iter().filter(|it| it.get(1).is_some_and(|it| it.kind == Kind::Arrow)).count();
    let count = |arrow| {
        text.split(['\n', '\r']).filter(|it| head_before(it.trim_start(), arrow).is_some()).count()
    };
    OTHER_ARROWS.into_iter().rev().max_by_key(|it| count(it)).filter(|it| count(it) > usual)
}

fn alternatives(rule: &[Word]) -> impl Iterator<Item = &[Word]> {
    rule.split(|it| matches!(it.kind, Kind::Arrow | Kind::Bar)).skip(1)
}

/// A terminal `;` would not end every rule, and would end the other alternatives too.
fn find_terminator(
    rules: &[Vec<Word>],
    has_other_arrow: bool,
    doubts: &mut Vec<Problem>,
) -> Option<char> {
    let last = rules.last()?.last()?;
    let sign = last.text.chars().next_back().filter(|it| ".;".contains(*it))?;
    let ends = |words: &[Word]| {
        words.last().is_some_and(|it| it.kind == Kind::Bare && it.text.ends_with(sign))
    };
    let ends_all_alternatives =
        |rule: &Vec<Word>| alternatives(rule).count() > 1 && alternatives(rule).all(ends);
    if !rules.iter().all(|rule| ends(rule)) || rules.iter().any(ends_all_alternatives) {
        return None;
    }
    let is_elsewhere = rules
        .iter()
        .flat_map(|rule| &rule[..rule.len() - 1])
        .any(|it| ends(std::slice::from_ref(it)));
    // As a terminal, it would stand twice after such a rule's last nonterminal.
    let heads: HashSet<&str> = rules.iter().map(|rule| &*rule[0].text).collect();
    let ends_with_head = |rule: &Vec<Word>| {
        rule[1..]
            .iter()
            .rev()
            .take(2)
            .map(|it| it.text.trim_end_matches(sign))
            .find(|it| !it.is_empty())
            .is_none_or(|it| heads.contains(it))
    };
    let is_shown = rules.iter().any(|rule| alternatives(rule).count() > 1 || ends_with_head(rule));
    if has_other_arrow
        || heads.len() > 1 && is_shown && !is_elsewhere
        || ebnf::quotes_its_signs(rules)
    {
        return Some(sign);
    }
    let may_end_rules = heads.len() > 1 || alternatives(&rules[0]).count() > 1;
    let span = last.span.end - 1..last.span.end;
    doubts.extend(may_end_rules.then_some(Problem { kind: ProblemKind::MayEndRules, span }));
    None
}

fn is_line_by_line(text: &str) -> bool {
    let lines = || text.split(['\n', '\r']).filter(|it| !it.trim().is_empty());
    let is_heading = |line: &str| {
        head_before(line.trim(), ":")
            .is_some_and(|it| ["", "one of"].contains(&line.trim()[it.1..].trim()))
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
    let (words, mut heads) = (|| rules.iter().flat_map(|rule| &rule[1..]), HashSet::new());
    let Some(slash) =
        words().find(|it| it.kind == Kind::Bare && it.text.contains('/') && !it.text.contains('*'))
    else {
        return false;
    };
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
    if has_empty_part
        || faults(&Notation { has_slashes: true, ..notation.clone() }) < faults(notation)
    {
        return true;
    }
    let has_one_rule_each = rules.iter().all(|rule| heads.insert(&rule[0].text));
    doubts.extend(
        has_one_rule_each
            .then(|| Problem { kind: ProblemKind::MayBeBar, span: slash.span.clone() }),
    );
    false
}

fn empties_of(rules: &[Vec<Word>], doubts: &mut Vec<Problem>) -> Vec<String> {
    let longer =
        rules.iter().flat_map(|rule| alternatives(rule)).filter(|it| it.len() > 1).flatten();
    let mut known: HashSet<&str> =
        longer.chain(rules.iter().map(|rule| &rule[0])).map(|it| &*it.text).collect();
    let mut empties = Vec::new();
    for rule in rules {
        // Among other operators `^` is one more, and so is `null` beside `true`.
        let is_sign =
            |it: &[Word]| matches!(it, [word] if !word.text.contains(char::is_alphanumeric));
        let is_a_list = alternatives(rule).count() > 1 && alternatives(rule).all(is_sign)
            || rule.iter().any(|it| it.text.eq_ignore_ascii_case("true"));
        let has_empty = alternatives(rule).any(|it| it.iter().all(|word| means_empty(&word.text)));
        for alternative in alternatives(rule) {
            let [word @ Word { kind: Kind::Bare, text, .. }] = alternative else { continue };
            let lower = text.to_lowercase();
            if means_empty(text) || has_empty || is_a_list || !known.insert(text) {
            } else if SURELY_EMPTY.contains(&&*lower) {
                empties.push(text.clone());
            } else if PERHAPS_EMPTY.contains(&&*lower) {
                doubts.push(Problem { kind: ProblemKind::MayBeEmpty, span: word.span.clone() });
            }
        }
    }
    empties
}
