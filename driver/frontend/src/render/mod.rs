//! Diagnostics as people read them.

mod excerpt;
mod human;
mod preview;

use codespan_reporting::term::termcolor::NoColor;
use minic_text::{Lines, escape};

use crate::Diagnostic;
pub use human::draw;

pub(crate) fn plain(name: &str, text: &str, diagnostics: &[Diagnostic]) -> String {
    let (mut out, lines) = (NoColor::new(Vec::new()), lines_for(text, diagnostics));
    // Writing to memory cannot fail.
    diagnostics.iter().for_each(|it| _ = draw(&mut out, &escape(name), &lines, it));
    String::from_utf8_lossy(out.get_ref()).into()
}

/// The lines up to the last that a diagnostic names.
pub fn lines_for<'text>(text: &'text str, diagnostics: &[Diagnostic]) -> Lines<'text> {
    let edits = diagnostics.iter().flat_map(|it| &it.fixes).flat_map(|fix| &fix.edits);
    let labels = diagnostics.iter().flat_map(|it| &it.labels).map(|label| label.span.end);
    Lines::up_to(text, edits.map(|edit| edit.span.end).chain(labels).max().unwrap_or(0) as usize)
}
