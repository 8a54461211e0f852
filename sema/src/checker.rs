//! The state of the walk. Its methods are in the file of the rules that they check.

use la_arena::IdxRange;
use minic_ast::{Expr, ExprId, RoutineId, Span, Tree, Type};

use crate::flow::Flow;
use crate::scopes::Scopes;
use crate::unknowns::Unknowns;
use crate::{Attributes, Finding, Problem};

pub(crate) struct Checker<'a> {
    pub(crate) tree: &'a Tree,
    pub(crate) text: &'a str,
    pub(crate) attributes: Attributes,
    pub(crate) findings: Vec<Finding>,
    pub(crate) scopes: Scopes,
    pub(crate) unknowns: Unknowns,
    pub(crate) flow: Flow,
    /// The expression nodes that the walk has not come to yet. It meets them in this order.
    pub(crate) unvisited: IdxRange<Expr>,
}

impl<'a> Checker<'a> {
    pub(crate) fn new(tree: &'a Tree, text: &'a str) -> Self {
        let mut attributes = Attributes::default();
        // Asking for the last entry sizes a map once, instead of at every insertion.
        if let Some((last, _)) = tree.expressions.iter().next_back() {
            attributes.types.entry(last);
            attributes.uses.entry(last);
        }
        let (scopes, unknowns, flow) =
            (Scopes::new(&tree.names, &mut attributes), Unknowns::new(tree), Flow::default());
        let id = |index: usize| ExprId::from_raw((index as u32).into());
        Checker {
            tree,
            text,
            attributes,
            findings: Vec::new(),
            scopes,
            unknowns,
            flow,
            unvisited: IdxRange::new(id(0)..id(tree.expressions.len())),
        }
    }

    #[cold]
    pub(crate) fn report(&mut self, span: Span, problem: Problem) {
        if !self.is_guess(span) {
            self.findings.push(Finding { span, problem });
        }
    }

    #[inline]
    pub(crate) fn type_of(&self, id: ExprId) -> Type {
        self.attributes.type_of(id).unwrap_or(Type::Error)
    }

    /// Whether `span` starts in a phrase that the parser had to guess.
    #[inline]
    pub(crate) fn is_guess(&self, span: Span) -> bool {
        self.tree.guesses.covers(span)
    }

    /// Whether the parser had to guess at the blocks or `return`s of a routine, or of the program.
    pub(crate) fn flow_is_guess(&self, routine: Option<RoutineId>) -> bool {
        any_within(&self.tree.guesses.flow, self.extent(routine))
    }

    pub(crate) fn extent(&self, routine: Option<RoutineId>) -> Span {
        routine.map_or(Span::new(0, self.text.len()), |routine| self.tree[routine].span)
    }
}

/// Whether any of `spans`, which are in order, touches `extent`.
pub(crate) fn any_within(spans: &[Span], extent: Span) -> bool {
    let next = spans.partition_point(|span| span.end < extent.start);
    spans.get(next).is_some_and(|span| span.start <= extent.end)
}
