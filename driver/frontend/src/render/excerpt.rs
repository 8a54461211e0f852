//! The few source lines that one diagnostic shows.
//!
//! codespan-reporting prints a line whole and raw, and knows only LF. So it is given these lines
//! instead of the file: cut to a window around the labels, and with unsafe characters spelt out.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use codespan_reporting::files::{Error, Files};
use minic_ast::Span;
use minic_text::{Lines, escape};

/// How many bytes of a long line are kept on each side of a label's ends.
pub(super) const CONTEXT: usize = 40;
const LONG_LINE: usize = 240;

pub(super) struct Excerpt<'a> {
    name: &'a str,
    text: String,
    /// Where each line of the file stands in `text`.
    lines: BTreeMap<usize, Range<usize>>,
    /// The real column of the first label.
    column: usize,
}

impl<'a> Excerpt<'a> {
    /// Also gives where each span lies in the excerpt. A span is cut at the end of its first line.
    pub(super) fn new(name: &'a str, lines: &Lines, spans: &[Span]) -> (Self, Vec<Range<usize>>) {
        let ends = |span: &Span| {
            let index = lines.index(span.start as usize);
            (index, [span.start, span.end].map(|at| (at as usize).min(lines.range(index).end)))
        };
        let mut marks: BTreeMap<usize, BTreeSet<usize>> = BTreeMap::new();
        for (index, ends) in spans.iter().map(ends) {
            marks.entry(index).or_default().extend(ends);
        }
        // A single line between two labelled ones is drawn too.
        let gaps: Vec<usize> =
            marks.keys().filter(|&it| marks.contains_key(&(it + 2))).map(|it| it + 1).collect();
        for index in gaps {
            marks.entry(index).or_default();
        }

        let column = spans.first().map_or(1, |span| lines.position(span.start).column);
        let mut excerpt = Excerpt { name, text: String::new(), lines: BTreeMap::new(), column };
        // From the offset of each mark in the file to its offset in the excerpt.
        let mut moved = BTreeMap::new();
        for (index, marks) in marks {
            let (line, start) = (lines.range(index), excerpt.text.len());
            let is_long = line.len() > LONG_LINE;
            let mut done = line.start;
            for mark in marks {
                let head = if moved.contains_key(&done) { CONTEXT } else { 0 };
                excerpt.copy(&lines.text[done..mark], is_long, head, CONTEXT);
                moved.insert(mark, excerpt.text.len());
                done = mark;
            }
            excerpt.copy(&lines.text[done..line.end], is_long, CONTEXT, 0);
            excerpt.text.push('\n');
            excerpt.lines.insert(index, start..excerpt.text.len());
        }
        let ranges =
            spans.iter().map(ends).map(|(_, [start, end])| moved[&start]..moved[&end]).collect();
        (excerpt, ranges)
    }

    /// Appends a part of a line. If the line `is_long`, only `head` and `tail` bytes of the part.
    fn copy(&mut self, part: &str, is_long: bool, head: usize, tail: usize) {
        if !is_long || part.len() <= head + tail {
            return self.text.push_str(&escape(part));
        }
        self.text.push_str(&escape(&part[..part.floor_char_boundary(head)]));
        self.text.push('…');
        self.text.push_str(&escape(&part[part.ceil_char_boundary(part.len() - tail)..]));
    }
}

impl<'a> Files<'a> for Excerpt<'a> {
    type FileId = ();
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(self.name)
    }

    fn source(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(&self.text)
    }

    fn line_index(&'a self, (): (), offset: usize) -> Result<usize, Error> {
        let line = self.lines.iter().find(|(_, range)| range.contains(&offset));
        line.map(|(&index, _)| index).ok_or(Error::FileMissing)
    }

    fn line_range(&'a self, (): (), index: usize) -> Result<Range<usize>, Error> {
        self.lines.get(&index).cloned().ok_or(Error::FileMissing)
    }

    fn column_number(&'a self, (): (), _: usize, _: usize) -> Result<usize, Error> {
        Ok(self.column)
    }
}
