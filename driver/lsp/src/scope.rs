//! The names that are visible at a place, found by walking down the tree to it.

use std::collections::{BTreeMap, BTreeSet};

use minic_ast::{Builtin, Name, RoutineId, Sequence, StmtId, StmtKind, Tree, TreeNode, VariableId};
use minic_frontend::Referent;
use minic_lexer::name_key;

pub(crate) struct Scope<'tree> {
    tree: &'tree Tree,
    offset: u32,
    /// By the key of each name. An inner one has replaced the one that it hides.
    pub(crate) visible: BTreeMap<&'tree str, Referent>,
    /// The innermost around the place.
    pub(crate) routine: Option<RoutineId>,
    pub(crate) is_in_loop: bool,
}

impl<'tree> Scope<'tree> {
    pub(crate) fn at(tree: &'tree Tree, offset: u32) -> Self {
        Self::walk(tree, offset, |sequence| sequence.collect())
    }

    /// Tells what `name` stands for at an offset. Only the statements that declare it are read, so
    /// the question is cheap to ask for many offsets.
    pub(crate) fn lookup(tree: &'tree Tree, name: &str) -> impl Fn(u32) -> Option<Referent> {
        let key = name_key(name).into_owned();
        let is_namesake = |name: Name| !name.span.is_empty() && tree.names.key(name.symbol) == key;
        let declares = |statement: &StmtKind| match statement {
            StmtKind::Declaration(variables) => {
                variables.clone().any(|it| is_namesake(tree[it].name))
            }
            StmtKind::Routine(routine) => is_namesake(tree[*routine].name),
            _ => false,
        };
        let declarations: BTreeSet<StmtId> =
            tree.statements.iter().filter(|it| declares(&it.1.kind)).map(|it| it.0).collect();
        move |offset| {
            let among = |it: Sequence| declarations.range(it.start()..it.end()).copied().collect();
            Self::walk(tree, offset, among).visible.get(&*key).copied()
        }
    }

    /// `to_declare` picks the statements of a sequence whose names are wanted.
    fn walk(tree: &'tree Tree, offset: u32, to_declare: impl Fn(Sequence) -> Vec<StmtId>) -> Self {
        let visible = Builtin::ALL.iter().map(|&it| (it.name(), Referent::Builtin(it))).collect();
        let mut scope = Scope { tree, offset, visible, routine: None, is_in_loop: false };
        let mut next = Some(tree.program.clone());
        while let Some(sequence) = next {
            to_declare(sequence.clone()).into_iter().for_each(|it| scope.declare(&tree[it].kind));
            let statements = &tree.statements[sequence.clone()];
            let before = statements.partition_point(|it| it.span.end <= offset);
            let around = statements.get(before).filter(|it| it.span.start < offset);
            let id =
                StmtId::from_raw((sequence.start().into_raw().into_u32() + before as u32).into());
            next = around.and_then(|_| scope.enter(id));
        }
        scope
    }

    fn declare(&mut self, statement: &StmtKind) {
        match statement {
            StmtKind::Declaration(variables) => {
                variables.clone().for_each(|it| self.declare_variable(it))
            }
            StmtKind::Routine(routine) => self.add(Referent::Routine(*routine)),
            _ => {}
        }
    }

    /// A variable is visible after its first value.
    fn declare_variable(&mut self, id: VariableId) {
        let variable = &self.tree[id];
        if variable.value.map_or(variable.name.span, |it| self.tree[it].span).end < self.offset {
            self.add(Referent::Variable(id));
        }
    }

    fn add(&mut self, referent: Referent) {
        if let Some(name) = referent.declaration(self.tree).filter(|it| !it.span.is_empty()) {
            self.visible.insert(self.tree.names.key(name.symbol), referent);
        }
    }

    /// The body in `statement` that holds the place.
    fn enter(&mut self, statement: StmtId) -> Option<Sequence> {
        let (tree, offset) = (self.tree, self.offset);
        if let StmtKind::Routine(id) = tree[statement].kind {
            (self.routine, self.is_in_loop) = (Some(id), false);
        }
        let mut children = tree.children(&TreeNode::Statement(statement));
        if let Some(&TreeNode::Arm(arm)) = children.iter().rfind(|it| self.is_in_or_after_arm(it)) {
            return Some(tree[arm].body.clone());
        }
        // The place is between two expressions of the statement, or else in one of them.
        let span =
            |it: &TreeNode| tree.span_of(it).filter(|_| matches!(it, TreeNode::Expression(_)));
        let next = children.iter().position(|it| span(it).is_some_and(|it| offset <= it.end));
        if next.is_some_and(|at| span(&children[at]).is_some_and(|it| it.start <= offset)) {
            return None;
        }
        children.truncate(next.unwrap_or(children.len()));
        let last = children.pop()?;
        let (TreeNode::Body(body) | TreeNode::LoopBody(body)) = &last else { return None };
        self.is_in_loop |= matches!(last, TreeNode::LoopBody(_));
        for child in children {
            if let TreeNode::Variable(id) = child {
                self.declare_variable(id);
            }
        }
        Some(body.clone())
    }

    fn is_in_or_after_arm(&self, node: &TreeNode) -> bool {
        matches!(*node, TreeNode::Arm(id) if self.tree[id].span.start < self.offset)
    }
}
