//! `minic fix`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use similar::TextDiff;

use super::check;
use super::console::Console;
use super::encoding::EncodingFlag;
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
    #[command(flatten)]
    encoding: EncodingFlag,
}

pub(super) fn run(arguments: &Arguments, console: &mut Console) -> io::Result<()> {
    for path in files::programs(&arguments.paths, console)? {
        match Source::read(&path, arguments.encoding.for_program()) {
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
    let encoded = source.encoding.encode(&source.text).zip(source.encoding.encode(&fixed));
    let Some((old, new)) = encoded else {
        return console.fail(format!(
            "cannot fix {} without altering other bytes, so it is left alone; save it as UTF-8",
            source.name
        ));
    };
    if only_show {
        write_diff(&mut console.out, &source, &fixed)?;
    } else if !source.is_refused() {
        source.set_text(fixed);
        if is_standard_input(path) {
            console.out.write_all(&new)?;
        } else if applied > 0
            && let Err(failure) = save(path, &old, &new)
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
