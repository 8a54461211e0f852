//! `minic fix`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use minic_frontend::tools::{Mending, for_display};
use minic_text::{count, escape};

use super::check;
use super::console::Console;
use super::encoding::EncodingFlag;
use super::files;
use super::patch::Patch;
use super::save::{Failure, save};
use super::source::{Source, is_standard_input};
use crate::{Fixed, Recovery};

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
    let options = source.options(&for_display(Recovery::Repair));
    let Mending { fixed: Fixed { text: fixed, applied, .. }, totals_before, left } =
        Mending::new(&source.text, &options);
    let encoded = source.encoding.encode(&source.text).zip(source.encoding.encode(&fixed));
    let Some((old, new)) = encoded else {
        return console.fail(format!(
            "cannot fix {} without altering other bytes, so it is left alone; save it as UTF-8",
            source.name
        ));
    };
    let (name, mistakes) = (escape(&source.name).into_owned(), count(applied, "mistake"));
    if source.is_refused() {
        return console.report(&source, source.notice.as_slice());
    } else if let Some(patch) = patch {
        patch.add(path, (&source, &fixed), (&old, &new), console)?;
        let (errors, warnings) = totals_before;
        let totals = check::totals(errors, warnings + usize::from(source.notice.is_some()));
        console.reject_if(errors > 0);
        return console
            .say(format!("{name}: {mistakes} would be fixed; it has {totals}\n").as_bytes());
    } else if is_standard_input(path) {
        console.out.write_all(&new)?;
    } else if applied > 0
        && let Err(failure) = save(path, &old, &new)
    {
        return console.fail(why_unsaved(&source.name, failure));
    }
    source.set_text(fixed);
    let analysis = source.with_notice(left.into_analysis(&source.text, &options));
    check::report(&source, &analysis, console)?;
    let totals = check::totals(analysis.error_count, analysis.warning_count);
    console.say(format!("{name}: {mistakes} fixed, {totals} left\n").as_bytes())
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
