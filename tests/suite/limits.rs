//! Deep, long and very wrong input. A cost that is not linear would make these tests hang.

use crate::support::run::{command, minic};

const COMMANDS: [&str; 7] = [
    "check -",
    "fix -",
    "tokens -",
    "ast -",
    "ast --format json -",
    "ast --format dot -",
    "trace -",
];

fn nested(levels: usize) -> [String; 3] {
    let around = |opener: &str, inside: &str, closer: &str| {
        opener.repeat(levels) + inside + &closer.repeat(levels)
    };
    [
        around("if true then\n", "print(1);", "end if;\n"),
        format!("int n = {}; print(n);", around("-(1 + ", "1", ")")),
        around("procedure p is\n", "", "begin end p;\n"),
    ]
}

#[test]
fn ten_thousand_levels_work_in_every_command() {
    for text in nested(10_000) {
        COMMANDS
            .iter()
            .for_each(|command| assert_eq!(minic(command, &text).status, 0, "{command}"));
    }
}

#[test]
fn one_level_more_is_one_error() {
    for text in
        nested(10_001).into_iter().chain(["print(1) ".to_string() + &"begin ".repeat(20_000)])
    {
        let found = minic("check --format json -", text).json_lines();
        assert_eq!(found.iter().map(|it| &it["code"]).collect::<Vec<_>>(), ["E0109"]);
    }
}

#[test]
fn length_is_not_nesting() {
    let sum = format!("print(1{});", " + 1".repeat(1_000_000));
    let arms = format!("if true then {} end if;", "elsif true then ".repeat(200_000));
    [sum, arms].iter().for_each(|text| assert_eq!(minic("check -", text).status, 0));
    let short_sum = format!("print(1{});", " + 1".repeat(20_000));
    assert!(minic("ast -", short_sum).out.len() < 200 * 40_000);
}

#[test]
fn very_many_errors_give_little_output() {
    let unknown =
        (0..20_000).map(|number| format!("int known_{number} = knwon_{number};\n")).collect();
    let prose = "Once upon a time, if not before, there was a loop (without end).\n".repeat(2_000);
    let [open, listed] =
        [format!("print({}1;", "(".repeat(9_000)), format!("a{} : int;", ", a".repeat(20_000))];
    for text in [
        unknown,
        prose,
        open,
        listed,
        "exit; ".repeat(100_000),
        "end\n".repeat(100_000),
        "1_..".repeat(50_000),
    ] {
        let run = minic("check -", &text);
        assert!(run.status == 1 && run.err.len() < 200_000, "{}", &text[..20]);
    }
}

#[test]
fn a_file_over_the_limit_is_refused_unread() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(1 << 36).unwrap();
    let output = command("check").arg(file.path()).output().unwrap();
    assert!(output.status.code() == Some(1) && output.stderr.starts_with(b"error[E0012]"));
}

#[test]
fn an_endless_stream_is_refused() {
    let mut child = command("check -").spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    while std::io::Write::write_all(&mut input, &[b' '; 1 << 16]).is_ok() {}
    assert!(child.wait_with_output().unwrap().stderr.starts_with(b"error[E0012]"));
}

#[test]
fn a_pattern_with_many_characters_has_its_automata() {
    let choice = Vec::from_iter(('一'..).take(480).map(String::from)).join("|");
    let run = minic(&format!("regex ({choice})*a{}", ".".repeat(12)), "");
    assert!(run.status == 0 && run.out.contains("The minimal DFA"), "{}", run.err);
}

#[test]
fn a_table_of_too_many_entries_is_refused() {
    let chain = String::from_iter((0..4000).map(|it| format!("A{it} -> t{it} | A{}\n", it + 1)));
    let run = minic("grammar table --all -", chain);
    assert!(run.status == 2 && run.err.contains("limit of 10000000 entries"), "{}", run.err);
}

#[test]
fn thousands_of_left_recursive_rules_are_rewritten() {
    let levels = String::from_iter(
        (0..3000).map(|it| format!("E{it} -> E{it} o{it} E{0} | E{0}\n", it + 1)),
    );
    let run = minic("grammar rewrite --left-recursion -", levels + "E3000 -> id");
    assert!(run.out.contains("E2999' -> o2999 E3000 E2999' | ε"), "{}", run.err);
}

#[cfg(target_os = "linux")]
#[test]
fn running_out_of_memory_is_an_ordinary_failure() {
    let mut shell = std::process::Command::new("sh");
    let script = "(echo 'print(1'; yes +1 | head -c 12000000) | (ulimit -v 150000; \"$0\" check -)";
    let output = shell.args(["-c", script, env!("CARGO_BIN_EXE_minic")]).output().unwrap();
    let said = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(2) && said.contains("memory"), "{said}");
}

#[test]
fn a_long_body_of_nullable_symbols_has_its_sets() {
    let grammar = format!("S -> {}\nA -> a | ε", "A ".repeat(50_000));
    let sets = minic("grammar sets - --format json", grammar).json();
    assert_eq!(sets["follow"]["A"], serde_json::json!(["a", "$"]));
}
