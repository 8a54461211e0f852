//! The rules for names. A node inherits its *scope*, and a name finds its *referent* there.

use la_arena::IdxRange;
use minic_ast::{
    ExprId, Name, RoutineId, Sequence, StmtKind, Symbol, Variable, VariableId, VariableKind,
};

use crate::attributes::Role;
use crate::referent::Entry;
use crate::walk::Checker;
use crate::{Problem, Referent};

impl Checker<'_> {
    /// The name after a routine's `end` is the routine's own.
    pub(crate) fn check_closing_name(&mut self, id: RoutineId) {
        let routine = &self.tree[id];
        if routine.closing_name.symbol != routine.name.symbol {
            let problem = Problem::ClosingName { routine: id, in_use: false };
            self.report(routine.closing_name.span, problem);
        }
    }

    /// A routine is visible in the whole of its scope, so it is declared ahead of its place.
    #[inline]
    pub(crate) fn open_scope(&mut self, body: &Sequence, variables: Option<IdxRange<Variable>>) {
        self.scopes.open();
        for statement in body.clone() {
            if let StmtKind::Routine(id) = self.tree[statement].kind {
                self.declare(self.tree[id].name, Referent::Routine(id));
                self.doubt_guessed_routine(id);
            }
        }
        variables.into_iter().flatten().for_each(|id| self.declare_variable(id));
    }

    #[inline]
    pub(crate) fn declare_variable(&mut self, id: VariableId) {
        if let Some(routine) = self.here.routine {
            self.attributes.owners.insert(id, routine);
        }
        let name = self.tree[id].name;
        if let Some(outer) = self.scopes.find(name.symbol).and_then(|it| it.entry) {
            self.attributes.hidden.insert(id, outer.referent());
        }
        self.declare(name, Referent::Variable(id));
    }

    /// A scope declares a name once. It may hide one of an outer scope.
    #[inline]
    fn declare(&mut self, name: Name, referent: Referent) {
        let earlier = self.scopes.find_in_innermost(name.symbol);
        self.scopes.bind(name.symbol, Some(Entry::of(referent)));
        if let Some(earlier) = earlier.and_then(|it| it.referent().declaration(self.tree)) {
            self.scopes.doubt(name.symbol);
            // A routine that was declared ahead of its place may stand later in the text.
            let (first, second) = (earlier.span.min(name.span), earlier.span.max(name.span));
            if name.symbol != Symbol::MISSING {
                self.report(second, Problem::Redeclared { first });
            }
        }
    }

    /// Records what the name at node `id` refers to. `None` if its use cannot be checked.
    #[inline(always)]
    pub(crate) fn resolve(&mut self, id: ExprId, name: Name, is_called: bool) -> Option<Referent> {
        let Some(binding) = self.scopes.find(name.symbol) else {
            self.unknown_name(name, is_called);
            return None;
        };
        let entry = binding.entry?;
        self.attributes.uses.insert(id, entry);
        let referent = entry.referent();
        let is_free = match referent {
            Referent::Variable(variable) => self.attributes.owner(variable) != self.here.routine,
            other => matches!(other, Referent::Routine(_)),
        };
        if is_free {
            self.attributes.free_names.push((self.here.routine, id));
        }
        binding.is_sure.then_some(referent)
    }

    /// Marks `name` as assigned. That is an error, and gives false, unless the variable is a plain
    /// one or an `out` parameter.
    #[inline]
    pub(crate) fn assign(&mut self, name: ExprId, variable: VariableId, as_argument: bool) -> bool {
        self.attributes.roles.insert(name, Role::Assigned);
        let kind = self.tree[variable].kind;
        let is_assignable = matches!(kind, VariableKind::Plain | VariableKind::OutParameter);
        if !is_assignable {
            self.report(self.tree[name].span, Problem::ReadOnly { variable, as_argument });
        }
        is_assignable
    }
}
