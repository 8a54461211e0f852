//! `minic check`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::console::{self, Console};
use super::source::Source;
use super::{RecoveryFlag, files};
use crate::render::{self, Format};
use crate::visible::{count, escape};
use crate::{Analysis, Options};

pub(super) const DEFAULT_MAX_ERRORS: usize = 100;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Files, and folders to search for *.src
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// How to write the diagnostics
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// What to do after a syntax error
    #[arg(long, value_enum, default_value_t)]
    recovery: RecoveryFlag,
    /// Skip names and types
    #[arg(long)]
    syntax_only: bool,
    /// Show at most N errors and N warnings for each file; 0 shows all
    #[arg(long, value_name = "N", default_value_t = DEFAULT_MAX_ERRORS)]
    max_errors: usize,
    /// Exit with status 1 on warnings too
    #[arg(long)]
    deny_warnings: bool,
}

/// One file's diagnostics, drawn and counted.
struct Report {
    output: Vec<u8>,
    left_out: Option<String>,
    errors: usize,
    warnings: usize,
}

pub(super) fn run(arguments: &Arguments, console: &mut Console) -> io::Result<()> {
    let (mut files, mut errors, mut warnings) = (0, 0, 0);
    for path in files::programs(&arguments.paths, console)? {
        let report = match check_file(&path, arguments, console.is_colored) {
            Ok(report) => report,
            Err(error) => {
                console.fail(error)?;
                continue;
            }
        };
        (files, errors, warnings) = (files + 1, errors + report.errors, warnings + report.warnings);
        console.reject_if(errors > 0 || (warnings > 0 && arguments.deny_warnings));
        match arguments.format {
            Format::Human | Format::Short => console.say(&report.output)?,
            Format::Json => console.out.write_all(&report.output)?,
        }
        report.left_out.map_or(Ok(()), |note| console.say(note.as_bytes()))?;
    }
    if arguments.format == Format::Human && files > 0 {
        console.say(
            format!("{} in {}\n", totals(errors, warnings), count(files, "file")).as_bytes(),
        )?;
    }
    Ok(())
}

fn check_file(path: &Path, arguments: &Arguments, is_colored: bool) -> io::Result<Report> {
    let source = Source::read(path)?;
    let &Arguments { recovery, syntax_only, max_errors, .. } = arguments;
    let analysis =
        crate::check(&source.text, &Options { recovery: recovery.into(), syntax_only, max_errors });
    let mut buffer = console::buffer(is_colored);
    render::write(
        &mut buffer,
        arguments.format,
        &source.name,
        &source.text,
        &analysis.diagnostics,
    )?;
    let left_out = left_out(&source, &analysis, max_errors);
    Ok(Report {
        output: buffer.into_inner(),
        left_out,
        errors: analysis.error_count,
        warnings: analysis.warning_count,
    })
}

/// For the commands that show something else first, and then what is wrong with the program.
pub(super) fn report(
    source: &Source,
    analysis: &Analysis,
    console: &mut Console,
) -> io::Result<()> {
    console.report(source, &analysis.diagnostics)?;
    left_out(source, analysis, DEFAULT_MAX_ERRORS)
        .map_or(Ok(()), |note| console.say(note.as_bytes()))
}

fn left_out(source: &Source, analysis: &Analysis, most: usize) -> Option<String> {
    let [errors, warnings] =
        [analysis.error_count, analysis.warning_count].map(|it| it.saturating_sub(most));
    let parts =
        [(errors, "more error"), (warnings, "more warning")].into_iter().filter(|part| part.0 > 0);
    let parts: Vec<String> = parts.map(|(number, noun)| count(number, noun)).collect();
    let (name, parts) = (escape(&source.name), parts.join(" and "));
    (most > 0 && !parts.is_empty())
        .then(|| format!("{name}: {parts} left out; `minic check --max-errors 0` shows all\n"))
}

pub(super) fn totals(errors: usize, warnings: usize) -> String {
    let errors = if errors == 0 { "no errors".into() } else { count(errors, "error") };
    if warnings == 0 { errors } else { format!("{errors} and {}", count(warnings, "warning")) }
}
