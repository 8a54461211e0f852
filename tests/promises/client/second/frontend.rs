//! `minic` and `minic-frontend`

use std::io;

use codespan_reporting::term::termcolor::WriteColor;
use minic_ast::Span;
use minic_frontend::tools::{
    Checked, DEFAULT_MAX_ERRORS, Mending, REDECLARED, add_diagnostic, apply, draw, file, find_code,
    for_display, left_out, lexical, lines_for, manual, new_diagnostic, new_edit, trace,
};
use minic_frontend::{
    Analysis, Attributes, Code, Diagnostic, Edit, Fix, Fixed, Label, Options, Recovery, Referent,
    Severity, Value, check, fix,
};
use minic_lexer::LexError;
use minic_parser::Step;
use minic_text::Lines;

traits!([] for Checked, Mending);

fields!(Analysis { fixable_count: usize });
fields!(Options { folds_repeats: bool, encoding_is_guessed: bool });
fields!(closed Mending { fixed: Fixed, totals_before: (usize, usize), left: Checked });

items! {
    // They are the types of `minic`, so what is held of those holds here too.
    None::<&(Analysis, Attributes, Code, Diagnostic, Edit, Fix, Fixed)> => Option<&(
        minic::Analysis, minic::Attributes, minic::Code, minic::Diagnostic, minic::Edit, minic::Fix,
        minic::Fixed,
    )>;
    None::<&(Label, Options, Recovery, Referent, Severity, Value)> => Option<&(
        minic::Label, minic::Options, minic::Recovery, minic::Referent, minic::Severity,
        minic::Value,
    )>;
    check => for<'text> fn(&'text str, &Options) -> Analysis<'text>;
    fix => fn(&str) -> Fixed;
    Severity::name => fn(Severity) -> &'static str;
    [DEFAULT_MAX_ERRORS, file::MAX_FILE_SIZE] => [usize; 2];
    REDECLARED => Code;
    Checked::into_analysis => for<'text> fn(Checked, &'text str, &Options) -> Analysis<'text>;
    Mending::new => fn(&str, &Options) -> Mending;
    add_diagnostic => fn(&mut Analysis, Diagnostic);
    draw => fn(&mut dyn WriteColor, &str, &Lines, &Diagnostic) -> io::Result<()>;
    find_code => fn(&str) -> Option<Code>;
    for_display => fn(Recovery) -> Options;
    left_out => fn(&Analysis) -> Option<String>;
    lexical => fn(&LexError, &str) -> Diagnostic;
    lines_for => for<'text> fn(&'text str, &[Diagnostic]) -> Lines<'text>;
    new_diagnostic => fn(Code, String, Span, String) -> Diagnostic;
    new_edit => fn(Span, &str) -> Edit;
    file::not_text => fn(&str) -> Diagnostic;
    file::too_large => fn() -> Diagnostic;
    file::not_in_encoding => fn(&str, usize, u8) -> Diagnostic;
    file::not_utf8 => fn(&str, Span) -> Diagnostic;
    file::stray_byte => fn(u8, Span) -> Diagnostic;
}

const _: () = assert!(file::MAX_FILE_SIZE >= 256 << 20);

#[test]
fn a_program_is_traced_and_mended() {
    let (text, options, mut steps) = ("print(1)\nprint(2);\n", Options::default(), 0);
    let analysis: Analysis = trace(text, &options, |_: Step| steps += 1);
    assert!(steps > 0 && analysis.fixable_count == 1);
    let mended: String =
        apply(text, Span::new(0, text.len()), &analysis.diagnostics[0].fixes[0].edits);
    assert_eq!(mended, "print(1);\nprint(2);\n");
    let Mending { fixed, left, .. } = Mending::new(text, &options);
    assert_eq!(fixed.text, mended);
    assert!(!left.into_analysis(&mended, &options).has_errors());
}

#[test]
fn codes_are_looked_up() {
    let entries = Vec::<(Code, &'static str, &'static str)>::from_iter(manual());
    assert!(entries.iter().any(|it| it.0 == REDECLARED));
    assert_eq!((find_code("E0202"), find_code("nonsense")), (Some(REDECLARED), None));
    assert_eq!([Severity::Error, Severity::Warning].map(Severity::name), ["error", "warning"]);
}
