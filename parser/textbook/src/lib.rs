//! The textbook parser: tokens to tree, by tables that `build/` derives from `minic.grammar`.
//!
//! | file | algorithm | source |
//! |---|---|---|
//! | `statements.rs` | Table-driven predictive parsing, LL(1). | Aho, Sethi and Ullman, 4.4 |
//! | `expressions.rs` | Operator-precedence parsing, with the functions f and g. | the same, 4.6 |
//! | `builder/` | Semantic stacks, on which a tree is built. | Fischer and LeBlanc, 7 |
//! | `panic.rs` | Panic mode: skip tokens, then pop the stack. | Aho, Sethi and Ullman, 4.4 |
//!
//! The parsers only recognise. Each *move* that they make goes to a *sink*, such as the builder.
//!
//! A *phrase* is a simple statement, or the words that open, go on with or close a block:
//! `x = 1;`, `if x > 0 then`, `else` and `end if;` are four. A *cascading* error is one that only
//! follows from another. It is not reported, so a phrase has one error at most.
//!
//! `examples/panic_mode.rs` makes a whole front end of the lexer, this crate and `minic-sema`.

mod builder;
mod cascades;
mod cheap_clone;
mod driver;
mod error;
mod expressions;
mod fast_path;
mod input;
mod moves;
mod panic;
mod phrases;
mod statements;
pub mod syntax;
mod tables;
mod token_set;
mod unterminated;

use minic_ast::Tree;
use minic_lexer::{LexError, Token};

pub use error::{SyntaxError, Wanted, Within};
pub use tables::Node;

/// What another method of recovery needs, to drive the same parsers and build the same tree.
pub mod parts {
    pub use crate::builder::{Builder, Nodes, Savepoint};
    pub use crate::cascades::{Change, put_in_order};
    pub use crate::expressions::ExpressionParser;
    pub use crate::input::Input;
    pub use crate::moves::{Move, Sink};
    pub use crate::phrases::{Part, Phrase, Phrases};
    pub use crate::statements::Parser;
    pub use crate::tables::{Action, Goal, Nonterminal, Production, Row, f, g};
    pub use crate::token_set::TokenSet;
    pub use crate::unterminated::Unterminated;

    /// The two steps of panic mode.
    pub mod panic {
        pub use crate::panic::{pop, skip, synchronizing_set};
    }
}

/// The grammar file.
pub const GRAMMAR: &str = include_str!("../minic.grammar");

/// How many blocks and parentheses may be open at once.
pub const MAX_NESTING: usize = 10_000;

#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Parsed {
    /// It is well-formed, whatever the text.
    pub tree: Tree,
    pub lex_errors: Vec<LexError>,
    /// Each place where the parser had to recover, in order. Report those that are not cascading.
    pub errors: Vec<SyntaxError>,
    /// The token that opens one level more than [`MAX_NESTING`]. If there is one, the rest is empty.
    pub too_deep: Option<Token>,
}

/// Parses a program, and recovers from each error in panic mode.
pub fn parse(text: &str) -> Parsed {
    fast_path::parse_correct(text).unwrap_or_else(|| driver::parse(text, driver::AtError::Recover))
}

/// Like [`parse`], but what follows the first syntax error is skipped.
pub fn parse_to_first_error(text: &str) -> Parsed {
    fast_path::parse_correct(text).unwrap_or_else(|| driver::parse(text, driver::AtError::Stop))
}
