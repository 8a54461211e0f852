//! `minic check`

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use minic_frontend::tools::{self, DEFAULT_MAX_ERRORS, for_display};
use minic_text::{count, escape};
use minic_views::diagnostics::{self, Format};
use minic_views::sarif;

use super::console::{self, Console};
use super::encoding::EncodingFlag;
use super::source::Source;
use super::warnings::WarningFlags;
use super::{RecoveryFlag, files, threads};
use crate::{Analysis, Code, Recovery};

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
    /// Check only the syntax, not names or types
    #[arg(long)]
    syntax_only: bool,
    /// Show at most N errors and N warnings per file; 0 shows all, even repeats of one mistake
    #[arg(long, value_name = "N", default_value_t = DEFAULT_MAX_ERRORS)]
    max_errors: usize,
    #[command(flatten)]
    warnings: WarningFlags,
    #[command(flatten)]
    encoding: EncodingFlag,
}

/// One file's diagnostics, drawn and counted.
struct Report {
    file: String,
    output: Vec<u8>,
    left_out: Option<String>,
    errors: usize,
    warnings: usize,
    denied: Vec<Code>,
    fixable: usize,
}

pub(super) fn run(arguments: &Arguments, console: &mut Console) -> io::Result<()> {
    /// So many files are checked at once, and their reports then written in order.
    const BATCH: usize = 256;
    let paths = files::programs(&arguments.paths, console)?;
    if arguments.format == Format::Sarif {
        sarif::write_opening(&mut console.out)?;
    }
    let (mut total, is_colored) = (Total::default(), console.is_colored);
    // Many files keep the cores busy by themselves.
    let parallel = paths.len() == 1 && threads::limit() > 1;
    let check = |path: &PathBuf| check_file(path, arguments, is_colored, parallel);
    for batch in paths.chunks(BATCH) {
        for (path, report) in batch.iter().zip(threads::map(batch, check)) {
            match report {
                Ok(report) => total.write(report, arguments, console)?,
                Err(error) => console.fail_on(path, error)?,
            }
        }
    }
    match arguments.format {
        Format::Human if total.files > 0 => console.say(total.closing_line().as_bytes()),
        Format::Sarif => sarif::write_closing(&mut console.out, &console.notifications),
        _ => Ok(()),
    }
}

/// Of the files that have been reported so far.
#[derive(Default)]
struct Total {
    files: usize,
    errors: usize,
    warnings: usize,
    denied: BTreeSet<Code>,
    fixable: usize,
}

impl Total {
    fn closing_line(&self) -> String {
        let fixable = match self.fixable {
            0 => String::new(),
            1 if self.errors == 1 => "; `minic fix` can repair it".into(),
            all if all == self.errors => "; `minic fix` can repair all of the errors".into(),
            some => format!("; `minic fix` can repair {some} of the errors"),
        };
        let denied = Vec::from_iter(self.denied.iter().map(|it| it.as_str())).join(", ");
        let denied = if denied.is_empty() { denied } else { format!("; denied: {denied}") };
        format!(
            "{} in {}{fixable}{denied}\n",
            totals(self.errors, self.warnings),
            count(self.files, "file")
        )
    }

    fn write(
        &mut self,
        report: Report,
        arguments: &Arguments,
        console: &mut Console,
    ) -> io::Result<()> {
        let is_first_result = self.errors + self.warnings == 0;
        self.files += 1;
        self.errors += report.errors;
        self.warnings += report.warnings;
        self.fixable += report.fixable;
        self.denied.extend(report.denied);
        console.reject_if(self.errors > 0 || !self.denied.is_empty());
        match (arguments.format, &report.output[..]) {
            (Format::Human | Format::Short, output) => console.say(output)?,
            (Format::Sarif, [b',', rest @ ..]) if is_first_result => console.out.write_all(rest)?,
            (Format::Json | Format::Sarif, output) => console.out.write_all(output)?,
        }
        let Some(note) = report.left_out else { return Ok(()) };
        let (file, message) = (report.file, note.trim_end().into());
        console.notifications.push(sarif::Notification { file, message, is_failure: false });
        console.say(note.as_bytes())
    }
}

fn check_file(
    path: &Path,
    arguments: &Arguments,
    is_colored: bool,
    parallel: bool,
) -> io::Result<Report> {
    let source = Source::read(path, arguments.encoding.for_program())?;
    let mut options = for_display(arguments.recovery.into());
    (options.syntax_only, options.max_errors) = (arguments.syntax_only, arguments.max_errors);
    options.folds_repeats = arguments.format == Format::Human && options.max_errors > 0;
    (options.lints, options.allowed) = (true, arguments.warnings.allowed());
    options.parallel = parallel;
    let analysis = source.check(&options);
    let mut buffer = console::buffer(is_colored);
    let (Source { name, text, .. }, found) = (&source, &analysis.diagnostics);
    if arguments.format == Format::Sarif && !found.is_empty() {
        let stored = source.encoding.encode(text).unwrap_or_else(|| text.clone().into());
        sarif::write_results(&mut buffer, name, text, &stored, found)?;
    } else {
        diagnostics::write(&mut buffer, arguments.format, name, text, found)?;
    }
    let left_out = left_out(&source, &analysis);
    Ok(Report {
        file: source.name.clone(),
        output: buffer.into_inner(),
        left_out,
        errors: analysis.error_count,
        warnings: analysis.warning_count,
        denied: arguments.warnings.denied(analysis.warned).collect(),
        // `fix` goes by repair.
        fixable: if options.recovery == Recovery::Repair { analysis.fixable_count } else { 0 },
    })
}

/// For the commands that show something else first, and then what is wrong with the program.
pub(super) fn report(
    source: &Source,
    analysis: &Analysis,
    console: &mut Console,
) -> io::Result<()> {
    console.report(source, &analysis.diagnostics)?;
    left_out(source, analysis).map_or(Ok(()), |note| console.say(note.as_bytes()))
}

fn left_out(source: &Source, analysis: &Analysis) -> Option<String> {
    let (name, parts) = (escape(&source.name), tools::left_out(analysis)?);
    Some(format!("{name}: {parts} left out; `minic check --max-errors 0` shows all\n"))
}

pub(super) fn totals(errors: usize, warnings: usize) -> String {
    let errors = if errors == 0 { "no errors".into() } else { count(errors, "error") };
    if warnings == 0 { errors } else { format!("{errors} and {}", count(warnings, "warning")) }
}
