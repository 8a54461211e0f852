//! The editor's changes to a text. Each counts in the text that the one before it left.

use ropey::Rope;

use crate::protocol::{Position, Range, TextChange};

/// In a rope, a change neither moves the rest of the text nor counts its lines again.
pub(crate) fn apply(text: &str, changes: Vec<TextChange>) -> String {
    let mut rope = Rope::from_str(text);
    for change in changes {
        let [start, end] = match change.range {
            Some(Range { start, end }) => [start, end].map(|it| characters_before(&rope, it)),
            None => [0, rope.len_chars()],
        };
        rope.remove(start..end.max(start));
        rope.insert(start, &change.text);
    }
    rope.into()
}

/// A position out of range is clamped to the end of its line, or of the text.
fn characters_before(rope: &Rope, Position { line, character }: Position) -> usize {
    let Some(text) = rope.get_line(line as usize) else { return rope.len_chars() };
    let backwards = text.chars_at(text.len_chars()).reversed();
    let line_break = backwards.take_while(|c| matches!(c, '\n' | '\r')).count();
    let units = (character as usize).min(text.len_utf16_cu() - line_break);
    let start = rope.char_to_utf16_cu(rope.line_to_char(line as usize));
    rope.utf16_cu_to_char(start + units)
}
