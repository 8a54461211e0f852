//! `minic fix`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::check;
use super::console::Console;
use super::encoding::EncodingFlag;
use super::files;
use super::patch::Patch;
use super::save::{Failure, save};
use super::source::{Source, is_standard_input};
use crate::visible::{count, escape};
use crate::{Fixed, Options};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Files, and folders to search for *.src; with `-`, the result goes to standard output
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Only show the changes, as a diff for `patch -p0` or `git apply`
    #[arg(long)]
    diff: bool,
    #[command(flatten)]
    encoding: EncodingFlag,
}

pub(super) fn run(arguments: &Arguments, console: &mut Console) -> io::Result<()> {
    let paths = files::programs(&arguments.paths, console)?;
    let mut patch = arguments.diff.then(|| Patch::of(&paths));
    for path in paths {
        match Source::read(&path, arguments.encoding.for_program()) {
            Ok(source) => fix_file(&path, source, patch.as_mut(), console)?,
            Err(error) => console.fail(error)?,
        }
    }
    Ok(())
}

/// With a patch, the changes go there instead.
fn fix_file(
    path: &Path,
    mut source: Source,
    patch: Option<&mut Patch>,
    console: &mut Console,
) -> io::Result<()> {
    let Fixed { text: fixed, applied } = source.fix();
    let encoded = source.encoding.encode(&source.text).zip(source.encoding.encode(&fixed));
    let Some((old, new)) = encoded else {
        return console.fail(format!(
            "cannot fix {} without altering other bytes, so it is left alone; save it as UTF-8",
            source.name
        ));
    };
    let only_show = patch.is_some();
    if let Some(patch) = patch {
        patch.add(path, (&source, &fixed), (&old, &new), console)?;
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

    let analysis = source.check(&Options::for_display());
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
