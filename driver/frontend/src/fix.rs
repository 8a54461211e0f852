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
        let (totals_before, mut errors) = (left.totals(), left.syntax_errors(text));
        let mut fixed = Fixed { text: text.into(), applied: 0 };
        // A mended text may read differently. No round builds on a guess, since none makes one.
        while let Some(Round { text, applied, checked, errors: rest }) =
            round(&fixed.text, &errors, options)
        {
            (fixed, left, errors) =
                (Fixed { text, applied: fixed.applied + applied }, checked, rest);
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
            let text = apply(text, Span::new(0, text.len()), edits.iter().map(|it| it.0));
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

/// Each edit with its group. `None` if there are none.
fn in_order<'a>(fixes: &[&'a Fix]) -> Option<Vec<(&'a Edit, usize)>> {
    let edits = fixes.iter().flat_map(|fix| fix.edits.iter().map(|edit| (edit, fix.group)));
    let mut edits: Vec<_> = edits.collect();
    edits.sort_by_key(|(edit, _)| (edit.span.start, !edit.span.is_empty()));
    Some(edits).filter(|it| !it.is_empty())
}

fn overlapping(edits: &[(&Edit, usize)]) -> HashSet<usize> {
    let pairs = edits.array_windows().filter(|[one, next]| next.0.span.start < one.0.span.end);
    pairs.flat_map(|[one, next]| [one.1, next.1]).collect()
}

/// The groups that have changed a line of `fixed` on which one of the `errors` stands.
fn still_broken(edits: &[(&Edit, usize)], fixed: &str, errors: &[Diagnostic]) -> HashSet<usize> {
    let lines = Lines::new(fixed);
    let broken: Vec<usize> = errors.iter().map(|it| lines.index(it.span.start as usize)).collect();
    let (mut added, mut removed) = (0, 0);
    let is_still_broken = |(edit, _): &&(&Edit, usize)| {
        let start = edit.span.start as usize + added - removed;
        (added, removed) = (added + edit.text.len(), removed + edit.span.range().len());
        let changed = lines.index(start)..=lines.index(start + edit.text.len());
        let next = broken.partition_point(|line| line < changed.start());
        broken.get(next).is_some_and(|line| changed.contains(line))
    };
    edits.iter().filter(is_still_broken).map(|it| it.1).collect()
}
