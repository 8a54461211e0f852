//! One way to list the children of any node, so that a walk needs no case for each statement.

use la_arena::Idx;

use crate::{Arm, ExprId, ForLoop, Sequence, Span, StmtId, StmtKind, Tree, VariableId};

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TreeNode {
    /// The statements of the program, a routine, a block or an arm. They are a scope.
    Body(Sequence),
    /// A body that may run again and again, and that `exit` leaves.
    LoopBody(Sequence),
    Statement(StmtId),
    Arm(Idx<Arm>),
    /// In a declaration; or else a parameter or a counter, which is in the scope of the next body.
    Variable(VariableId),
    Expression(ExprId),
}

impl Tree {
    /// In the order of the text.
    pub fn children(&self, node: &TreeNode) -> Vec<TreeNode> {
        use TreeNode::*;
        match *node {
            Body(ref body) | LoopBody(ref body) => body.clone().map(Statement).collect(),
            Statement(id) => self.children_of(&self[id].kind),
            Arm(id) => {
                let condition = self[id].condition.map(Expression);
                condition.into_iter().chain([Body(self[id].body.clone())]).collect()
            }
            Variable(id) => self[id].value.map(Expression).into_iter().collect(),
            Expression(id) => self.operands(id).map(Expression).collect(),
        }
    }

    fn children_of(&self, statement: &StmtKind) -> Vec<TreeNode> {
        use TreeNode::*;
        match statement {
            StmtKind::Declaration(variables) => variables.clone().map(Variable).collect(),
            StmtKind::Routine(id) => {
                let parameters = self[*id].parameters.clone().map(Variable);
                parameters.chain([Body(self[*id].body.clone())]).collect()
            }
            StmtKind::Assign { target, value } => vec![Expression(*target), Expression(*value)],
            StmtKind::Call(call) => vec![Expression(*call)],
            StmtKind::Block(body) => vec![Body(body.clone())],
            StmtKind::If(arms) => arms.clone().map(Arm).collect(),
            StmtKind::While { condition, body } => {
                vec![Expression(*condition), LoopBody(body.clone())]
            }
            StmtKind::For(id) => {
                let ForLoop { variable, low, high, ref body } = self[*id];
                vec![Variable(variable), Expression(low), Expression(high), LoopBody(body.clone())]
            }
            StmtKind::Exit => Vec::new(),
            StmtKind::Return(value) => value.map(Expression).into_iter().collect(),
        }
    }

    /// From its first token to its last. `None` for an empty body.
    pub fn span_of(&self, node: &TreeNode) -> Option<Span> {
        use TreeNode::*;
        Some(match *node {
            Body(ref body) | LoopBody(ref body) => {
                self[body.clone().next()?].span.to(self[body.clone().next_back()?].span)
            }
            Statement(id) => self[id].span,
            Arm(id) => self[id].span,
            Variable(id) => {
                let name = self[id].name.span;
                name.to(self[id].value.map_or(name, |value| self[value].span))
            }
            Expression(id) => self[id].span,
        })
    }
}
