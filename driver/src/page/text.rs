//! A page as aligned text. A wide table is wrapped, or cut into bands of columns.

use textwrap::{Options, WordSeparator, WordSplitter};
use unicode_width::UnicodeWidthStr;

use super::Block;
use crate::visible::escape;

const WIDTH: usize = 100;
const GAP: usize = 2;

/// The lines of each cell of each row.
pub(super) type Grid = Vec<Vec<Vec<String>>>;

pub(super) fn block(block: &Block) -> String {
    let lines = match block {
        Block::Heading(text) => {
            vec![escape(text).into(), "=".repeat(escape(text).width().min(WIDTH))]
        }
        Block::Paragraph(text) => wrap(text, WIDTH, ""),
        Block::Lines(lines) => lines.iter().flat_map(|line| wrap(line, WIDTH, "      ")).collect(),
        Block::Table(rows) => {
            bands(rows, WIDTH).iter().map(draw).collect::<Vec<_>>().join(&String::new())
        }
    };
    lines.iter().map(|line| format!("{}\n", line.trim_end())).collect()
}

/// Cuts a table into tables of at most `width` columns of text. Each repeats the first column.
pub(super) fn bands(rows: &[Vec<String>], width: usize) -> Vec<Grid> {
    let columns = 0..rows[0].len();
    let natural = |column: usize| {
        rows.iter()
            .flat_map(|row| row[column].lines())
            .map(|it| escape(it).width())
            .max()
            .unwrap_or(0)
    };
    let natural: Vec<usize> = columns.clone().map(natural).collect();
    let total = |cap: usize| natural.iter().map(|own| cap.min(*own) + GAP).sum::<usize>() - GAP;
    // Wrapping the widest cells may be enough.
    let cap = (24..=width).rev().find(|&cap| total(cap) <= width).unwrap_or(32);

    let (mut groups, mut used) = (vec![vec![0]], natural[0].min(cap));
    for column in columns.skip(1) {
        let own = natural[column].min(cap) + GAP;
        if used + own > width {
            groups.push(vec![0]);
            used = natural[0].min(cap);
        }
        groups.last_mut().into_iter().for_each(|group| group.push(column));
        used += own;
    }
    let band = |group: &Vec<usize>| {
        let is_shown = |row: &&Vec<String>| {
            groups.len() == 1 || group[1..].iter().any(|&column| !row[column].is_empty())
        };
        let cell = |text: &String| text.lines().flat_map(|entry| wrap(entry, cap, "  ")).collect();
        rows.iter()
            .filter(is_shown)
            .map(|row| group.iter().map(|&column| cell(&row[column])).collect())
            .collect()
    };
    groups.iter().map(band).collect()
}

pub(super) fn wrap(text: &str, width: usize, indent: &str) -> Vec<String> {
    let options = Options::new(width)
        .subsequent_indent(indent)
        .word_separator(WordSeparator::AsciiSpace)
        .word_splitter(WordSplitter::NoHyphenation);
    textwrap::wrap(&escape(text).replace('\t', " "), options)
        .into_iter()
        .map(String::from)
        .collect()
}

/// The cells of one row, line by line.
pub(super) fn lines_of(row: &[Vec<String>]) -> impl Iterator<Item = Vec<&str>> {
    let height = row.iter().map(Vec::len).max().unwrap_or(0);
    (0..height)
        .map(|line| row.iter().map(|cell| cell.get(line).map_or("", String::as_str)).collect())
}

fn draw(grid: &Grid) -> Vec<String> {
    let width = |column: usize| {
        grid.iter().flat_map(|row| &row[column]).map(|line| line.width()).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..grid.first().map_or(0, Vec::len)).map(width).collect();
    let padded = |cells: Vec<&str>| {
        cells
            .iter()
            .zip(&widths)
            .map(|(cell, width)| cell.to_string() + &" ".repeat(width + GAP - cell.width()))
            .collect()
    };
    let rule = widths.iter().map(|&width| "-".repeat(width) + &" ".repeat(GAP)).collect();
    let mut rows = grid.iter().map(|row| lines_of(row).map(padded).collect::<Vec<String>>());
    rows.next().into_iter().flatten().chain([rule]).chain(rows.flatten()).collect()
}
