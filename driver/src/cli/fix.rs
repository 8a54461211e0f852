//! `minic fix`

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use similar::TextDiff;

use super::check;
use super::console::Console;
use super::files;
use super::source::{Source, is_standard_input};
use crate::analysis::DEFAULT_MAX_ERRORS;
use crate::visible::{count, escape};
use crate::{Fixed, Options};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Files, and folders to search for *.src; with `-`, the result goes to standard output
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Only show the changes, as a unified diff
    #[arg(long)]
    diff: bool,
}

pub(super) fn run(arguments: &Arguments, console: &mut Console) -> io::Result<()> {
    for path in files::programs(&arguments.paths, console)? {
        match Source::read(&path) {
            Ok(source) => fix_file(&path, source, arguments.diff, console)?,
            Err(error) => console.fail(error)?,
        }
    }
    Ok(())
}

fn fix_file(
    path: &Path,
    mut source: Source,
    only_show: bool,
    console: &mut Console,
) -> io::Result<()> {
    let Fixed { text: fixed, applied } = crate::fix(&source.text);
    if only_show {
        write_diff(&mut console.out, &source, &fixed)?;
    } else if !source.is_refused() {
        let bytes = source.encoding.encode(&fixed);
        source.set_text(fixed);
        if is_standard_input(path) {
            console.out.write_all(&bytes)?;
        } else if applied > 0
            && let Err(error) = replace_file(path, &bytes)
        {
            return console
                .fail(format!("cannot write {}, which is unchanged: {error}", source.name));
        }
    }

    let analysis = source.check(&Options { max_errors: DEFAULT_MAX_ERRORS, ..Options::default() });
    console.reject_if(analysis.has_errors());
    let (name, mistakes) = (escape(&source.name), count(applied, "mistake"));
    let summary = if source.is_refused() {
        return check::report(&source, &analysis, console);
    } else if only_show {
        format!(
            "{name}: {mistakes} would be fixed; it has {}\n",
            check::totals(analysis.error_count, analysis.warning_count)
        )
    } else {
        check::report(&source, &analysis, console)?;
        format!(
            "{name}: {mistakes} fixed, {} left\n",
            check::totals(analysis.error_count, analysis.warning_count)
        )
    };
    console.say(summary.as_bytes())
}

fn write_diff(out: &mut impl Write, source: &Source, fixed: &str) -> io::Result<()> {
    let name = escape(&source.name);
    let diff = TextDiff::from_lines(source.text.as_str(), fixed)
        .unified_diff()
        .header(&name, &name)
        .to_string();
    let has_crlf = source.text.contains("\r\n");
    diff.split_inclusive(['\n', '\r']).try_for_each(|line| {
        let (content, end) = line.split_at(line.trim_end_matches(['\n', '\r']).len());
        // A lone CR would let each line hide the one before it.
        let end = if end == "\r" && !has_crlf { "\n" } else { end };
        write!(out, "{}{end}", escape(content))
    })
}

/// Writes a new file beside the old one and renames it, so that a failure loses nothing.
fn replace_file(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // The file behind a symbolic link is replaced, not the link.
    let path = path.canonicalize()?;
    let old = fs::metadata(&path)?;
    if old.permissions().readonly() || !old.is_file() {
        return Err(io::Error::other("it is not a writable file"));
    }
    let mut new = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(&path))?;
    new.write_all(bytes)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only some users may give a file away; for the others it becomes their own.
        _ = fchown(new.as_file(), Some(old.uid()), Some(old.gid()));
    }
    new.as_file().set_permissions(old.permissions())?;
    new.as_file().sync_all()?;
    new.persist(&path)?;
    Ok(())
}
