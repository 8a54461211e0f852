//! The names that are visible at a place, found by walking down the tree to it.

use std::collections::BTreeMap;

use minic_ast::{Builtin, RoutineId, Sequence, StmtKind, Tree, VariableId};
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
        let visible = Builtin::ALL.iter().map(|&it| (it.name(), Referent::Builtin(it))).collect();
        let mut scope = Scope { tree, offset, visible, routine: None, is_in_loop: false };
        let mut next = Some(tree.program.clone());
        while let Some(mut sequence) = next {
            sequence.clone().for_each(|it| scope.declare(&tree[it].kind));
            let around =
                sequence.find(|&it| tree[it].span.start < offset && offset < tree[it].span.end);
            next = around.and_then(|it| scope.enter(&tree[it].kind));
        }
        scope
    }

    pub(crate) fn find(&self, name: &str) -> Option<Referent> {
        self.visible.get(&*name_key(name)).copied()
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

    /// The sequence in `statement` that holds the place.
    fn enter(&mut self, statement: &StmtKind) -> Option<Sequence> {
        let tree = self.tree;
        let body = match statement {
            StmtKind::Routine(id) => {
                (self.routine, self.is_in_loop) = (Some(*id), false);
                tree[*id].parameters.clone().for_each(|it| self.declare_variable(it));
                &tree[*id].body
            }
            StmtKind::For(id) if tree[tree[*id].high].span.end < self.offset => {
                self.declare_variable(tree[*id].variable);
                &tree[*id].body
            }
            StmtKind::If(arms) => {
                &tree[arms.clone().rfind(|&it| tree[it].span.start < self.offset)?].body
            }
            StmtKind::Block(body) | StmtKind::While { body, .. } => body,
            _ => return None,
        };
        self.is_in_loop |= matches!(statement, StmtKind::For(_) | StmtKind::While { .. });
        Some(body.clone())
    }
}
