//! Repair: single cases, and a quick slice of the benchmark.

use fastrand::Rng;
use minic::Recovery;
use minic_lexer::TokenKind;
use minic_parser::Action;

use crate::language::check;
use crate::support::generator::{PORTABLE, program};
use crate::support::habits::{ACCENTS, typed_with};
use crate::support::mistakes::{KINDS, Subject};
use crate::support::run::root;
use crate::support::scoring::{Fixed, LAYOUTS, Score, cases, compare, is_understood, subjects};
use crate::support::soundness::{analyze, assert_sound};

#[test]
fn planted_mistakes_are_found_once_in_every_layout() {
    let (mut rng, kinds) = (Rng::with_seed(7), KINDS.iter().collect::<Vec<_>>());
    for (name, style) in LAYOUTS {
        let subjects = subjects(style, &mut rng);
        let mut score = |count, each| {
            Score::of(&cases(&subjects, &kinds, count, each, &mut rng), |case| {
                case.errors(Recovery::Repair)
            })
        };
        let (one, five) = (score(100, 1), score(25, 5));
        assert!(one.right_count() >= 96.0, "{name}: {}", one.right_count());
        if !style.indent.is_empty() {
            let figures = (one.exact(), five.found(), five.spurious());
            assert!(
                figures.0 >= 96.0 && figures.1 >= 96.0 && figures.2 <= 4.0,
                "{name}: {figures:?}"
            );
        }
    }
}

#[test]
fn without_indentation_a_counter_shows_where_its_loop_is_missing() {
    let text = "int sum = 0;\nprint(sum);\nsum = sum + i;\nprint(i);\nprint(sum);\nend loop;\n";
    let errors = analyze(text, Recovery::Repair).diagnostics;
    assert!(
        matches!(&errors[..], [only] if text[only.span.start as usize..].starts_with("sum = sum"))
    );
}

/// A correct routine with so many tokens that a text which holds it is repaired window by window.
fn long_routine() -> String {
    format!("procedure long_one is\nbegin\n   print(1{});\nend long_one;\n", ", 1".repeat(33_000))
}

fn assert_same_errors(text: &str, longer: &str) {
    let [short, long] = [text, longer].map(|it| minic_parser::parse(it, Recovery::Repair));
    for (short, long) in short.errors.iter().zip(&long.errors) {
        assert_eq!(format!("{short:?}"), format!("{long:?}"));
    }
    assert_eq!((short.errors.len(), &short.lex_errors), (long.errors.len(), &long.lex_errors));
    assert!(format!("{:?}", short.vouchers) == format!("{:?}", long.vouchers));
}

#[test]
fn windows_give_the_errors_that_a_search_of_the_whole_text_gives() {
    let mut rng = Rng::with_seed(3);
    for (_, style) in LAYOUTS {
        let mut harm = |line: &str| match rng.u8(..100) {
            0..4 => line.trim_end_matches(';').to_string() + "\n",
            4 => line.replacen(" = ", " := ", 1) + "\n",
            _ => line.to_string() + "\n",
        };
        let text: String = program(2_000, style, 5).text.lines().map(&mut harm).collect();
        assert!(minic_parser::parse(&text, Recovery::Repair).errors.len() > 25);
        assert_same_errors(&text, &format!("{text}{}", long_routine()));
    }
}

#[test]
fn comments_never_decide_how_a_text_is_repaired() {
    let text = std::fs::read_to_string(root().join("samples/correct/loan.src")).unwrap();
    let text = text.replacen("/*", "/", 1);
    assert_same_errors(&text, &format!("{text}\n{}", "-- a comment\n".repeat(20_000)));
}

#[test]
fn a_trace_has_the_errors_of_a_check_at_any_length() {
    let text = std::fs::read_to_string(root().join("samples/correct/loan.src")).unwrap();
    let text = format!("{}\n{}", text.replacen("/*", "/", 1), long_routine());
    let (mut corrections, mut last) = (0, TokenKind::Error);
    let traced = minic_parser::trace(&text, Recovery::Repair, |step| {
        corrections += usize::from(matches!(step.action, Action::Recover { .. }));
        last = step.lookahead.kind;
    });
    let errors = minic_parser::parse(&text, Recovery::Repair).errors;
    assert_eq!(format!("{:?}", traced.errors), format!("{errors:?}"));
    assert_eq!((corrections, last), (errors.len(), TokenKind::EndOfFile));
}

#[test]
fn mistakes_on_neighbouring_lines_are_each_reported() {
    check(
        "int a = 1\nint b = 2\na = (a + ;\nb = 2.5;\na = a b;\nprint(a, b)",
        "E0101 E0101 E0103 E0301 E0104 E0101",
    );
}

#[test]
fn a_surplus_closer_hides_nothing_on_the_next_line() {
    check("if true then\n   print(1);\nend if; end if;\nprint 2);", "E0112 E0102");
}

#[test]
fn a_certain_repair_hides_no_error_in_its_own_statement() {
    check("int a := 2.5\nprint(a);", "E0111 E0301 E0101");
}

#[test]
fn a_broken_heading_hides_no_type_error_in_the_body() {
    check("procedure p(int a, float) is begin print(a and true); end p;", "E0102 E0303");
}

#[test]
fn a_guess_raises_nothing_more() {
    check("procedure p(int a, int b) is begin p(a b); end p;", "E0102");
    check("int a b; a = 1; b = 2; print(a, b);", "E0102");
    check("function f(int n) is\nbegin\n   return n;\nend f;\nprint(f(1));", "E0102");
    check("int x = 1;\nwhile x < 3 loop;\n   x = x + 1;\nend loop;", "E0106");
    check("int = 1; print(total, total);", "E0102");
    check("function f(int n) return int is\nbegin\n   n + 1;\nend f;", "E0102");
    check("procedure show(int a, float) is begin print(a); end show; show(1, 2.0);", "E0102");
    check("procedure shwo is begin end show; show;", "E0203");
    check("int a = 1;\nif a > 0 then print(\"a is , a); end if;", "E0002");
}

#[test]
fn each_unclosed_block_is_one_error() {
    check(
        "begin\n  if true then\n    while true loop\n      print(1);\n  print(2);\nend;",
        "E0107 E0107",
    );
}

#[test]
fn without_indentation_a_lost_word_is_still_one_error() {
    check(
        "int n = 1;\nif n > 1 then\nprint(1);\nelse if n > 0 then\nprint(2);\nend if;\nprint(3);",
        "E0111",
    );
    check("procedure p(int n) is\nbegin\nprint(n);\np;\nbegin\np(1);\nend;", "E0102");
    check("while true loop\nif true then\nprint(1);\nend loop;", "E0107");
}

#[test]
fn odd_indentation_alone_is_no_mistake() {
    let odd = "if true then\n      print(1);\n   if true then\nprint(2);\n         end if;\n else if true then\n  print(3);\n end if; end if;\n";
    check(&format!("{odd}{odd}print(4)"), "E0101");
}

#[test]
fn programs_that_are_typed_with_habits_are_understood_and_restored() {
    for ((name, habits), seed) in ACCENTS.into_iter().zip((0..).step_by(3)) {
        for meant in (seed..seed + 3).map(|seed| program(30, PORTABLE, seed).text) {
            let typed = typed_with(habits, &meant);
            assert!(is_understood(&meant, &typed), "{name}:\n{typed}");
            let fixed = minic::fix(&typed).text;
            assert!(compare(&meant, &fixed) == Fixed::Restored, "{name}:\n{fixed}");
        }
    }
}

#[test]
fn a_long_text_is_repaired_routine_by_routine_with_the_same_errors() {
    let (mut rng, kinds) = (Rng::with_seed(5), KINDS.iter().collect::<Vec<_>>());
    let subject = [Subject::new(program(3_000, PORTABLE, 5).text)];
    let text = cases(&subject, &kinds, 1, 40, &mut rng)[0].text();
    let errors = |text: &str| {
        let parsed = minic_parser::parse(text, Recovery::Repair);
        let syntax = parsed.errors.iter().map(|it| (it.removed, it.mistake, it.is_certain));
        (syntax.collect::<Vec<_>>(), parsed.lex_errors)
    };
    assert!(errors(&text).0.len() > 30);
    assert_eq!(errors(&format!("{text}\n{}", long_routine())), errors(&text));
    assert_sound(&analyze(&text, Recovery::Panic));
}

#[test]
fn a_cut_falls_only_between_routines_at_the_top_level() {
    let filler = long_routine();
    let inner = "procedure a is\nbegin\nlater 1;\nend a;\nprocedure b is\nbegin\na\nend b;\n";
    let later = "procedure later(int n) is\nbegin\nprint(n);\nend later;\n";
    let text = format!(
        "{filler}procedure outer is\n{inner}begin\nb;\nend outer;\n{later}pro\u{200b}cedure c is begin end c;"
    );
    check(&text, "E0111 E0101 E0010");
}

#[test]
fn a_misspelt_type_is_known_in_any_parameter() {
    check("procedure p(int a, flaot b) is begin print(a, b); end p;", "E0110");
}
