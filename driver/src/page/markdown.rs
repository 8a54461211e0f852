//! A page as Markdown.

use super::Block;
use crate::visible::escape;

pub(super) fn block(block: &Block) -> String {
    match block {
        Block::Heading(heading) => format!("## {}\n", text(heading)),
        Block::Paragraph(paragraph) => format!("{}\n", text(paragraph)),
        // Indented, because a symbol could close any fence.
        Block::Lines(lines) => lines.iter().map(|line| format!("    {}\n", escape(line))).collect(),
        Block::Table(rows) => {
            let cell = |cell: &String| {
                format!(" {} |", cell.lines().map(text).collect::<Vec<_>>().join("<br>"))
            };
            let mut lines: Vec<String> = rows
                .iter()
                .map(|row| format!("|{}\n", row.iter().map(cell).collect::<String>()))
                .collect();
            lines.insert(1, format!("|{}\n", "---|".repeat(rows[0].len())));
            lines.concat()
        }
    }
}

fn text(plain: &str) -> String {
    let mut text = String::new();
    for c in escape(plain).chars() {
        text.extend("\\`*_[]<|$&~#".contains(c).then_some('\\'));
        text.push(c);
    }
    text
}
