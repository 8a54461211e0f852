//! Applies the certain fixes to a text.

use minic_ast::Span;

use crate::diagnostic::apply;
use crate::{Diagnostic, Edit, Options, check, code};

/// A text with more syntax errors than this for each certain fix is no program, and is left alone.
const ERRORS_PER_FIX: usize = 200;

#[derive(Debug)]
#[non_exhaustive]
pub struct Fixed {
    pub text: String,
    /// How many fixes were applied.
    pub applied: usize,
}

/// Does what `minic fix` does: checks the text and applies its certain fixes, until none is left.
pub fn fix(text: &str) -> Fixed {
    let mut fixed = Fixed { text: text.into(), applied: 0 };
    let mut diagnostics = check(text, &Options::default()).diagnostics;
    // One fix can make another certain, or overlap it, so there may be several rounds.
    while let Some(round) = apply_certain(&fixed.text, &diagnostics) {
        // In a text that is all errors, ever smaller rounds would go on for very long.
        if round.applied * ERRORS_PER_FIX < errors_by_phase(&diagnostics)[1] {
            break;
        }
        let left = check(&round.text, &Options::default()).diagnostics;
        // Only progress is kept. So this ends, and a second run changes nothing.
        if errors_by_phase(&left) >= errors_by_phase(&diagnostics) {
            break;
        }
        (fixed, diagnostics) =
            (Fixed { text: round.text, applied: fixed.applied + round.applied }, left);
    }
    fixed
}

/// `None` if there is no certain fix.
fn apply_certain(text: &str, diagnostics: &[Diagnostic]) -> Option<Fixed> {
    let (mut edits, mut applied) = (Vec::<&Edit>::new(), 0);
    for fix in diagnostics.iter().filter_map(|it| it.fixes.iter().find(|fix| fix.certain)) {
        if edits
            .last()
            .zip(fix.edits.first())
            .is_none_or(|(last, next)| last.span.end <= next.span.start)
        {
            edits.extend(&fix.edits);
            applied += 1;
        }
    }
    (applied > 0).then(|| Fixed { text: apply(text, Span::new(0, text.len()), edits), applied })
}

/// Mending an error may uncover others, but only in a later phase.
fn errors_by_phase(diagnostics: &[Diagnostic]) -> [usize; 3] {
    let up_to = |limit| {
        diagnostics
            .iter()
            .filter(|it| it.code.as_str() < limit && it.code != code::STRAY_CHARACTER)
            .count()
    };
    // Whether a stray character is reported as such, or as a habit, is up to the parser.
    let strays = diagnostics.iter().filter(|it| it.code == code::STRAY_CHARACTER).count();
    [up_to("E01"), up_to("E02") + strays, up_to("W")]
}
