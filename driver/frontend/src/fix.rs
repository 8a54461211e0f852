//! Applies the certain fixes to a text. `minic_parser` has the rules that make a fix certain.

use std::collections::HashSet;

use minic_ast::Span;
use minic_text::Lines;

use crate::check::Checked;
use crate::diagnostic::apply;
use crate::{Diagnostic, Edit, Fix, Options};

/// How often a round starts again without the fixes that have left their lines broken.
const ATTEMPTS: usize = 4;

#[derive(Debug)]
#[non_exhaustive]
pub struct Fixed {
    pub text: String,
    /// How many fixes were applied.
    pub applied: usize,
}

/// Does what `minic fix` does: checks the text and applies its certain fixes, until none is left.
pub fn fix(text: &str) -> Fixed {
    Mending::new(text, &Options::default()).fixed
}

/// A fixed text, with what its checks have found on the way.
pub struct Mending {
    pub fixed: Fixed,
    /// How many errors and warnings the text had at first.
    pub totals_before: (usize, usize),
    pub left: Checked,
}

impl Mending {
    pub fn new(text: &str, options: &Options) -> Mending {
        let mut left = Checked::new(text, options);
        let totals_before = left.totals();
        let mut errors = left.syntax_errors(text);
        let mut fixed = Fixed { text: text.into(), applied: 0 };
        // A repaired text may read differently. No round builds on a guess, since none makes one.
        while let Some(next) = round(&fixed.text, &errors, options) {
            fixed = Fixed { text: next.text, applied: fixed.applied + next.applied };
            left = next.checked;
            errors = next.errors;
        }
        Mending { fixed, totals_before, left }
    }
}

/// A text after one round of fixes.
struct Round {
    text: String,
    applied: usize,
    checked: Checked,
    errors: Vec<Diagnostic>,
}

/// Makes the certain fixes of `errors`. `None` if that is no progress.
fn round(text: &str, errors: &[Diagnostic], options: &Options) -> Option<Round> {
    let fixes = errors.iter().flat_map(|it| &it.fixes).filter(|fix| fix.certain);
    let mut fixes: Vec<&Fix> = fixes.collect();
    for _ in 0..ATTEMPTS {
        let edits = in_order(&fixes)?;
        let mut failed = overlapping(&edits);
        if failed.is_empty() {
            let text = apply(text, Span::new(0, text.len()), edits.iter().map(|it| it.edit));
            let checked = Checked::new(&text, options);
            let left = checked.syntax_errors(&text);
            failed = still_broken(&edits, &text, &left);
            if failed.is_empty() {
                let is_progress = left.len() < errors.len();
                return is_progress.then_some(Round {
                    text,
                    applied: fixes.len(),
                    checked,
                    errors: left,
                });
            }
        }
        fixes.retain(|fix| !failed.contains(&fix.group));
    }
    None
}

/// An edit, with the group of its fix.
struct Grouped<'a> {
    edit: &'a Edit,
    group: usize,
}

/// At one offset, an insertion comes before a replacement. `None` if there are no edits.
fn in_order<'a>(fixes: &[&'a Fix]) -> Option<Vec<Grouped<'a>>> {
    let mut edits = Vec::new();
    for fix in fixes {
        edits.extend(fix.edits.iter().map(|edit| Grouped { edit, group: fix.group }));
    }
    edits.sort_by_key(|it| (it.edit.span.start, !it.edit.span.is_empty()));
    (!edits.is_empty()).then_some(edits)
}

/// The groups that have an edit which overlaps its neighbour.
fn overlapping(edits: &[Grouped]) -> HashSet<usize> {
    let pairs =
        edits.array_windows().filter(|[one, next]| next.edit.span.start < one.edit.span.end);
    pairs.flat_map(|[one, next]| [one.group, next.group]).collect()
}

/// The groups that have changed a line of `fixed` on which one of the `errors` stands.
fn still_broken(edits: &[Grouped], fixed: &str, errors: &[Diagnostic]) -> HashSet<usize> {
    let lines = Lines::new(fixed);
    let broken: Vec<usize> = errors.iter().map(|it| lines.index(it.span.start as usize)).collect();
    let mut groups = HashSet::new();
    // The bytes of the earlier edits, which have moved this one.
    let (mut added, mut removed) = (0, 0);
    for &Grouped { edit, group } in edits {
        let start = edit.span.start as usize + added - removed;
        let changed = lines.index(start)..=lines.index(start + edit.text.len());
        let next = broken.partition_point(|line| line < changed.start());
        if broken.get(next).is_some_and(|line| changed.contains(line)) {
            groups.insert(group);
        }
        added += edit.text.len();
        removed += edit.span.range().len();
    }
    groups
}
