//! `minic fix`.

use std::fs;

use fastrand::Rng;

use crate::support::generator::RICH;
use crate::support::mistakes::KINDS;
use crate::support::run::{files_in, folder_of, minic, minic_in};
use crate::support::scoring::{Fixed, cases, judge_fix, subjects};

#[track_caller]
fn check(broken: &str, fixed: &str) {
    assert_eq!(minic("fix -", broken).out, fixed);
    assert_eq!(minic("fix -", fixed).out, fixed);
}

#[test]
fn layout_and_comments_stay() {
    check(
        "int  a:=1 -- one\nprint( a ) ;;  /* two */",
        "int  a=1; -- one\nprint( a ) ;  /* two */",
    );
    check("bool b = true&&!false;print(b);", "bool b = true and not false;print(b);");
    check(
        "int a = 1;\na -= 1 /* one */ + 2;print(a);",
        "int a = 1;\na = a - (1 /* one */ + 2);print(a);",
    );
}

#[test]
fn a_lost_quote_goes_where_the_text_plainly_ends() {
    check("print(\"done);", "print(\"done\");");
    check("print(\"total:, 1 + 2);", "print(\"total:\", 1 + 2);");
    check("if true then print(\"n is , 1); end if;", "if true then print(\"n is \", 1); end if;");
}

#[test]
fn an_inserted_line_is_indented_like_its_opener() {
    check(
        "BEGIN\r\n\tIF true THEN\r\n\t\tprint(1); -- one\r\n\t\t-- more\r\n\tprint(2);\r\nEND;\r\n",
        "BEGIN\r\n\tIF true THEN\r\n\t\tprint(1); -- one\r\n\t\t-- more\r\n\tEND IF;\r\n\tprint(2);\r\nEND;\r\n",
    );
    check(
        "procedure p is\n  print(1);\n  print(2);\n",
        "procedure p is\nbegin\n  print(1);\n  print(2);\nend p;\n",
    );
    check(
        "begin\n  print(1);\n    print(2);\n  end;\nend;\n",
        "begin\n  print(1);\n  begin\n    print(2);\n  end;\nend;\n",
    );
    check("if true then print(1);\nprint(2);\n", "if true then print(1); end if;\nprint(2);\n");
    check(
        "if true then\n  print(1);\nend if;\nend if;\nprint(2);",
        "if true then\n  print(1);\nend if;\nprint(2);",
    );
}

#[test]
fn nothing_is_invented_or_chosen_among_equals() {
    for text in [
        "int a = 1; a = a + ;",
        "int a = 1; a = a + + a;",
        "int a = 1; a = (a + 1 * 2;",
        "int a = 1; a = a + 1) * 2;",
        "int a = 2.5;",
        "int y = 1; print(y²); print(y!); print(√y);",
        "int x = 1; x + 1 = 5;",
        "int 2nd = 2;",
        "int x = 1; until x > 10;",
        "int x = 1; while x < 10;",
        "function f(int n) is begin return n; end f;",
        "print(true xor false, 1 << 2, float(1));",
        "int total = 1; print(totl);",
        "print(\"one, two);",
        "while true loop\nif true then\nprint(1);\nprint(2);\nend loop;",
    ] {
        check(text, text);
    }
}

/// Each statement is tried after some declarations.
#[track_caller]
fn check_left_alone(statements: &[&str]) {
    for statement in statements {
        let text = format!("int a = 1, b = 2, n = 3; string s = \"s\";\n{statement}\n");
        check(&text, &text);
        let errors = minic("check --format json -", &text).out;
        assert!(errors.contains("\"error\"") && !errors.contains("\"certain\":true"), "{errors}");
    }
}

#[test]
fn no_name_literal_operator_or_else_is_dropped_or_changed() {
    check_left_alone(&[
        "if a !> b then print(a); end if;",
        "n = s.length();",
        "n = a 7;",
        "a == b;",
        "a + = b;",
        "if a > b then\n  print(a);\nelse a = 1 then\n  print(b);\nend if;",
        "if (a := b) then print(a); end if;",
        "s = 'C:\\temp';",
        "if a < = b then print(a); end if;",
        "while a < b loop\n  print(a);\nelse\n  print(b);\nend loop;",
        "procedure p is begin print(a); end q;",
        "uint k = 1;",
        "fori in 1 .. 2 loop print(a); end loop;",
        "print(s\"{a}\");",
    ]);
}

#[test]
fn no_code_becomes_a_comment() {
    check_left_alone(&[
        "n = a--b;",
        "n = a --b;",
        "print(a--b);",
        "n = a // b",
        "n = (a\n  // 2);",
        "if a > 1 # b > 1 then\n  print(a);\nend if;",
        "while 0 < a-- loop\n  print(a);\nend loop;",
        "#if 0\nprint(a);\n#endif",
        "{ a = b }",
        "while a > b loop { a-- } end loop;",
        "if a > b then { return a } end if;",
        "\"\"\"A note.\"\"\"",
    ]);
}

#[test]
fn a_statement_is_mended_whole_or_not_at_all() {
    check_left_alone(&["a := b +", "if __name__ == \"x\":", "if a > {\n  print(a);\n}"]);
    check("int a := 1;\na := a +;\nprint(a);;", "int a = 1;\na := a +;\nprint(a);");
}

#[test]
fn no_edit_brings_a_name_or_type_error_about() {
    check_left_alone(&[
        "s = s % 2;",
        "pass",
        "a s;",
        "k := 0;",
        "print \"a is\"; a;",
        "n = 5.;",
        "if a && b then print(a); end if;",
    ]);
    check_left_alone(&["if a > b then\n  int k = 1;\nprint(k);"]);
    check("int a := 2.5\nprint(b)", "int a = 2.5;\nprint(b);");
}

#[test]
fn a_closer_needs_indentation_that_agrees_under_every_width_of_a_tab() {
    check_left_alone(&[
        "while a < b loop\n    print(a);\n  print(b);\nprint(n);",
        "while a < b loop\n    if a > 1 then\n        print(a);\n\tprint(b);\nend loop;",
        "if a < b then\nprint(a);",
        "if a < b then print(a); print(b);",
        "if a < b then print(a);\n  print(b);",
    ]);
}

#[test]
fn what_is_written_is_what_a_person_would_write() {
    let check =
        |typed, meant| check(&format!("int a = 1;\n{typed}"), &format!("int a = 1;\n{meant}"));
    check("if (a > 0){\n  a -= 1;\n}", "if (a > 0) then\n  a = a - 1;\nend if;");
    check("if (a>0)&&!(a>9) then a++; end if;", "if (a>0) and not (a>9) then a = a + 1; end if;");
    check("print 'a', .5;", "print(\"a\", 0.5);");
    check("print( (\"a\", a);", "print(\"a\", a);");
}

#[test]
fn correct_programs_stay_as_they_are() {
    files_in("samples/correct").iter().for_each(|(_, text)| check(text, text));
}

#[test]
fn planted_mistakes_are_mended_rightly_and_a_second_run_changes_nothing() {
    let mut rng = Rng::with_seed(3);
    let subjects = subjects(RICH, &mut rng);
    let outcomes = cases(&subjects, &KINDS.iter().collect::<Vec<_>>(), 100, 1, &mut rng)
        .into_iter()
        .map(|case| {
            let fixed = minic::fix(&case.text()).text;
            assert_eq!(minic::fix(&fixed).text, fixed);
            judge_fix(&case, &fixed)
        });
    let outcomes: Vec<Fixed> = outcomes.collect();
    let count = |outcome| outcomes.iter().filter(|&&it| it == outcome).count();
    let counts = [Fixed::Restored, Fixed::Changed].map(count);
    assert!(counts[0] >= 40 && counts[1] == 0, "{counts:?}");
}

#[test]
fn files_are_fixed_in_place_and_what_is_left_is_reported() {
    let folder = folder_of(&[("a.src", "print(1)\nprint(b);\n")]);
    let shown = minic_in(folder.path(), "fix --diff a.src");
    assert_eq!(
        shown.out,
        "--- a.src\n+++ a.src\n@@ -1,2 +1,2 @@\n-print(1)\n+print(1);\n print(b);\n"
    );
    assert_eq!(fs::read_to_string(folder.path().join("a.src")).unwrap(), "print(1)\nprint(b);\n");

    let run = minic_in(folder.path(), "fix a.src");
    assert!(
        run.status == 1
            && run.err.contains("E0201")
            && run.err.ends_with("1 mistake fixed, 1 error left\n")
    );
    assert_eq!(fs::read_to_string(folder.path().join("a.src")).unwrap(), "print(1);\nprint(b);\n");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn permissions_and_links_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = folder_of(&[("real/a.src", "print(1)")]);
    let (file, link) = (folder.path().join("real/a.src"), folder.path().join("link.src"));
    fs::set_permissions(&file, PermissionsExt::from_mode(0o751)).unwrap();
    symlink("real/a.src", &link).unwrap();
    assert_eq!(minic_in(folder.path(), "fix link.src").status, 0);
    assert!(link.is_symlink());
    assert_eq!(fs::read_to_string(&file).unwrap(), "print(1);");
    assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o751);
}

#[cfg(unix)]
#[test]
fn a_failed_write_loses_nothing() {
    let text = "print(1)\n".repeat(1000);
    let folder = folder_of(&[("a.src", &text)]);
    // A limit on the size of files makes the write fail half-way.
    let script =
        format!("trap '' XFSZ; ulimit -f 1; exec '{}' fix a.src", env!("CARGO_BIN_EXE_minic"));
    let run = std::process::Command::new("sh")
        .args(["-c", &script])
        .current_dir(&folder)
        .output()
        .unwrap();
    assert_eq!(run.status.code(), Some(2));
    assert_eq!(fs::read_to_string(folder.path().join("a.src")).unwrap(), text);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}
