//! Lints: bugs in programs that obey the rules. A false alarm costs more than a miss, so each lint
//! speaks only where an analysis gives it evidence.
//!
//! Each routine, and the program, is turned into a *flow graph*. The classic data-flow analyses run
//! on that (Aho, Sethi and Ullman, chapter 10), and each file of `families/` reads their results.
//!
//! | file in `analyses/` | answers |
//! |---|---|
//! | `definite_assignment.rs` | Has every path to here assigned this variable? |
//! | `liveness.rs` | May its value be read from here on? |
//! | `ranges/` | Which values can it have here? This is constant and range propagation. |
//! | `effects.rs` | What does a call of this routine read and assign? |

mod analyses;
mod bug;
mod families;
mod graph;
mod parallel;
mod program;
mod selection;

use minic_ast::Tree;
use minic_sema::Attributes;

pub use bug::{Bug, Finding, Idle, Lint, Lints, Skip};
use program::Program;

/// The program has no errors, and `warnings` are those of `minic_sema::analyze`. No finding repeats
/// one of them, or another finding. They are in the order of the text, with any number of `threads`.
pub fn lint(
    tree: &Tree,
    text: &str,
    attributes: &Attributes,
    warnings: &[minic_sema::Finding],
    enabled: Lints,
    threads: usize,
) -> Vec<Finding> {
    if enabled.is_empty() {
        return Vec::new();
    }
    let program = Program::new(tree, text, attributes, enabled);
    let routines = Vec::from_iter(tree.routines.iter().map(|(id, _)| Some(id)).chain([None]));
    let findings = parallel::findings(&program, &routines, threads);
    selection::one_for_each_bug(findings, warnings, enabled)
}
