//! W0001: a variable that is never read. The lints use the same counts of reads.

use minic_ast::{Type, VariableId, VariableKind};
use rustc_hash::FxHashSet;

use crate::walk::Checker;
use crate::{Problem, Referent};

impl Checker<'_> {
    /// A variable gets one warning at most, so those that have been `warned` of are left out.
    pub(super) fn warn_of_unread(&mut self, warned: &FxHashSet<VariableId>) {
        self.count_reads_through_parameters();
        for (id, variable) in self.tree.variables.iter() {
            if self.attributes.reads(id) == 0
                && matches!(variable.kind, VariableKind::Plain | VariableKind::Constant)
                && !self.tree.names.key(variable.name.symbol).starts_with('_')
                && !warned.contains(&id)
            {
                self.warn_in(self.attributes.owner(id), variable.name.span, Problem::NeverRead(id));
            }
        }
    }

    /// Runs `check` on a value for `target`, and counts how often it reads that variable. If the value
    /// calls a declared routine, those reads may serve the routine too, and are not counted.
    #[inline]
    pub(crate) fn counting_own_reads(
        &mut self,
        target: Option<Referent>,
        check: impl FnOnce(&mut Self) -> Type,
    ) -> Type {
        let Some(Referent::Variable(variable)) = target else { return check(self) };
        let (reads, free_names) =
            (self.attributes.reads(variable), self.attributes.free_names.len());
        let (ty, attributes) = (check(self), &mut self.attributes);
        let mut new_names = attributes.free_names[free_names..].iter();
        let calls_routine = new_names.any(|&(_, name)| attributes.variable(name).is_none());
        if !calls_routine {
            let count = attributes.reads(variable) - reads;
            *attributes.reads_for_itself.entry(variable).or_default() += count;
        }
        ty
    }

    /// Takes a read back: an `out` argument is read only if its parameter is.
    pub(crate) fn lend(&mut self, variable: VariableId, parameter: Option<VariableId>) {
        *self.attributes.reads_mut(variable) -= 1;
        self.usage.lent.extend(parameter.map(|parameter| (parameter, variable)));
    }

    fn count_reads_through_parameters(&mut self) {
        let (lent, attributes) = (&mut self.usage.lent, &mut self.attributes);
        lent.sort();
        let mut read =
            Vec::from_iter(lent.iter().map(|it| it.0).filter(|&it| attributes.reads(it) > 0));
        read.dedup();
        while let Some(parameter) = read.pop() {
            let first = lent.partition_point(|pair| pair.0 < parameter);
            for &(_, argument) in lent[first..].iter().take_while(|pair| pair.0 == parameter) {
                read.extend((attributes.reads(argument) == 0).then_some(argument));
                *attributes.reads_mut(argument) += 1;
            }
        }
    }
}
