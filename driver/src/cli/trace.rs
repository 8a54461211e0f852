//! `minic trace`

use std::io;
use std::path::{Path, PathBuf};

use minic_frontend::tools::for_display;
use minic_views::trace;

use super::console::Console;
use super::encoding::EncodingFlag;
use super::{RecoveryFlag, check};
use crate::Options;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The program, or `-` for standard input
    file: PathBuf,
    /// How to write the trace
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// In the table, show only the steps around each error
    #[arg(long)]
    errors: bool,
    /// What to do after a syntax error
    #[arg(long, value_enum, default_value_t)]
    recovery: RecoveryFlag,
    #[command(flatten)]
    encoding: EncodingFlag,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    /// A table
    #[default]
    Text,
    /// A web page that compares the recovery methods and steps through the parse
    Html,
}

pub(super) fn run(arguments: &Arguments, console: &mut Console) -> io::Result<()> {
    let Some(source) = console.open(&arguments.file, arguments.encoding.for_program())? else {
        return Ok(());
    };
    let recovery = arguments.recovery.into();
    if let Format::Html = arguments.format {
        let mut options = source.options(&Options::default());
        options.recovery = recovery;
        let name = Path::new(&source.name).file_name().unwrap_or_default().to_string_lossy();
        let has_errors = trace::write_page(&mut console.out, &name, &source.text, &options)?;
        console.reject_if(has_errors);
        return Ok(());
    }
    let mut options = source.options(&for_display(recovery));
    options.syntax_only = true;
    let analysis = trace::write_table(&mut console.out, &source.text, &options, arguments.errors)?;
    check::report(&source, &source.with_notice(analysis), console)
}
