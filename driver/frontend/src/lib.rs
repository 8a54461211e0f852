//! The front end as a library: text to an attributed tree and its diagnostics. It does no I/O.
//!
//! Use it through the package `minic`. What that does not re-export is for minic's own tools, and
//! may change.

mod advice;
mod allow;
mod analysis;
mod check;
mod code;
mod diagnostic;
mod fix;
mod options;
mod render;
mod repeats;
mod report;
mod result_check;
mod wording;

pub use analysis::Analysis;
pub use check::check;
pub use code::{Code, Codes};
pub use diagnostic::{Diagnostic, Edit, Fix, Label, Severity};
pub use fix::{Fixed, fix};
pub use minic_parser::Recovery;
pub use minic_sema::{Attributes, Fault, Referent, Value};
pub use options::Options;

/// For the command line, the views and the language server.
pub mod tools {
    pub use crate::analysis::{add_diagnostic, left_out};
    pub use crate::check::{Checked, trace};
    pub use crate::code::{REDECLARED, find_code, manual};
    pub use crate::diagnostic::{apply, new_diagnostic, new_edit};
    pub use crate::fix::Mending;
    pub use crate::options::{DEFAULT_MAX_ERRORS, for_display};
    pub use crate::render::{draw, lines_for};
    pub use crate::wording::{file, lexical};
}
