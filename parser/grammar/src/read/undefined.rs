//! Terminals that were probably meant as nonterminals.

use std::collections::{BTreeSet, HashSet};

use super::draft::Draft;
use super::words::{Kind, Word, angle_name};
use super::{Dialect, Problem, ProblemKind};

/// Each costs a comparison with every head, so only so many words are looked at.
const MOST_COMPARISONS: usize = 1_000_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Look {
    Angled,
    /// `A`, `B'`, `C1`
    Letter,
    Capitalized,
    Capitals,
    Other,
}

/// Those that look as all the heads do, or that are a slip away from one.
pub(super) fn by_their_looks(draft: &Draft, dialect: Dialect) -> Vec<Problem> {
    let looks: HashSet<Look> = draft.rules.iter().map(|rule| look(&rule.head.text)).collect();
    find(draft, |word, nearest| match look(&word.text) {
        _ if nearest.is_some_and(|head| without_opt(&word.text) == Some(head)) => true,
        _ if dialect == Dialect::Antlr => word.text.starts_with(char::is_lowercase),
        Look::Angled => looks.contains(&Look::Angled),
        own @ (Look::Letter | Look::Capitalized) if looks.iter().all(|&it| it == own) => true,
        // A token `NUMBER` may stand beside `number`, and `statement` beside `statements`.
        own => nearest.is_some_and(|head| {
            word.text.chars().count() >= 4
                && look(head) == own
                && !word.text.contains(char::is_numeric)
                && head.strip_suffix('s') != Some(&word.text)
                && strsim::osa_distance(&word.text.to_lowercase(), &head.to_lowercase()) == 1
        }),
    })
}

/// In a yacc file that declares its tokens, all the others.
pub(super) fn in_yacc(draft: &Draft) -> Vec<Problem> {
    let (declared, mut seen) = (draft.declared(), HashSet::new());
    let heads = draft.rules.iter().map(|rule| &rule.head);
    let is_token = |it: &&Word| it.kind == Kind::Quoted || declared.contains(&*it.text);
    let tokens = heads.filter(is_token).filter(|it| seen.insert(&it.text));
    let tokens =
        tokens.map(|it| Problem { kind: ProblemKind::RuleForToken, span: it.span.clone() });
    let is_undeclared = |word: &Word, nearest: Option<&str>| {
        word.text != "error" && (!declared.is_empty() || nearest.is_some())
    };
    tokens.chain(find(draft, is_undeclared)).collect()
}

fn find(draft: &Draft, is_suspect: impl Fn(&Word, Option<&str>) -> bool) -> Vec<Problem> {
    let heads: BTreeSet<&str> = draft.rules.iter().map(|rule| &*rule.head.text).collect();
    let mut known = draft.declared();
    let words = draft.rules.iter().flat_map(|rule| &rule.body);
    let terminals = words
        .filter(|it| it.kind == Kind::Bare && !heads.contains(&*it.text) && known.insert(&it.text));
    let suspect = |word: &Word| {
        let nearest = without_opt(&word.text)
            .and_then(|it| heads.get(it).copied())
            .or_else(|| nearest(&word.text, &heads));
        let kind = ProblemKind::Undefined(nearest.map(String::from));
        is_suspect(word, nearest).then(|| Problem { kind, span: word.span.clone() })
    };
    terminals.take(MOST_COMPARISONS / heads.len().max(1)).filter_map(suspect).collect()
}

/// The C standard writes `items_opt` for an option that has no rule of its own.
fn without_opt(name: &str) -> Option<&str> {
    Some(name.strip_suffix("opt")?.trim_end_matches(['_', '-']))
}

fn nearest<'a>(typed: &str, heads: &BTreeSet<&'a str>) -> Option<&'a str> {
    let most = (typed.chars().count() / 3).min(3);
    let typed = typed.to_lowercase();
    let comparable =
        heads.iter().filter(|it| it.len() < 64 && it.len().abs_diff(typed.len()) <= most.max(1));
    let (distance, head) =
        comparable.map(|&head| (strsim::osa_distance(&typed, &head.to_lowercase()), head)).min()?;
    let differs_in_primes =
        typed.trim_end_matches('\'') == head.to_lowercase().trim_end_matches('\'');
    (distance <= most || differs_in_primes).then_some(head)
}

fn look(name: &str) -> Look {
    let stem = name.trim_end_matches(|c: char| c == '\'' || c.is_numeric());
    match stem.chars().next() {
        _ if angle_name(name) == Some(name.len()) => Look::Angled,
        Some(first) if first.is_ascii_uppercase() && stem.len() == 1 => Look::Letter,
        Some(first) if first.is_uppercase() && stem.contains(char::is_lowercase) => {
            Look::Capitalized
        }
        Some(first) if first.is_uppercase() => Look::Capitals,
        _ => Look::Other,
    }
}
