//! `minic test`

use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use minic_text::{count, escape};
use minic_views::{diff, markers};

use super::console::Console;
use super::encoding::EncodingFlag;
use super::source::{Source, is_standard_input};
use super::{RecoveryFlag, files};
use crate::{Code, Codes, Options};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Files, and folders to search for *.src
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Write each program's diagnostics to NAME.src.snap, unless its markers fail
    #[arg(long)]
    bless: bool,
    /// Expect every lint to be marked or in the snapshot; without this, only the marked codes count
    #[arg(long)]
    lints: bool,
    /// What to do after a syntax error
    #[arg(long, value_enum, default_value_t)]
    recovery: RecoveryFlag,
    #[command(flatten)]
    encoding: EncodingFlag,
}

enum Outcome {
    Passed,
    Blessed,
    /// With the lines that say why.
    Failed(Vec<String>),
}

pub(super) fn run(arguments: &Arguments, console: &mut Console) -> io::Result<()> {
    let (mut passed, mut blessed, mut failed) = (0, 0, 0);
    // A shell's `*` names the snapshots too.
    let is_program = |path: &PathBuf| path.extension().is_none_or(|it| it != "snap");
    let paths =
        Vec::from_iter(files::programs(&arguments.paths, console)?.into_iter().filter(is_program));
    if paths.is_empty() && !arguments.paths.iter().all(is_program) {
        return console.fail("these are snapshots; name the programs");
    }
    for path in paths {
        let name = escape(&path.to_string_lossy()).into_owned();
        match test(&path, arguments) {
            Ok(Outcome::Passed) => passed += 1,
            Ok(Outcome::Blessed) => {
                blessed += 1;
                writeln!(console.out, "blessed {name}")?;
            }
            Ok(Outcome::Failed(reasons)) => {
                failed += 1;
                writeln!(console.out, "FAILED {name}\n  {}\n", reasons.join("\n  "))?;
            }
            Err(error) => {
                failed += 1;
                console.fail(error)?;
            }
        }
    }
    console.reject_if(failed > 0);
    let total = count(passed + blessed + failed, "program");
    let blessed = if arguments.bless { format!(", {blessed} blessed") } else { String::new() };
    writeln!(console.out, "{total}: {passed} passed{blessed}, {failed} failed")
}

fn test(path: &Path, arguments: &Arguments) -> io::Result<Outcome> {
    let source = Source::read(path, arguments.encoding.for_program())?;
    let markers = match markers::read(&source.text) {
        Ok(markers) => markers,
        Err(faults) => return Ok(Outcome::Failed(faults)),
    };
    let mut options = Options::default();
    (options.recovery, options.lints) = (arguments.recovery.into(), true);
    let is_wanted = |code: &Code| arguments.lints || markers.iter().any(|it| it.1 == *code);
    options.allowed = Codes::starting_with("W01").iter().filter(|it| !is_wanted(it)).collect();
    let analysis = source.check(&options);
    let may_bless = arguments.bless && !is_standard_input(path);
    let mut differences = markers::compare(&markers, &analysis);
    if !markers.is_empty() && !differences.is_empty() {
        differences.extend(may_bless.then(|| "--bless never overrules a marker".into()));
        return Ok(Outcome::Failed(differences));
    }

    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let (snapshot, drawn) = (path.with_added_extension("snap"), tidy(&analysis.render(&name)));
    let stored = if is_standard_input(path) { None } else { read_snapshot(&snapshot)? };
    Ok(match stored {
        Some(stored) if stored == drawn => Outcome::Passed,
        None if drawn.is_empty() => Outcome::Passed,
        _ if may_bless => write_snapshot(&snapshot, &drawn).map(|()| Outcome::Blessed)?,
        Some(stored) => Outcome::Failed(diff_lines(&name, &stored, &drawn)?),
        None if markers.is_empty() => {
            let why = "with no marker and no snapshot, none is expected; --bless accepts them";
            differences.push(why.into());
            Outcome::Failed(differences)
        }
        None => Outcome::Passed,
    })
}

fn diff_lines(name: &str, stored: &str, drawn: &str) -> io::Result<Vec<String>> {
    let heading = "the snapshot (-) differs from the diagnostics (+); --bless accepts them";
    let diff = diff::readable(name, stored, drawn)?;
    let diff = String::from_utf8_lossy(&diff);
    // The heading takes the place of the two lines that name the files.
    Ok([heading].into_iter().chain(diff.lines().skip(2)).map(String::from).collect())
}

fn write_snapshot(place: &Path, drawn: &str) -> io::Result<()> {
    let written =
        if drawn.is_empty() { std::fs::remove_file(place) } else { std::fs::write(place, drawn) };
    written.map_err(|error| io::Error::other(format!("cannot write {}: {error}", place.display())))
}

fn read_snapshot(place: &Path) -> io::Result<Option<String>> {
    match std::fs::read_to_string(place) {
        Ok(text) => Ok(Some(tidy(&text))),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        Err(error) => Err(io::Error::other(format!("cannot read {}: {error}", place.display()))),
    }
}

/// Without what a checkout or an editor may change: line ends, trailing blanks, a byte-order mark.
fn tidy(text: &str) -> String {
    text.trim_start_matches('\u{feff}')
        .trim_end()
        .lines()
        .flat_map(|line| [line.trim_end(), "\n"])
        .collect()
}
