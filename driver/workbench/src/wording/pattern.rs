//! Mistakes in a regular expression.

use minic_automata::{MAX_DEPTH, MAX_LENGTH, PatternError, PatternErrorKind};
use minic_text::quote;

use super::{Complaint, code};

pub fn pattern(error: &PatternError, text: &str) -> Complaint {
    let (span, typed) = (&error.span, &text[error.span.clone()]);
    let new = |message: &str, label: &str| Complaint::new(code::BAD_PATTERN, message, span, label);
    let shown = quote(typed);
    let itself = format!("for the character itself, write {}", quote(&format!("\\{typed}")));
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

/// What may have been meant in another notation, and is not read so.
pub fn pattern_notes(pattern: &str) -> Vec<String> {
    let plain = pattern.replace("\\\\", "").replace("\\+", "");
    // In `[0-9]+x` it repeats; in `a+b` and `(0+1)*` it may choose.
    let is_choice = |(at, _): (usize, _)| {
        let (before, after) = (plain[..at].trim_end(), plain[at + 1..].trim_start());
        !before.ends_with([']', '.', '['])
            && !before.ends_with("\\d")
            && !before.ends_with("\\w")
            && after.starts_with(|c: char| c.is_alphanumeric() || c == '(')
    };
    let mut notes = Vec::new();
    let mut note = |read: &str, meant: &str| {
        notes.push(format!("{read}; `--textbook` takes that for {meant}"));
    };
    if !plain.contains('|') && plain.match_indices('+').any(is_choice) {
        note("`+` is read as \"one or more\"", "a choice");
    }
    if plain.contains(['λ', 'Λ']) {
        note("`λ` is read as an ordinary character", "the empty string");
    }
    if plain.contains(['∪', '∅']) {
        note("`∪` and `∅` are read as ordinary characters", "a choice and the empty set");
    }
    if [" |", "| ", " + "].iter().any(|it| plain.contains(it)) {
        note("a space is read as a character to match", "nothing");
    }
    if plain.starts_with('^') || plain.ends_with('$') || plain.contains('{') {
        notes.push("`^`, `$` and `{` are ordinary characters in a pattern".into());
    }
    notes
}
