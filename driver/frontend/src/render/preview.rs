//! The lines that a fix changes, as they will read, with the change marked.

use minic_ast::Span;
use minic_text::{Lines, escape};
use unicode_width::UnicodeWidthStr;

use super::excerpt::CONTEXT;
use crate::diagnostic::apply;
use crate::{Edit, Fix};

pub(super) fn preview(lines: &Lines, fix: &Fix) -> String {
    const MOST_LINES: usize = 4;
    let text = lines.text;
    let (Some(first), Some(last)) = (fix.edits.first(), fix.edits.last()) else {
        return String::new();
    };
    let (start, end) = (first.span.start as usize, last.span.end as usize);
    if end - start > 4 * CONTEXT {
        return String::new();
    }
    // What follows a whole line that is removed has no part in the change.
    let takes_line =
        last.text.is_empty() && start < end && lines.range(lines.index(end)).start == end;
    let line = lines.range(lines.index(start)).start..if takes_line {
        end
    } else {
        lines.range(lines.index(end)).end
    };
    let from = text.ceil_char_boundary(start.saturating_sub(2 * CONTEXT).max(line.start));
    let to = text.floor_char_boundary((end + 2 * CONTEXT).min(line.end).max(end));
    let dots = |is_cut: bool| if is_cut { "…" } else { "" };
    // A mark stands on each side of what is new, until the lines have been cut.
    let marked: Vec<Edit> = fix.edits.iter().map(marked).collect();
    let fixed = apply(text, Span::new(from, to), &marked);
    let fixed = format!("{}{fixed}{}", dots(from > line.start), dots(to < line.end));

    let is_blank = |line: &str| line.chars().all(|c| c.is_whitespace() || MARKS.contains(&c));
    let shown: Vec<&str> = fixed.split(['\n', '\r']).filter(|line| !is_blank(line)).collect();
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let margin = shown.iter().map(|line| indent(line)).min().unwrap_or(0);
    shown.iter().take(MOST_LINES).map(|line| underlined(line[margin..].trim_end())).collect()
}

// Noncharacters, which no text should hold. Each new part starts with one of the first two.
const ADDED: char = '\u{fdd0}';
const REPLACED: char = '\u{fdd1}';
const END: char = '\u{fdd2}';
const MARKS: [char; 3] = [ADDED, REPLACED, END];

fn marked(edit: &Edit) -> Edit {
    let start = if edit.span.is_empty() { ADDED } else { REPLACED };
    let mark = |line: &str| match line.trim() {
        "" => line.into(),
        words => line.replacen(words, &format!("{start}{words}{END}"), 1),
    };
    Edit::new(edit.span, edit.text.split_inclusive(['\n', '\r']).map(mark).collect::<String>())
}

/// The line without its marks, and under it `+` for what is added and `~` for what is replaced.
fn underlined(marked: &str) -> String {
    let (mut line, mut under, mut sign) = (String::new(), String::new(), " ");
    for part in marked.split_inclusive(MARKS) {
        let shown = escape(part.trim_end_matches(MARKS)).replace('\t', "    ");
        under += &sign.repeat(shown.width());
        line += &shown;
        sign = match part.chars().next_back() {
            Some(ADDED) => "+",
            Some(REPLACED) => "~",
            _ => " ",
        };
    }
    [&line, under.trim_end()]
        .iter()
        .filter(|it| !it.is_empty())
        .map(|it| format!("\n    {it}"))
        .collect()
}
