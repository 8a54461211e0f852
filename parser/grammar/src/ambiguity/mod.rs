//! Proofs of ambiguity: a sentence with two trees.
//!
//! No algorithm finds one for every ambiguous grammar, so both searches are bounded by steps.
//! `enumerate` tries every short phrase, and `unify` starts from a conflict of an LR table.

mod enumerate;
mod forest;
mod unify;

pub use enumerate::among_short_phrases;
pub use forest::Ambiguity;
pub use unify::Unifier;
