//! The attributed pass: it decorates the tree with names, types and flow, and checks the rules of
//! the language (Knuth, 1968; Aho, Sethi and Ullman, chapters 5 and 6).
//!
//! An *inherited* attribute of a node comes from its parent and from what stands to its left. A
//! *synthesized* one comes from its children, and from what it inherits. Such rules are called
//! *L-attributed*, and one depth-first walk from left to right computes them: `walk.rs`. It looks
//! ahead only for the routines of a scope. Values are computed apart, when they are asked for.
//!
//! | attribute | kind | file |
//! |---|---|---|
//! | scope | inherited | `names.rs`, with the symbol table in `scopes.rs` |
//! | routine, and so its result; innermost loop | inherited | `statements.rs` |
//! | referent, and the check of the closing name | synthesized | `names.rs` |
//! | type, conversion | synthesized | `types.rs`, and `calls.rs` for calls |
//! | has an `exit`; falls through | synthesized | `flow.rs` |
//! | value | synthesized | `constants.rs`, by the operations of `values.rs` |
//!
//! Those files state the rules as if a program had one mistake at most. `cascades/` then drops what
//! only follows from another error, or rests on a guess of the parser's. `warnings/` reads the
//! finished attributes.

mod attributes;
mod calls;
mod cascades;
mod constants;
mod flow;
mod names;
mod problem;
mod referent;
mod scopes;
mod statements;
mod types;
mod values;
mod walk;
mod warnings;

use minic_ast::Tree;

pub use attributes::Attributes;
pub use constants::Constants;
pub use problem::{Destination, Finding, Hint, Problem};
pub use referent::Referent;
pub use values::{Fault, Value};

/// `text` is the source of `tree`. The findings are in the order of the text.
pub fn analyze(tree: &Tree, text: &str) -> (Attributes, Vec<Finding>) {
    let mut checker = walk::Checker::new(tree, text);
    checker.walk();
    checker.warn();
    let mut findings = checker.findings_without_cascades();
    findings.sort_by_key(|it| (it.span.start, it.problem.rank()));
    (checker.attributes, findings)
}
