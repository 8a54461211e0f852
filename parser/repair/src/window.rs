//! In a long text, an error makes only its *window* be parsed again: the routines at the top level
//! that it lies among. The search then knows less of the names and the layout, so it may choose
//! another repair than it would in a short text.

use minic_ast::Span;
use minic_lexer::TokenKind::*;
use minic_lexer::{Lexer, Token};

use crate::edit::Edit;
use crate::input::Input;

/// A text with no more tokens than this is one window. Comments and blanks do not count, so they
/// never decide how a text is repaired.
const MOST_TOKENS_UNCUT: usize = 65_536;

pub(crate) fn is_long(text: &str) -> bool {
    let mut lexer = Lexer::new(text);
    text.len() > MOST_TOKENS_UNCUT
        && (0..=MOST_TOKENS_UNCUT).all(|_| lexer.next_token().kind != EndOfFile)
}

/// The tokens from `start` up to the first place `beyond` where one routine ends and another starts
/// at the margin. The end of a file stands in for the rest.
pub(crate) fn read<'text>(
    text: &'text str,
    start: u32,
    beyond: u32,
    lexer: &mut Lexer,
) -> Input<'text> {
    lexer.restart_at(start);
    let mut tokens = Vec::with_capacity(512);
    loop {
        let token = lexer.next_token();
        let is_cut = matches!(token.kind, Procedure | Function)
            && token.span.start > beyond
            && text[..token.span.start as usize].ends_with(['\n', '\r'])
            && ends_routine(&tokens);
        if is_cut {
            lexer.restart_at(token.span.start);
        }
        if is_cut || token.kind == EndOfFile {
            tokens.push(Token::new(EndOfFile, Span::before(token.span)));
            return Input::new(text, tokens);
        }
        tokens.push(token);
    }
}

fn ends_routine(tokens: &[Token]) -> bool {
    let last = tokens.iter().rev().map(|it| it.kind).skip_while(|&it| it == Semicolon);
    last.take(2).eq([Name, End])
}

/// Where it would end if it were twice as long.
pub(crate) fn doubled_end(input: &Input) -> u32 {
    input.end().saturating_add(input.end() - input.tokens[0].span.start)
}

/// A cut inside a block shows as an edit that reaches the stand-in for the end of the file.
pub(crate) fn is_cut_at_top_level(input: &Input, edits: &[Edit]) -> bool {
    input.is_last() || edits.last().is_none_or(|it| input.kind(it.end()) != EndOfFile)
}
