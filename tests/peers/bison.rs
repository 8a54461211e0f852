//! LALR and LR(1) must have bison's states, less the one after the end marker, and its conflicts.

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
        let [shifts, reductions] =
            ["shift_reduce", "reduce_reduce"].map(|it| table.json()[it].as_u64().unwrap() as usize);
        let ours = (table.json()["states"].as_array().unwrap().len() + 1, [shifts, reductions]);
        // With useless rules, bison's canonical LR finds conflicts even where its LALR has none.
        if method == "lr1" && table.err.contains("warning[W040") {
            continue;
        }
        assert_eq!(ours, bison(folder.path(), kind), "{method} of\n{text}");
    }
}

/// The number of states, and of shift/reduce and reduce/reduce conflicts.
fn bison(folder: &Path, kind: &str) -> (usize, [usize; 2]) {
    let headings = |keep: &str| {
        let flags = [
            &format!("-Flr.type={kind}"),
            &format!("-Flr.keep-unreachable-state={keep}"),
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
        Vec::from_iter(
            report.lines().filter_map(|line| line.strip_prefix("State ")).map(String::from),
        )
    };
    let usual = headings("false").join(" ").replace(',', "");
    let words: Vec<&str> = usual.split(' ').collect();
    let total = |kind| {
        words.windows(2).filter(|it| it[1] == kind).map(|it| it[0].parse::<usize>().unwrap()).sum()
    };
    (
        headings("true").iter().filter(|it| it.parse::<usize>().is_ok()).count(),
        ["shift/reduce", "reduce/reduce"].map(total),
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
    assert_agreement(&grammars::script_language());
    let mut rng = fastrand::Rng::with_seed(1);
    (0..300).for_each(|_| assert_agreement(&grammars::small(&mut rng)));
}
