//! From the paths on the command line to the files that they name.

use std::ffi::OsStr;
use std::io;
use std::path::{Path, PathBuf};

use glob::{MatchOptions, Pattern};
use walkdir::WalkDir;

use super::console::Console;
use super::source::is_standard_input;

pub(super) fn programs(paths: &[PathBuf], console: &mut Console) -> io::Result<Vec<PathBuf>> {
    programs_and(|_| false, paths, console)
}

/// In path order, each once. What cannot be listed is reported, and stops nothing else.
pub(super) fn programs_and(
    is_wanted_too: fn(&Path) -> bool,
    paths: &[PathBuf],
    console: &mut Console,
) -> io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for pattern in paths {
        let matches = expand(pattern);
        if matches.is_empty() {
            console.fail_on(pattern, format!("no file matches {}", pattern.display()))?;
        }
        for path in matches {
            if !path.is_dir() || is_standard_input(&path) {
                files.push(path);
            } else if !path.ends_with("__MACOSX") || paths.len() == 1 {
                // A Unix shell's `*` names that folder too.
                files.extend(in_folder(&path, is_wanted_too, console)?);
            }
        }
    }
    files.sort();
    files.dedup();
    Ok(files)
}

pub(super) fn is_program(path: &Path) -> bool {
    path.extension().is_some_and(|it| it.eq_ignore_ascii_case("src"))
}

/// The shells of Windows leave `*` and `?` to the command.
fn expand(path: &Path) -> Vec<PathBuf> {
    // Windows may start a long path with `\\?\`.
    let is_pattern = |it: &&str| it.trim_start_matches(r"\\?\").contains(['*', '?']);
    let Some(pattern) = path.to_str().filter(|it| is_pattern(it) && !path.exists()) else {
        return vec![path.into()];
    };
    let pattern = Pattern::escape(pattern).replace("[*]", "*").replace("[?]", "?");
    let options = MatchOptions { case_sensitive: !cfg!(windows), ..MatchOptions::new() };
    let matches = glob::glob_with(&pattern, options).into_iter().flatten().flatten();
    // A hidden file or folder has to be named as such, as in a Unix shell.
    let hidden_parts = |path: &Path| path.iter().filter(|it| is_hidden(it) && *it != ".").count();
    // `*` alone is not to take a README, or an editor's backup, for a program.
    let is_meant = |it: &PathBuf| !pattern.ends_with('*') || it.is_dir() || is_program(it);
    matches.filter(|it| hidden_parts(it) <= hidden_parts(path)).filter(is_meant).collect()
}

/// Links to files count. Links to folders are not followed, so no link can make a loop.
fn in_folder(
    folder: &Path,
    is_wanted_too: fn(&Path) -> bool,
    console: &mut Console,
) -> io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    let walk = WalkDir::new(folder).sort_by_file_name().into_iter();
    for entry in walk.filter_entry(|it| it.depth() == 0 || !is_hidden(it.file_name())) {
        match entry {
            Ok(entry) => {
                let path = entry.path();
                // A broken link is kept, to be reported. A pipe or a device is not: it may never end.
                let is_file = || entry.file_type().is_file() || path.is_file() || !path.exists();
                if (is_program(path) || is_wanted_too(path)) && is_file() {
                    files.push(entry.into_path());
                }
            }
            Err(error) => console.fail_on(error.path().unwrap_or(folder), &error)?,
        }
    }
    if !files.iter().any(|it| is_program(it)) {
        console.fail_on(folder, format!("no .src files in {}", folder.display()))?;
    }
    Ok(files)
}

/// Such as `.git`, the locks `.#a.src` and `~$a.src`, or the `__MACOSX` that a Mac adds to an archive.
fn is_hidden(name: &OsStr) -> bool {
    matches!(name.as_encoded_bytes(), [b'.', ..] | [b'~', b'$', ..] | b"__MACOSX")
}
