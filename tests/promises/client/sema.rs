//! `minic-sema`

use std::fmt::Debug;

use minic_ast::{Builtin, ExprId, Name, RoutineId, Span, Tree, Type, VariableId};
use minic_sema::{Attributes, Destination, Finding, Hint, Problem, Referent, analyze};

traits!([Debug, Default] for Attributes);
traits!([Debug] for Finding, Problem);
traits!([Copy, Debug] for Destination, Hint);
traits!([Copy, Debug, Eq] for Referent);

fields!(closed Finding { span: Span, problem: Problem });

variants!(Referent { Variable(VariableId), Routine(RoutineId), Builtin(Builtin) });
variants!(Hint { Similar(Referent), Elsewhere(Referent) });
variants!(Destination {
    Variable(VariableId), Parameter(Option<VariableId>), Result(RoutineId), Condition, Bound
});
variants!(Problem {
    UnknownName { other_uses: Vec<Span>, is_called: bool, hint: Option<Hint> },
    Redeclared { first: Span }, ClosingName { routine: RoutineId, in_use: bool },
    ConstantWithoutValue, ReadOnly { variable: VariableId, as_argument: bool },
    AssignedRoutine(Referent), CalledVariable { variable: VariableId, as_statement: bool },
    Mismatch { value: ExprId, wanted: Type, destination: Destination }, Operands(ExprId),
    ArgumentCount { callee: Referent, wanted: usize, found: usize },
    OutNeedsVariable { parameter: Option<VariableId> },
    OutType { argument: VariableId, parameter: VariableId }, ProcedureAsValue(Referent),
    FunctionAsStatement(Referent), FunctionWithoutParentheses(Referent),
    ReturnWithoutValue(RoutineId), ReturnWithValue(Option<RoutineId>), ExitOutsideLoop,
    ReachesEnd(RoutineId), NeverRead(VariableId), NeverAssigned(VariableId),
    Unreachable { after: Span }, DivisionByZero(ExprId)
});

items! {
    analyze => fn(&Tree, &str) -> (Attributes, Vec<Finding>);
    Attributes::type_of => fn(&Attributes, ExprId) -> Option<Type>;
    Attributes::is_widened => fn(&Attributes, ExprId) -> bool;
    Attributes::referent => fn(&Attributes, ExprId) -> Option<Referent>;
    Referent::declaration => fn(Referent, &Tree) -> Option<Name>;
    Referent::result => fn(Referent, &Tree) -> Option<Type>;
    Problem::is_warning => fn(&Problem) -> bool;
}

#[test]
fn a_tree_gets_its_attributes() {
    let text = "int n = 1; float x = n;";
    let tree = minic_parser::parse(text, Default::default()).tree;
    let (attributes, findings) = analyze(&tree, text);
    let n = tree.variables.values().last().unwrap().value.unwrap();
    assert_eq!((attributes.type_of(n), attributes.is_widened(n)), (Some(Type::Int), true));
    let declaration = attributes.referent(n).unwrap().declaration(&tree);
    assert_eq!(declaration.unwrap().span, Span::new(4, 5));
    assert_eq!(Referent::Builtin(Builtin::Round).result(&tree), Some(Type::Int));
    let unread = findings.iter().find(|it| matches!(it.problem, Problem::NeverRead(_))).unwrap();
    assert_eq!((&text[unread.span.range()], unread.problem.is_warning()), ("x", true));
}
