//! A compiler front end for a small block language.
//!
//! [`check`] is the one entry point: from text to an attributed tree and its diagnostics.
//!
//! ```
//! let analysis = minic::check("int n = 2.5;\nprint(n);", &minic::Options::default());
//!
//! assert!(analysis.has_errors());
//! assert_eq!(analysis.diagnostics[0].code.as_str(), "E0301");
//! eprint!("{}", analysis.render("example.src"));
//! ```
//!
//! `examples/stack_machine.rs` puts a back end on it.

mod advice;
mod analysis;
mod check;
mod cli;
mod code;
mod diagnostic;
mod fix;
mod lines;
mod lsp;
mod options;
mod page;
mod render;
mod repeats;
mod report;
mod result_check;
mod visible;
mod wording;
mod workbench;

pub use analysis::{Analysis, Value};
pub use check::check;
pub use cli::run as run_command_line;
pub use code::Code;
pub use diagnostic::{Diagnostic, Edit, Fix, Label, Severity};
pub use fix::{Fixed, fix};
pub use minic_ast as ast;
pub use minic_parser::Recovery;
pub use minic_sema::{Attributes, Referent};
pub use options::Options;
