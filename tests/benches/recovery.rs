//! `cargo bench --bench recovery`: how well each method of recovery finds planted mistakes.
//!
//! `SEED` changes the programs and the mistakes. `MISSES` names a folder for the programs that
//! repair gets wrong. docs/recovery.md has the method. `-- layout` makes one table only.

#[path = "../support/mod.rs"]
mod support;

use fastrand::Rng;
use minic::Recovery::{Panic, Repair};
use support::generator::{PORTABLE, program};
use support::gnat;
use support::habits::{ACCENTS, typed_with};
use support::mistakes::{KINDS, Kind, RUN_TOGETHER};
use support::scoring::{
    Case, Fixed, LAYOUTS, Score, cases, compare, is_understood, judge_fix, lines_of_errors,
    percent, ragged, samples, subjects,
};

fn main() {
    let seed = std::env::var("SEED").map_or(1, |seed| seed.parse().expect("SEED is a number"));
    let rng = || Rng::with_seed(seed);
    support::run_chosen(&[
        ("gnat", &|| beside_gnat(&mut rng())),
        ("layout", &|| by_layout(&mut rng())),
        ("kind", &|| by_kind(&mut rng())),
        ("habit", &|| by_habit(&mut rng())),
    ]);
}

fn beside_gnat(rng: &mut Rng) {
    let (subjects, kinds) =
        (subjects(PORTABLE, rng), KINDS.iter().filter(|kind| kind.has_twin).collect::<Vec<_>>());
    let has_gnat = subjects.iter().all(|subject| gnat::errors(subject, &[]) == Some(Vec::new()));
    let sets = [cases(&subjects, &kinds, 1000, 1, rng), cases(&subjects, &kinds, 300, 5, rng)];
    heading(&["method", "one: exact", "five: exact", "five: found", "five: spurious"]);
    let method = |name: &str, errors: &dyn Fn(&Case) -> Vec<usize>| {
        let [one, five] = sets.each_ref().map(|cases| Score::of(cases, errors));
        row(name, &[one.exact(), five.exact(), five.found(), five.spurious()]);
    };
    method("repair", &|case| case.errors(Repair));
    method("panic", &|case| case.errors(Panic));
    if has_gnat {
        method("GNAT", &|case| gnat::errors(case.subject, &case.mistakes).unwrap_or_default());
    } else {
        println!("(GNAT is not installed, or rejects the correct twins.)");
    }
}

fn by_layout(rng: &mut Rng) {
    let mut layouts: Vec<_> =
        LAYOUTS.iter().map(|&(name, style)| (name, subjects(style, rng))).collect();
    layouts.push(("the samples", samples()));
    let mut dice = rng.clone();
    let uneven = layouts[1].1.iter().map(|it| ragged(it, &mut dice)).collect();
    layouts.push(("rich, ragged", uneven));
    let kinds: Vec<&Kind> = KINDS.iter().collect();
    heading(&[
        "layout",
        "one: exact",
        "one: one error",
        "five: exact",
        "five: found",
        "five: spurious",
        "five: exact, panic",
    ]);
    for (name, subjects) in &layouts {
        let (ones, fives) =
            (cases(subjects, &kinds, 2000, 1, rng), cases(subjects, &kinds, 400, 5, rng));
        let scores = [&ones, &fives].map(|cases| Score::of(cases, |case| case.errors(Repair)));
        let panic = Score::of(&fives, |case| case.errors(Panic));
        layout_row(name, scores, panic);
        if name.ends_with("not indented") {
            // A line that is taken out leaves an empty one, which repair takes as a sign.
            let errors = |case: &Case| {
                let text = case.text();
                let lines = text.lines().map(|it| if it.trim().is_empty() { "--" } else { it });
                lines_of_errors(&lines.collect::<Vec<_>>().join("\n"), Repair)
            };
            layout_row(
                "the same, no empty lines",
                [&ones, &fives].map(|it| Score::of(it, errors)),
                panic,
            );
            keep_misses("no empty lines", &ones, |case| {
                Score::of(std::slice::from_ref(case), errors).exact() == 0.0
            });
        }
        keep_misses(name, &ones, is_inexact);
        keep_misses(&format!("{name} with five"), &fives, is_inexact);
    }
}

fn layout_row(name: &str, [one, five]: [Score; 2], panic: Score) {
    let of_five = [five.exact(), five.found(), five.spurious(), panic.exact()];
    row(name, &[&[one.exact(), one.right_count()][..], &of_five].concat());
}

fn by_kind(rng: &mut Rng) {
    let subjects: Vec<_> =
        LAYOUTS[..4].iter().flat_map(|&(_, style)| subjects(style, rng)).collect();
    heading(&[
        "one mistake",
        "exact",
        "exact, panic",
        "exact, samples",
        "fix restores",
        "fix changes",
    ]);
    let samples = samples();
    for kind in KINDS.iter().chain([&RUN_TOGETHER]) {
        let real = cases(&samples, &[kind], 300, 1, &mut rng.clone());
        let cases = cases(&subjects, &[kind], 300, 1, rng);
        let fix = |case: &Case| judge_fix(case, &minic::fix(&case.text()).text);
        let fixes: Vec<Fixed> = cases.iter().map(fix).collect();
        let share =
            |outcome| percent(fixes.iter().filter(|&&it| it == outcome).count(), fixes.len());
        let [repair, panic] =
            [Repair, Panic].map(|mode| Score::of(&cases, |case| case.errors(mode)).exact());
        row(
            kind.name,
            &[
                repair,
                panic,
                Score::of(&real, |case| case.errors(Repair)).exact(),
                share(Fixed::Restored),
                share(Fixed::Changed),
            ],
        );
        keep_misses(kind.name, &cases, is_inexact);
        keep_misses(&format!("{} in the samples", kind.name), &real, is_inexact);
        keep_misses(&format!("fix of {}", kind.name), &cases, |case| fix(case) == Fixed::Changed);
    }
}

fn by_habit(rng: &mut Rng) {
    const PROGRAMS: usize = 100;
    heading(&["habit", "understood", "fix restores", "fix changes"]);
    for (name, habits) in ACCENTS {
        let programs = std::iter::repeat_with(|| program(30, PORTABLE, rng.u64(..)).text);
        let pairs = programs.map(|meant| (typed_with(habits, &meant), meant));
        let pairs: Vec<_> = pairs.filter(|it| it.0 != it.1).take(PROGRAMS).collect();
        let understood = pairs.iter().filter(|(typed, meant)| is_understood(meant, typed)).count();
        let fixes = pairs.iter().map(|(typed, meant)| compare(meant, &minic::fix(typed).text));
        let fixes: Vec<Fixed> = fixes.collect();
        let count = |outcome| fixes.iter().filter(|&&it| it == outcome).count();
        let counts = [understood, count(Fixed::Restored), count(Fixed::Changed)];
        row(name, &counts.map(|it| percent(it, PROGRAMS)));
    }
}

fn is_inexact(case: &Case) -> bool {
    Score::of(std::slice::from_ref(case), |it| it.errors(Repair)).exact() == 0.0
}

fn keep_misses(group: &str, cases: &[Case], is_miss: impl Fn(&Case) -> bool) {
    let Some(folder) = std::env::var_os("MISSES") else { return };
    let folder =
        std::path::Path::new(&folder).join(group.replace(|c: char| !c.is_alphanumeric(), "_"));
    for (number, case) in cases.iter().enumerate().filter(|(_, case)| is_miss(case)) {
        std::fs::create_dir_all(&folder).unwrap();
        std::fs::write(folder.join(format!("{number}.src")), case.text()).unwrap();
        std::fs::write(folder.join(format!("{number}.right")), &case.subject.text).unwrap();
    }
}

fn heading(columns: &[&str]) {
    println!("\n| {} |\n|---|{}", columns.join(" | "), "--:|".repeat(columns.len() - 1));
}

fn row(name: &str, figures: &[f64]) {
    println!(
        "| {name} |{}",
        figures.iter().map(|figure| format!(" {figure:.1} |")).collect::<String>()
    );
}
