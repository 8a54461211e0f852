//! No upgrade fails a run that passed.

use crate::support::client::Client;
use crate::support::run::{folder_of, minic, minic_in};

/// W0001, W0103 and W0116.
const TEXT: &str = "int unread, n = 1;\nprint(1.5 * (n / 2));\nn = n;\n";

fn check(flags: &str, text: &str) -> (String, i32) {
    let run = minic(&format!("check --format json {flags} -"), text);
    let codes =
        Vec::from_iter(run.json_lines().iter().map(|it| it["code"].as_str().unwrap().to_string()));
    (codes.join(" "), run.status)
}

#[test]
fn a_lint_changes_the_status_only_if_it_is_denied() {
    for (flags, codes, status) in [
        ("", "W0001 W0103 W0116", 0),
        ("--deny-warnings", "W0001 W0103 W0116", 1),
        ("--deny-warnings --allow W0001", "W0103 W0116", 0),
        ("--deny W0101", "W0001 W0103 W0116", 0),
        ("--deny w01", "W0001 W0103 W0116", 1),
        ("--deny W0116 --max-errors 1", "W0001", 1),
        ("--allow W01", "W0001", 0),
        ("--allow W0001,W0116", "W0103", 0),
        ("--allow W --deny W0103", "W0103", 1),
        ("--deny W01 --allow W0103 --allow W0116", "W0001", 0),
        ("--syntax-only", "", 0),
        ("--allow E0101", "", 2),
        ("--deny W09", "", 2),
    ] {
        assert_eq!(check(flags, TEXT), (codes.into(), status), "{flags}");
    }
    assert!(minic("check --deny W01 -", TEXT).err.ends_with("in 1 file; denied: W0103, W0116\n"));
}

#[test]
fn a_lint_that_explains_another_warning_can_be_denied() {
    let text = "int n = 1; if n > 0 then int n = 2; end if; print(n);";
    assert_eq!(check("--deny W01", text), ("W0001".into(), 1));
    assert_eq!(check("--allow W0001", text), ("W0118".into(), 0));
}

#[test]
fn a_comment_allows_a_warning_on_its_own_line() {
    let text = "int unread, n = 1; -- allow W0001: for later\n\
                print(1.5 * (n / 2), \"-- allow W01\"); -- allow W0116\n\
                /* Allow W0103, W011 */ n = n;\n";
    assert_eq!(check("--deny W0001", text), ("W0103".into(), 0));
    assert_eq!(check("", "print(1 +); -- allow E0103").0, "E0103");
}

#[test]
fn the_library_and_fix_leave_lints_alone_and_the_editor_shows_them() {
    assert_eq!(minic::check(TEXT, &Default::default()).warning_count, 1);
    assert_eq!(minic("fix -", TEXT).out, TEXT);
    assert_eq!(Client::start().open(TEXT).as_array().unwrap().len(), 3);
}

#[test]
fn a_program_with_an_error_gets_no_lint() {
    assert_eq!(check("", "int n = 1; n = n; print(n, 1 + true);").0, "E0303");
}

#[test]
fn a_test_looks_only_at_the_lints_that_it_marks() {
    let marked = |markers: [&str; 3]| {
        String::from_iter(TEXT.lines().zip(markers).map(|(line, it)| format!("{line} {it}\n")))
    };
    let status = |flags, text: String| {
        minic_in(folder_of(&[("a.src", &text)]).path(), &format!("test {flags} .")).status
    };
    assert_eq!(status("", marked(["--~ W0001", "", ""])), 0);
    assert_eq!(status("", marked(["--~ W0001", "--~ W0103", ""])), 0);
    assert_eq!(status("", marked(["--~ W0001", "", "--~ W0103"])), 1);
    assert_eq!(status("--lints", marked(["--~ W0001", "--~ W0103", ""])), 1);
    assert_eq!(status("--lints", marked(["--~ W0001", "--~ W0103", "--~ W0116"])), 0);
}
