//! `minic trace`

use std::io;
use std::path::PathBuf;

use minic_frontend::tools::for_display;
use minic_views::trace;

use super::console::Console;
use super::encoding::EncodingFlag;
use super::{RecoveryFlag, check};

#[derive(clap::Args)]
pub(super) struct Arguments {
    file: PathBuf,
    /// What to do after a syntax error
    #[arg(long, value_enum, default_value_t)]
    recovery: RecoveryFlag,
    #[command(flatten)]
    encoding: EncodingFlag,
}

pub(super) fn run(arguments: &Arguments, console: &mut Console) -> io::Result<()> {
    let Some(source) = console.open(&arguments.file, arguments.encoding.for_program())? else {
        return Ok(());
    };
    let mut options = source.options(&for_display(arguments.recovery.into()));
    options.syntax_only = true;
    let analysis = trace::write(&mut console.out, &source.text, &options)?;
    check::report(&source, &source.with_notice(analysis), console)
}
