//! The markers and snapshots that were stored for `minic test` keep their meaning.

use std::path::Path;

use crate::readings::SECOND;
use crate::run::{files_in, folder_of, minic_in};

/// Whether the program passes, or fails only for warnings whose codes are not among `codes`.
fn passes(folder: &Path, name: &str, codes: &str) -> bool {
    let run = minic_in(folder, &format!("test {name}"));
    let is_code =
        |it: &&str| it.len() == 5 && it.starts_with(['E', 'W']) && it[1..].parse::<u16>().is_ok();
    // A diff shows the lines that are kept too, after a space.
    let faults = run.out.lines().filter(|it| !it.starts_with("   "));
    let words = faults.flat_map(|it| it.split(|c: char| !c.is_alphanumeric()));
    let named = Vec::from_iter(words.filter(is_code));
    let is_later = |code: &&str| code.starts_with('W') && !codes.contains(code);
    let loses_a_line = run.out.lines().any(|it| it.starts_with("  -"));
    let is_excused = !named.is_empty() && named.iter().all(is_later) && !loses_a_line;
    run.status == 0 || (run.status == 1 && is_excused)
}

#[test]
fn stored_markers_and_snapshots_pass() {
    for folder in ["markers", "snapshots"] {
        let (copy, files) =
            (SECOND.copy(&[folder]), files_in(&format!("{}/{folder}", SECOND.folder)));
        for (name, _) in files.iter().filter(|(name, _)| name.ends_with(".src")) {
            let path = format!("{folder}/{name}");
            assert!(
                passes(copy.path(), &path, SECOND.codes),
                "{}",
                minic_in(copy.path(), &format!("test {path}")).out
            );
        }
    }
}

#[test]
fn only_a_later_warning_is_excused() {
    let snapshot = include_str!("stored/second/snapshots/semicolon.src.snap");
    let (program, before) = ("print(1)\nprint(2);\nint spare = 1;\n", "E0101 E0201");
    let passes = |program: &str, snapshot: Option<&str>, codes| {
        let mut files = vec![("semicolon.src", program)];
        files.extend(snapshot.map(|it| ("semicolon.src.snap", it)));
        passes(folder_of(&files).path(), "semicolon.src", codes)
    };
    assert!(passes(program, Some(snapshot), before));
    assert!(!passes(program, Some(snapshot), SECOND.codes));
    assert!(!passes(program, Some(&snapshot.replace("help", "hint")), before));
    assert!(passes("int spare = 1;\nprint(zebra); --~ E0201\n", None, before));
    assert!(!passes("int spare = 1;\nprint(zebra); --~ E0101\n", None, before));
}

#[test]
fn a_marker_that_is_wrong_fails_even_under_bless() {
    for program in [
        "print(1); --~ E0201\n",
        "print(zebra);\nprint(1); --~ E0201\n",
        "print(zebra, quince); --~ E0201\n",
        "print(1); --~ nonsense\n",
        "--^ E0201\n",
    ] {
        let folder = folder_of(&[("a.src", program)]);
        for command in ["test a.src", "test --bless a.src"] {
            assert_eq!(minic_in(folder.path(), command).status, 1, "{command}: {program}");
        }
        assert!(!folder.path().join("a.src.snap").exists(), "{program}");
    }
}

#[test]
fn a_snapshot_that_differs_fails_until_it_is_blessed() {
    for name in ["semicolon.src", "crlf.src", "unknown.src", "unread.src"] {
        let copy = SECOND.copy(&["snapshots"]);
        let folder = copy.path().join("snapshots");
        let snapshot = folder.join(format!("{name}.snap"));
        let read = || std::fs::read_to_string(&snapshot).unwrap();
        let older = read().replacen("]: ", "]: in older words, ", 1);
        std::fs::write(&snapshot, &older).unwrap();

        let run = minic_in(&folder, &format!("test {name}"));
        assert_eq!((run.status, read()), (1, older), "{name}\n{}", run.err);
        assert!(run.out.contains(name) && run.out.contains("in older words"), "{}", run.out);
        for command in ["test --bless", "test"] {
            assert_eq!(minic_in(&folder, &format!("{command} {name}")).status, 0, "{name}");
        }
        assert!(!read().contains("in older words"), "{name}");
    }
}

#[test]
fn bless_writes_what_render_gives_and_removes_what_is_stale() {
    let program = "print(zebra);\n";
    let folder = folder_of(&[("a.src", program), ("b.src", ""), ("b.src.snap", "stale\n")]);
    let statuses = ["test a.src", "test b.src", "test --bless .", "test ."];
    assert_eq!(statuses.map(|it| minic_in(folder.path(), it).status), [1, 1, 0, 0]);
    let written = std::fs::read_to_string(folder.path().join("a.src.snap")).unwrap();
    let rendered = minic::check(program, &Default::default()).render("a.src");
    assert_eq!(written.trim_end(), rendered.trim_end());
    assert!(!folder.path().join("b.src.snap").exists());
}
