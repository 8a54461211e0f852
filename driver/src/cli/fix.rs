//! `minic fix`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use similar::TextDiff;

use super::check;
use super::console::Console;
use super::files;
use super::save::{Failure, save};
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
        let (old, bytes) = (source.encoding.encode(&source.text), source.encoding.encode(&fixed));
        source.set_text(fixed);
        if is_standard_input(path) {
            console.out.write_all(&bytes)?;
        } else if applied > 0
            && let Err(failure) = save(path, &old, &bytes)
        {
            return console.fail(why_unsaved(&source.name, failure));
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

fn why_unsaved(name: &str, failure: Failure) -> String {
    match failure {
        Failure::Changed => {
            format!("{name} changed while it was being fixed, so it is left alone; try again")
        }
        Failure::Unwritten(error) => format!("cannot write {name}, which is unchanged: {error}"),
        Failure::Damaged(error, copy) => {
            format!("cannot finish writing {name}: {error}; its old text is in {copy}")
        }
    }
}
