//! Keeps one mistake from giving several errors. Nothing here is a rule of the language.
//!
//! A *guess* is a phrase that recovery has made up or changed, and so may not be what was meant.
//! The rules tell this module what they could not check. After the walk, `follows_from_another`
//! drops each finding that rests on a guess, or on another mistake.

mod calls;
mod spelling;
mod unknown_names;

use minic_ast::{
    ExprKind, Operator, RoutineId, Sequence, Span, StmtKind, Symbol, Tree, VariableId, VariableKind,
};
use rustc_hash::FxHashSet;

use crate::flow::Flow;
use crate::walk::Checker;
use crate::{Destination, Finding, Problem, Referent};
use unknown_names::UnknownNames;

pub(crate) struct Cascades {
    unknown: UnknownNames,
    /// The declarations of variables that a mistake involves. They get no warning.
    involved: FxHashSet<Span>,
    /// Where each wrong statement starts that may have been meant as a `return`.
    returns: FxHashSet<u32>,
    /// Procedures that return a value, and so were meant to be functions.
    functions: FxHashSet<RoutineId>,
    /// The names in text that recovery has skipped.
    skipped: FxHashSet<Symbol>,
}

impl Cascades {
    pub(crate) fn new(tree: &Tree) -> Cascades {
        let (involved, returns, functions) = Default::default();
        let skipped = tree.guesses.skipped_names.iter().copied().collect();
        Cascades { unknown: UnknownNames::new(tree), involved, returns, functions, skipped }
    }

    #[cold]
    pub(crate) fn may_be_return(&mut self, statement: Span) {
        self.returns.insert(statement.start);
    }
}

/// During the walk.
impl Checker<'_> {
    /// Of a broken declaration, only the first name is sure to be a new variable. And in
    /// `int a = 1 b;`, the `b` may be an operand or a second variable.
    #[inline]
    pub(crate) fn doubt_guessed_variable(&mut self, id: VariableId, is_first: bool, whole: Span) {
        if !self.is_guess(whole) {
            return;
        }
        let nodes = self.tree[id].value.into_iter().flat_map(|it| self.tree.postorder(it));
        for name in nodes.filter_map(|it| self.tree.name_of(it)) {
            if self.scopes.find(name.symbol).is_none() {
                self.scopes.bind(name.symbol, None);
            }
        }
        if !is_first {
            self.scopes.doubt(self.tree[id].name.symbol);
        }
    }

    /// Any call will do for a routine whose list of parameters is broken.
    pub(crate) fn doubt_guessed_routine(&mut self, id: RoutineId) {
        let heading = self.tree[id].heading;
        if self.is_guess(heading) && any_within(&self.tree.guesses.lists, heading) {
            self.scopes.doubt(self.tree[id].name.symbol);
        }
    }

    #[inline]
    fn is_guess(&self, span: Span) -> bool {
        self.tree.guesses.covers(span)
    }

    fn extent(&self, routine: Option<RoutineId>) -> Span {
        routine.map_or(Span::new(0, self.text.len()), |routine| self.tree[routine].span)
    }
}

/// After the walk.
impl Checker<'_> {
    pub(crate) fn findings_without_cascades(&mut self) -> Vec<Finding> {
        let mut all = std::mem::take(&mut self.findings);
        for (finding, routine) in &mut all {
            self.blame_the_unused_name(finding);
            self.note_what_it_involves(finding, *routine);
        }
        all.retain(|(it, routine)| {
            !self.is_guess(it.span) && !self.follows_from_another(it, *routine)
        });
        all.dedup_by(|next, kept| self.is_same_list(&kept.0, &next.0));
        let mut hiding = FxHashSet::default();
        all.retain(|(it, _)| self.hides_callee(it).is_none_or(|variable| hiding.insert(variable)));
        let mut findings = self.unknown_names();
        findings.extend(all.into_iter().map(|it| it.0));
        findings
    }

    /// `n == 4 or 6 or 9` has one mistake, though more than one `or` gets a number.
    fn is_same_list(&self, first: &Finding, next: &Finding) -> bool {
        let is_logical = |it: &Finding| {
            matches!(it.problem, Problem::Operands(id)
                if matches!(self.tree[id].kind, ExprKind::Binary(Operator::And | Operator::Or, _)))
        };
        is_logical(first) && is_logical(next) && first.span.start == next.span.start
    }

    /// The variable that is called, if it hides a routine. Its name is one mistake, for all calls.
    fn hides_callee(&self, finding: &Finding) -> Option<VariableId> {
        let Problem::CalledVariable { variable, .. } = finding.problem else { return None };
        let hidden = self.attributes.hidden_by(variable)?;
        (!matches!(hidden, Referent::Variable(_))).then_some(variable)
    }

    fn note_what_it_involves(&mut self, finding: &Finding, routine: Option<RoutineId>) {
        match finding.problem {
            Problem::Redeclared { first } => self.cascades.involved.extend([first, finding.span]),
            Problem::ReadOnly { variable, .. } | Problem::CalledVariable { variable, .. } => {
                self.cascades.involved.insert(self.tree[variable].name.span);
            }
            // Pascal sets a function's result so.
            Problem::AssignedRoutine(_) => self.cascades.may_be_return(finding.span),
            Problem::ReturnWithValue(_) if !self.is_guess(finding.span) => {
                self.cascades.functions.extend(routine)
            }
            _ => {}
        }
    }

    /// `routine` is the one that the finding lies in.
    fn follows_from_another(&self, finding: &Finding, routine: Option<RoutineId>) -> bool {
        let (tree, cascades) = (self.tree, &self.cascades);
        let has_guessed_heading = |id: RoutineId| self.is_guess(tree[id].heading);
        let has_guessed_flow = |routine| any_within(&tree.guesses.flow, self.extent(routine));
        match finding.problem {
            Problem::Redeclared { first } => self.is_guess(first),
            Problem::ClosingName { routine: id, .. } => {
                let (own, closing) = (tree[id].name.symbol, tree[id].closing_name.symbol);
                // A broken heading may have had the closing name in the part that was skipped.
                [own, closing].contains(&Symbol::MISSING)
                    || has_guessed_heading(id) && cascades.skipped.contains(&closing)
            }
            // A broken heading may have lost an `out`.
            Problem::ReadOnly { variable, .. } => match tree[variable].kind {
                VariableKind::Parameter => self.is_guess(tree[variable].name.span),
                // The assignment was meant to give the constant its value.
                VariableKind::Constant => tree[variable].value.is_none(),
                _ => false,
            },
            Problem::ProcedureAsValue(Referent::Routine(id))
            | Problem::FunctionAsStatement(Referent::Routine(id)) => {
                cascades.functions.contains(&id) || has_guessed_heading(id)
            }
            Problem::Mismatch { destination: Destination::Result(id), .. }
            | Problem::ReturnWithoutValue(id)
            | Problem::ReturnWithValue(Some(id)) => has_guessed_heading(id),
            Problem::ReturnWithValue(None) | Problem::ExitOutsideLoop => has_guessed_flow(routine),
            Problem::ReachesEnd(id) => {
                has_guessed_heading(id)
                    || has_guessed_flow(Some(id))
                    || self.may_end_in_return(&tree[id].body)
            }
            Problem::Unreachable { after } => has_guessed_flow(routine) || self.is_guess(after),
            // A guess may have been the phrase that reads or assigns it.
            Problem::NeverRead(id) | Problem::NeverAssigned(id) => {
                let declaration = tree[id].name.span;
                cascades.involved.contains(&declaration)
                    || any_within(&tree.guesses.phrases, declaration.to(self.extent(routine)))
            }
            _ => false,
        }
    }

    /// Whether each path out of `body` ends in a wrong statement that may be meant as a `return`.
    fn may_end_in_return(&self, body: &Sequence) -> bool {
        let (tree, mut bodies) = (self.tree, vec![body]);
        while let Some(body) = bodies.pop() {
            if self.attributes.flow_of(body) != Flow::FallsThrough {
                continue;
            }
            let mut statements = body.clone().map(|it| &tree[it]);
            let Some(last) = statements.rfind(|it| !matches!(it.kind, StmtKind::Routine(_))) else {
                return false;
            };
            match last.kind {
                StmtKind::Block(ref inner) => bodies.push(inner),
                StmtKind::If(ref arms) if arms.clone().any(|it| tree[it].condition.is_none()) => {
                    bodies.extend(arms.clone().map(|it| &tree[it].body))
                }
                StmtKind::If(_) | StmtKind::For(_) => return false,
                _ if self.is_guess(last.span)
                    || self.cascades.returns.contains(&last.span.start) => {}
                _ => return false,
            }
        }
        true
    }
}

/// Whether any of `spans`, which are in order, touches `extent`.
fn any_within(spans: &[Span], extent: Span) -> bool {
    let next = spans.partition_point(|span| span.end < extent.start);
    spans.get(next).is_some_and(|span| span.start <= extent.end)
}
