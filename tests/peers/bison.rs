//! LALR and LR(1) must have bison's states, less the one after the end marker, and its verdict.

use std::path::Path;
use std::process::Command;

use crate::support::grammars;
use crate::support::run::{folder_of, minic_in};

const EXAMPLES: &str = "/usr/share/doc/bison/examples";

fn assert_agreement(text: &str) {
    let folder = folder_of(&[("g.y", text)]);
    for (method, kind) in [("lalr", "lalr"), ("lr1", "canonical-lr")] {
        let table =
            minic_in(folder.path(), &format!("grammar table g.y --method {method} --format json"));
        let ours = (table.json()["states"].as_array().unwrap().len() + 1, table.status == 1);
        // With useless rules, bison's canonical LR finds conflicts even where its LALR has none.
        if method == "lr1" && table.err.contains("warning[W040") {
            continue;
        }
        assert_eq!(ours, bison(folder.path(), kind), "{method} of\n{text}");
    }
}

/// The number of states, and whether there is a conflict.
fn bison(folder: &Path, kind: &str) -> (usize, bool) {
    let flags = [
        &format!("-Flr.type={kind}"),
        "-Flr.keep-unreachable-state",
        "-Wnone",
        "--report=state",
        "--report-file=report",
        "g.y",
    ];
    let run = Command::new("bison")
        .args(flags)
        .env("LC_ALL", "C")
        .current_dir(folder)
        .output()
        .expect("bison is installed");
    let report =
        std::fs::read_to_string(folder.join("report")).unwrap_or_else(|_| panic!("{run:?}"));
    let headings: Vec<&str> =
        report.lines().filter_map(|line| line.strip_prefix("State ")).collect();
    (
        headings.iter().filter(|it| it.parse::<usize>().is_ok()).count(),
        headings.iter().any(|it| it.contains("conflicts:")),
    )
}

#[test]
fn on_bisons_own_examples() {
    let files = walkdir::WalkDir::new(EXAMPLES).into_iter().map(|entry| entry.unwrap().into_path());
    let grammars: Vec<_> =
        files.filter(|path| path.extension().is_some_and(|it| it == "y" || it == "yy")).collect();
    assert!(grammars.len() >= 10, "{EXAMPLES} has only {grammars:?}");
    grammars.iter().for_each(|path| assert_agreement(&std::fs::read_to_string(path).unwrap()));
}

#[test]
fn on_random_grammars() {
    let mut rng = fastrand::Rng::with_seed(1);
    (0..300).for_each(|_| assert_agreement(&grammars::small(&mut rng)));
}
