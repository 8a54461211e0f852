//! Each `console` block in the README and the docs is run, so that no example goes stale.
//!
//! A line of `…` stands for any lines. `UPDATE_DOCS=1 cargo test` rewrites the blocks without one.

use crate::support::run::{command, files_in, finish, root};

const OPENER: &str = "```console\n";

#[test]
fn the_examples_show_what_the_commands_print() {
    let pages = files_in("docs")
        .into_iter()
        .filter(|it| it.0.ends_with(".md"))
        .map(|(name, text)| (format!("docs/{name}"), text));
    let readme = ("README.md".into(), std::fs::read_to_string(root().join("README.md")).unwrap());
    let mut examples = 0;
    for (name, page) in pages.chain([readme]) {
        // A block that is opened in any other way, as with CRLF, would never be run.
        assert_eq!(page.matches(OPENER.trim_end()).count(), page.matches(OPENER).count(), "{name}");
        examples += page.matches(OPENER).count();
        let mut parts = page.split(OPENER);
        let mut current = parts.next().unwrap().to_string();
        for part in parts {
            let (block, rest) = part.split_once("```\n").unwrap();
            current += &format!("{OPENER}{}```\n{rest}", refreshed(block));
        }
        keep_current(&name, &current);
    }
    assert!(examples >= 20, "only {examples} examples were found");
}

#[test]
fn the_reading_path_gives_the_rough_length_of_each_file() {
    let page = std::fs::read_to_string(root().join("docs/architecture.md")).unwrap();
    let rows = page.lines().filter_map(|row| {
        let (path, rest) = row.strip_prefix("| `")?.split_once("` | ")?;
        Some((path, rest.split_once(" |")?.0.parse::<usize>().ok()?))
    });
    let rows = Vec::from_iter(rows);
    assert!(rows.len() >= 10);
    for (path, stated) in rows {
        let lines = std::fs::read_to_string(root().join(path)).expect(path).lines().count();
        assert!(lines.abs_diff(stated) <= stated / 3, "{path} has {lines} lines, not {stated}");
    }
}

#[test]
fn the_guide_shows_only_lines_of_the_solutions() {
    let read = |name| std::fs::read_to_string(root().join("docs").join(name)).unwrap();
    let (guide, solutions) = (read("extending.md"), read("exercises.patch"));
    let words = |text: &str| text.split_whitespace().collect::<String>();
    let added = words(&String::from_iter(solutions.lines().filter_map(|it| it.strip_prefix('+'))));
    let blocks = guide.split("```diff\n").skip(1).map(|it| it.split_once("```").unwrap().0);
    let shown = Vec::from_iter(blocks.flat_map(str::lines).filter_map(|it| it.strip_prefix('+')));
    assert!(shown.len() > 20);
    for line in shown {
        assert!(added.contains(&words(line)), "the solutions lack {line}");
    }
}

fn keep_current(name: &str, current: &str) {
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(root().join(name), current).unwrap();
    }
    let stored = std::fs::read_to_string(root().join(name)).unwrap();
    let diff = similar::TextDiff::from_lines(stored.as_str(), current).unified_diff().to_string();
    assert!(diff.is_empty(), "{name} is stale:\n{diff}");
}

/// A block is one command after `$ `, and its output.
fn refreshed(block: &str) -> String {
    let (line, shown) = block.split_once('\n').unwrap();
    let printed: String =
        output_of(line).lines().map(|it| it.trim_end().to_string() + "\n").collect();
    let mut rest = printed.as_str();
    let is_excerpt = shown.lines().any(|line| line == "…")
        && shown
            .split("…\n")
            .all(|part| rest.split_once(part).map(|(_, after)| rest = after).is_some());
    format!("{line}\n{}", if is_excerpt { shown } else { &printed })
}

fn output_of(line: &str) -> String {
    if let Some(path) = line.strip_prefix("$ cat ") {
        return std::fs::read_to_string(root().join(path)).unwrap();
    }
    let arguments = ["$ minic ", "$ cargo run -- "].iter().find_map(|it| line.strip_prefix(it));
    let mut minic = command("");
    // Every second part stands between single quotes.
    for (place, part) in arguments.expect(line).split('\'').enumerate() {
        minic.args(if place % 2 == 1 { vec![part] } else { part.split_whitespace().collect() });
    }
    let run = finish(&mut minic, "");
    run.out + &run.err
}
