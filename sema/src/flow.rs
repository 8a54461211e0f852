//! *Falls through*: whether control can go on from a statement to the next. It is synthesized, and
//! the body of a function must not have it.

use minic_ast::{ExprId, ExprKind, RoutineId, StmtId, StmtKind, Type};

use crate::walk::Checker;
use crate::{Problem, Value};

/// A sequence has the least flow of its statements, and a choice the greatest of its arms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Flow {
    /// By `return` or `exit`.
    Jumps,
    /// It does not fall through either. But a `return` after it is harmless, and gets no warning.
    LoopsForever,
    FallsThrough,
}

const _: () = assert!(StmtKind::COUNT == 10, "say below if the new statement falls through");

impl Checker<'_> {
    #[inline]
    pub(crate) fn synthesize_flow(&mut self, id: StmtId) {
        let (tree, attributes) = (self.tree, &self.attributes);
        let flow = match tree[id].kind {
            StmtKind::Return(_) => Flow::Jumps,
            StmtKind::Exit if self.here.innermost_loop.is_some() => Flow::Jumps,
            StmtKind::Block(ref body) => attributes.flow_of(body),
            StmtKind::If(ref arms) if arms.clone().any(|it| tree[it].condition.is_none()) => arms
                .clone()
                .map(|it| attributes.flow_of(&tree[it].body))
                .fold(Flow::Jumps, Flow::max),
            StmtKind::While { condition, .. }
                if self.is_true(condition) && !self.exited.contains(&id) =>
            {
                Flow::LoopsForever
            }
            StmtKind::Routine(routine) => return self.check_end(routine),
            _ => return,
        };
        self.attributes.flows.insert(id, flow);
    }

    /// A function must not reach its `end`.
    fn check_end(&mut self, id: RoutineId) {
        let routine = &self.tree[id];
        if routine.result.is_some() && self.attributes.flow_of(&routine.body) == Flow::FallsThrough
        {
            self.report(routine.closing_name.span, Problem::ReachesEnd(id));
        }
    }

    /// Only the word `true` counts, and no other condition that always holds.
    fn is_true(&self, condition: ExprId) -> bool {
        let expr = self.tree[self.tree.without_parentheses(condition)];
        let is_literal = matches!(expr.kind, ExprKind::Literal(Type::Bool));
        is_literal
            && Value::of_literal(Type::Bool, &self.text[expr.span.range()])
                == Some(Value::Bool(true))
    }
}
