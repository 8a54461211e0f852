//! Least-cost error repair, on top of the textbook parser.
//!
//! Panic mode throws text away. Repair asks instead for the cheapest edits after which the same
//! tables accept the text. At an error it backs up to the start of the statement and tries edits at
//! each token (Burke and Fisher, 1987), the cheapest first (uniform-cost search, as in the CPCT+ of
//! Diekmann and Tratt, 2020). The best few results go on side by side (beam search).
//!
//! | term | meaning |
//! |---|---|
//! | phrase | A simple statement, or the words that open, go on with or close a block. |
//! | edit | Replaces some tokens, or none, with others. |
//! | habit | An error production: a line of `minic.habits`, such as `:=` for `=`. |
//! | candidate | A list of edits, with the state of the parser after them and their cost. |
//! | penalty | A cost for what is unlikely in the result, such as a wrong type or indentation. |
//! | checkpoint | A token where a statement seems to start. Candidates are compared there. |
//! | error point | The token that a candidate cannot parse, or where its statement looks wrong. |
//! | repair | An edit of the winning candidate, with the error that reports it. |
//! | certain | Said of a repair that a tool may apply unasked. |
//! | window | The part of a long text that is parsed again around an error. |
//!
//! | question | answered in |
//! |---|---|
//! | In which order does it all happen? | `driver.rs` |
//! | What may have been meant, and which candidate is best? | `search/`, with `habits/` |
//! | Which errors only follow from others? | `cascades.rs` |
//! | May a tool apply the repair unasked? | `certainty/` |

mod cascades;
mod certainty;
mod checkpoints;
mod completion;
mod driver;
mod edit;
mod error;
mod habits;
mod history;
mod input;
mod misnamed;
mod outline;
mod outlook;
mod panic_mode;
mod penalties;
mod replay;
mod roles;
mod search;
mod spares;
mod spellings;
mod window;

use minic_ast::Tree;
use minic_lexer::{Ahead, LexError, Token};

pub use certainty::Applicability;
use driver::Driver;
pub use error::{Alternative, Change, Mistake, Piece, SyntaxError, Wanted};
pub use history::{Correction, Region};
pub use outlook::{Outlook, outlook};
pub use panic_mode::{from_panic_mode, history_of_panic_mode};

#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Parsed {
    pub tree: Tree,
    pub lex_errors: Vec<LexError>,
    pub errors: Vec<SyntaxError>,
    /// One for each lexical or syntax error whose edit passes the rules of certainty. In order.
    pub vouchers: Vec<Applicability>,
}

/// Parses a program, and repairs each syntax error.
pub fn parse(text: &str) -> Parsed {
    Driver::new(text).parse(Ahead::default()).0
}

/// Like [`parse`], with a second thread that lexes ahead.
pub fn parse_on_two_threads(text: &str) -> Parsed {
    Ahead::of(text, |ahead| Driver::new(text).parse(ahead).0)
}

/// Like [`parse`], and also tells what was changed.
pub fn parse_with_history(text: &str) -> (Parsed, Vec<Region>) {
    Driver::new(text).with_history().parse(Ahead::default())
}

impl Parsed {
    fn too_deep(token: Token) -> Parsed {
        Parsed { errors: vec![SyntaxError::at(token, Mistake::TooDeep)], ..Parsed::default() }
    }
}
