//! Lines and columns, worked out only when a diagnostic needs them. LF, CRLF and CR end a line.

use std::fmt;
use std::ops::Range;

use memchr::{memchr2, memchr2_iter, memrchr2};

/// Columns are counted ahead once for each block, so a column on a huge line costs O(1).
const BLOCK: usize = 256;

pub struct Lines<'text> {
    pub text: &'text str,
    starts: Vec<u32>,
    columns_before_block: Vec<u32>,
    /// Where the last line of the index ends.
    end: usize,
    /// How many columns some bytes take.
    measure: fn(&[u8]) -> usize,
}

/// Both start at 1.
#[derive(Clone, Copy)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

impl<'text> Lines<'text> {
    pub fn new(text: &'text str) -> Self {
        Self::up_to(text, text.len())
    }

    /// Indexes the lines up to the one that holds `offset`.
    pub fn up_to(text: &'text str, offset: usize) -> Self {
        Self::measured(text, offset, count_characters)
    }

    /// Columns count UTF-16 units, as editors do.
    pub fn in_utf16(text: &'text str) -> Self {
        Self::measured(text, text.len(), count_utf16_units)
    }

    fn measured(text: &'text str, offset: usize, measure: fn(&[u8]) -> usize) -> Self {
        let end = line_end(text, offset);
        let bytes = &text.as_bytes()[..end];
        let ends_line = |&at: &usize| !bytes[at..].starts_with(b"\r\n");
        let breaks = memchr2_iter(b'\n', b'\r', bytes).filter(ends_line);
        let starts = [0].into_iter().chain(breaks.map(|at| at as u32 + 1)).collect();
        let totals = bytes.chunks(BLOCK).scan(0, |total, block| {
            *total += measure(block) as u32;
            Some(*total)
        });
        Lines {
            text,
            starts,
            columns_before_block: [0].into_iter().chain(totals).collect(),
            end,
            measure,
        }
    }

    /// The line that holds `offset`, counted from 0.
    pub fn index(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start as usize <= offset) - 1
    }

    /// The bytes of a line, without its end. Past the last line, the empty range at the end.
    pub fn range(&self, index: usize) -> Range<usize> {
        let start = self.starts.get(index).map_or(self.end, |&start| start as usize);
        let Some(&next) = self.starts.get(index + 1) else { return start..self.end };
        let line = &self.text[start..next as usize];
        start..start + line.trim_end_matches(['\n', '\r']).len()
    }

    pub fn position(&self, offset: u32) -> Position {
        let index = self.index(offset as usize);
        let column =
            self.columns_before(offset as usize) - self.columns_before(self.starts[index] as usize);
        Position { line: index + 1, column: column + 1 }
    }

    fn columns_before(&self, offset: usize) -> usize {
        let block = offset / BLOCK;
        let rest = &self.text.as_bytes()[block * BLOCK..offset];
        self.columns_before_block[block] as usize + (self.measure)(rest)
    }
}

impl fmt::Display for Position {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(&format!("{}:{}", self.line, self.column))
    }
}

pub fn line_start(text: &str, offset: usize) -> usize {
    memrchr2(b'\n', b'\r', &text.as_bytes()[..offset]).map_or(0, |at| at + 1)
}

pub fn line_end(text: &str, offset: usize) -> usize {
    memchr2(b'\n', b'\r', &text.as_bytes()[offset..]).map_or(text.len(), |at| offset + at)
}

/// In UTF-8, each byte starts a character, except those of the form `10xxxxxx`.
fn count_characters(bytes: &[u8]) -> usize {
    if bytes.is_ascii() {
        bytes.len()
    } else {
        bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count()
    }
}

/// A character of four bytes, whose first is `11110xxx`, takes two units.
fn count_utf16_units(bytes: &[u8]) -> usize {
    count_characters(bytes) + bytes.iter().filter(|&&byte| byte >= 0xF0).count()
}
