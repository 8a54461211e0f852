//! A page of the workbench: headings, sentences and tables, in no format yet.

mod latex;
mod markdown;
mod table;
mod text;

use std::io::{self, Write};

use clap::ValueEnum;

use table::Table;

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Plain text, 100 columns wide
    #[default]
    Text,
    Json,
    Markdown,
    /// A LaTeX fragment that needs no extra packages
    Latex,
    /// Graphviz input, for parse trees, automata and the precedence graph
    Dot,
    /// A web page that steps through the parse (only for `grammar parse`)
    Html,
}

/// Every string is plain text: each format escapes it.
#[derive(Default)]
pub(crate) struct Page(Vec<Block>);

enum Block {
    Heading(String),
    Paragraph(String),
    /// Their breaks and indentation are kept.
    Lines(Vec<String>),
    Table(Table),
}

impl Page {
    pub(crate) fn heading(&mut self, text: impl Into<String>) {
        self.0.push(Block::Heading(text.into()));
    }

    pub(crate) fn paragraph(&mut self, text: impl Into<String>) {
        self.0.push(Block::Paragraph(text.into()));
    }

    /// A paragraph before all else.
    pub(crate) fn preface(&mut self, text: String) {
        self.0.insert(0, Block::Paragraph(text));
    }

    pub(crate) fn lines(&mut self, lines: impl IntoIterator<Item = String>) {
        self.0.push(Block::Lines(lines.into_iter().collect()));
    }

    /// A line break in a cell separates its entries.
    pub(crate) fn table<Row: IntoIterator<Item = String>>(
        &mut self,
        header: impl IntoIterator<Item = impl Into<String>>,
        rows: impl IntoIterator<Item = Row>,
    ) {
        self.sparse_table(header, rows.into_iter().map(|row| row.into_iter().enumerate()));
    }

    /// Each cell comes with its column, in order.
    pub(crate) fn sparse_table<Row: IntoIterator<Item = (usize, String)>>(
        &mut self,
        header: impl IntoIterator<Item = impl Into<String>>,
        rows: impl IntoIterator<Item = Row>,
    ) {
        self.0.push(Block::Table(Table::new(header.into_iter().map(Into::into), rows)));
    }

    pub(crate) fn write(&self, out: &mut impl Write, format: Format) -> io::Result<()> {
        let render = match format {
            Format::Markdown => markdown::block,
            Format::Latex => latex::block,
            _ => text::block,
        };
        for (number, block) in self.0.iter().enumerate() {
            if number > 0 {
                writeln!(out)?;
            }
            render(out, block)?;
        }
        Ok(())
    }
}
