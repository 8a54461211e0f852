//! Tokens to tree, by tables derived from `minic.grammar`.
//!
//! A correct program goes from the lexer through the parser into the tree in one pass. At the
//! first error that pass is dropped. Recovery then works out edits that make the tokens a
//! sentence of the grammar, and the same parser builds the tree from the edited tokens. So every
//! text gives a well-formed tree, and neither the parser nor the builder knows of errors.

mod builder;
mod error;
mod expressions;
mod moves;
mod recovery;
mod statements;
mod tables;
mod token_set;
mod trace;

use minic_ast::Tree;
use minic_lexer::{LexError, Lexer, TokenKind};

use builder::Builder;
pub use error::{Mistake, Piece, SyntaxError, Wanted, Within};
pub use recovery::Voucher;
use statements::Parser;
pub use tables::Node;
pub use trace::{Action, Comparison, Step, trace};

/// The grammar file.
pub const GRAMMAR: &str = include_str!("../minic.grammar");

/// How many blocks and parentheses may be open at once.
pub const MAX_NESTING: usize = 10_000;

/// What to do after a syntax error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Recovery {
    /// Make the least costly small change, and fall back on panic mode where none fits.
    #[default]
    Repair,
    /// Skip to a synchronizing token.
    Panic,
    /// Stop at the first error.
    None,
}

#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Parsed {
    pub tree: Tree,
    pub lex_errors: Vec<LexError>,
    pub errors: Vec<SyntaxError>,
    /// One for each error of either kind whose edit may be certain. In order.
    pub vouchers: Vec<Voucher>,
}

pub fn parse(text: &str, recovery: Recovery) -> Parsed {
    parse_correct(text).unwrap_or_else(|| recovery::parse(text, recovery, &mut ()))
}

/// `None` if the text has a mistake.
fn parse_correct(text: &str) -> Option<Parsed> {
    let (mut lexer, mut parser, mut builder) =
        (Lexer::new(text), Parser::new(), Builder::default());
    loop {
        let token = lexer.next_token();
        if !parser.feed(token, &mut builder) {
            return None;
        }
        if token.kind == TokenKind::EndOfFile || builder.too_deep().is_some() {
            let is_done = lexer.errors.is_empty() || builder.too_deep().is_some();
            return is_done.then(|| Parsed::of(builder, lexer, Vec::new()));
        }
    }
}

impl Parsed {
    fn of(builder: Builder, lexer: Lexer, errors: Vec<SyntaxError>) -> Parsed {
        match builder.too_deep() {
            Some(token) => Parsed {
                errors: vec![SyntaxError::at(token, Mistake::TooDeep)],
                ..Parsed::default()
            },
            None => {
                let (tree, lex_errors) = (builder.into_tree(lexer.names), lexer.errors);
                Parsed { tree, lex_errors, errors, vouchers: Vec::new() }
            }
        }
    }
}
