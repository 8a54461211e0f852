//! A trick for speed: correct text goes from the lexer into the tree in one pass. No token is
//! stored, and nothing is kept for recovery.

use minic_lexer::Lexer;
use minic_lexer::TokenKind::EndOfFile;

use crate::Parsed;
use crate::builder::Builder;
use crate::statements::Parser;

/// `None` if the text has any error.
pub(crate) fn parse_correct(text: &str) -> Option<Parsed> {
    let (mut lexer, mut parser, mut builder) =
        (Lexer::new(text), Parser::new(), Builder::default());
    loop {
        let token = lexer.next_token();
        if !parser.feed(token, &mut builder) {
            return None;
        } else if token.kind == EndOfFile {
            let is_correct = lexer.errors.is_empty() && builder.too_deep().is_none();
            let tree = builder.into_tree(lexer.names);
            return is_correct.then(|| Parsed { tree, ..Parsed::default() });
        }
    }
}
