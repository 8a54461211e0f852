//! Unified diffs: of text for people to read, and of bytes for `patch` and `git apply`.

use std::io::{self, Write};
use std::ops::Range;

use similar::{Algorithm, DiffOp, DiffableStr, capture_diff_slices, group_diff_ops};

use crate::visible::escape;

const CONTEXT_LINES: usize = 3;

/// Safe for a terminal.
pub(super) fn readable(name: &str, old: &str, new: &str) -> io::Result<Vec<u8>> {
    let [old, new] = [old, new].map(DiffableStr::tokenize_lines);
    unified(&escape(name), &old, &new, |out, line| {
        let content = line.trim_end_matches(['\n', '\r']);
        let end = if content.len() < line.len() { "\n" } else { "" };
        write!(out, "{}{end}", escape(content))
    })
}

/// To the tools that apply it, only LF ends a line.
pub(super) fn exact(name: &str, old: &[u8], new: &[u8]) -> io::Result<Vec<u8>> {
    let [old, new] =
        [old, new].map(|bytes| bytes.split_inclusive(|&byte| byte == b'\n').collect::<Vec<_>>());
    unified(name, &old, &new, |out, line| out.write_all(line))
}

fn unified<Line: Copy + Ord + std::hash::Hash>(
    name: &str,
    old: &[Line],
    new: &[Line],
    write_line: impl Fn(&mut Vec<u8>, Line) -> io::Result<()>,
) -> io::Result<Vec<u8>> {
    let mut out = Vec::new();
    for hunk in group_diff_ops(capture_diff_slices(Algorithm::Myers, old, new), CONTEXT_LINES) {
        if out.is_empty() {
            writeln!(out, "--- {name}\n+++ {name}")?;
        }
        let [before, after] = [DiffOp::old_range, DiffOp::new_range].map(|it| extent(&hunk, it));
        writeln!(out, "@@ -{before} +{after} @@")?;
        for change in hunk.iter().flat_map(|step| step.iter_changes(old, new)) {
            write!(out, "{}", change.tag())?;
            write_line(&mut out, change.value())?;
            if !out.ends_with(b"\n") {
                writeln!(out, "\n\\ No newline at end of file")?;
            }
        }
    }
    Ok(out)
}

/// The first line of one side of a hunk, and how many it has.
fn extent(hunk: &[DiffOp], side: fn(&DiffOp) -> Range<usize>) -> String {
    let start = hunk.iter().map(side).find(|it| !it.is_empty()).map_or(0, |it| it.start + 1);
    match hunk.iter().map(|step| side(step).len()).sum::<usize>() {
        1 => start.to_string(),
        length => format!("{start},{length}"),
    }
}
