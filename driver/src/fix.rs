//! Applies the certain fixes to a text.

use minic_ast::Span;

use crate::diagnostic::apply;
use crate::{Edit, Options, check};

/// One fix can make another certain, or overlap it. So there are several rounds, but not many.
const MOST_ROUNDS: usize = 16;

#[derive(Debug)]
#[non_exhaustive]
pub struct Fixed {
    pub text: String,
    /// How many fixes were applied.
    pub applied: usize,
}

/// Does what `minic fix` does: checks the text and applies its certain fixes, until none is left.
pub fn fix(text: &str) -> Fixed {
    let (mut text, mut applied) = (text.to_string(), 0);
    for _ in 0..MOST_ROUNDS {
        let diagnostics = check(&text, &Options::default()).diagnostics;
        let certain = diagnostics.iter().filter_map(|it| it.fixes.iter().find(|fix| fix.certain));
        let mut edits: Vec<&Edit> = Vec::new();
        for fix in certain {
            if edits
                .last()
                .zip(fix.edits.first())
                .is_none_or(|(last, next)| last.span.end <= next.span.start)
            {
                edits.extend(&fix.edits);
                applied += 1;
            }
        }
        if edits.is_empty() {
            break;
        }
        text = apply(&text, Span::new(0, text.len()), edits);
    }
    Fixed { text, applied }
}
