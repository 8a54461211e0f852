//! Scores recovery on programs with planted mistakes.

use fastrand::Rng;
use minic::{Recovery, Severity};

use super::generator::{PORTABLE, RICH, Style, program};
use super::mistakes::{Kind, Mistake, Subject};
use super::soundness::analyze;

pub(crate) const LAYOUTS: [(&str, Style); 5] = [
    ("plain", PORTABLE),
    ("rich, four spaces", RICH),
    ("rich, two spaces", Style { indent: "  ", ..RICH }),
    ("rich, tabs, capitals", Style { indent: "\t", capitals: true, ..RICH }),
    ("rich, not indented", Style { indent: "", ..RICH }),
];

pub(crate) struct Case<'a> {
    pub(crate) subject: &'a Subject,
    /// In order, and never within each other's windows.
    pub(crate) mistakes: Vec<Mistake>,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Score {
    cases: usize,
    exact: usize,
    single: usize,
    planted: usize,
    found: usize,
    spurious: usize,
}

pub(crate) fn subjects(style: Style, rng: &mut Rng) -> Vec<Subject> {
    (0..30).map(|_| Subject::new(program(60, style, rng.u64(..)).text)).collect()
}

/// Each block is indented by a step of its own, and one line in eight is off by a space.
pub(crate) fn ragged(subject: &Subject, rng: &mut Rng) -> Subject {
    let mut margins = vec![0];
    let line = |line: &str| {
        let depth = (line.len() - line.trim_start().len()) / RICH.indent.len();
        if !line.is_empty() {
            margins.truncate(depth + 1);
            (margins.len()..=depth).for_each(|it| margins.push(margins[it - 1] + rng.usize(2..=5)));
        }
        let margin = margins[margins.len() - 1] + usize::from(rng.usize(..8) == 0);
        format!("{}{}", " ".repeat(margin), line.trim_start()).trim_end().to_string() + "\n"
    };
    Subject::new(subject.text.lines().map(line).collect())
}

pub(crate) fn samples() -> Vec<Subject> {
    super::run::files_in("samples/correct").into_iter().map(|it| Subject::new(it.1)).collect()
}

/// `count` programs with `each` mistakes of the given kinds.
pub(crate) fn cases<'a>(
    subjects: &'a [Subject],
    kinds: &[&Kind],
    count: usize,
    each: usize,
    rng: &mut Rng,
) -> Vec<Case<'a>> {
    let case = || {
        let (subject, mut mistakes) = (rng.choice(subjects)?, Vec::new());
        for _ in 0..10 * each {
            let Some(mistake) = rng.choice(kinds)?.plant(subject, rng) else { continue };
            let place =
                mistakes.partition_point(|it: &Mistake| it.tokens.start < mistake.tokens.start);
            mistakes.insert(place, mistake);
            if !subject.windows(&mistakes).is_sorted_by(|above, below| above.end() < below.start())
            {
                mistakes.remove(place);
            } else if mistakes.len() == each {
                return Some(Case { subject, mistakes });
            }
        }
        None
    };
    std::iter::repeat_with(case).flatten().take(count).collect()
}

impl Case<'_> {
    pub(crate) fn text(&self) -> String {
        self.subject.with(&self.mistakes)
    }

    /// The line of each error that minic reports.
    pub(crate) fn errors(&self, recovery: Recovery) -> Vec<usize> {
        lines_of_errors(&self.text(), recovery)
    }
}

pub(crate) fn lines_of_errors(text: &str, recovery: Recovery) -> Vec<usize> {
    let diagnostics = analyze(text, recovery).diagnostics;
    let errors = diagnostics.iter().filter(|it| it.severity() == Severity::Error);
    errors.map(|error| text[..error.span.start as usize].matches('\n').count() + 1).collect()
}

/// Whether the errors of `typed` stand on just those lines that differ from `meant`. A line that is
/// left out is reported on the line of code above it.
pub(crate) fn is_understood(meant: &str, typed: &str) -> bool {
    let (mut wrong, mut above) = (Vec::new(), 0);
    for ((meant, typed), number) in meant.lines().zip(typed.lines()).zip(1..) {
        above = if typed.is_empty() || typed.trim().starts_with("--") { above } else { number };
        // The `;` after a routine's closing name is optional.
        let closes_routine = meant.starts_with("end ") && meant.trim_end_matches(';') == typed;
        wrong.extend((!meant.eq_ignore_ascii_case(typed) && !closes_routine).then_some(above));
    }
    let mut blamed = lines_of_errors(typed, Recovery::Repair);
    blamed.dedup();
    wrong.dedup();
    blamed == wrong
}

impl Score {
    pub(crate) fn of(cases: &[Case], errors: impl Fn(&Case) -> Vec<usize>) -> Score {
        let mut score = Score::default();
        for case in cases {
            let (lines, windows) = (errors(case), case.subject.windows(&case.mistakes));
            let found = windows
                .iter()
                .filter(|window| lines.iter().any(|line| window.contains(line)))
                .count();
            score.cases += 1;
            score.exact += usize::from(found == windows.len() && found == lines.len());
            score.single += usize::from(lines.len() == windows.len());
            score.planted += windows.len();
            score.found += found;
            score.spurious += lines.len() - found;
        }
        score
    }

    /// Programs in which every mistake has one error, in its place, and there is no other.
    pub(crate) fn exact(self) -> f64 {
        percent(self.exact, self.cases)
    }

    /// Programs with as many errors as mistakes, wherever they stand.
    pub(crate) fn right_count(self) -> f64 {
        percent(self.single, self.cases)
    }

    pub(crate) fn found(self) -> f64 {
        percent(self.found, self.planted)
    }

    /// For each 100 mistakes.
    pub(crate) fn spurious(self) -> f64 {
        percent(self.spurious, self.planted)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Fixed {
    Restored,
    /// It is a correct program now, but not the one that was meant.
    Changed,
    Left,
}

/// What became of a case that `minic fix` turned into `fixed`.
pub(crate) fn judge_fix(case: &Case, fixed: &str) -> Fixed {
    compare(&case.subject.text, fixed)
}

pub(crate) fn compare(meant: &str, fixed: &str) -> Fixed {
    let words = |text: &str| {
        let tokens = minic_lexer::Lexer::new(text).tokens();
        let words: Vec<_> =
            tokens.iter().map(|token| text[token.span.range()].to_lowercase()).collect();
        // `is`, and the `;` after a routine's closing name, may be left out.
        let closes_routine = |at: usize| {
            at > 1 && words[at - 2] == "end" && !["if", "loop"].contains(&&*words[at - 1])
        };
        let is_optional = |at: usize| words[at] == "is" || (words[at] == ";" && closes_routine(at));
        (0..words.len())
            .filter(|&at| !is_optional(at))
            .map(|at| words[at].clone())
            .collect::<Vec<_>>()
    };
    if analyze(fixed, Recovery::None).has_errors() {
        Fixed::Left
    } else if words(fixed) == words(meant) {
        Fixed::Restored
    } else {
        Fixed::Changed
    }
}

pub(crate) fn percent(part: usize, whole: usize) -> f64 {
    100.0 * part as f64 / whole as f64
}
