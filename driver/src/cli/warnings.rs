//! `--allow`, `--deny` and `--deny-warnings`.

use minic_text::quote;

use crate::{Code, Codes};

#[derive(clap::Args)]
pub(super) struct WarningFlags {
    /// Hide these warnings; give a code such as W0103, or a prefix such as W01 for all lints
    #[arg(long, value_name = "CODE", value_delimiter = ',', value_parser = prefix)]
    allow: Vec<String>,
    /// Exit with status 1 on these warnings; if --allow also matches, the longer prefix wins
    #[arg(long, value_name = "CODE", value_delimiter = ',', value_parser = prefix)]
    deny: Vec<String>,
    /// Exit with status 1 on the warnings W0001 to W0005; lints need --deny
    #[arg(long)]
    deny_warnings: bool,
}

impl WarningFlags {
    pub(super) fn allowed(&self) -> Codes {
        let is_allowed = |&code: &Code| longest(&self.allow, code) > longest(&self.deny, code);
        Codes::starting_with("W").iter().filter(is_allowed).collect()
    }

    /// Those of the warnings that were `given` that make the run fail.
    pub(super) fn denied(&self, given: Codes) -> impl Iterator<Item = Code> {
        given
            .iter()
            .filter(|&it| self.deny_warnings && !it.is_lint() || longest(&self.deny, it).is_some())
    }
}

fn longest(prefixes: &[String], code: Code) -> Option<usize> {
    prefixes.iter().filter(|it| code.as_str().starts_with(*it)).map(String::len).max()
}

fn prefix(typed: &str) -> Result<String, String> {
    match Codes::starting_with(typed).iter().next() {
        Some(_) if !typed.is_empty() => Ok(typed.to_uppercase()),
        _ => Err(format!(
            "no warning's code starts with {}; `minic explain` lists them all",
            quote(typed)
        )),
    }
}
