//! The warnings about variables that are never read, or are read before they have a value.

use minic_ast::VariableKind;

use crate::Problem;
use crate::checker::{Checker, any_within};

impl Checker<'_> {
    /// It needs the whole program to have been seen.
    pub(crate) fn check_usage(&mut self) {
        for (id, usage) in std::mem::take(&mut self.flow).into_usage() {
            let variable = &self.tree[id];
            let is_declared = matches!(variable.kind, VariableKind::Plain | VariableKind::Constant);
            let (span, problem) = match usage.early_read {
                _ if usage.is_excused || !is_declared => continue,
                Some(read) if !usage.is_assigned_elsewhere => (read, Problem::NeverAssigned(id)),
                _ if usage.reads > 0
                    || self.tree.names.key(variable.name.symbol).starts_with('_') =>
                {
                    continue;
                }
                _ => (variable.name.span, Problem::NeverRead(id)),
            };
            // A phrase that had to be guessed may have been the one to read or assign it.
            let rest_of_routine = variable.name.span.to(self.extent(usage.routine));
            if !any_within(&self.tree.guesses.phrases, rest_of_routine) {
                self.report(span, problem);
            }
        }
    }
}
