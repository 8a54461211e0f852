//! `minic tokens`

use std::io::{self, Write};
use std::path::PathBuf;

use minic_lexer::{Lexer, TokenKind};

use super::console::Console;
use super::encoding::EncodingFlag;
use crate::lines::Lines;
use crate::visible::escape;
use crate::wording;

#[derive(clap::Args)]
pub(super) struct Arguments {
    file: PathBuf,
    #[command(flatten)]
    encoding: EncodingFlag,
}

pub(super) fn run(arguments: &Arguments, console: &mut Console) -> io::Result<()> {
    let Some(source) = console.open(&arguments.file, arguments.encoding.for_program())? else {
        return Ok(());
    };
    let (mut lexer, lines) = (Lexer::new(&source.text), Lines::new(&source.text));
    loop {
        let token = lexer.next_token();
        if token.kind == TokenKind::EndOfFile {
            break;
        }
        let (place, lexeme) =
            (lines.position(token.span.start), escape(&source.text[token.span.range()]));
        writeln!(console.out, "{place:<8} {:<8} {lexeme}", class(token.kind))?;
    }
    console.report_first(&source, &lexer.errors, wording::lexical)
}

fn class(kind: TokenKind) -> &'static str {
    match kind {
        TokenKind::Name => "name",
        TokenKind::IntLiteral => "integer",
        TokenKind::FloatLiteral => "float",
        TokenKind::StringLiteral => "string",
        TokenKind::Stray => "stray",
        _ if kind.is_keyword() => "keyword",
        _ => "sign",
    }
}
