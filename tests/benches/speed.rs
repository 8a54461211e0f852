//! `cargo bench --bench speed`: minic beside its peers, as ratios in one run.
//!
//! docs/speed.md has the method. `cargo bench --bench speed -- phases` makes one table only.

#[path = "../support/mod.rs"]
mod support;

use std::hint::black_box;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use fastrand::Rng;
use logos::Logos;
use minic_lexer::{Lexer, TokenKind};
use support::client::Client;
use support::generator::{PORTABLE, program};
use support::mistakes::{KINDS, Subject};
use support::scoring::cases;

const MINIC: &str = env!("CARGO_BIN_EXE_minic");
const LINES: usize = 500_000;
/// tcc deletes its output first, so as root it must never be given `/dev/null`.
const TCC: &str = "tcc -c -o twin.o";
const ONE_CORE: &str = "RAYON_NUM_THREADS=1";

fn main() {
    // The inputs stay there, for profiling.
    std::env::set_current_dir(env!("CARGO_TARGET_TMPDIR")).unwrap();
    for (name, lines) in [("large", LINES), ("tenth", LINES / 10), ("small", 40)] {
        let program = program(lines, PORTABLE, 1);
        std::fs::write(format!("{name}.src"), program.text).unwrap();
        std::fs::write(format!("{name}.c"), program.c).unwrap();
    }
    support::run_chosen(&[
        ("peers", &peers),
        ("warnings", &warnings),
        ("phases", &phases),
        ("broken", &broken),
        ("ratios", &ratios),
        ("lalr", &lalr),
        ("conflicts", &conflicts),
        ("editor", &editor),
    ]);
}

fn peers() {
    let size = Path::new("large.src").metadata().unwrap().len() as f64;
    println!(
        "\n| {LINES} lines, {:.1} MB | seconds | speed / the first's | peak memory / size |\n|---|--:|--:|--:|",
        size / 1e6
    );
    let jobs: [(_, &str); _] = [
        ("tcc", &format!("{TCC} large.c")),
        (
            "minic on one core, without lints",
            &format!("{ONE_CORE} minic check --allow W01 large.src"),
        ),
        ("minic on one core", &format!("{ONE_CORE} minic check large.src")),
        ("minic on all cores, without lints", "minic check --allow W01 large.src"),
        ("minic on all cores", "minic check large.src"),
    ];
    let jobs = Vec::from_iter(jobs.into_iter().filter(|it| is_installed(it.1)));
    let seconds = medians(21, &jobs, |job| run(job.1));
    for ((name, command), own) in jobs.iter().zip(&seconds) {
        let memory = peak_bytes(command).map_or("-".into(), |peak| format!("{:.1}", peak / size));
        println!("| {name} | {own:.3} | {:.2} | {memory} |", seconds[0] / own);
    }
}

/// The compilers that do checks like the lints. They are slow, so the program is smaller.
fn warnings() {
    println!("\n| {} lines | seconds | time / minic's |\n|---|--:|--:|", LINES / 10);
    let jobs: [(_, &str); _] = [
        ("minic on one core", &format!("{ONE_CORE} minic check tenth.src")),
        ("`clang -Wall -fsyntax-only`", "clang -Wall -fsyntax-only tenth.c"),
        ("`gcc -Wall -O2 -c`", "gcc -Wall -O2 -c -o twin.o tenth.c"),
    ];
    let jobs = Vec::from_iter(jobs.into_iter().filter(|it| is_installed(it.1)));
    let seconds = medians(3, &jobs, |job| run(job.1));
    for ((name, _), own) in jobs.iter().zip(&seconds) {
        println!("| {name} | {own:.3} | {:.1} |", own / seconds[0]);
    }
}

fn phases() {
    let text = &std::fs::read_to_string("large.src").unwrap();
    let tree = minic_parser::parse(text, Default::default()).tree;
    let lex = || {
        let mut lexer = Lexer::new(text);
        while black_box(lexer.next_token()).kind != TokenKind::EndOfFile {}
    };
    let mut with_lints = minic::Options::default();
    (with_lints.lints, with_lints.max_errors) = (true, 100);
    let phases: [(&str, &dyn Fn()); 6] = [
        ("a bare logos pass", &|| _ = black_box(TokenKind::lexer(text).count())),
        ("lexing, with interned names", &lex),
        ("lexing, parsing and building the tree", &|| {
            _ = black_box(minic_parser::parse(text, Default::default()))
        }),
        ("names, types and flow", &|| _ = black_box(minic_sema::analyze(&tree, text))),
        ("all of `minic::check`", &|| _ = black_box(minic::check(text, &Default::default()))),
        ("the same, with lints", &|| _ = black_box(minic::check(text, &with_lints))),
    ];
    let seconds = medians(21, &phases, |phase| phase.1());
    println!("\n| phase | seconds | time / logos's |\n|---|--:|--:|");
    for ((name, _), own) in phases.iter().zip(&seconds) {
        println!("| {name} | {own:.3} | {:.2} |", own / seconds[0]);
    }
}

fn broken() {
    let text = std::fs::read_to_string("large.src").unwrap();
    let is_assignment = |line: &str| line.trim_start().split(' ').nth(1) == Some("=");
    let lines: Vec<&str> = text.lines().collect();
    let last = lines.iter().rposition(|it| is_assignment(it));
    let mut due = 0;
    let mut every_hundredth = |number: usize, line: &str| {
        let is_due = number >= due && line.starts_with(' ') && line.ends_with(';');
        due += 100 * usize::from(is_due);
        is_due
    };
    let variants = [
        ("the correct program, without lints", "--allow W01 large.src"),
        ("the same, with lints", "large.src"),
        ("one mistake, in the last routine", "broken_once.src"),
        ("a `;` missing in every 100 lines", "broken_often.src"),
        ("`:=` in every assignment", "broken_always.src"),
    ];
    let mut texts = [(); 3].map(|()| String::new());
    for (number, &line) in lines.iter().enumerate() {
        let cut = |is_cut| if is_cut { line.trim_end_matches(';') } else { line };
        let habit = if is_assignment(line) { &line.replacen(" = ", " := ", 1) } else { line };
        let typed = [cut(Some(number) == last), cut(every_hundredth(number, line)), habit];
        texts.iter_mut().zip(typed).for_each(|(text, line)| text.extend([line, "\n"]));
    }
    variants[2..].iter().zip(texts).for_each(|(it, text)| std::fs::write(it.1, text).unwrap());

    let commands = variants.map(|it| format!("{ONE_CORE} minic check {}", it.1));
    let seconds = medians(21, &commands, |command| run(command));
    println!(
        "\n| {LINES} lines | seconds | time / the first's | peak memory / size |\n|---|--:|--:|--:|"
    );
    for (((name, _), command), own) in variants.iter().zip(&commands).zip(&seconds) {
        let memory =
            peak_bytes(command).map_or("-".into(), |it| format!("{:.1}", it / text.len() as f64));
        println!("| {name} | {own:.3} | {:.2} | {memory} |", own / seconds[0]);
    }
}

fn ratios() {
    write_broken_pair();
    std::fs::create_dir_all("many").unwrap();
    for seed in 0..1000 {
        std::fs::write(format!("many/{seed}.src"), program(500, PORTABLE, seed).text).unwrap();
    }
    println!("\n| this | takes so many times as long | as this |\n|---|--:|---|");
    let compare = |runs, this: (&str, &str), that: (&str, &str)| {
        if is_installed(that.1) {
            let seconds = medians(runs, &[this.1, that.1], |command| run(command));
            println!("| {} | {:.2} | {} |", this.0, seconds[0] / seconds[1], that.0);
        }
    };
    compare(
        21,
        ("500,000 lines", "RAYON_NUM_THREADS=1 minic check large.src"),
        ("50,000 lines", "RAYON_NUM_THREADS=1 minic check tenth.src"),
    );
    compare(
        501,
        ("a 50-line file", "minic check small.src"),
        ("tcc on its twin", &format!("{TCC} small.c")),
    );
    let check = |rest| format!("{ONE_CORE} minic check --max-errors 0 {rest}");
    compare(
        11,
        ("a mistake in every 100 lines", &check("broken.src")),
        ("the correct program", &check("correct.src")),
    );
    compare(
        11,
        ("the same, without lints", &check("--allow W01 broken.src")),
        ("the correct program", &check("--allow W01 correct.src")),
    );
    compare(
        21,
        ("1,000 files on one thread", "RAYON_NUM_THREADS=1 minic check many"),
        ("on two", "RAYON_NUM_THREADS=2 minic check many"),
    );
}

fn lalr() {
    std::fs::write("large.y", support::grammars::query_language()).unwrap();
    let table =
        support::run::minic_in(Path::new("."), "grammar table large.y --method lalr --format json")
            .json();
    let [rules, states] = ["productions", "states"].map(|key| table[key].as_array().unwrap().len());
    println!(
        "\n| LALR for {rules} rules, {states} states | seconds | time / the first's |\n|---|--:|--:|"
    );
    let table = "minic grammar table large.y --method lalr";
    let commands = [
        table,
        &format!("{table} --format json"),
        "bison -fsyntax-only large.y",
        "bison -o large.tab.c large.y",
    ];
    let installed: Vec<&str> = commands.into_iter().filter(|it| is_installed(it)).collect();
    let seconds = medians(21, &installed, |command| run(command));
    for (command, own) in installed.iter().zip(&seconds) {
        println!("| `{command}` | {own:.3} | {:.2} |", own / seconds[0]);
    }
}

fn conflicts() {
    std::fs::write("script.y", support::grammars::script_language()).unwrap();
    let timed = |line: &str| {
        let (start, output) = (
            Instant::now(),
            command(line).stdout(Stdio::piped()).stderr(Stdio::piped()).env("LC_ALL", "C").output(),
        );
        output.ok().map(|it| {
            (
                start.elapsed().as_secs_f64(),
                String::from_utf8_lossy(&[it.stdout, it.stderr].concat()).into_owned(),
            )
        })
    };
    let (own, json) = timed("minic grammar table script.y --method lalr --format json").unwrap();
    let table: serde_json::Value = serde_json::from_str(&json).unwrap();
    let (states, all) =
        (table["states"].as_array().unwrap().len(), table["conflicts"].as_array().unwrap());
    println!(
        "\n| {states} states | seconds | time / minic's | examples | proved ambiguous |\n|---|--:|--:|--:|--:|"
    );
    println!(
        "| minic | {own:.2} | 1.0 | {} | {} |",
        all.len(),
        all.iter().filter(|it| it["cause"] == "ambiguous").count()
    );
    if let Some((seconds, report)) = timed("bison -fsyntax-only -Wcounterexamples script.y") {
        let [proved, others] =
            ["  Example: ", "  First example: "].map(|it| report.matches(it).count());
        // A proof is printed once for each of its two derivations, unless colours tell them apart.
        let proved = proved.min(report.matches(" conflict on token").count() - others);
        println!(
            "| bison | {seconds:.2} | {:.1} | {} | {proved} |",
            seconds / own,
            proved + others
        );
    }
}

/// From sending one keystroke to having read the new diagnostics.
fn editor() {
    println!("\n| a keystroke in 10,000 lines | milliseconds |\n|---|--:|");
    let (text, mut client) = (program(10_000, PORTABLE, 1).text, Client::start());
    client.open(&text);
    let line = text.lines().count() as u32 - 1;
    let client = std::cell::RefCell::new(client);
    let keystrokes = [
        ("that breaks the last line", [line, 0, line, 0], "("),
        ("that repairs it", [line, 0, line, 1], ""),
    ];
    let seconds =
        medians(51, &keystrokes, |&(_, range, text)| _ = client.borrow_mut().change(range, text));
    keystrokes
        .iter()
        .zip(seconds)
        .for_each(|(keystroke, own)| println!("| {} | {:.1} |", keystroke.0, own * 1e3));
}

/// Joins routines of about 100 lines, with and without one planted mistake each.
fn write_broken_pair() {
    let (mut rng, kinds) = (Rng::with_seed(1), KINDS.iter().collect::<Vec<_>>());
    let (mut correct, mut broken, mut lines) = (String::new(), String::new(), 0);
    for part in 0.. {
        // Numbered routines get names of their own.
        let subject = Subject::new(program(80, PORTABLE, part).text);
        let word = |at: usize| match subject.tokens[at].kind {
            TokenKind::Name if subject.word(at).contains('_') => {
                format!("{}_{part}", subject.word(at))
            }
            _ => subject.word(at).into(),
        };
        let subject = [Subject::new(subject.rewrite(&[], word, str::to_string))];
        let count = subject[0].text.lines().count();
        let mistakes = (lines + count) / 100 - lines / 100;
        correct += &subject[0].text;
        broken += &if mistakes == 0 {
            subject[0].text.clone()
        } else {
            cases(&subject, &kinds, 1, mistakes, &mut rng)[0].text()
        };
        lines += count;
        if lines >= LINES {
            break;
        }
    }
    std::fs::write("correct.src", correct).unwrap();
    std::fs::write("broken.src", broken).unwrap();
}

/// The median seconds of each job. They take turns, so that a busy moment slows all alike.
fn medians<T>(runs: usize, jobs: &[T], run: impl Fn(&T)) -> Vec<f64> {
    let mut seconds = vec![Vec::new(); jobs.len()];
    for (job, index) in (0..runs).flat_map(|_| jobs.iter().zip(0..)) {
        let start = Instant::now();
        run(job);
        seconds[index].push(start.elapsed().as_secs_f64());
    }
    seconds
        .iter_mut()
        .map(|times| *times.select_nth_unstable_by(runs / 2, f64::total_cmp).1)
        .collect()
}

/// Words that spaces separate, perhaps after one `NAME=value`.
fn command(line: &str) -> Command {
    let mut words =
        line.split(' ').map(|word| if word == "minic" { MINIC } else { word }).peekable();
    let variable = words.next_if(|word| word.contains('=')).and_then(|word| word.split_once('='));
    let mut command = Command::new(words.next().unwrap());
    command.args(words).envs(variable).stdout(Stdio::null()).stderr(Stdio::null());
    command
}

fn run(line: &str) {
    let status = command(line).status().unwrap().code();
    assert_eq!(status, Some(line.contains("broken").into()), "{line}");
}

fn is_installed(line: &str) -> bool {
    let program = command(line).get_program().to_owned();
    Command::new(program).arg("--version").output().is_ok()
}

/// By GNU time, if that is installed.
fn peak_bytes(line: &str) -> Option<f64> {
    command(&format!("/usr/bin/time -q -f %M -o peak env {line}")).status().ok()?;
    Some(1024.0 * std::fs::read_to_string("peak").ok()?.trim().parse::<f64>().ok()?)
}
