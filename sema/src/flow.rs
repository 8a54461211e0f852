//! Which statements can be reached, and which variables are read and assigned.

use la_arena::ArenaMap;
use minic_ast::{RoutineId, Span, VariableId};

use crate::Referent;

#[derive(Default)]
pub(crate) struct Flow {
    pub(crate) reach: Reach,
    pub(crate) routine: Option<RoutineId>,
    /// Where each loop starts that is open in this routine.
    pub(crate) loops: Vec<u32>,
    usage: ArenaMap<VariableId, Usage>,
    /// The variables that some path has assigned, in order, so that an arm can take them back.
    assigned: Vec<VariableId>,
    /// Each `out` parameter with a variable that is passed to it.
    lent: Vec<(VariableId, VariableId)>,
}

/// Whether control gets here. Where paths join, the greatest holds.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reach {
    No,
    /// The last statement is wrong, and may have been meant as a `return`.
    Perhaps,
    #[default]
    Yes,
}

pub(crate) struct Usage {
    pub(crate) routine: Option<RoutineId>,
    /// How many loops were open at the declaration.
    loops: u32,
    pub(crate) reads: u32,
    is_assigned: bool,
    /// A routine inside the variable's own may run at any time.
    pub(crate) is_assigned_elsewhere: bool,
    /// A reported mistake involves it.
    pub(crate) is_excused: bool,
    pub(crate) early_read: Option<Span>,
}

impl Flow {
    #[inline]
    pub(crate) fn declare(&mut self, variable: VariableId, is_assigned: bool) {
        let is_excused = self.usage.get(variable).is_some();
        let (routine, loops) = (self.routine, self.loops.len() as u32);
        let usage = Usage {
            routine,
            loops,
            reads: 0,
            is_assigned,
            is_assigned_elsewhere: false,
            is_excused,
            early_read: None,
        };
        self.usage.insert(variable, usage);
    }

    #[inline]
    pub(crate) fn read(&mut self, variable: VariableId, span: Span) {
        let usage = &mut self.usage[variable];
        usage.reads += 1;
        if !usage.is_assigned && usage.routine == self.routine && self.reach != Reach::No {
            usage.early_read.get_or_insert(span);
        }
    }

    pub(crate) fn is_read(&self, variable: VariableId) -> bool {
        self.usage.get(variable).is_some_and(|it| it.reads > 0)
    }

    #[inline]
    pub(crate) fn assign(&mut self, variable: VariableId) {
        let usage = &mut self.usage[variable];
        if usage.routine != self.routine {
            usage.is_assigned_elsewhere = true;
        } else if !usage.is_assigned {
            usage.is_assigned = true;
            self.assigned.push(variable);
            // A loop that holds both leads from here back to an earlier read.
            if let Some(&start) = self.loops.get(usage.loops as usize) {
                usage.early_read.take_if(|read| read.start >= start);
            }
        }
    }

    /// Takes back the read at `span`: an `out` argument is read only if its parameter is.
    pub(crate) fn lend(&mut self, variable: VariableId, span: Span, parameter: Option<VariableId>) {
        let usage = &mut self.usage[variable];
        usage.reads -= 1;
        usage.early_read.take_if(|read| *read == span);
        self.lent.extend(parameter.map(|parameter| (parameter, variable)));
    }

    /// No warning will be given about it, even if it is yet to be declared.
    pub(crate) fn excuse(&mut self, referent: Referent) {
        if let Referent::Variable(variable) = referent {
            if !self.usage.contains_idx(variable) {
                self.declare(variable, true);
            }
            self.usage[variable].is_excused = true;
        }
    }

    pub(crate) fn may_have_returned(&mut self) {
        self.reach = self.reach.min(Reach::Perhaps);
    }

    #[inline]
    pub(crate) fn mark(&self) -> usize {
        self.assigned.len()
    }

    /// Undoes the assignments since `mark`, and gives their variables.
    #[inline]
    pub(crate) fn take_back(&mut self, mark: usize) -> impl Iterator<Item = VariableId> {
        for &variable in &self.assigned[mark..] {
            self.usage[variable].is_assigned = false;
        }
        self.assigned.drain(mark..)
    }

    pub(crate) fn into_usage(mut self) -> ArenaMap<VariableId, Usage> {
        self.count_reads_through_parameters();
        self.usage
    }

    fn count_reads_through_parameters(&mut self) {
        self.lent.sort();
        let parameters = self.lent.iter().map(|&(parameter, _)| parameter);
        let mut read: Vec<VariableId> = parameters.filter(|&it| self.usage[it].reads > 0).collect();
        read.dedup();
        while let Some(parameter) = read.pop() {
            let first = self.lent.partition_point(|pair| pair.0 < parameter);
            for &(_, argument) in self.lent[first..].iter().take_while(|pair| pair.0 == parameter) {
                if self.usage[argument].reads == 0 {
                    self.usage[argument].reads = 1;
                    read.push(argument);
                }
            }
        }
    }
}
