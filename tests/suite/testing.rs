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
