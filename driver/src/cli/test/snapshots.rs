//! `NAME.src.snap`: the diagnostics of the program beside it, as `check` draws them.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use minic_views::diff;

pub(super) fn place_for(program: &Path) -> PathBuf {
    program.with_added_extension("snap")
}

/// `None` unless `path` is named as a snapshot.
pub(super) fn program_of(path: &Path) -> Option<PathBuf> {
    path.extension().filter(|it| *it == "snap").map(|_| path.with_extension(""))
}

pub(super) fn diff_lines(name: &str, stored: &str, drawn: &str) -> io::Result<Vec<String>> {
    let heading = "the snapshot (-) differs from the diagnostics (+); --bless accepts them";
    let diff = diff::readable(name, stored, drawn)?;
    let diff = String::from_utf8_lossy(&diff);
    // The heading takes the place of the two lines that name the files.
    Ok([heading].into_iter().chain(diff.lines().skip(2)).map(String::from).collect())
}

/// An empty one is removed.
pub(super) fn write(place: &Path, drawn: &str) -> io::Result<()> {
    let written =
        if drawn.is_empty() { std::fs::remove_file(place) } else { std::fs::write(place, drawn) };
    written.map_err(|error| io::Error::other(format!("cannot write {}: {error}", place.display())))
}

pub(super) fn read(place: &Path) -> io::Result<Option<String>> {
    match std::fs::read_to_string(place) {
        Ok(text) => Ok(Some(tidy(&text))),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        Err(error) => Err(io::Error::other(format!("cannot read {}: {error}", place.display()))),
    }
}

/// Without what a checkout or an editor may change: line ends, trailing blanks, a byte-order mark.
pub(super) fn tidy(text: &str) -> String {
    text.trim_start_matches('\u{feff}')
        .trim_end()
        .lines()
        .flat_map(|line| [line.trim_end(), "\n"])
        .collect()
}
