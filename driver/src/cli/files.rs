//! From the paths on the command line to the programs that they name.

use std::io;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::console::Console;
use super::source::is_standard_input;

/// In path order, each once. What cannot be listed is reported, and stops nothing else.
pub(super) fn programs(paths: &[PathBuf], console: &mut Console) -> io::Result<Vec<PathBuf>> {
    let mut programs = Vec::new();
    for path in paths {
        if path.is_dir() && !is_standard_input(path) {
            programs.extend(in_folder(path, console)?);
        } else {
            programs.push(path.clone());
        }
    }
    programs.sort();
    programs.dedup();
    Ok(programs)
}

/// Links to files count. Links to folders are not followed, so no link can make a loop.
fn in_folder(folder: &Path, console: &mut Console) -> io::Result<Vec<PathBuf>> {
    let mut programs = Vec::new();
    for entry in WalkDir::new(folder).sort_by_file_name() {
        match entry {
            Ok(entry) => {
                let is_program =
                    entry.path().extension().is_some_and(|it| it.eq_ignore_ascii_case("src"));
                // A broken link is kept, to be reported. A pipe or a device is not: it may never end.
                let is_file = || {
                    entry.file_type().is_file() || entry.path().is_file() || !entry.path().exists()
                };
                if is_program && is_file() {
                    programs.push(entry.into_path());
                }
            }
            Err(error) => console.fail_on(error.path().unwrap_or(folder), &error)?,
        }
    }
    if programs.is_empty() {
        console.fail_on(folder, format!("no .src files in {}", folder.display()))?;
    }
    Ok(programs)
}
