//! Tokens to tree, by tables derived from `minic.grammar`.
//!
//! Correct text goes from the lexer through the parser into the tree in one pass. At an error, the
//! routine that holds it is dropped. Recovery then works out edits that make its tokens a sentence
//! of the grammar, and the same parser builds the tree from the edited tokens. So every text gives
//! a well-formed tree, and neither the parser nor the builder knows of errors.

mod builder;
mod cheap_clone;
mod error;
mod expressions;
mod moves;
mod outlook;
mod recovery;
mod statements;
mod tables;
mod token_set;
mod trace;

use minic_ast::Tree;
use minic_lexer::TokenKind::{EndOfFile, Function, Procedure};
use minic_lexer::{LexError, Lexer};

use builder::{Builder, Checkpoint};
pub use error::{Change, Mistake, Piece, Rival, SyntaxError, Wanted, Within};
pub use outlook::{Outlook, outlook};
use recovery::Mender;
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
    let (mut lexer, mut builder) = (Lexer::new(text), Builder::default());
    let mut mender = Mender::new(text, recovery);
    let (mut parser, mut checkpoint) = (Parser::new(), Checkpoint::default());
    while let Some(mistake) = read_correct(&mut lexer, &mut parser, &mut builder, &mut checkpoint) {
        let Some(next) = mender.mend(checkpoint, mistake, &mut lexer, &mut builder, &mut ()) else {
            break;
        };
        (parser, checkpoint) = (Parser::new(), next);
    }
    mender.finish(lexer, builder)
}

/// Reads on to the end, or else gives the offset of a mistake. The checkpoint is the last before it.
fn read_correct(
    lexer: &mut Lexer,
    parser: &mut Parser,
    builder: &mut Builder,
    checkpoint: &mut Checkpoint,
) -> Option<u32> {
    loop {
        let token = lexer.next_token();
        if !parser.feed(token, builder) {
            return Some(token.span.start);
        }
        // Lexical errors are looked for only here, before the checkpoint can move past them.
        if matches!(token.kind, Procedure | Function | EndOfFile) || builder.too_deep().is_some() {
            if builder.too_deep().is_some() {
                return None;
            } else if let Some(error) = lexer.errors.first() {
                return Some(error.span.start);
            } else if token.kind == EndOfFile {
                return None;
            } else if builder.nesting() == 1 {
                *checkpoint = builder.checkpoint(token.span.start);
            }
        }
    }
}
