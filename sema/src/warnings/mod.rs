//! The warnings W0001 to W0004. No rule of the language depends on them.

mod unassigned;
mod unread;

use minic_ast::{
    Expr, ExprId, ExprKind, Operator, RoutineId, Sequence, Span, StmtKind, Type, VariableId,
};

use crate::flow::Flow;
use crate::walk::Checker;
use crate::{Finding, Problem};

/// What the walk notes down for the warnings.
#[derive(Default)]
pub(crate) struct Usage {
    /// Each `out` parameter with a variable that is passed to it.
    lent: Vec<(VariableId, VariableId)>,
    unreachable: Vec<Unreachable>,
}

/// The rest of a body, after a statement that jumps.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Unreachable {
    routine: Option<RoutineId>,
    first: Span,
    end: u32,
    after: Span,
}

impl Checker<'_> {
    pub(crate) fn warn(&mut self) {
        self.warn_of_unreachable();
        let unassigned = self.warn_of_unassigned();
        self.warn_of_unread(&unassigned);
    }

    /// W0004.
    #[inline(always)]
    pub(crate) fn note_divisor(&mut self, id: ExprId, operator: Operator, right: ExprId) {
        if matches!(operator, Operator::Divide | Operator::Mod) && self.is_literal_zero(right) {
            self.report(self.tree[right].span, Problem::DivisionByZero(id));
        }
    }

    #[inline]
    pub(crate) fn note_unreachable(&mut self, mut body: Sequence) {
        let tree = self.tree;
        let Some(jump) = body.find(|&it| self.attributes.flow(it) == Flow::Jumps) else { return };
        // Control does not flow through the declaration of a routine.
        let mut rest =
            body.map(|it| &tree[it]).filter(|it| !matches!(it.kind, StmtKind::Routine(_)));
        if let Some(first) = rest.next().map(|it| it.span) {
            let end = rest.next_back().map_or(first, |it| it.span).end;
            let (routine, after) = (self.here.routine, tree[jump].span);
            self.usage.unreachable.push(Unreachable { routine, after, first, end });
        }
    }

    /// W0003, for each stretch that lies in no other.
    fn warn_of_unreachable(&mut self) {
        let mut stretches = std::mem::take(&mut self.usage.unreachable);
        stretches.sort();
        stretches.dedup_by(|next, kept| next.routine == kept.routine && next.end <= kept.end);
        for Unreachable { routine, after, first, .. } in stretches {
            self.warn_in(routine, first, Problem::Unreachable { after });
        }
    }

    fn warn_in(&mut self, routine: Option<RoutineId>, span: Span, problem: Problem) {
        self.findings.push((Finding { span, problem }, routine));
    }

    fn is_literal_zero(&self, mut id: ExprId) -> bool {
        while let ExprKind::Group(inner) | ExprKind::Prefix(Operator::Negate, inner) =
            self.tree[id].kind
        {
            id = inner;
        }
        let Expr { kind: ExprKind::Literal(Type::Int | Type::Float), span } = self.tree[id] else {
            return false;
        };
        let mut mantissa =
            self.text[span.range()].bytes().take_while(|it| !matches!(it, b'e' | b'E'));
        mantissa.all(|byte| matches!(byte, b'0' | b'.' | b'_'))
    }
}
