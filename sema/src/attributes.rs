//! The attributes that outlast the pass. They lie in maps beside the tree.

use la_arena::ArenaMap;
use minic_ast::{ExprId, RoutineId, Sequence, StmtId, Tree, Type, VariableId};
use rustc_hash::FxHashMap;

use crate::flow::Flow;
use crate::referent::{Entry, Referent};

#[derive(Debug, Default)]
pub struct Attributes {
    pub(crate) types: ArenaMap<ExprId, Type>,
    pub(crate) roles: ArenaMap<ExprId, Role>,
    pub(crate) uses: ArenaMap<ExprId, Entry>,
    /// Only for statements that do not fall through.
    pub(crate) flows: ArenaMap<StmtId, Flow>,
    pub(crate) owners: ArenaMap<VariableId, RoutineId>,
    pub(crate) free_names: Vec<(Option<RoutineId>, ExprId)>,
    pub(crate) hidden: FxHashMap<VariableId, Referent>,
    /// By variable.
    pub(crate) reads: Vec<u32>,
    pub(crate) reads_for_itself: ArenaMap<VariableId, u32>,
    /// The parent and the level of each routine.
    pub(crate) nesting: ArenaMap<RoutineId, (Option<RoutineId>, u32)>,
}

/// What is done with an expression, unless its value is simply used.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    Widened,
    Assigned,
}

impl Attributes {
    /// `None` for the call of a procedure, and if the tree was not analyzed.
    #[inline]
    pub fn type_of(&self, id: ExprId) -> Option<Type> {
        self.types.get(id).copied()
    }

    /// Whether this `int` is converted to `float` where it is used.
    #[inline]
    pub fn is_widened(&self, id: ExprId) -> bool {
        self.roles.get(id) == Some(&Role::Widened)
    }

    /// Whether this name stands for the variable itself, and not for its value: it is the target of
    /// an assignment, or the argument of an `out` parameter or of `read`.
    #[inline]
    pub fn is_assigned(&self, id: ExprId) -> bool {
        self.roles.get(id) == Some(&Role::Assigned)
    }

    /// What a name or a call refers to.
    #[inline]
    pub fn referent(&self, id: ExprId) -> Option<Referent> {
        self.uses.get(id).map(|it| it.referent())
    }

    /// The variable that a name refers to.
    #[inline]
    pub fn variable(&self, id: ExprId) -> Option<VariableId> {
        if let Referent::Variable(variable) = self.referent(id)? { Some(variable) } else { None }
    }

    /// The routine whose frame holds a variable, a parameter or a counter. `None` for the program.
    #[inline]
    pub fn owner(&self, variable: VariableId) -> Option<RoutineId> {
        self.owners.get(variable).copied()
    }

    /// What the name of this variable stands for in the scopes around its own.
    pub fn hidden_by(&self, variable: VariableId) -> Option<Referent> {
        self.hidden.get(&variable).copied()
    }

    /// The routine that declares this one. `None` for the program.
    pub fn parent(&self, routine: RoutineId) -> Option<RoutineId> {
        self.nesting.get(routine)?.0
    }

    /// How deep a routine is nested: 1 if the program declares it, and one more than its parent's
    /// otherwise. 0 if the tree was not analyzed.
    pub fn level(&self, routine: RoutineId) -> u32 {
        self.nesting.get(routine).map_or(0, |it| it.1)
    }

    /// Each call of a declared routine, and each use of a variable outside its owner, with the
    /// routine that it stands in. They make up the call graph, and say what a routine captures.
    pub fn free_names(&self) -> &[(Option<RoutineId>, ExprId)] {
        &self.free_names
    }

    /// In how many places a variable is read. An `out` argument counts if its parameter is read.
    #[inline]
    pub fn reads(&self, variable: VariableId) -> u32 {
        self.reads.get(variable.into_raw().into_u32() as usize).copied().unwrap_or(0)
    }

    /// How many of its reads only serve to compute its own next value, as in `n = n + 1;`.
    pub fn reads_for_itself(&self, variable: VariableId) -> u32 {
        self.reads_for_itself.get(variable).copied().unwrap_or(0)
    }

    #[inline]
    pub(crate) fn reads_mut(&mut self, variable: VariableId) -> &mut u32 {
        &mut self.reads[variable.into_raw().into_u32() as usize]
    }

    /// Whether control can go on from this statement to the next, by the rules of the language.
    pub fn falls_through(&self, statement: StmtId) -> bool {
        self.flow(statement) == Flow::FallsThrough
    }

    #[inline]
    pub(crate) fn flow(&self, statement: StmtId) -> Flow {
        self.flows.get(statement).copied().unwrap_or(Flow::FallsThrough)
    }

    /// A sequence falls through if all of its statements do.
    #[inline]
    pub(crate) fn flow_of(&self, body: &Sequence) -> Flow {
        body.clone().map(|it| self.flow(it)).min().unwrap_or(Flow::FallsThrough)
    }

    /// With room for each expression of `tree`, so that no map grows node by node.
    pub(crate) fn sized_for(tree: &Tree) -> Attributes {
        let mut attributes =
            Attributes { reads: vec![0; tree.variables.len()], ..Attributes::default() };
        if let Some((last, _)) = tree.expressions.iter().next_back() {
            attributes.types.entry(last);
            attributes.roles.entry(last);
            attributes.uses.entry(last);
        }
        attributes
    }
}
