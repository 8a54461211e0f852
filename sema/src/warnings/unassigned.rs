//! W0002: a local variable is read where no path has assigned it.
//!
//! A walk of the routine keeps the set of variables that *no* path has assigned so far. Each arm of
//! a choice starts from the same set. An assignment later in a loop may lead back to a read.

use minic_ast::{
    ExprId, Sequence, Span, StmtId, StmtKind, Tree, TreeNode, VariableId, VariableKind,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::flow::Flow;
use crate::walk::Checker;
use crate::{Attributes, Problem};

impl Checker<'_> {
    /// Gives the variables that it has warned of.
    pub(super) fn warn_of_unassigned(&mut self) -> FxHashSet<VariableId> {
        let (tree, mut warned) = (self.tree, FxHashSet::default());
        let valueless = tree.variables.iter().filter(|(_, it)| has_no_value(it));
        let mut routines = Vec::from_iter(valueless.map(|(id, _)| self.attributes.owner(id)));
        routines.sort();
        routines.dedup();
        // A nested routine may run at any time, so a variable that one assigns gets no warning.
        let free_names = self.attributes.free_names().iter().map(|it| it.1);
        let assigned = free_names.filter(|&it| self.attributes.is_assigned(it));
        let assigned_from_inside =
            FxHashSet::from_iter(assigned.filter_map(|it| self.attributes.variable(it)));
        for routine in routines {
            let body = routine.map_or(&tree.program, |id| &tree[id].body);
            for (id, read) in early_reads(tree, &self.attributes, body) {
                if !assigned_from_inside.contains(&id) {
                    self.warn_in(routine, read, Problem::NeverAssigned(id));
                    warned.insert(id);
                }
            }
        }
        warned
    }
}

struct Walk<'a> {
    tree: &'a Tree,
    attributes: &'a Attributes,
    steps: Vec<(Step, IsReached)>,
    variables: FxHashMap<VariableId, State>,
    /// The variables that some path has assigned, in order, so that an arm can take them back.
    assigned: Vec<VariableId>,
    /// For each choice that is open: what its arms so far have assigned on their way out.
    choices: Vec<Vec<VariableId>>,
    /// Where each loop starts that is open.
    loops: Vec<u32>,
}

type IsReached = bool;

enum Step {
    Visit(TreeNode),
    /// With the length of `assigned` at its start.
    LeaveArm {
        body: Sequence,
        mark: usize,
    },
    LeaveChoice,
    LeaveLoop,
}

#[derive(Default)]
struct State {
    /// How many loops were open at the declaration.
    loops: usize,
    is_assigned: bool,
    early_read: Option<Span>,
}

/// The first read of each variable of `body` that no assignment leads to.
fn early_reads(tree: &Tree, attributes: &Attributes, body: &Sequence) -> Vec<(VariableId, Span)> {
    let (variables, assigned, choices, loops) = Default::default();
    let steps = vec![(Step::Visit(TreeNode::Body(body.clone())), true)];
    let mut walk = Walk { tree, attributes, steps, variables, assigned, choices, loops };
    while let Some((step, is_reached)) = walk.steps.pop() {
        match step {
            Step::Visit(node) => walk.visit(node, is_reached),
            Step::LeaveArm { body, mark } => walk.leave_arm(&body, mark, is_reached),
            Step::LeaveChoice => {
                walk.choices.pop().into_iter().flatten().for_each(|it| walk.assign(it))
            }
            Step::LeaveLoop => _ = walk.loops.pop(),
        }
    }
    walk.variables.into_iter().filter_map(|(id, state)| Some((id, state.early_read?))).collect()
}

impl Walk<'_> {
    fn visit(&mut self, node: TreeNode, mut is_reached: bool) {
        let tree = self.tree;
        let mut children = match node {
            TreeNode::Expression(root) => return self.expression(root, is_reached),
            TreeNode::Statement(id) if let StmtKind::Routine(_) = tree[id].kind => return,
            _ => tree.children(&node),
        };
        match node {
            TreeNode::Statement(id) => self.enter_statement(id, &mut children),
            TreeNode::Arm(id) => {
                // Its condition is tested on the way to the later arms too.
                tree[id].condition.inspect(|&it| self.expression(it, is_reached));
                children.drain(..children.len() - 1);
                let (body, mark) = (tree[id].body.clone(), self.assigned.len());
                self.steps.push((Step::LeaveArm { body, mark }, is_reached));
            }
            TreeNode::Variable(id) if has_no_value(&tree[id]) => {
                self.variables.insert(id, State { loops: self.loops.len(), ..State::default() });
            }
            _ => {}
        }
        let height = self.steps.len();
        for child in children {
            let jumps =
                matches!(child, TreeNode::Statement(id) if self.attributes.flow(id) == Flow::Jumps);
            self.steps.push((Step::Visit(child), is_reached));
            is_reached &= !jumps;
        }
        self.steps[height..].reverse();
    }

    fn enter_statement(&mut self, id: StmtId, children: &mut [TreeNode]) {
        let (tree, mut start) = (self.tree, self.tree[id].span.start);
        match tree[id].kind {
            // The value is computed before the target gets it.
            StmtKind::Assign { .. } => children.reverse(),
            // The bounds are computed once, before the loop.
            StmtKind::For(id) => start = tree[tree[id].high].span.end,
            _ => {}
        }
        if children.iter().any(|it| matches!(it, TreeNode::LoopBody(_))) {
            self.loops.push(start);
            self.steps.push((Step::LeaveLoop, true));
        }
        if children.iter().any(|it| matches!(it, TreeNode::Arm(_))) {
            self.choices.push(Vec::new());
            self.steps.push((Step::LeaveChoice, true));
        }
    }

    fn leave_arm(&mut self, body: &Sequence, mark: usize, is_reached: bool) {
        // What an arm assigns is lost if it returns. In a loop it may have left by `exit` instead.
        let is_kept =
            is_reached && self.attributes.flow_of(body) != Flow::Jumps || !self.loops.is_empty();
        if is_kept && matches!(self.steps.last(), Some((Step::LeaveChoice, _))) {
            return;
        }
        for id in self.assigned.drain(mark..) {
            self.variables.entry(id).or_default().is_assigned = false;
            self.choices.last_mut().filter(|_| is_kept).into_iter().for_each(|it| it.push(id));
        }
    }

    fn expression(&mut self, root: ExprId, is_reached: bool) {
        for id in self.tree.postorder(root) {
            let Some(variable) = self.attributes.variable(id) else { continue };
            if self.attributes.is_assigned(id) {
                self.assign(variable);
            } else if let Some(state) = self.variables.get_mut(&variable)
                && is_reached
                && !state.is_assigned
            {
                state.early_read.get_or_insert(self.tree[id].span);
            }
        }
    }

    fn assign(&mut self, variable: VariableId) {
        let Some(state) = self.variables.get_mut(&variable).filter(|it| !it.is_assigned) else {
            return;
        };
        state.is_assigned = true;
        self.assigned.push(variable);
        // A loop that holds both leads from here back to an earlier read.
        if let Some(&start) = self.loops.get(state.loops) {
            state.early_read.take_if(|read| read.start >= start);
        }
    }
}

fn has_no_value(variable: &minic_ast::Variable) -> bool {
    variable.kind == VariableKind::Plain && variable.value.is_none()
}
