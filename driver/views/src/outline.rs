//! The attributed tree as a list of plain nodes in preorder, for `minic ast` to print.

use minic_ast::{ExprId, ExprKind, RoutineId, Span, StmtKind, Tree, TreeNode, Type, VariableKind};
use minic_frontend::{Analysis, Referent, Value};

pub(crate) struct Node<'a> {
    pub(crate) id: usize,
    pub(crate) parent: Option<usize>,
    pub(crate) depth: usize,
    pub(crate) kind: &'static str,
    /// A name, a literal or an operator.
    pub(crate) text: Option<&'a str>,
    pub(crate) span: Span,
    pub(crate) ty: Option<Type>,
    pub(crate) is_widened: bool,
    pub(crate) referent: Option<Referent>,
    /// The routine that it declares.
    pub(crate) routine: Option<RoutineId>,
    /// The routine that declares this variable or routine.
    pub(crate) owner: Option<RoutineId>,
    /// Of a constant expression.
    pub(crate) value: Option<Value>,
}

pub(crate) fn nodes<'a>(analysis: &'a Analysis) -> impl Iterator<Item = Node<'a>> {
    let tree = &analysis.tree;
    let program = (TreeNode::Body(tree.program.clone()), None, None, 0);
    let mut pending = vec![program];
    (0..).map_while(move |id| {
        let (own, arm, parent, depth) = pending.pop()?;
        for (place, child) in shown_children(tree, &own).into_iter().enumerate().rev() {
            let arm = arm_of_if(tree, &own, place, &child);
            pending.push((child, arm, Some(id), depth + 1));
        }
        let node = describe(analysis, &own);
        Some(Node { id, parent, depth, kind: arm.unwrap_or(node.kind), ..node })
    })
}

/// The arms of an `if` are named after their keywords.
fn arm_of_if(
    tree: &Tree,
    parent: &TreeNode,
    place: usize,
    child: &TreeNode,
) -> Option<&'static str> {
    let (&TreeNode::Statement(parent), &TreeNode::Arm(arm)) = (parent, child) else { return None };
    let word = if place == 0 { "then" } else { tree[arm].condition.map_or("else", |_| "elsif") };
    matches!(tree[parent].kind, StmtKind::If(_)).then_some(word)
}

/// A body is not shown as a node of its own, and neither is the statement around a call.
fn shown_children(tree: &Tree, parent: &TreeNode) -> Vec<TreeNode> {
    let children = tree.children(parent).into_iter().flat_map(|child| match child {
        TreeNode::Body(_) | TreeNode::LoopBody(_) => shown_children(tree, &child),
        TreeNode::Statement(id) if let StmtKind::Call(_) = tree[id].kind => tree.children(&child),
        _ => vec![child],
    });
    children.collect()
}

fn describe<'a>(analysis: &'a Analysis, own: &TreeNode) -> Node<'a> {
    let (tree, span) = (&analysis.tree, analysis.tree.span_of(own).unwrap_or_default());
    match *own {
        TreeNode::Statement(id) if let StmtKind::Routine(id) = tree[id].kind => {
            let kind = if tree[id].result.is_some() { "function" } else { "procedure" };
            let text = Some(analysis.text_of(tree[id].name.span));
            Node {
                text,
                ty: tree[id].result,
                routine: Some(id),
                owner: analysis.attributes.parent(id),
                ..node(kind, span)
            }
        }
        TreeNode::Statement(id) => node(tree[id].kind.name(), span),
        TreeNode::Arm(_) => node("arm", span),
        TreeNode::Variable(id) => {
            let kind = match tree[id].kind {
                VariableKind::Constant => "constant",
                VariableKind::Parameter => "parameter",
                VariableKind::OutParameter => "out parameter",
                VariableKind::Counter => "counter",
                _ => "variable",
            };
            let text = Some(analysis.text_of(tree[id].name.span));
            Node {
                text,
                ty: Some(tree[id].ty),
                owner: analysis.attributes.owner(id),
                ..node(kind, span)
            }
        }
        TreeNode::Expression(id) => expression(analysis, id),
        _ => node("program", Span::new(0, analysis.text.len())),
    }
}

fn expression<'a>(analysis: &'a Analysis, id: ExprId) -> Node<'a> {
    let (expr, attributes) = (analysis.tree[id], &analysis.attributes);
    let (kind, text) = match expr.kind {
        ExprKind::Literal(_) => ("literal", Some(analysis.text_of(expr.span))),
        ExprKind::Name(_) => ("name", Some(analysis.text_of(expr.span))),
        ExprKind::Call(call) => ("call", Some(analysis.text_of(analysis.tree[call].name.span))),
        ExprKind::Group(_) => ("group", None),
        ExprKind::Prefix(operator, _) => ("prefix", Some(operator.sign())),
        ExprKind::Binary(operator, ..) => ("binary", Some(operator.sign())),
        _ => ("missing", None),
    };
    let (ty, is_widened, referent) =
        (attributes.type_of(id), attributes.is_widened(id), attributes.referent(id));
    Node {
        text,
        ty,
        is_widened,
        referent,
        value: analysis.constant_value(id),
        ..node(kind, expr.span)
    }
}

fn node(kind: &'static str, span: Span) -> Node<'static> {
    Node {
        id: 0,
        parent: None,
        depth: 0,
        kind,
        text: None,
        span,
        ty: None,
        is_widened: false,
        referent: None,
        routine: None,
        owner: None,
        value: None,
    }
}
