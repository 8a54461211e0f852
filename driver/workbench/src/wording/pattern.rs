//! Mistakes in a regular expression.

use minic_automata::{MAX_DEPTH, MAX_LENGTH, PatternError, PatternErrorKind};
use minic_text::quote;

use super::{Complaint, code};

pub fn pattern(error: &PatternError, text: &str) -> Complaint {
    let (span, typed) = (&error.span, &text[error.span.clone()]);
    let new = |message: &str, label: &str| Complaint::new(code::BAD_PATTERN, message, span, label);
    let (shown, itself) =
        (quote(typed), format!("for the character itself, write {}", quote(&format!("\\{typed}"))));
    match error.kind {
        PatternErrorKind::Unclosed => {
            new(&format!("this {shown} is never closed"), "opened here").help(itself)
        }
        PatternErrorKind::Unopened => {
            new("this `)` has no matching `(`", "nothing is open here").help(itself)
        }
        PatternErrorKind::NothingToRepeat => {
            new(&format!("{shown} has nothing before it to repeat"), "no operand").help(itself)
        }
        PatternErrorKind::BackwardRange => {
            new(&format!("the range {shown} runs backwards"), "it holds no character")
        }
        PatternErrorKind::EmptyClass => new(&format!("{shown} holds no character"), "empty")
            .help("for the empty string, write `ε`"),
        PatternErrorKind::UnknownEscape => new(&format!("unknown escape {shown}"), "not an escape")
            .note(r"a `\` goes before a sign, or one of `n r t d s w`"),
        _ => new("this pattern is too large", "from here on").note(format!(
            "a pattern may have {MAX_LENGTH} characters, and {MAX_DEPTH} levels of parentheses"
        )),
    }
}
