//! Unified diffs: of text for people to read, and of bytes for `patch` and `git apply`.

use std::io::{self, Write};
use std::ops::Range;

use minic_text::escape;
use similar::{Algorithm, DiffOp, DiffTag, DiffableStr, capture_diff, group_diff_ops};

const CONTEXT_LINES: usize = 3;
/// How many lines of each side are compared at a time.
const WINDOW: usize = 128;

/// Safe for a terminal.
pub fn readable(name: &str, old: &str, new: &str) -> io::Result<Vec<u8>> {
    let [old, new] = [old, new].map(DiffableStr::tokenize_lines);
    unified(&escape(name), &old, &new, |out, line| {
        let content = line.trim_end_matches(['\n', '\r']);
        let end = if content.len() < line.len() { "\n" } else { "" };
        write!(out, "{}{end}", escape(content))
    })
}

/// To the tools that apply it, only LF ends a line.
pub fn exact(name: &str, old: &[u8], new: &[u8]) -> io::Result<Vec<u8>> {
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
    for hunk in group_diff_ops(steps(old, new), CONTEXT_LINES) {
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

/// Myers' algorithm takes lines times changes. A fix moves few lines, so a sliding window will do.
fn steps<Line: Ord + std::hash::Hash>(old: &[Line], new: &[Line]) -> Vec<DiffOp> {
    let (mut steps, mut old_done, mut new_done) = (Vec::new(), 0, 0);
    while old_done < old.len() || new_done < new.len() {
        let window = |done: usize, lines: &[Line]| done..lines.len().min(done + WINDOW);
        let found =
            capture_diff(Algorithm::Myers, old, window(old_done, old), new, window(new_done, new));
        let halfway = old_done + new_done + WINDOW;
        let is_last = old.len() <= old_done + WINDOW && new.len() <= new_done + WINDOW;
        for step in found {
            // The edge of the window may have caused this change, so the next window decides.
            if !is_last && old_done + new_done >= halfway && step.tag() != DiffTag::Equal {
                break;
            }
            old_done += step.old_range().len();
            new_done += step.new_range().len();
            match (steps.last_mut(), step) {
                (Some(DiffOp::Equal { len, .. }), DiffOp::Equal { len: more, .. }) => *len += more,
                _ => steps.push(step),
            }
        }
    }
    steps
}

/// The first line of one side of a hunk, and how many it has.
fn extent(hunk: &[DiffOp], side: fn(&DiffOp) -> Range<usize>) -> String {
    let start = hunk.iter().map(side).find(|it| !it.is_empty()).map_or(0, |it| it.start + 1);
    match hunk.iter().map(|step| side(step).len()).sum::<usize>() {
        1 => start.to_string(),
        length => format!("{start},{length}"),
    }
}

#[cfg(test)]
mod tests {
    /// A cost of lines times changes would make this hang.
    #[test]
    fn a_long_diff_has_only_the_changed_lines() {
        let text = |end| String::from_iter((0..6_000).map(|it| format!("{it}{end}\nsame\n")));
        let diff = super::exact("a", text("").as_bytes(), text(";\nnew").as_bytes()).unwrap();
        let lines = || diff.split(|&byte| byte == b'\n').skip(2);
        let counts = b"@ -+".map(|sign| lines().filter(|it| it.first() == Some(&sign)).count());
        assert_eq!(counts, [1, 6_000, 6_000, 12_000]);
    }
}
