//! The tokens of a text, one a line.

use std::io::{self, Write};

use minic_frontend::Diagnostic;
use minic_frontend::tools::lexical;
use minic_lexer::{Lexer, TokenKind};
use minic_text::{Lines, escape};

/// Gives the mistakes in single words, which are worded as they are asked for.
pub fn write<'text>(
    out: &mut dyn Write,
    text: &'text str,
) -> io::Result<impl ExactSizeIterator<Item = Diagnostic> + use<'text>> {
    let (mut lexer, lines) = (Lexer::new(text), Lines::new(text));
    loop {
        let token = lexer.next_token();
        if token.kind == TokenKind::EndOfFile {
            return Ok(lexer.errors.into_iter().map(move |error| lexical(&error, text)));
        }
        let (place, lexeme) = (lines.position(token.span.start), escape(&text[token.span.range()]));
        writeln!(out, "{place:<8} {:<8} {lexeme}", class(token.kind))?;
    }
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
