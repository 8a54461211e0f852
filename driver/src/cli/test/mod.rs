//! `minic test`

mod results;
mod snapshots;

use std::io;
use std::path::{Path, PathBuf};

use minic_text::escape;
use minic_views::markers;

use super::RecoveryFlag;
use super::console::Console;
use super::encoding::EncodingFlag;
use super::files::{self, is_program};
use super::source::{Source, is_standard_input};
use crate::{Code, Codes, Options};
use results::{Format, Outcome};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Files, and folders to search for *.src
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Save each program's diagnostics as NAME.src.snap, unless a marker such as `--~ E0101` fails
    #[arg(long)]
    bless: bool,
    /// How to write the results
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Test all lints; by default, a lint is ignored unless the program has a marker for its code
    #[arg(long)]
    lints: bool,
    /// What to do after a syntax error
    #[arg(long, value_enum, default_value_t)]
    recovery: RecoveryFlag,
    /// Check only the syntax, not names or types
    #[arg(long)]
    syntax_only: bool,
    #[command(flatten)]
    encoding: EncodingFlag,
}

pub(super) fn run(arguments: &Arguments, console: &mut Console) -> io::Result<()> {
    // A shell's `*` names the snapshots too.
    let is_snapshot = |path: &Path| snapshots::program_of(path).is_some();
    let files = files::programs_and(is_snapshot, &arguments.paths, console)?;
    let (stored, paths): (Vec<_>, Vec<_>) = files.into_iter().partition(|it| is_snapshot(it));
    stored.iter().try_for_each(|it| mind_orphan(it, arguments.bless, console))?;
    if paths.is_empty() && arguments.paths.iter().any(|it| is_snapshot(it)) {
        return console.fail("these are snapshots; name the programs");
    }
    // A student who hands in an empty folder has to show in a grader's report.
    let unlisted = console.notifications.drain(..).filter(|_| arguments.format != Format::Human);
    let mut results = Vec::from_iter(unlisted.map(|it| (it.file, Outcome::Error(it.message))));
    let has_programs = paths.iter().any(|it| is_program(it));
    for path in paths {
        let name = path.display().to_string();
        let is_stranger = has_programs && !is_program(&path) && !is_standard_input(&path);
        match test(&path, is_stranger, arguments) {
            Ok(Some(outcome)) => results.push((name, outcome)),
            Ok(None) => {
                console.note(format!("{} is no .src file, so it is left out", escape(&name)))?
            }
            Err(error) => {
                console.fail(&error)?;
                results.push((name, Outcome::Error(error.to_string())));
            }
        }
    }
    console.reject_if(results.iter().any(|it| matches!(it.1, Outcome::Failed(_))));
    results::write(&mut console.out, arguments.format, &results, arguments.bless)
}

/// Names a snapshot whose program is gone. Other tools have `.snap` files too, which stay.
fn mind_orphan(snapshot: &Path, bless: bool, console: &mut Console) -> io::Result<()> {
    let is_gone = |it: PathBuf| is_program(&it) && it.symlink_metadata().is_err();
    if !snapshots::program_of(snapshot).is_some_and(is_gone) || !snapshot.exists() {
        return Ok(());
    }
    let name = escape(&snapshot.to_string_lossy()).into_owned();
    match bless.then(|| snapshots::write(snapshot, "")) {
        None => console.note(format!("{name} has no program; --bless removes it")),
        Some(Ok(())) => console.note(format!("removed {name}, which had no program")),
        Some(Err(error)) => console.fail(error),
    }
}

/// A stranger has another extension than the programs beside it, as a README that `*` names has.
/// `None` if nothing shows that it is a program too.
fn test(path: &Path, is_stranger: bool, arguments: &Arguments) -> io::Result<Option<Outcome>> {
    let source = Source::read(path, arguments.encoding.for_program())?;
    let (place, is_file) = (snapshots::place_for(path), !is_standard_input(path));
    let stored = if is_file { snapshots::read(&place)? } else { None };
    let is_unknown = is_stranger && stored.is_none();
    let expectations = match markers::expectations(&source.text) {
        // A page may well speak of markers.
        _ if is_unknown && path.extension().is_some_and(|it| it == "md") => return Ok(None),
        Ok(expectations) => expectations,
        Err(faults) => return Ok(Some(Outcome::Failed(faults))),
    };
    let mut options = Options::default();
    (options.recovery, options.syntax_only) = (arguments.recovery.into(), arguments.syntax_only);
    let is_wanted =
        |code: &Code| arguments.lints || expectations.iter().any(|it| it.marker.1 == *code);
    options.allowed = Codes::starting_with("W01").iter().filter(|it| !is_wanted(it)).collect();
    options.lints = true;
    let analysis = source.check(&options);

    let may_bless = arguments.bless && is_file;
    let has_markers = match markers::differences(&expectations, &analysis) {
        Some(mut differences) if !differences.is_empty() => {
            differences.extend(may_bless.then(|| "--bless never overrules a marker".into()));
            return Ok(Some(Outcome::Failed(differences)));
        }
        differences => differences.is_some(),
    };
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let drawn = snapshots::tidy(&analysis.render(&name));
    Ok(Some(match stored {
        Some(stored) if stored == drawn => Outcome::Passed,
        None if drawn.is_empty() => Outcome::Passed,
        None if is_unknown && !has_markers => return Ok(None),
        _ if may_bless => snapshots::write(&place, &drawn).map(|()| Outcome::Blessed)?,
        Some(stored) => Outcome::Failed(snapshots::diff_lines(&name, &stored, &drawn)?),
        None if has_markers => Outcome::Passed,
        None => {
            let why = "with no marker and no snapshot, none is expected; --bless accepts them";
            Outcome::Failed([markers::compare(&[], &analysis), vec![why.into()]].concat())
        }
    }))
}
