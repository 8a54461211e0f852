//! The shortest way to finish what the parser is in the middle of.

use minic_ast::Span;
use minic_lexer::TokenKind::EndOfFile;
use minic_textbook::parts::Parser;

use crate::Piece;
use crate::input::token_for;

/// Feeds the next token on the shortest way to the end of the program, unless that is here.
pub(crate) fn complete(parser: &mut Parser) -> Option<Piece> {
    let piece = Some(parser.completion()).filter(|&it| it != EndOfFile).map(Piece::of)?;
    parser.feed(token_for(piece, Span::default()), &mut ());
    Some(piece)
}

/// Feeds the shortest way to the end of the phrase that the parser is in.
pub(crate) fn finish_phrase(parser: &mut Parser) -> Vec<Piece> {
    std::iter::from_fn(|| if parser.is_between_phrases() { None } else { complete(parser) })
        .collect()
}
