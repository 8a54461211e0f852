//! The commands, their flags and their exit statuses.

use serde_json::json;

use crate::support::run::{folder_of, minic, minic_in};

#[test]
fn exit_statuses() {
    assert_eq!(minic("check -", "print(1);").status, 0);
    assert_eq!(minic("check -", "print(1)").status, 1);
    assert_eq!(minic("check -", "int a;").status, 0);
    assert_eq!(minic("check --deny-warnings -", "int a;").status, 1);
    for arguments in ["check --colour -", "check absent.src", "check docs", "explain E9999", ""] {
        assert_eq!(minic(arguments, "").status, 2, "{arguments}");
    }
}

#[test]
fn json_is_one_object_a_line() {
    let run = minic("check --format json -", "float é;\né = 1\n\nprint(é);");
    let place = json!({"line": 2, "column": 6, "end_line": 2, "end_column": 6});
    let at_place = |mut object: serde_json::Value| {
        object.as_object_mut().unwrap().extend(place.as_object().unwrap().clone());
        object
    };
    let wanted = at_place(json!({
        "file": "<stdin>", "severity": "error", "code": "E0101",
        "message": "missing `;` after this assignment",
        "labels": [at_place(json!({"message": "expected `;` here"}))],
        "notes": [],
        "fixes": [{"message": "add `;`", "certain": true, "edits": [at_place(json!({"text": ";"}))]}],
    }));
    assert_eq!((run.json_lines(), run.err.as_str()), (vec![wanted], ""));
}

#[test]
fn files_come_in_path_order_and_an_unreadable_one_stops_nothing() {
    let folder = folder_of(&[("b.src", "exit;"), ("a/z.src", "\nexit;"), ("a/notes.txt", "?")]);
    let run = minic_in(folder.path(), "check --format short b.src absent.src a");
    let lines: Vec<&str> = run.err.lines().collect();
    assert!(lines[0].ends_with("z.src:2:1: error[E0308]: `exit` is not inside a loop"));
    assert!(lines[1].starts_with("error: cannot read absent.src"));
    assert_eq!((&lines[2][..10], lines.len(), run.status), ("b.src:1:1:", 3, 2));
}

#[test]
fn the_limit_says_what_it_left_out_and_warnings_crowd_out_no_error() {
    let text = "int a; int b; int c;".to_string() + &"exit;".repeat(150);
    let run = minic("check --format json --max-errors 2 -", &text);
    assert_eq!(run.json_lines().len(), 4);
    assert!(run.err.contains("148 more errors and 1 more warning left out"));
    assert_eq!(minic("check --format json -", &text).json_lines().len(), 103);
    assert_eq!(minic("check --format json --max-errors 0 -", &text).json_lines().len(), 153);
}

#[test]
fn syntax_only_skips_names_and_types() {
    assert_eq!(minic("check --syntax-only -", "int a = b + 2.5;").status, 0);
}

#[test]
fn tokens() {
    let run = minic("tokens -", "If x_1 <= 2.5 @\n  \"a\"");
    insta::assert_snapshot!(run.out, @r#"
    1:1      keyword  If
    1:4      name     x_1
    1:8      sign     <=
    1:11     float    2.5
    1:15     stray    @
    2:3      string   "a"
    "#);
    assert!(run.status == 1 && run.err.contains("E0001"));
}

#[test]
fn ast_of_a_broken_program() {
    let text = "int n = 1;\nfloat x = sqrt(n) * ;";
    insta::assert_snapshot!(minic("ast -", text).out, @"
    program  1:1-2:22
      declaration  1:1-1:11
        variable n: int  1:5-1:10
          literal 1: int  1:9-1:10
      declaration  2:1-2:22
        variable x: float  2:7-2:20
          binary *: error  2:11-2:20
            call sqrt: float  2:11-2:18  built in
              name n: int as float  2:16-2:17  declared at 1:5
            missing: error  2:20-2:20
    ");
    let name = &minic("ast --format json -", text).json()["nodes"][8];
    assert_eq!(
        [&name["parent"], &name["converted_to"], &name["declaration"]["column"]],
        [&json!(7), &json!("float"), &json!(5)]
    );
    assert!(minic("ast --format dot -", text).out.contains("n7 -> n8;"));
}

#[test]
fn trace_shows_f_and_g_and_each_step_of_panic_mode() {
    let run = minic("trace --recovery panic -", "x = p r + 1");
    for action in [
        "statement -> NAME after_name",
        "f[$]=0 < g[NAME]=11: shift",
        "panic mode: skip `r + 1`; pop the stack, assuming `;`",
        "accept",
    ] {
        assert!(run.out.contains(action), "{action} in {}", run.out);
    }
}

#[test]
fn trace_shows_the_repair_and_the_token_that_it_supplies() {
    let run = minic("trace -", "whlie true loop end loop;");
    assert!(
        run.out.contains("ERROR, repair: delete `whlie`; insert `while`")
            && run.out.contains("[while]")
    );
}

#[test]
fn completions() {
    assert!(minic("completions bash", "").out.contains("--max-errors"));
}
