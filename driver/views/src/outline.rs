//! The attributed tree as a list of plain nodes in preorder, for `minic ast` to print.

use minic_ast::{
    Arm, ExprId, ExprKind, ForLoop, Span, StmtId, StmtKind, Type, VariableId, VariableKind,
};
use minic_frontend::{Analysis, Referent};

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
}

#[derive(Clone, Copy)]
enum Item {
    Program,
    Statement(StmtId),
    Arm(la_arena::Idx<Arm>, &'static str),
    Variable(VariableId),
    Expression(ExprId),
}

pub(crate) fn nodes<'a>(analysis: &'a Analysis) -> impl Iterator<Item = Node<'a>> {
    let mut pending = vec![(Item::Program, None, 0)];
    (0..).map_while(move |id| {
        let (item, parent, depth) = pending.pop()?;
        let (node, children) = describe(analysis, item);
        pending.extend(children.into_iter().rev().map(|child| (child, Some(id), depth + 1)));
        Some(Node { id, parent, depth, ..node })
    })
}

fn describe<'a>(analysis: &'a Analysis, item: Item) -> (Node<'a>, Vec<Item>) {
    let tree = &analysis.tree;
    match item {
        Item::Program => (
            node("program", Span::new(0, analysis.text.len())),
            tree.program.clone().map(Item::Statement).collect(),
        ),
        Item::Statement(id) => statement(analysis, id),
        Item::Arm(id, kind) => {
            let Arm { condition, body, span } = &tree[id];
            let children = condition
                .map(Item::Expression)
                .into_iter()
                .chain(body.clone().map(Item::Statement));
            (node(kind, *span), children.collect())
        }
        Item::Variable(id) => {
            let variable = &tree[id];
            let kind = match variable.kind {
                VariableKind::Constant => "constant",
                VariableKind::Parameter => "parameter",
                VariableKind::OutParameter => "out parameter",
                VariableKind::Counter => "counter",
                _ => "variable",
            };
            let (name, value) = (variable.name.span, variable.value);
            let span = name.to(value.map_or(name, |value| tree[value].span));
            let described = Node {
                text: Some(analysis.text_of(name)),
                ty: Some(variable.ty),
                ..node(kind, span)
            };
            (described, value.map(Item::Expression).into_iter().collect())
        }
        Item::Expression(id) => {
            (expression(analysis, id), tree.operands(id).map(Item::Expression).collect())
        }
    }
}

fn statement<'a>(analysis: &'a Analysis, id: StmtId) -> (Node<'a>, Vec<Item>) {
    use Item::{Expression, Statement, Variable};
    let (tree, span) = (&analysis.tree, analysis.tree[id].span);
    let with = |first: &[Item], body: &minic_ast::Sequence| {
        first.iter().copied().chain(body.clone().map(Statement)).collect()
    };
    let (kind, children) = match tree[id].kind {
        StmtKind::Routine(id) => {
            let routine = &tree[id];
            let kind = if routine.result.is_some() { "function" } else { "procedure" };
            let parameters: Vec<Item> = routine.parameters.clone().map(Variable).collect();
            let text = Some(analysis.text_of(routine.name.span));
            return (
                Node { text, ty: routine.result, ..node(kind, span) },
                with(&parameters, &routine.body),
            );
        }
        StmtKind::Call(call) => return describe(analysis, Expression(call)),
        StmtKind::Declaration(ref variables) => {
            ("declaration", variables.clone().map(Variable).collect())
        }
        StmtKind::Assign { target, value } => {
            ("assign", vec![Expression(target), Expression(value)])
        }
        StmtKind::Block(ref body) => ("block", with(&[], body)),
        StmtKind::If(ref arms) => {
            let kind = |place, arm: &Arm| {
                if place == 0 { "then" } else { arm.condition.map_or("else", |_| "elsif") }
            };
            (
                "if",
                arms.clone()
                    .enumerate()
                    .map(|(place, arm)| Item::Arm(arm, kind(place, &tree[arm])))
                    .collect(),
            )
        }
        StmtKind::While { condition, ref body } => ("while", with(&[Expression(condition)], body)),
        StmtKind::For(id) => {
            let ForLoop { variable, low, high, ref body } = analysis.tree[id];
            ("for", with(&[Variable(variable), Expression(low), Expression(high)], body))
        }
        StmtKind::Return(value) => ("return", value.map(Expression).into_iter().collect()),
        _ => ("exit", Vec::new()),
    };
    (node(kind, span), children)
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
    Node { text, ty, is_widened, referent, ..node(kind, expr.span) }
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
    }
}
