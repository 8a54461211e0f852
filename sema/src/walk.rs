//! The walk over statements. It keeps its own stack, so nesting cannot overflow the real one.

use la_arena::IdxRange;
use minic_ast::{Arm, ForLoop, RoutineId, Sequence, Span, StmtId, StmtKind, Type, VariableId};

use crate::checker::Checker;
use crate::flow::Reach;
use crate::{Destination, Problem};

/// A sequence that is being checked. It is a scope.
struct Open {
    rest: Sequence,
    owner: Owner,
    /// Whether control got to the statement that owns it.
    entry: Reach,
    /// The last statement that was reached.
    last_reached: Option<Span>,
}

enum Owner {
    Block,
    Loop,
    Arm(Arms),
    Routine { outer: Option<RoutineId>, outer_loops: Vec<u32> },
}

/// The state of an `if` between its arms.
struct Arms {
    rest: IdxRange<Arm>,
    /// Whether control leaves any arm so far, or passes them all.
    exit: Reach,
    /// Where the assignments of the current arm start.
    mark: usize,
    /// What the arms so far have assigned on their way out.
    assigned: Vec<VariableId>,
}

impl Checker<'_> {
    pub(crate) fn walk(&mut self) {
        let mut stack = vec![self.open(&self.tree.program, Owner::Block)];
        while let Some(open) = stack.last_mut() {
            let inner = match open.rest.next() {
                Some(id) => {
                    self.check_reached(id, open);
                    self.statement(id)
                }
                None => stack.pop().and_then(|open| self.close(open)),
            };
            if let Some(inner) = inner {
                stack.push(inner);
            }
        }
    }

    /// Checks all but the sequences inside it, and opens the first of those.
    #[inline]
    fn statement(&mut self, id: StmtId) -> Option<Open> {
        let statement = &self.tree[id];
        match statement.kind {
            StmtKind::Declaration(ref variables) => {
                self.declaration(variables.clone(), statement.span)
            }
            StmtKind::Routine(routine) => return Some(self.routine(routine)),
            StmtKind::Assign { target, value } => self.assignment(target, value),
            StmtKind::Call(call) => self.call_statement(call),
            StmtKind::Block(ref body) => return Some(self.open(body, Owner::Block)),
            StmtKind::If(ref arms) => {
                let has_else =
                    arms.clone().next_back().is_some_and(|it| self.tree[it].condition.is_none());
                let exit = if has_else { Reach::No } else { self.flow.reach };
                let mark = self.flow.mark();
                return self.next_arm(Arms {
                    rest: arms.clone(),
                    exit,
                    mark,
                    assigned: Vec::new(),
                });
            }
            StmtKind::While { condition, ref body } => {
                self.flow.loops.push(statement.span.start);
                self.value_for(condition, Type::Bool, Destination::Condition);
                return Some(self.open(body, Owner::Loop));
            }
            StmtKind::For(id) => {
                let ForLoop { variable, low, high, ref body } = self.tree[id];
                self.value_for(low, Type::Int, Destination::Bound);
                self.value_for(high, Type::Int, Destination::Bound);
                self.flow.loops.push(self.tree[high].span.end);
                let open = self.open(body, Owner::Loop);
                self.declare_variable(variable, true);
                return Some(open);
            }
            StmtKind::Exit if !self.flow.loops.is_empty() => self.flow.reach = Reach::No,
            StmtKind::Exit if self.flow_is_guess(self.flow.routine) => {}
            StmtKind::Exit => self.report(statement.span, Problem::ExitOutsideLoop),
            StmtKind::Return(value) => self.return_statement(value, statement.span),
            _ => {}
        }
        if self.is_guess(statement.span) {
            self.flow.may_have_returned();
        }
        None
    }

    #[inline]
    fn open(&mut self, body: &Sequence, owner: Owner) -> Open {
        self.scopes.open();
        self.declare_routines(body);
        Open { rest: body.clone(), owner, entry: self.flow.reach, last_reached: None }
    }

    /// Leaves a sequence, and opens the next arm if there is one.
    fn close(&mut self, open: Open) -> Option<Open> {
        self.scopes.close();
        let reach = std::mem::replace(&mut self.flow.reach, open.entry);
        match open.owner {
            Owner::Block => self.flow.reach = reach,
            Owner::Loop => _ = self.flow.loops.pop(),
            Owner::Arm(mut arms) => {
                // In a loop, the arm may have left by `exit`, which keeps what it assigned.
                let counts = reach != Reach::No || !self.flow.loops.is_empty();
                if !counts || !arms.rest.is_empty() {
                    arms.assigned.extend(self.flow.take_back(arms.mark).filter(|_| counts));
                }
                arms.exit = arms.exit.max(reach);
                return self.next_arm(arms);
            }
            Owner::Routine { outer, outer_loops } => {
                let routine = std::mem::replace(&mut self.flow.routine, outer)?;
                self.flow.loops = outer_loops;
                let is_function = self.tree[routine].result.is_some()
                    && !self.is_guess(self.tree[routine].heading);
                if is_function && reach == Reach::Yes && !self.flow_is_guess(Some(routine)) {
                    self.report(self.tree[routine].closing_name.span, Problem::ReachesEnd(routine));
                }
            }
        }
        None
    }

    fn next_arm(&mut self, mut arms: Arms) -> Option<Open> {
        let Some(arm) = arms.rest.next() else {
            self.flow.reach = arms.exit;
            arms.assigned.into_iter().for_each(|variable| self.flow.assign(variable));
            return None;
        };
        if let Some(condition) = self.tree[arm].condition {
            self.value_for(condition, Type::Bool, Destination::Condition);
        }
        arms.mark = self.flow.mark();
        Some(self.open(&self.tree[arm].body, Owner::Arm(arms)))
    }

    fn routine(&mut self, id: RoutineId) -> Open {
        let routine = &self.tree[id];
        let (outer, outer_loops) =
            (self.flow.routine.replace(id), std::mem::take(&mut self.flow.loops));
        let open = self.open(&routine.body, Owner::Routine { outer, outer_loops });
        self.flow.reach = Reach::Yes;
        routine.parameters.clone().for_each(|parameter| self.declare_variable(parameter, true));
        open
    }

    #[inline]
    fn check_reached(&mut self, id: StmtId, open: &mut Open) {
        let statement = &self.tree[id];
        if matches!(statement.kind, StmtKind::Routine(_)) {
            // Control does not flow through the declaration of a routine.
        } else if self.flow.reach != Reach::No {
            self.flow.reach = Reach::Yes;
            open.last_reached = Some(statement.span);
        } else if let Some(after) = open.last_reached.take()
            && !self.flow_is_guess(self.flow.routine)
            && !self.is_guess(after)
        {
            self.report(statement.span, Problem::Unreachable { after });
        }
    }
}
