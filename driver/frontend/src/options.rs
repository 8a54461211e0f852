use minic_parser::Recovery;

use crate::Codes;

/// What the commands and the language server show of one file, unless they are asked for more.
pub const DEFAULT_MAX_ERRORS: usize = 100;

/// Start from [`Options::default`], and set what differs.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    pub recovery: Recovery,
    /// Skips names and types, and so leaves the attributes empty.
    pub syntax_only: bool,
    /// Keeps the first so many errors, and as many warnings. 0 keeps all.
    pub max_errors: usize,
    /// Shows a habit twice, and then only counts it, in a note on the second.
    pub folds_repeats: bool,
    /// Then a character outside ASCII may be any other, so no fix that touches one is certain.
    pub encoding_is_guessed: bool,
    /// Also looks for bugs in a program that has no errors. They are warnings, from W0101 on.
    pub lints: bool,
    /// These warnings are not given. Nor is one that a comment `-- allow W0101` on its line names.
    pub allowed: Codes,
    /// Lets a text of 256 KiB or more be checked on several threads. The result is the same.
    pub parallel: bool,
}

impl Options {
    pub(crate) fn threads_for(&self, text: &str) -> usize {
        /// For less, a thread costs more than it gains. More threads mostly wait for the first.
        const LARGE: usize = 256 << 10;
        const MOST_THREADS: usize = 4;
        if !self.parallel || text.len() < LARGE {
            return 1;
        }
        std::thread::available_parallelism().map_or(1, |it| it.get().min(MOST_THREADS))
    }
}

/// For diagnostics that people read: a hundred of each kind, and a habit only twice.
pub fn for_display(recovery: Recovery) -> Options {
    Options { recovery, max_errors: DEFAULT_MAX_ERRORS, folds_repeats: true, ..Options::default() }
}
