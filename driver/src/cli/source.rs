//! The one way in for every file that minic reads.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

pub(super) struct Source {
    /// As diagnostics show it.
    pub(super) name: String,
    pub(super) text: String,
}

impl Source {
    pub(super) fn read(path: &Path) -> io::Result<Source> {
        let name =
            if is_standard_input(path) { "<stdin>".into() } else { path.display().to_string() };
        let mut text = String::new();
        let read = match is_standard_input(path) {
            true => io::stdin().read_to_string(&mut text),
            false => File::open(path).and_then(|mut file| file.read_to_string(&mut text)),
        };
        read.map_err(|error| io::Error::other(format!("cannot read {name}: {error}")))?;
        Ok(Source { name, text })
    }
}

pub(super) fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}
