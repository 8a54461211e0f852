//! Parse trees, and the derivations that they stand for.

use crate::trace::cut;
use crate::{Grammar, Symbol};

#[derive(Debug, Default)]
pub struct ParseTree {
    nodes: Vec<TreeNode>,
    pub(crate) root: usize,
}

#[derive(Debug)]
#[non_exhaustive]
pub struct TreeNode {
    pub symbol: Symbol,
    /// `None` for a terminal, and for a nonterminal that recovery has assumed. Empty for ε.
    pub children: Option<Vec<usize>>,
    /// Recovery has assumed it.
    pub is_assumed: bool,
}

impl ParseTree {
    pub fn node(&self, id: usize) -> &TreeNode {
        &self.nodes[id]
    }

    /// Each node with its depth, parents before children.
    pub fn preorder(&self) -> impl Iterator<Item = (usize, usize)> {
        self.preorder_from(self.root)
    }

    /// Its nodes in preorder, as a [`Frame`](crate::Frame) holds them.
    pub fn outline(&self) -> impl Iterator<Item = (Option<Symbol>, usize, bool)> {
        self.outline_from(self.root)
    }

    pub(crate) fn outline_from(
        &self,
        root: usize,
    ) -> impl Iterator<Item = (Option<Symbol>, usize, bool)> {
        self.preorder_from(root).flat_map(|(id, depth)| {
            let TreeNode { symbol, children, is_assumed } = &self.nodes[id];
            let empty =
                children.as_ref().filter(|it| it.is_empty()).map(|_| (None, depth + 1, false));
            [(Some(*symbol), depth, *is_assumed)].into_iter().chain(empty)
        })
    }

    fn preorder_from(&self, root: usize) -> impl Iterator<Item = (usize, usize)> {
        let mut pending = vec![(root, 0)];
        std::iter::from_fn(move || {
            let (id, depth) = pending.pop()?;
            pending.extend(
                self.nodes[id].children.iter().flatten().rev().map(|&child| (child, depth + 1)),
            );
            Some((id, depth))
        })
    }

    /// The sentential forms of the leftmost or the rightmost derivation.
    pub fn derivation(&self, grammar: &Grammar, is_leftmost: bool) -> Vec<String> {
        // `pending` holds the rest of the form, with the symbol that is next in turn on top.
        let (mut done, mut pending, mut forms) = (Vec::new(), vec![self.root], Vec::new());
        loop {
            let name = |&id: &usize| grammar.name(self.nodes[id].symbol);
            while let Some(leaf) = pending.pop_if(|id| self.nodes[*id].children.is_none()) {
                done.push(leaf);
            }
            let mut form: Vec<_> = cut(done.iter().rev().map(name)).into_iter().rev().collect();
            form.extend(cut(pending.iter().rev().map(name)));
            if !is_leftmost {
                form.reverse();
            }
            forms.push(if form.is_empty() { "ε".into() } else { form.join(" ") });
            let Some(expanded) = pending.pop() else { return forms };
            let children = self.nodes[expanded].children.iter().flatten();
            if is_leftmost { pending.extend(children.rev()) } else { pending.extend(children) }
        }
    }

    pub(crate) fn leaf(&mut self, symbol: Symbol, is_assumed: bool) -> usize {
        self.nodes.push(TreeNode { symbol, children: None, is_assumed });
        self.nodes.len() - 1
    }

    /// Bottom-up: a new node over `children`.
    pub(crate) fn join(&mut self, head: usize, children: Vec<usize>) -> usize {
        let id = self.leaf(Symbol::Nonterminal(head), false);
        self.nodes[id].children = Some(children);
        id
    }

    /// Top-down: gives the leaf `id` a child for each symbol of `body`, and returns them.
    pub(crate) fn expand(&mut self, id: usize, body: &[Symbol]) -> Vec<usize> {
        let children: Vec<usize> = body.iter().map(|&symbol| self.leaf(symbol, false)).collect();
        self.nodes[id].children = Some(children.clone());
        children
    }

    pub(crate) fn undo_expansion(&mut self, id: usize) {
        self.nodes[id].children = None;
    }

    pub(crate) fn assume(&mut self, id: usize) {
        self.nodes[id].is_assumed = true;
    }
}
