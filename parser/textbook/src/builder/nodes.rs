//! The nodes of a tree that is being built. Unlike an arena, they can be cut back.

use la_arena::{Arena, Idx, IdxRange};
use minic_ast::{Arm, Call, Expr, ExprId, ForLoop, Names, Routine, Stmt, Tree, Variable};

#[derive(Default)]
pub struct Nodes {
    pub(super) statements: Pile<Stmt>,
    pub(super) expressions: Pile<Expr>,
    pub variables: Pile<Variable>,
    pub routines: Pile<Routine>,
    pub(super) arms: Pile<Arm>,
    pub(super) for_loops: Pile<ForLoop>,
    pub(super) calls: Pile<Call>,
    pub(super) arguments: Vec<ExprId>,
}

pub struct Pile<T>(pub Vec<T>);

/// How many there are of each kind.
pub(super) type Heights = [usize; 8];

impl Nodes {
    pub(super) fn heights(&self) -> Heights {
        let Nodes {
            statements,
            expressions,
            variables,
            routines,
            arms,
            for_loops,
            calls,
            arguments,
        } = self;
        [
            statements.len(),
            expressions.len(),
            variables.len(),
            routines.len(),
            arms.len(),
            for_loops.len(),
            calls.len(),
            arguments.len(),
        ]
    }

    pub(super) fn cut_back(&mut self, heights: Heights) {
        let [statements, expressions, variables, routines, arms, for_loops, calls, arguments] =
            heights;
        self.statements.0.truncate(statements);
        self.expressions.0.truncate(expressions);
        self.variables.0.truncate(variables);
        self.routines.0.truncate(routines);
        self.arms.0.truncate(arms);
        self.for_loops.0.truncate(for_loops);
        self.calls.0.truncate(calls);
        self.arguments.truncate(arguments);
    }

    /// Each arena takes over the memory of its pile.
    pub(super) fn into_tree(mut self, program: Vec<Stmt>, names: Names) -> Tree {
        let mut tree = Tree::default();
        tree.program = self.statements.alloc_many(program);
        tree.statements = Arena::from_iter(self.statements.0);
        tree.expressions = Arena::from_iter(self.expressions.0);
        tree.variables = Arena::from_iter(self.variables.0);
        tree.routines = Arena::from_iter(self.routines.0);
        tree.arms = Arena::from_iter(self.arms.0);
        tree.for_loops = Arena::from_iter(self.for_loops.0);
        tree.calls = Arena::from_iter(self.calls.0);
        (tree.arguments, tree.names) = (self.arguments, names);
        tree
    }
}

impl<T> Pile<T> {
    #[inline]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    #[inline]
    pub(super) fn alloc(&mut self, node: T) -> Idx<T> {
        let id = self.next_id();
        if self.0.len() == self.0.capacity() {
            self.grow();
        }
        self.0.push(node);
        id
    }

    /// Doubling a pile of gigabytes would ask for more memory than the whole tree needs.
    #[cold]
    fn grow(&mut self) {
        const LARGEST_STEP: usize = 8 << 20;
        self.0.reserve_exact(self.0.len().clamp(16, LARGEST_STEP));
    }

    #[inline]
    pub(super) fn alloc_many(&mut self, nodes: impl IntoIterator<Item = T>) -> IdxRange<T> {
        let start = self.next_id();
        self.0.extend(nodes);
        IdxRange::new(start..self.next_id())
    }

    #[inline]
    pub fn get(&self, id: Idx<T>) -> &T {
        &self.0[id.into_raw().into_u32() as usize]
    }

    #[inline]
    fn next_id(&self) -> Idx<T> {
        Idx::from_raw((self.0.len() as u32).into())
    }
}

impl<T> Default for Pile<T> {
    fn default() -> Self {
        Pile(Vec::new())
    }
}
