//! `minic tokens`

use std::io;
use std::path::PathBuf;

use super::console::Console;
use super::encoding::EncodingFlag;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The program, or `-` for standard input
    file: PathBuf,
    #[command(flatten)]
    encoding: EncodingFlag,
}

pub(super) fn run(arguments: &Arguments, console: &mut Console) -> io::Result<()> {
    let Some(source) = console.open(&arguments.file, arguments.encoding.for_program())? else {
        return Ok(());
    };
    let errors = minic_views::tokens::write(&mut console.out, &source.text)?;
    console.report_first(&source, errors)
}
