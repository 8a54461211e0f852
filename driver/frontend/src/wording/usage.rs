//! How a program uses its names. That is the evidence by which a message chooses among remedies.

use minic_ast::{ExprId, ExprKind, Operator, Span, StmtKind, Tree, Type, VariableId};
use minic_sema::{Attributes, Referent};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub(crate) struct Usage {
    /// Each variable, in the order of the text.
    declared: Vec<(Span, VariableId)>,
    /// The declarations of the variables and functions whose value goes where only an `int` can.
    needed_as_int: FxHashSet<Span>,
    assigned: FxHashSet<VariableId>,
    /// The type of all the values that each variable gets, or else the error type.
    given: FxHashMap<VariableId, Type>,
    /// Where each `return` with a value stands, and its type. In order.
    results: Vec<(u32, Type)>,
    routines: Vec<Span>,
    /// The statements that have a body, but for routines. In order.
    blocks: Vec<Span>,
}

/// How many variables or blocks are looked at, from a place in the text.
const NEARBY: usize = 1_000;

impl Usage {
    pub(super) fn of(tree: &Tree, attributes: &Attributes) -> Usage {
        let mut usage = Usage::default();
        let mut give = |variable, value: ExprId| {
            if let Some(ty) = attributes.type_of(value).filter(|&it| it != Type::Error) {
                let known = usage.given.entry(variable).or_insert(ty);
                *known = match *known {
                    Type::Error => Type::Error,
                    wider if wider.accepts(ty) => wider,
                    narrower if ty.accepts(narrower) => ty,
                    _ => Type::Error,
                };
            }
        };
        for (id, variable) in tree.variables.iter() {
            usage.declared.push((variable.name.span, id));
            variable.value.inspect(|&value| give(id, value));
        }
        for statement in tree.statements.values() {
            match statement.kind {
                StmtKind::Assign { target, value } => {
                    attributes.variable(target).inspect(|&variable| give(variable, value));
                }
                StmtKind::Return(Some(value)) => usage
                    .results
                    .extend(attributes.type_of(value).map(|it| (statement.span.start, it))),
                StmtKind::Declaration(_) | StmtKind::Routine(_) | StmtKind::Call(_) => {}
                _ => usage.blocks.push(statement.span),
            }
        }
        // A node comes before its operands here, so it can hand its need down to them.
        let mut must_be_int = FxHashSet::<ExprId>::from_iter(
            tree.for_loops.values().flat_map(|it| [it.low, it.high]),
        );
        for (id, expr) in tree.expressions.iter().rev() {
            let (is_needed, referent) = (must_be_int.remove(&id), attributes.referent(id));
            match (expr.kind, referent) {
                (ExprKind::Call(_), Some(Referent::Routine(routine))) => {
                    for (parameter, argument) in
                        tree[routine].parameters.clone().zip(tree.operands(id))
                    {
                        give(parameter, argument);
                        must_be_int.extend((tree[parameter].ty == Type::Int).then_some(argument));
                    }
                }
                (ExprKind::Binary(Operator::Mod, _), _) => must_be_int.extend(tree.operands(id)),
                (_, None) if is_needed => must_be_int.extend(tree.operands(id)),
                _ => {}
            }
            let declaration = referent.and_then(|it| it.declaration(tree)).filter(|_| is_needed);
            usage.needed_as_int.extend(declaration.map(|it| it.span));
            usage.assigned.extend(attributes.variable(id).filter(|_| attributes.is_assigned(id)));
        }
        usage.routines.extend(tree.routines.values().map(|it| it.span));
        usage.routines.sort();
        usage.declared.sort();
        usage.results.sort_by_key(|it| it.0);
        usage.blocks.sort();
        usage
    }

    /// The variables that are declared from this offset on.
    pub(crate) fn variables_from(&self, offset: u32) -> impl Iterator<Item = VariableId> {
        let first = self.declared.partition_point(|it| it.0.start < offset);
        self.declared[first..].iter().take(NEARBY).map(|it| it.1)
    }

    pub(super) fn is_needed_as_int(&self, declaration: Span) -> bool {
        self.needed_as_int.contains(&declaration)
    }

    pub(super) fn is_assigned(&self, variable: VariableId) -> bool {
        self.assigned.contains(&variable)
    }

    /// By its first value, its assignments, or the arguments of its calls.
    pub(crate) fn type_given_to(&self, variable: VariableId) -> Option<Type> {
        self.given.get(&variable).copied().filter(|&it| it != Type::Error)
    }

    /// What the last `return` in this routine gives. Those of the routines inside it come first.
    pub(crate) fn result_in(&self, routine: Span) -> Option<Type> {
        let last = self.results[..self.results.partition_point(|it| it.0 < routine.end)].last()?;
        (last.0 > routine.start).then_some(last.1)
    }

    /// The routine whose heading holds this offset.
    pub(crate) fn routine_at(&self, offset: u32) -> Option<Span> {
        self.routines[..self.routines.partition_point(|it| it.start <= offset)].last().copied()
    }

    /// The outermost statement that holds `inside`, and ends before `later`.
    pub(super) fn block_around(&self, inside: Span, later: Span) -> Option<Span> {
        let earlier = &self.blocks[..self.blocks.partition_point(|it| it.start <= inside.start)];
        let nearby = &earlier[earlier.len().saturating_sub(NEARBY)..];
        nearby.iter().copied().find(|it| it.contains(inside) && it.end <= later.start)
    }
}
