//! The depth-first walk. It hands the inherited attributes down, and applies the rule of each node.
//!
//! It keeps its own stack, so that deep nesting cannot overflow the real one. A rule therefore does
//! not check a body itself: it *schedules* the body, which is checked once the rule has returned.

use la_arena::{Idx, IdxRange};
use minic_ast::{Arm, RoutineId, Sequence, Span, StmtId, Tree, Variable};
use rustc_hash::FxHashSet;

use crate::cascades::Cascades;
use crate::scopes::Scopes;
use crate::warnings::Usage;
use crate::{Attributes, Finding, Problem};

/// The state of the pass. Each of its methods is in the file of the rule that it applies.
pub(crate) struct Checker<'a> {
    pub(crate) tree: &'a Tree,
    pub(crate) text: &'a str,
    /// With `scopes`, what the current node inherits.
    pub(crate) here: Inherited,
    pub(crate) scopes: Scopes,
    pub(crate) attributes: Attributes,
    /// The loops that have an `exit` of their own.
    pub(crate) exited: FxHashSet<StmtId>,
    /// Each with the routine that it lies in.
    pub(crate) findings: Vec<(Finding, Option<RoutineId>)>,
    pub(crate) usage: Usage,
    pub(crate) cascades: Cascades,
    /// The last is next.
    steps: Vec<(Step, Inherited)>,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Inherited {
    /// The innermost around the node. It says what a `return` has to give.
    pub(crate) routine: Option<RoutineId>,
    /// The loop that an `exit` would leave.
    pub(crate) innermost_loop: Option<StmtId>,
}

enum Step {
    Arm(Idx<Arm>),
    /// Opens a scope, with these parameters or this counter in it.
    Enter(Sequence, Option<IdxRange<Variable>>),
    /// Checks the `rest` of a body, and closes its scope.
    GoOn {
        body: Sequence,
        rest: Sequence,
    },
    /// All the children of this statement have their attributes.
    Finish(StmtId),
}

impl<'a> Checker<'a> {
    pub(crate) fn new(tree: &'a Tree, text: &'a str) -> Self {
        let (attributes, scopes) = (Attributes::sized_for(tree), Scopes::new(&tree.names));
        let cascades = Cascades::new(tree);
        let (here, exited, findings, usage, steps) = Default::default();
        Checker { tree, text, here, scopes, attributes, exited, findings, usage, cascades, steps }
    }

    pub(crate) fn walk(&mut self) {
        self.schedule(&self.tree.program, Inherited::default());
        while let Some((step, inherited)) = self.steps.pop() {
            self.here = inherited;
            match step {
                Step::Arm(id) => self.arm(id),
                Step::Enter(body, variables) => {
                    self.open_scope(&body, variables);
                    self.go_on(body.clone(), body);
                }
                Step::GoOn { body, rest } => self.go_on(body, rest),
                Step::Finish(id) => self.synthesize_flow(id),
            }
        }
    }

    /// Has `body` checked in a scope of its own, with what it inherits.
    pub(crate) fn schedule(&mut self, body: &Sequence, inherited: Inherited) {
        self.steps.push((Step::Enter(body.clone(), None), inherited));
    }

    /// Like `schedule`, with `variables` declared in that scope.
    pub(crate) fn schedule_with(
        &mut self,
        variables: IdxRange<Variable>,
        body: &Sequence,
        inherited: Inherited,
    ) {
        self.steps.push((Step::Enter(body.clone(), Some(variables)), inherited));
    }

    pub(crate) fn schedule_arm(&mut self, arm: Idx<Arm>) {
        self.steps.push((Step::Arm(arm), self.here));
    }

    #[cold]
    pub(crate) fn report(&mut self, span: Span, problem: Problem) {
        self.findings.push((Finding { span, problem }, self.here.routine));
    }

    /// Checks statements up to the first that schedules something, which then comes before the rest.
    fn go_on(&mut self, body: Sequence, mut rest: Sequence) {
        let height = self.steps.len();
        while let Some(id) = rest.next() {
            self.statement(id);
            if self.steps.len() > height {
                let after = [Step::Finish(id), Step::GoOn { body, rest }];
                self.steps.extend(after.map(|step| (step, self.here)));
                return self.steps[height..].reverse();
            }
            self.synthesize_flow(id);
        }
        self.scopes.close();
        self.note_unreachable(body);
    }
}

impl Inherited {
    pub(crate) fn in_loop(self, statement: StmtId) -> Inherited {
        Inherited { innermost_loop: Some(statement), ..self }
    }
}
