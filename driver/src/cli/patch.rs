//! `minic fix --diff`: which diff a file gets, and under what name.

use std::collections::HashSet;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use minic_text::{escape, is_unsafe};
use minic_views::diff;

use super::console::Console;
use super::source::{Source, is_standard_input};

pub(super) struct Patch {
    /// `git apply` strips one folder from every name, unless the first name has none.
    /// So if any name has a folder, all start with `./`.
    prefix: &'static str,
    /// A link and its target are one file, and a second diff of it would not apply.
    written: HashSet<PathBuf>,
}

impl Patch {
    pub(super) fn of(paths: &[PathBuf]) -> Patch {
        let has_folder = |path: &Path| path.components().count() > 1;
        let mut names =
            paths.iter().flat_map(|path| [Some(path.clone()), from_here(path)]).flatten();
        let prefix = if names.any(|name| has_folder(&name)) { "./" } else { "" };
        Patch { prefix, written: HashSet::new() }
    }

    /// Writes the change from `source` to the text `fixed`, whose files are `old` and `new`.
    pub(super) fn add(
        &mut self,
        path: &Path,
        (source, fixed): (&Source, &str),
        (old, new): (&[u8], &[u8]),
        console: &mut Console,
    ) -> io::Result<()> {
        let readable = || diff::readable(&source.name, &source.text, fixed);
        let about_file = |what| format!("{} {what}", escape(&source.name));
        if old == new {
            Ok(())
        } else if io::stdout().is_terminal() {
            console.out.write_all(&readable()?)
        } else if source.encoding.is_utf16() {
            // On standard output, it would keep the diffs of the other files from applying.
            console.say(&readable()?)?;
            console.note(about_file("is in UTF-16, to which no diff applies; use `minic fix`"))
        } else if is_standard_input(path) {
            console.out.write_all(&diff::exact(&source.name, old, new)?)
        } else if let Some(inside) = from_here(path) {
            let name = quoted(&Path::new(self.prefix).join(&inside));
            let is_new = self.written.insert(inside);
            if is_new { console.out.write_all(&diff::exact(&name, old, new)?) } else { Ok(()) }
        } else {
            console.out.write_all(&diff::exact(&quoted(path), old, new)?)?;
            let advice = "is outside this folder, so its diff applies only as `patch FILE < DIFF`";
            console.note(about_file(advice))
        }
    }
}

/// The way from the current folder down to a file. The tools refuse links, `..` and a leading `/`.
fn from_here(path: &Path) -> Option<PathBuf> {
    let here = Path::new(".").canonicalize().ok()?;
    Some(path.canonicalize().ok()?.strip_prefix(here).ok()?.into())
}

/// As it is, or else as a string of C, which both tools read.
fn quoted(path: &Path) -> String {
    let is_plain = |c: char| !(c.is_whitespace() || is_unsafe(c) || matches!(c, '"' | '\\'));
    let name = path.to_str().map(|name| name.replace(std::path::MAIN_SEPARATOR, "/"));
    let bytes = match &name {
        Some(name) if name.chars().all(is_plain) => return name.clone(),
        Some(name) => name.as_bytes(),
        None => path.as_os_str().as_encoded_bytes(),
    };
    let spell = |&byte: &u8| match byte {
        b'"' | b'\\' => format!("\\{}", byte as char),
        b' '..=b'~' => (byte as char).into(),
        _ => format!("\\{byte:03o}"),
    };
    format!("\"{}\"", bytes.iter().map(spell).collect::<String>())
}
