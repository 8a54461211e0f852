//! `minic-ast`

use std::fmt::Debug;
use std::hash::Hash;
use std::ops::{Index, Range};

use la_arena::{Arena, Idx, IdxRange};
use minic_ast::{
    Arm, Builtin, Call, Expr, ExprId, ExprKind, ForLoop, Guesses, Name, Names, Operator, Routine,
    RoutineId, Sequence, Span, Stmt, StmtId, StmtKind, Symbol, Tree, Type, Variable, VariableId,
    VariableKind,
};

traits!([Copy, Debug, Eq] for Builtin, Name, Operator, Type, VariableKind);
traits!([Copy, Debug, Eq, Hash] for Symbol);
traits!([Copy, Debug, Default, Ord, Hash] for Span);
traits!([Copy, Debug] for Expr, ExprKind);
traits!([Clone, Debug, Default] for Names);
traits!([Debug, Default] for Guesses, Tree);
traits!([Debug] for Arm, Call, ForLoop, Routine, Stmt, StmtKind, Variable);
traits!([
    Index<Idx<Stmt>, Output = Stmt>, Index<Idx<Expr>, Output = Expr>,
    Index<Idx<Variable>, Output = Variable>, Index<Idx<Routine>, Output = Routine>,
    Index<Idx<Arm>, Output = Arm>, Index<Idx<ForLoop>, Output = ForLoop>,
    Index<Idx<Call>, Output = Call>
] for Tree);

fields!(closed Span { start: u32, end: u32 });
fields!(closed Name { symbol: Symbol, span: Span });
fields!(closed Stmt { kind: StmtKind, span: Span });
fields!(closed Expr { kind: ExprKind, span: Span });
fields!(closed Call { name: Name, arguments: Range<u32> });
fields!(closed Arm { condition: Option<ExprId>, body: Sequence, span: Span });
fields!(closed ForLoop { variable: VariableId, low: ExprId, high: ExprId, body: Sequence });
fields!(closed Variable { name: Name, kind: VariableKind, ty: Type, value: Option<ExprId> });
fields!(closed Routine {
    name: Name, parameters: IdxRange<Variable>, result: Option<Type>, heading: Span,
    body: Sequence, closing_name: Name, span: Span
});
fields!(Guesses { phrases: Vec<Span>, flow: Vec<Span>, skipped_names: Vec<Symbol> });
fields!(Tree {
    program: Sequence, statements: Arena<Stmt>, expressions: Arena<Expr>,
    variables: Arena<Variable>, routines: Arena<Routine>, arms: Arena<Arm>,
    for_loops: Arena<ForLoop>, calls: Arena<Call>, arguments: Vec<ExprId>, names: Names,
    guesses: Guesses
});

variants!(Builtin { Print, Read, Trunc, Round, Sqrt });
variants!(Type { Int, Float, Bool, String, Error });
variants!(VariableKind { Plain, Constant, Parameter, OutParameter, Counter });
variants!(Operator {
    Or,
    And,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
    Mod,
    Power,
    Negate,
    Not,
    Missing
});
variants!(StmtKind {
    Declaration(IdxRange<Variable>), Routine(RoutineId), Assign { target: ExprId, value: ExprId },
    Call(ExprId), Block(Sequence), If(IdxRange<Arm>), While { condition: ExprId, body: Sequence },
    For(Idx<ForLoop>), Exit, Return(Option<ExprId>)
});
variants!(ExprKind {
    Literal(Type), Name(Symbol), Call(Idx<Call>), Group(ExprId), Prefix(Operator, ExprId),
    Binary(Operator, ExprId), Missing
});

items! {
    None::<ExprId> => Option<Idx<Expr>>;
    None::<StmtId> => Option<Idx<Stmt>>;
    None::<VariableId> => Option<Idx<Variable>>;
    None::<RoutineId> => Option<Idx<Routine>>;
    None::<&Sequence> => Option<&IdxRange<Stmt>>;
    Builtin::ALL => &[Builtin];
    Builtin::name => fn(Builtin) -> &'static str;
    Builtin::result => fn(Builtin) -> Option<Type>;
    Operator::sign => fn(Operator) -> &'static str;
    Type::name => fn(Type) -> &'static str;
    Symbol::MISSING => Symbol;
    Symbol::index => fn(Symbol) -> usize;
    Names::intern => fn(&mut Names, &str) -> Symbol;
    Names::get => fn(&Names, &str) -> Option<Symbol>;
    Names::key => fn(&Names, Symbol) -> &str;
    Span::new => fn(usize, usize) -> Span;
    Span::to => fn(Span, Span) -> Span;
    Span::before => fn(Span) -> Span;
    Span::after => fn(Span) -> Span;
    Span::is_empty => fn(Span) -> bool;
    Span::contains => fn(Span, Span) -> bool;
    Span::range => fn(Span) -> Range<usize>;
    Tree::arguments_of => fn(&Tree, Idx<Call>) -> &[ExprId];
    Tree::postorder => fn(&Tree, ExprId) -> IdxRange<Expr>;
    Tree::last_operand => fn(&Tree, ExprId) -> ExprId;
    Tree::name_of => fn(&Tree, ExprId) -> Option<Name>;
}

#[test]
fn spans_and_names() {
    let span = Span::new(2, 3).to(Span::new(5, 7));
    assert_eq!([span, span.before(), span.after()].map(Span::range), [2..7, 2..2, 7..7]);
    assert!(span.contains(Span::new(3, 4)) && span.after().is_empty());

    let mut names = Names::default();
    let total = names.intern("total");
    assert_eq!((names.get("total"), names.key(total)), (Some(total), "total"));
    assert_eq!(names.keys().nth(total.index()), Some("total"));
    assert_eq!((names.keys().len(), Symbol::MISSING.index()), (total.index() + 1, 0));

    assert_eq!((Builtin::Sqrt.name(), Builtin::Sqrt.result()), ("sqrt", Some(Type::Float)));
    assert_eq!((Operator::NotEqual.sign(), Type::Bool.name()), ("!=", "bool"));
}

#[test]
fn an_expression_is_walked() {
    let text = "print(1 + x);";
    let tree = minic_parser::parse(text, Default::default()).tree;
    let text_of = |id: ExprId| &text[tree[id].span.range()];
    let StmtKind::Call(root) = tree[tree.program.clone().next().unwrap()].kind else { panic!() };
    let ExprKind::Call(call) = tree[root].kind else { panic!() };
    let sum = tree.arguments_of(call)[0];
    assert_eq!(Vec::from_iter(tree.postorder(sum).map(text_of)), ["1", "x", "1 + x"]);
    assert_eq!(Vec::from_iter(tree.operands(sum).rev().map(text_of)), ["x", "1"]);
    assert_eq!(tree.names.key(tree.name_of(tree.last_operand(sum)).unwrap().symbol), "x");
}
