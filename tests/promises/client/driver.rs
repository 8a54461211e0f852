//! `minic`

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::process::ExitCode;

use minic::ast::{ExprId, Span, Tree};
use minic::{
    Analysis, Attributes, Code, Diagnostic, Edit, Fix, Fixed, Label, Options, Recovery, Referent,
    Severity, Value, check, fix, run_command_line,
};

traits!([Copy, Debug, Default] for Options);
traits!([Copy, Debug, Display, Ord, Hash] for Code);
traits!([Copy, Debug, Eq] for Severity);
traits!([Clone, Debug, PartialEq] for Value);
traits!([Clone, Debug] for Diagnostic, Edit, Fix, Label);
traits!([Debug] for Analysis, Fixed);

fields!(Options { recovery: Recovery, syntax_only: bool, max_errors: usize });
fields!(Analysis {
    text: &str, tree: Tree, attributes: Attributes, diagnostics: Vec<Diagnostic>,
    error_count: usize, warning_count: usize
});
fields!(Diagnostic {
    code: Code, message: String, span: Span, labels: Vec<Label>, notes: Vec<String>, fixes: Vec<Fix>
});
fields!(Label { span: Span, message: String });
fields!(Fix { message: String, certain: bool, edits: Vec<Edit> });
fields!(Edit { span: Span, text: String });
fields!(Fixed { text: String, applied: usize });

variants!(Severity { Error, Warning });
variants!(Value { Int(i64), Float(f64), Bool(bool), String(String) });

items! {
    // What is exported again is the same type under both paths.
    None::<&Tree> => Option<&minic_ast::Tree>;
    None::<&Attributes> => Option<&minic_sema::Attributes>;
    None::<Referent> => Option<minic_sema::Referent>;
    None::<Recovery> => Option<minic_parser::Recovery>;
    check => for<'text> fn(&'text str, &Options) -> Analysis<'text>;
    fix => fn(&str) -> Fixed;
    run_command_line => fn() -> ExitCode;
    Analysis::has_errors => fn(&Analysis<'static>) -> bool;
    Analysis::text_of => for<'a> fn(&'a Analysis<'static>, Span) -> &'a str;
    Analysis::value_of => fn(&Analysis<'static>, ExprId) -> Option<Value>;
    Analysis::render => fn(&Analysis<'static>, &str) -> String;
    Code::as_str => fn(Code) -> &'static str;
    Diagnostic::severity => fn(&Diagnostic) -> Severity;
}

#[test]
fn a_program_is_checked() {
    let (text, mut options) = ("int n = 2.5;\nprint(n, m);", Options::default());
    let analysis = check(text, &options);
    let first = &analysis.diagnostics[0];
    assert!(analysis.has_errors() && analysis.diagnostics.len() >= 2);
    assert_eq!((first.code.as_str(), first.severity()), ("E0301", Severity::Error));
    assert_eq!((first.code.to_string(), analysis.text_of(first.span)), ("E0301".into(), "2.5"));
    let value = analysis.tree.variables.values().next().unwrap().value.unwrap();
    assert_eq!(analysis.value_of(value), Some(Value::Float(2.5)));
    assert!(["E0301", "mine.src"].iter().all(|it| analysis.render("mine.src").contains(it)));

    options.max_errors = 1;
    let cut = check(text, &options);
    let shown = cut.diagnostics.iter().filter(|it| it.severity() == Severity::Error).count();
    assert_eq!((shown, cut.error_count), (1, 2));
    options.syntax_only = true;
    assert!(!check(text, &options).has_errors());
}

#[test]
fn a_missing_semicolon_is_fixed() {
    let Fixed { text, applied, .. } = fix("print(1)\nprint(2);\n");
    assert_eq!((&*text, applied), ("print(1);\nprint(2);\n", 1));
}
