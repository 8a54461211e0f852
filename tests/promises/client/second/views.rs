//! `minic-views`, `minic-viewer` and `minic-lsp`

use std::io::{self, Write};

use clap::ValueEnum;
use codespan_reporting::term::termcolor::WriteColor;
use minic::{Analysis, Code, Diagnostic, Options, check};
use minic_viewer::{Line, Mark, Move, Page, Panel, Part, Run};
use minic_views::ast::Format as TreeFormat;
use minic_views::diagnostics::Format;
use minic_views::markers::Marker;
use minic_views::sarif::Notification;
use minic_views::{ast, diagnostics, diff, markers, sarif, tokens, trace};
use serde::Serialize;

use super::written;

traits!([Copy, Default, ValueEnum] for TreeFormat);
traits!([Copy, Default, Eq, ValueEnum] for Format);
traits!([] for Notification);
traits!([Default, Serialize] for Move, Page, Panel, Run);
traits!([Clone, Default, Serialize] for Line);
traits!([Clone, Serialize] for Part);
traits!([Copy, PartialEq, Serialize] for Mark);

fields!(closed Notification { file: String, message: String, is_failure: bool });
fields!(closed Page {
    title: String, panels: Vec<Panel>, runs: Vec<Run>, first_run: usize, quotes_code: bool
});
fields!(closed Panel {
    title: &'static str, method: &'static str, verdict: String, lines: Vec<Line>
});
fields!(closed Line { parts: Vec<Part>, errors: Vec<String> });
fields!(closed Move {
    token: usize, action: String, decided_by: String, grounds: Option<Vec<[String; 2]>>
});
fields!(Run { name: &'static str, source: Vec<Line> });

variants!(closed TreeFormat { Tree, Json, Dot });
variants!(closed Format { Human, Short, Json, Sarif });
variants!(closed Mark { Plain, Faulty, Skipped, Supplied, Unchecked });

items! {
    None::<Marker> => Option<(usize, Code)>;
    ast::write => fn(&mut Vec<u8>, &Analysis, TreeFormat) -> io::Result<()>;
    diagnostics::write => fn(&mut dyn WriteColor, Format, &str, &str, &[Diagnostic]) -> io::Result<()>;
    diff::readable => fn(&str, &str, &str) -> io::Result<Vec<u8>>;
    diff::exact => fn(&str, &[u8], &[u8]) -> io::Result<Vec<u8>>;
    markers::read => fn(&str) -> Result<Vec<Marker>, Vec<String>>;
    markers::compare => fn(&[Marker], &Analysis) -> Vec<String>;
    sarif::write_opening => fn(&mut dyn Write) -> io::Result<()>;
    sarif::write_closing => fn(&mut dyn Write, &[Notification]) -> io::Result<()>;
    trace::write_page => fn(&mut dyn Write, &str, &str, &Options) -> io::Result<bool>;
    trace::write_table => for<'a> fn(&mut Vec<u8>, &'a str, &Options, bool) -> io::Result<Analysis<'a>>;
    Part::new => fn(&str, Mark) -> Part;
    Part::token => fn(&str, Mark) -> Part;
    Run::add => fn(&mut Run, Move, &[String], &[(String, usize)]);
    Page::write => fn(&Page, &mut dyn Write) -> io::Result<()>;
    minic_lsp::serve => fn(&mut &'static [u8], &mut Vec<u8>, &mut io::Sink) -> io::Result<bool>;
}

#[test]
fn markers_are_read_and_compared() {
    let text = "print(zebra);\n--^ E0201\n";
    let found = markers::read(text).unwrap();
    assert_eq!(Vec::from_iter(found.iter().map(|it| (it.0, it.1.as_str()))), [(1, "E0201")]);
    assert_eq!(markers::compare(&found, &check("", &Options::default())).len(), 1);
}

#[test]
fn tokens_are_listed_with_their_errors() {
    let mut out = Vec::new();
    let errors = tokens::write(&mut out, "total @").unwrap();
    assert_eq!(errors.len(), 1);
    assert_eq!(Vec::<Diagnostic>::from_iter(errors)[0].code.as_str(), "E0001");
    assert!(String::from_utf8(out).unwrap().contains("total"));
}

#[test]
fn a_page_is_written() {
    let page = Page { title: "my own title".into(), ..Page::default() };
    assert!(written(|out| page.write(out)).contains("my own title"));
}
