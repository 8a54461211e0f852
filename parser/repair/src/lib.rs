//! Least-cost error repair, on top of the textbook parser.

mod certainty;
mod completion;
mod doubts;
mod edit;
mod error;
mod habits;
mod history;
mod input;
mod mender;
mod misfits;
mod misnamed;
mod neighbourhood;
mod outline;
mod outlook;
mod panic_mode;
mod replay;
mod roles;
mod search;
mod spares;
mod spellings;
mod stops;

use minic_ast::Tree;
use minic_lexer::{LexError, Token};

pub use certainty::Voucher;
pub use error::{Change, Mistake, Piece, Rival, SyntaxError, Wanted};
pub use history::{Correction, Region};
use mender::Mender;
pub use outlook::{Outlook, outlook};
pub use panic_mode::{from_panic_mode, history_of_panic_mode};

#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Parsed {
    pub tree: Tree,
    pub lex_errors: Vec<LexError>,
    pub errors: Vec<SyntaxError>,
    /// One for each error of either kind whose edit may be certain. In order.
    pub vouchers: Vec<Voucher>,
}

/// Parses a program, and repairs each syntax error.
pub fn parse(text: &str) -> Parsed {
    Mender::new(text).parse().0
}

/// Like [`parse`], and also tells what was changed.
pub fn parse_with_history(text: &str) -> (Parsed, Vec<Region>) {
    Mender::new(text).with_history().parse()
}

impl Parsed {
    fn too_deep(token: Token) -> Parsed {
        Parsed { errors: vec![SyntaxError::at(token, Mistake::TooDeep)], ..Parsed::default() }
    }
}
