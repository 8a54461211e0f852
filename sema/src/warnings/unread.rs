//! W0001: a variable that is never read.

use minic_ast::{VariableId, VariableKind};
use rustc_hash::FxHashSet;

use super::Usage;
use crate::Problem;
use crate::walk::Checker;

impl Checker<'_> {
    /// A variable gets one warning at most, so those that have been `warned` of are left out.
    pub(super) fn warn_of_unread(&mut self, warned: &FxHashSet<VariableId>) {
        self.usage.count_reads_through_parameters();
        for (id, variable) in self.tree.variables.iter() {
            if !self.usage.is_read(id)
                && matches!(variable.kind, VariableKind::Plain | VariableKind::Constant)
                && !self.tree.names.key(variable.name.symbol).starts_with('_')
                && !warned.contains(&id)
            {
                self.warn_in(self.attributes.owner(id), variable.name.span, Problem::NeverRead(id));
            }
        }
    }
}

impl Usage {
    #[inline]
    pub(crate) fn read(&mut self, variable: VariableId) {
        self.reads[index(variable)] += 1;
    }

    pub(crate) fn is_read(&self, variable: VariableId) -> bool {
        self.reads[index(variable)] > 0
    }

    /// Takes a read back: an `out` argument is read only if its parameter is.
    pub(crate) fn lend(&mut self, variable: VariableId, parameter: Option<VariableId>) {
        self.reads[index(variable)] -= 1;
        self.lent.extend(parameter.map(|parameter| (parameter, variable)));
    }

    fn count_reads_through_parameters(&mut self) {
        let mut lent = std::mem::take(&mut self.lent);
        lent.sort();
        let mut read = Vec::from_iter(lent.iter().map(|it| it.0).filter(|&it| self.is_read(it)));
        read.dedup();
        while let Some(parameter) = read.pop() {
            let first = lent.partition_point(|pair| pair.0 < parameter);
            for &(_, argument) in lent[first..].iter().take_while(|pair| pair.0 == parameter) {
                if !self.is_read(argument) {
                    self.read(argument);
                    read.push(argument);
                }
            }
        }
    }
}

#[inline]
fn index(variable: VariableId) -> usize {
    variable.into_raw().into_u32() as usize
}
