//! A page as aligned text. A wide table is wrapped, or cut into bands of columns.

use std::borrow::Cow;
use std::io::{self, Write};
use std::ops::Range;

use textwrap::{Options, WordSeparator, WordSplitter};
use unicode_width::UnicodeWidthStr;

use super::Block;
use super::table::{Row, Table};
use crate::visible::escape;

const WIDTH: usize = 100;
const GAP: usize = 2;

/// The lines of each cell of each row.
pub(super) type Grid<'a> = Vec<Vec<Vec<Cow<'a, str>>>>;

pub(super) fn block(out: &mut impl Write, block: &Block) -> io::Result<()> {
    let mut write = |line: &str| writeln!(out, "{}", line.trim_end());
    match block {
        Block::Heading(text) => {
            write(&escape(text))?;
            write(&"=".repeat(escape(text).width().min(WIDTH)))
        }
        Block::Paragraph(text) => wrap(text, WIDTH, "").iter().try_for_each(|it| write(it)),
        Block::Lines(lines) => {
            lines.iter().flat_map(|line| wrap(line, WIDTH, "      ")).try_for_each(|it| write(&it))
        }
        Block::Table(table) => bands(table, WIDTH).enumerate().try_for_each(|(number, band)| {
            let gap = (number > 0).then(String::new);
            gap.into_iter().chain(draw(&band)).try_for_each(|it| write(&it))
        }),
    }
}

/// Cuts a table into tables of at most `width` columns of text. Each repeats the first column.
pub(super) fn bands(table: &Table, width: usize) -> impl Iterator<Item = Grid<'_>> {
    let mut natural = vec![0; table.columns];
    for (column, cell) in table.rows.iter().flat_map(|row| row.filled(0..table.columns)) {
        natural[*column] =
            cell.lines().map(|it| escape(it).width()).fold(natural[*column], usize::max);
    }
    let total = |cap: usize| natural.iter().map(|own| cap.min(*own) + GAP).sum::<usize>() - GAP;
    // Wrapping the widest cells may be enough.
    let cap = (24..=width).rev().find(|&cap| total(cap) <= width).unwrap_or(32);

    let (mut starts, mut used) = (vec![1], natural[0].min(cap));
    for (column, own) in natural.iter().enumerate().skip(1) {
        let own = cap.min(*own) + GAP;
        if used + own > width {
            starts.push(column);
            used = natural[0].min(cap);
        }
        used += own;
    }
    let (is_cut, ends) = (starts.len() > 1, [&starts[1..], &[table.columns]].concat());
    starts.into_iter().zip(ends).map(move |(start, end)| {
        let is_shown = |row: &&Row| !is_cut || !row.filled(start..end).is_empty();
        table.rows.iter().filter(is_shown).map(|row| wrap_row(row, start..end, cap)).collect()
    })
}

fn wrap_row(row: &Row, columns: Range<usize>, width: usize) -> Vec<Vec<Cow<'_, str>>> {
    let cells = row.cells(0..1).chain(row.cells(columns));
    cells.map(|cell| cell.lines().flat_map(|entry| wrap(entry, width, "  ")).collect()).collect()
}

pub(super) fn wrap<'a>(text: &'a str, width: usize, indent: &str) -> Vec<Cow<'a, str>> {
    let text = escape(text);
    // Most cells are short, and a table can have millions.
    if text.len() < width && !text.ends_with(' ') && !text.contains('\t') {
        return vec![text];
    }
    let options = Options::new(width)
        .subsequent_indent(indent)
        .word_separator(WordSeparator::AsciiSpace)
        .word_splitter(WordSplitter::NoHyphenation);
    textwrap::wrap(&text.replace('\t', " "), options)
        .into_iter()
        .map(|line| Cow::Owned(line.into()))
        .collect()
}

/// The cells of one row, line by line.
pub(super) fn lines_of<'a>(row: &'a [Vec<Cow<str>>]) -> impl Iterator<Item = Vec<&'a str>> {
    let height = row.iter().map(Vec::len).max().unwrap_or(0);
    (0..height)
        .map(|line| row.iter().map(|cell| cell.get(line).map_or("", AsRef::as_ref)).collect())
}

fn draw(grid: &Grid) -> Vec<String> {
    let width = |column: usize| {
        grid.iter().flat_map(|row| &row[column]).map(|line| line.width()).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..grid.first().map_or(0, Vec::len)).map(width).collect();
    let padded = |cells: Vec<&str>| {
        let mut line = String::new();
        for (cell, width) in cells.iter().zip(&widths) {
            line.push_str(cell);
            line.extend(std::iter::repeat_n(' ', width + GAP - cell.width()));
        }
        line
    };
    let rule = widths.iter().map(|&width| "-".repeat(width) + &" ".repeat(GAP)).collect();
    let mut rows = grid.iter().map(|row| lines_of(row).map(padded).collect::<Vec<String>>());
    rows.next().into_iter().flatten().chain([rule]).chain(rows.flatten()).collect()
}
