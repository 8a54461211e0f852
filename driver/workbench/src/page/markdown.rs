//! A page as Markdown.

use std::io::{self, Write};

use minic_text::escape;

use super::Block;
use super::table::Table;

pub(super) fn block(out: &mut impl Write, block: &Block) -> io::Result<()> {
    match block {
        Block::Heading(heading) => writeln!(out, "## {}", text(heading)),
        Block::Paragraph(paragraph) => writeln!(out, "{}", text(paragraph)),
        // Indented, because a symbol could close any fence.
        Block::Lines(lines) => lines.iter().try_for_each(|it| writeln!(out, "    {}", escape(it))),
        Block::Table(cells) => table(out, cells),
    }
}

fn table(out: &mut impl Write, table: &Table) -> io::Result<()> {
    for (number, row) in table.rows.iter().enumerate() {
        let mut line = String::from("|");
        for cell in row.cells(0..table.columns) {
            line.push(' ');
            for (number, entry) in cell.lines().enumerate() {
                line.extend([if number > 0 { "<br>" } else { "" }, &text(entry)]);
            }
            line.push_str(" |");
        }
        writeln!(out, "{line}")?;
        if number == 0 {
            writeln!(out, "|{}", "---|".repeat(table.columns))?;
        }
    }
    Ok(())
}

fn text(plain: &str) -> String {
    let mut text = String::new();
    for c in escape(plain).chars() {
        text.extend("\\`*_[]<|$&~#".contains(c).then_some('\\'));
        text.push(c);
    }
    text
}
