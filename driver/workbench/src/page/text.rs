//! A page as aligned text. A wide table is wrapped, or cut into bands of columns.

use std::borrow::Cow;
use std::io::{self, Write};
use std::ops::Range;

use minic_text::escape;
use textwrap::{Options, WordSeparator, WordSplitter};
use unicode_width::UnicodeWidthStr;

use super::Block;
use super::table::{Row, Table};

const WIDTH: usize = 100;
const GAP: usize = 2;
/// To make a table fit, no column is wrapped narrower than this.
const NARROWEST_CAP: usize = 24;
/// The widest column of a table that has to be cut into bands.
const CAP_IN_BANDS: usize = 32;

/// A table of so few columns, such as a trace, is wrapped however narrow, and never cut.
const NEVER_CUT: usize = 4;

/// The lines of a table, each with a text for each column.
pub(super) struct Grid<'a> {
    pub(super) header: Vec<Line<'a>>,
    /// The lines of each row.
    pub(super) rows: Vec<Vec<Line<'a>>>,
}
pub(super) type Line<'a> = Vec<Cow<'a, str>>;

pub(super) fn block(out: &mut impl Write, block: &Block) -> io::Result<()> {
    let mut write = |line: &str| writeln!(out, "{}", line.trim_end());
    match block {
        Block::Heading(text) => {
            write(&escape(text))?;
            write(&"=".repeat(escape(text).width().min(WIDTH)))
        }
        Block::Paragraph(text) => wrap(text, WIDTH, "").try_for_each(|it| write(&it)),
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
pub(super) fn bands<'t>(table: &'t Table, width: usize) -> impl Iterator<Item = Grid<'t>> {
    let mut natural = vec![0; table.columns];
    for (column, cell) in table.rows.iter().flat_map(|row| row.filled(0..table.columns)) {
        natural[column] =
            cell.lines().map(|it| escape(it).width()).fold(natural[column], usize::max);
    }
    let total = |cap: usize| natural.iter().map(|own| cap.min(*own) + GAP).sum::<usize>() - GAP;
    // Wrapping the widest cells may be enough.
    let narrowest = if table.columns <= NEVER_CUT { 1 } else { NARROWEST_CAP };
    let cap = (narrowest..=width).rev().find(|&cap| total(cap) <= width).unwrap_or(CAP_IN_BANDS);

    let (mut starts, mut used) = (vec![1], natural[0].min(cap));
    for (column, own) in natural.iter().enumerate().skip(1) {
        let own = cap.min(*own) + GAP;
        if used + own > width {
            starts.push(column);
            used = natural[0].min(cap);
        }
        used += own;
    }
    let is_cut = starts.len() > 1;
    let ends = [&starts[1..], &[table.columns]].concat();
    starts.into_iter().zip(ends).map(move |(start, end)| {
        let is_shown = |row: &&Row| !is_cut || row.filled(start..end).next().is_some();
        let lines = |row: &'t Row| lines_of(row, start..end, cap);
        let rows = table.rows[1..].iter().filter(is_shown).map(lines).collect();
        Grid { header: lines(&table.rows[0]), rows }
    })
}

/// A cell with several entries, or a long one, makes its row take several lines.
fn lines_of(row: &Row, columns: Range<usize>, width: usize) -> Vec<Line<'_>> {
    let (mut lines, length) = (Vec::<Line>::new(), 1 + columns.len());
    for (column, cell) in row.cells(0..1).chain(row.cells(columns)).enumerate() {
        for (line, text) in cell.lines().flat_map(|entry| wrap(entry, width, "  ")).enumerate() {
            if line == lines.len() {
                lines.push(vec![Cow::default(); length]);
            }
            lines[line][column] = text;
        }
    }
    lines
}

pub(super) fn wrap<'a>(
    text: &'a str,
    width: usize,
    indent: &str,
) -> impl Iterator<Item = Cow<'a, str>> + use<'a> {
    let text = escape(text);
    // Most cells are short, and a table can have millions, so those get no vector. The `chain`
    // gives both results one type.
    if text.len() < width && !text.ends_with(' ') && !text.contains('\t') {
        return Some(text).into_iter().chain(Vec::new());
    }
    let options = Options::new(width)
        .subsequent_indent(indent)
        .word_separator(WordSeparator::AsciiSpace)
        .word_splitter(WordSplitter::NoHyphenation);
    let spaced = text.replace('\t', " ");
    let lines = textwrap::wrap(&spaced, options).into_iter().map(|line| Cow::Owned(line.into()));
    None.into_iter().chain(Vec::from_iter(lines))
}

fn draw(Grid { header, rows }: &Grid) -> Vec<String> {
    let body = || rows.iter().flatten();
    let mut widths = vec![0; header.iter().chain(body()).next().map_or(0, Vec::len)];
    for (column, cell) in header.iter().chain(body()).flat_map(|line| line.iter().enumerate()) {
        widths[column] = cell.width().max(widths[column]);
    }
    let padded = |cells: &Line| {
        let mut line = String::with_capacity(WIDTH);
        for (cell, width) in cells.iter().zip(&widths) {
            line.push_str(cell);
            line.extend(std::iter::repeat_n(' ', width + GAP - cell.width()));
        }
        line
    };
    let rule = widths.iter().map(|&width| "-".repeat(width) + &" ".repeat(GAP)).collect();
    header.iter().map(padded).chain([rule]).chain(body().map(padded)).collect()
}
