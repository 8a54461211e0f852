//! `minic ast`

use std::io;
use std::path::PathBuf;

use minic_frontend::tools::for_display;
use minic_views::ast::{self, Format};

use super::console::Console;
use super::encoding::EncodingFlag;
use super::{RecoveryFlag, check};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The program, or `-` for standard input
    file: PathBuf,
    /// How to write the tree
    #[arg(long, value_enum, default_value_t)]
    format: Format,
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
    let analysis = source.check(&for_display(arguments.recovery.into()));
    ast::write(&mut console.out, &analysis, arguments.format)?;
    check::report(&source, &analysis, console)
}
