//! `minic test`

use std::fs;

use crate::support::run::{folder_of, minic, minic_in};

const BROKEN: &str = "int n = 1\nprint(n);\n";

#[test]
fn markers_say_which_code_stands_on_which_line() {
    let verdict = |text: &str| minic("test -", text);
    for text in [
        "print(1) --~ E0101\n--~~~~~~",
        "print(n)\n--^ E0101\n--^ E0201\n",
        "print(\"--~ E0101\");",
    ] {
        assert_eq!(verdict(text).out, "1 program: 1 passed, 0 failed\n", "{text}");
    }
    for (text, says) in [
        ("print(1); --~ E0101", "line 1: E0101 is expected, but did not come"),
        (
            "print(1) --~ E0101\nprint(n);",
            "line 2: E0201 came, but is not expected: `n` is not declared",
        ),
        ("int unread;", "with no marker and no snapshot"),
        ("print(1); --~", "needs a code"),
        ("print(1) --~ E9999", "`E9999` is no code"),
        ("print(1); -- ~ E0101", "with no space"),
        ("print(1);\n--^^ E0101", "one `^`"),
        ("--^ E0101", "no line above"),
    ] {
        let run = verdict(text);
        assert!(run.status == 1 && run.out.contains(says), "{text}: {}", run.out);
    }
}

#[test]
fn a_blessed_snapshot_passes_from_any_folder_and_with_crlf() {
    let folder = folder_of(&[("in/a.src", BROKEN), ("in/fine.src", "print(1);")]);
    let (root, snapshot) = (folder.path(), folder.path().join("in/a.src.snap"));
    assert_eq!(minic_in(root, "test in").status, 1);
    let run = minic_in(root, &format!("test --bless --color always {}", root.display()));
    assert!(run.out.ends_with("2 programs: 1 passed, 1 blessed, 0 failed\n"), "{}", run.out);
    let stored = fs::read_to_string(&snapshot).unwrap();
    assert!(stored.contains("┌─ a.src:1:10") && !stored.contains('\x1b'));

    fs::write(&snapshot, stored.replace('\n', "\r\n")).unwrap();
    fs::write(root.join("in/a.src"), BROKEN.replace('\n', "\r\n")).unwrap();
    assert_eq!(minic_in(&root.join("in"), "test a.src a.src.snap").status, 0);

    fs::write(root.join("in/a.src"), "int n = 1;\nprint(n)\n").unwrap();
    let run = minic_in(root, "test in");
    assert!(
        run.status == 1 && run.out.contains("+error[E0101]: missing `;` after this call"),
        "{}",
        run.out
    );
    fs::write(root.join("in/a.src"), "print(1);").unwrap();
    assert!(minic_in(root, "test --bless in").status == 0 && !snapshot.exists());
}

#[test]
fn bless_never_overrules_a_marker() {
    let folder = folder_of(&[("a.src", "print(1) --~ E0102\n")]);
    assert_eq!(minic_in(folder.path(), "test --bless a.src").status, 1);
    assert!(!folder.path().join("a.src.snap").exists());
}

#[test]
fn the_method_of_recovery_can_be_chosen() {
    let text = "print(1) --~ E0101\nprint(2)\n";
    assert_eq!(
        ["none", "repair"].map(|it| minic(&format!("test --recovery {it} -"), text).status),
        [0, 1]
    );
}

#[test]
fn the_words_of_a_marker_have_to_be_in_the_message() {
    for text in [
        "print(1) --~ E0101 missing `;`",
        "print(n)\n--^ E0101 \"missing\", E0201 not declared",
        "print(cat, dog); --~ E0201 E0201 cat",
        "print(b, zz); --~ E0201 declared E0201 `b`",
    ] {
        assert_eq!(minic("test -", text).status, 0, "{text}");
    }
    for (text, says) in [
        ("print(1) --~ E0101 stray", "line 1: E0101 came, but does not say `stray`: missing `;`"),
        ("print(b); --~ E0201 a", "does not say `a`"),
        ("print(1) --~ missing", "`missing` is no code"),
        ("print(1) --~ E0101 E020", "`E020` is no code"),
    ] {
        let run = minic("test -", text);
        assert!(run.status == 1 && run.out.contains(says), "{text}: {}", run.out);
    }
}

#[test]
fn a_marker_inside_a_comment_is_none() {
    for text in [
        "/* print(1) --~ E0101\n--^ nonsense */ print(1);",
        "-- print(1) --~ E0101\nprint(1); -- write --~ and a code",
        "-- /*\nprint(1) --~ E0101\n-- */",
        "print(1) /* why */ --~ E0101",
        "print(1) -- A remark. --~ E0101",
        "print(1); /* never closed --~ E0004",
    ] {
        assert_eq!(minic("test -", text).status, 0, "{text}");
    }
    let run = minic("test -", "print(1) /* --~ E0101 */");
    assert!(run.out.contains("with no marker and no snapshot"), "{}", run.out);
}

#[test]
fn a_snapshot_without_a_program_is_named_and_bless_removes_it() {
    let folder = folder_of(&[("a.src", "print(1);"), ("gone.src.snap", "x"), ("other.snap", "x")]);
    let run = minic_in(folder.path(), "test .");
    assert!(run.status == 0 && run.err.contains("gone.src.snap has no program"), "{}", run.err);
    assert!(minic_in(folder.path(), "test --bless .").err.contains("removed"));
    let exists = |name| folder.path().join(name).exists();
    assert!(!exists("gone.src.snap") && exists("other.snap"));
}

#[test]
fn of_the_files_that_a_shell_lists_only_programs_are_blessed() {
    let page = "Mark it with `--~ E0101`.";
    let folder = folder_of(&[
        ("a.src", BROKEN),
        ("README", "Read me."),
        ("README.md", page),
        ("b.txt", BROKEN),
    ]);
    assert_eq!(minic_in(folder.path(), "test --bless b.txt").status, 0);
    let run = minic_in(folder.path(), "test --bless README README.md a.src b.txt b.txt.snap");
    assert!(run.out.ends_with("2 programs: 1 passed, 1 blessed, 0 failed\n"), "{}", run.out);
    assert!(run.err.contains("README is no .src file") && run.status == 0);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 6);
}

#[test]
fn graders_get_json_or_junit() {
    let folder = folder_of(&[("a.src", "print(1 < \"a\" & 2);"), ("b.src", "print(1);")]);
    let run = minic_in(folder.path(), "test --format json a.src absent.src b.src");
    let results = Vec::from_iter(run.json_lines().iter().map(|it| it["result"].clone()));
    assert!(run.status == 2 && results == ["failed", "error", "passed"], "{}", run.out);
    fs::create_dir(folder.path().join("empty")).unwrap();
    assert_eq!(minic_in(folder.path(), "test --format json empty").json()["result"], "error");
    let run = minic_in(folder.path(), "test --format junit a.src absent.src b.src");
    crate::snapshots::snapshot("junit", &run.out);
}

#[test]
fn syntax_only_leaves_names_and_types_out() {
    let status = |flags| minic(&format!("test {flags} -"), "print(n) --~ E0101").status;
    assert_eq!(["--syntax-only", ""].map(status), [0, 1]);
}
