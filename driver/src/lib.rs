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
//! A back end reads the tree, its [`Attributes`], and [`Analysis::constant_value`]; it computes with
//! [`Value`]. `examples/interpreter` is a whole one. With `default-features = false`, this package
//! is the library alone, without the `minic` command and what that depends on.

#[cfg(feature = "cli")]
mod cli;

#[cfg(feature = "cli")]
pub use cli::run as run_command_line;
pub use minic_ast as ast;
pub use minic_frontend::{
    Analysis, Attributes, Code, Codes, Diagnostic, Edit, Fault, Fix, Fixed, Label, Options,
    Recovery, Referent, Severity, Value, check, fix,
};
