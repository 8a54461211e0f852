//! Files as people save them, and folders of them.

use crate::language::check;
use crate::support::run::{folder_of, minic, minic_in};

const BROKEN: &str =
    "-- größe in m²\nfloat größe = 1.5;\nif größe > 1 then\n  int n = größe\nprint(\"é\");\n";
const FIXED: &str = "-- größe in m²\nfloat größe = 1.5;\nif größe > 1 then\n  int n = größe;\nend if;\nprint(\"é\");\n";

/// `text` in each encoding, with each kind of line end, with and without a final Ctrl-Z.
fn savings(text: &str) -> Vec<Vec<u8>> {
    let mut savings = Vec::new();
    for (line_end, trailer) in [("\n", ""), ("\r\n", "\x1a"), ("\r", "")] {
        let text = text.replace('\n', line_end) + trailer;
        for text in [format!("\u{feff}{text}"), text.clone()] {
            savings.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
            savings.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
            savings.push(text.into_bytes());
        }
        savings.push(text.chars().map(|c| c as u8).collect());
    }
    savings
}

#[test]
fn every_encoding_gives_the_same_diagnostics() {
    let wanted = minic("check -", BROKEN).err;
    let mut warned = 0;
    for bytes in savings(BROKEN) {
        let report = minic("check -", bytes).err;
        let after_warning =
            report.strip_prefix("warning[W0005]").and_then(|it| it.split_once("\n\n"));
        warned += usize::from(after_warning.is_some());
        assert_eq!(
            after_warning.map_or(report.clone(), |it| it.1.replace("2 warnings", "1 warning")),
            wanted
        );
    }
    assert_eq!(warned, 3);
}

#[test]
fn fix_saves_as_the_file_was_saved() {
    for (broken, fixed) in savings(BROKEN).into_iter().zip(savings(FIXED)) {
        assert_eq!(minic("fix -", broken).raw_out, fixed);
    }
}

#[test]
fn a_diff_that_cannot_apply_says_so() {
    let bytes: Vec<u8> = "print(1)\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let run = minic("fix --diff -", bytes);
    assert_eq!((run.status, &*run.out), (1, ""));
    assert!(run.err.contains("+print(1);\nnote: <stdin> is in UTF-16"), "{}", run.err);

    let folder = folder_of(&[("a.src", "print(1)"), ("b/c", "")]);
    let run = minic_in(&folder.path().join("b"), "fix --diff ../a.src");
    assert!(run.out.starts_with("--- ../a.src\n") && run.err.contains("is outside this folder"));
}

#[test]
fn utf16_is_known_without_a_mark_even_if_little_is_ascii() {
    let text = format!("--{}\nexit;", "一个变量".repeat(20));
    let bytes: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert!(minic("check --format short -", bytes).err.starts_with("<stdin>:2:1: error[E0308]"));
    assert!(
        minic("check --format short -", "print(1);\0\n")
            .err
            .starts_with("<stdin>:1:10: error[E0010]")
    );
}

#[test]
fn what_is_not_text_gets_one_message_in_every_command() {
    let mut rng = fastrand::Rng::with_seed(1);
    let noise: Vec<u8> = (0..5000).map(|_| rng.u8(..)).collect();
    for bytes in [
        b"%PDF-1.4\n1 0 obj".to_vec(),
        b"PK\x03\x04word".to_vec(),
        b"\xFF\xFEa\0\0\xD8".to_vec(),
        vec![0; 99],
        noise,
    ] {
        for command in ["check -", "fix -", "fix --diff -", "tokens -", "ast -", "trace -"] {
            let run = minic(command, &bytes);
            assert_eq!(
                (run.status, run.err.matches("error[").count(), &*run.out),
                (1, 1, ""),
                "{command}"
            );
            assert!(run.err.contains("is not text"), "{}", run.err);
        }
    }
}

#[test]
fn pasted_text_is_one_error_with_a_certain_fix() {
    for (pasted, plain, name) in [
        ("print(“a \"b\"c”);", r#"print("a \"b\"c");"#, "LEFT DOUBLE QUOTATION MARK"),
        ("print(\"a”);", "print(\"a\");", "RIGHT DOUBLE QUOTATION MARK"),
        ("print(1 – 2);", "print(1 - 2);", "EN DASH"),
        ("print(1); — a note", "print(1); -- a note", "EM DASH"),
        ("print(1); –– a note", "print(1); -- a note", "EN DASH"),
        ("print(1 ＜= 2);", "print(1 <= 2);", "FULLWIDTH LESS-THAN SIGN"),
        ("print(1)\u{37e}", "print(1);", "GREEK QUESTION MARK"),
        ("\u{200b}\u{200b}\u{202e}print(1);", "print(1);", "ZERO WIDTH SPACE"),
        ("wh\u{ad}i\u{ad}le true loop end loop;", "while true loop end loop;", "SOFT HYPHEN"),
        ("print(1\u{1}0);", "print(10);", "U+0001"),
    ] {
        let found = minic("check --format json -", pasted).json_lines();
        assert!(
            found.len() == 1 && found[0]["message"].as_str().unwrap().contains(name),
            "{found:?}"
        );
        assert_eq!(minic("fix -", pasted).out, plain);
    }
    check("int a = 1; a = a €€€ 2; print(a);", "E0001");
}

#[test]
fn many_files_come_in_a_stable_order() {
    let names: Vec<String> =
        (0..300).map(|number| format!("d{}/{number:03}.src", number / 100)).collect();
    let folder = folder_of(&names.iter().map(|name| (&**name, "exit;")).collect::<Vec<_>>());
    #[cfg(unix)]
    std::os::unix::fs::symlink("..", folder.path().join("d0/up")).unwrap();
    let found = minic_in(folder.path(), "check --format json d2 d0 d1 d1/100.src").json_lines();
    assert_eq!(
        found.iter().map(|it| it["file"].as_str().unwrap().replace('\\', "/")).collect::<Vec<_>>(),
        names
    );
}

#[test]
fn sarif_is_one_document() {
    let folder = folder_of(&[
        ("a.src", "print(1);"),
        ("b é#.src", "int n = 0.5;\nprint(n)"),
        ("c.src", "int n;"),
    ]);
    let mut log = minic_in(folder.path(), "check --format sarif . absent.src").json();
    let rules = log["runs"][0]["tool"]["driver"].take()["rules"].take();
    assert_eq!(rules[0]["id"], "E0001");
    crate::snapshots::snapshot("sarif_rule", &format!("{:#}", rules[0]));
    crate::snapshots::snapshot("sarif", &format!("{log:#}"));
    assert_eq!(
        minic_in(folder.path(), "check --format sarif a.src").json()["runs"][0]["results"],
        serde_json::json!([])
    );
}

#[test]
fn sarif_doubles_braces_and_its_fingerprints_outlive_edits_elsewhere() {
    let run = |flags: &str, text: &str| {
        minic(&format!("check --format sarif {flags} -"), text).json()["runs"][0].take()
    };
    let message = run("", "print(1); }")["results"][0]["message"]["text"].take();
    assert!(message.as_str().unwrap().contains("`}}`"), "{message}");

    let prints = |text| {
        [0, 1].map(|it| {
            run("", text)["results"][it]["partialFingerprints"]["minicLineHash/v1"].take()
        })
    };
    let before = prints("print(1)\nprint(1)\n");
    assert!(before[0] != before[1] && before == prints("-- new\n   print(1)\nprint(2);\nprint(1)"));
    let cut = run("--max-errors 1", "exit; exit;")["invocations"][0].take();
    assert!(
        cut["executionSuccessful"] == true
            && cut["toolExecutionNotifications"][0]["level"] == "warning"
    );
}

#[test]
fn under_a_guess_fix_touches_no_byte_outside_ascii() {
    // Windows-1252: curly quotes and a times sign, then an accent between single quotes.
    let typed = b"print(\x93a\x94);\nprint(2 \xD7 3)\nprint('\xE9')\n";
    let guessed = b"print(\x93a\x94);\nprint(2 \xD7 3)\nprint(\"\xE9\");\n";
    assert_eq!(minic("fix -", typed).raw_out, guessed);
    assert!(!minic("check --format json -", guessed).out.contains("\"certain\":true"));
    let named = b"print(\"a\");\nprint(2 * 3);\nprint(\"\xE9\");\n";
    assert_eq!(minic("fix --encoding windows-1252 -", typed).raw_out, named);
}

#[test]
fn a_walk_leaves_hidden_files_and_folders_alone() {
    let junk = ["in/__MACOSX/._a.src", "in/.#a.src", "in/.git/b.src", "empty/.c.src"];
    let folder =
        folder_of(&[&junk.map(|it| (it, "\0"))[..], &[("in/a.src", "print(1);")]].concat());
    for paths in ["in", "in/*", "in/a.src in/__MACOSX", "./in/*.src", "*/?.src"] {
        assert_eq!(minic_in(folder.path(), &format!("check {paths}")).err, "no errors in 1 file\n");
    }
    let status = |path| minic_in(folder.path(), &format!("check {path}")).status;
    assert_eq!(["empty", "in/.git", "in/.#a.src", "in/.*.src"].map(status), [2, 1, 1, 1]);
}

#[test]
fn wildcards_that_the_shell_has_left_are_expanded() {
    let folder = folder_of(&[
        ("[1]/a.src", "print(1)"),
        ("[1]/b.src", "print(1)"),
        ("[1]/README", "?"),
        ("1/c.src", ""),
    ]);
    for pattern in ["check [1]/*.src", "check [1]/*"] {
        assert!(minic_in(folder.path(), pattern).err.contains("2 errors in 2 files"));
    }
    let run = minic_in(folder.path(), "check *.src");
    assert!(run.status == 2 && run.err.contains("no file matches *.src"), "{}", run.err);
}

#[cfg(target_os = "linux")]
#[test]
fn check_goes_on_where_no_thread_can_start() {
    use crate::support::run::{command, finish};
    // No machine has room for such a stack.
    let run = finish(
        command("check samples/correct").env("RUST_MIN_STACK", (1_u64 << 60).to_string()),
        "",
    );
    assert!(run.status == 0 && run.err.starts_with("no errors"), "{}", run.err);
}

#[test]
fn the_line_hash_for_github_is_of_the_file_as_it_is_stored() {
    let hash = |bytes: &[u8]| {
        let mut log = minic("check --format sarif -", bytes).json();
        let result = log["runs"][0]["results"][0].take();
        assert!(result["message"]["text"].as_str().unwrap().contains("\nhelp: add `;`"));
        result["partialFingerprints"]["primaryLocationLineHash"].as_str().unwrap().to_string()
    };
    assert_eq!(hash(b"print(1)\r\n"), hash(b" print( 1 )\n"));
    assert_ne!(hash(b"\xEF\xBB\xBFprint(1)\n"), hash(b"print(1)\n"));
    assert_eq!(hash(b"print(1)\n-- caf\xE9"), hash("print(1)\n-- caf\u{fffd}".as_bytes()));
}
