//! What people bring along from other languages, and what they are told.

use minic::{Diagnostic, Options, Recovery, Severity};

use crate::support::run::{minic, root};
use crate::support::soundness::analyze;

const DECLARATIONS: &str =
    "int a = 1, b = 2, n = 3; float x = 1.5; string s = \"s\"; bool ok = true;\n";

fn errors(text: &str) -> Vec<Diagnostic> {
    let mut diagnostics = analyze(text, Recovery::Repair).diagnostics;
    diagnostics.retain(|it| it.severity() == Severity::Error);
    diagnostics
}

/// One error for each of `says`, which its message, its notes or its advice holds.
#[track_caller]
fn check(statements: &str, says: &[&str]) {
    let text = format!("{DECLARATIONS}{statements}\n");
    let words = |it: &Diagnostic| {
        let advice = it.fixes.iter().map(|fix| fix.message.clone());
        [it.message.clone()]
            .into_iter()
            .chain(it.notes.clone())
            .chain(advice)
            .collect::<Vec<_>>()
            .join("\n")
    };
    let found: Vec<String> = errors(&text).iter().map(words).collect();
    let is_right = found.len() == says.len()
        && found.iter().zip(says).all(|(found, says)| found.contains(says));
    assert!(is_right, "{found:#?}");
}

#[track_caller]
fn check_fixed(typed: &str, meant: &str) {
    let fixed = minic::fix(&format!("{DECLARATIONS}{typed}")).text;
    assert_eq!(fixed.strip_prefix(DECLARATIONS), Some(meant));
}

#[test]
fn habits_combine() {
    check_fixed(
        "if (a > b) {\n  n %= 2\n}\nelse {\n  n *= a + b\n}",
        "if (a > b) then\n  n = n mod 2;\nelse\n  n = n * (a + b);\nend if;",
    );
    check_fixed("Limit : constant Integer := 10;", "const int Limit = 10;");
    check_fixed(
        "procedure p(var u : integer);\nbegin\n  u := 1;\nend;",
        "procedure p(out int u)\nbegin\n  u = 1;\nend p;",
    );
    check_fixed(
        "procedure p(out u, v : int) is begin u = v; end p;",
        "procedure p(out int u, out int v) is begin u = v; end p;",
    );
    check_fixed("Dim k As Double = 1", "float k = 1;");
    check_fixed(
        "while ok do begin\n  exit when a = b % 2;\nend;",
        "while ok loop\n  if a == b mod 2 then exit; end if;\nend loop;",
    );
    check_fixed(
        "procedure p(k : in out Integer; y, z : Real);\nbegin\n  k -= 1\nend;",
        "procedure p(out int k, float y, float z)\nbegin\n  k = k - 1;\nend p;",
    );
    check_fixed(
        "for i in range(1, n + 1):\n  print i, 'th'",
        "for i in 1 .. n loop\n  print(i, \"th\");\nend loop;",
    );
}

#[test]
fn advice_does_not_lead_astray() {
    check("a + b = n;", &["only a variable can stand on the left"]);
    check("for i in 0 .. 9 step 2 loop print(i); end loop;", &["has no step"]);
    check("x = Math.sqrt(x);", &["write `sqrt`"]);
    check("until a > b loop print(a); end loop;", &["`while not (a > b)`"]);
    check("s = s || \"!\";", &["write `+`"]);
    check("print(\"is \" x \" cm\");", &["a comma on each side"]);
    check("ok = ok xor ok;", &["`!=` does the same"]);
    check("if (a > b);\n  print(a);\nend if;", &["write `then`"]);
    check("ok = a & 1 == 0;", &["no operator `&`"]);
    check("for i = 1, 10, 2 loop print(i); end loop;", &["counting loop", "no step"]);
    check("int marks[10];", &["no arrays"]);
    check("printf(\"%d\", a);", &["has no formats"]);
    check("print(`${a}`);", &["has no formats"]);
    check("ok = 1;", &["write `true`"]);
    check("for a > 0 {\n  exit;\n}", &["write `while`", "`loop`", "`end loop;`"]);
    check("function int f(int k) begin return k; end f;", &["`function f(int k) return int`"]);
    check("procedure p(float w, h) begin print(w, h); end p;", &["`float w, float h`"]);
    check("INPUT \"n\"; n", &["`read(n);`"]);
    check("print(Integer'Image(a));", &["no attributes"]);
    check("print(s), a;", &["write `print(s, a)`"]);
    check("if a > 1 and < 10 then print(a); end if;", &["no left side"]);
    check("city VARCHAR2(20);\ntotal NUMBER;", &["`string city`", "`float total`"]);
    check("while ok loop\n  exit;\nelse:\n  exit;\nend loop;", &["belongs to no `if`"]);
}

#[test]
fn a_habit_is_not_respelt_as_a_type_error() {
    for statement in ["s += n;", "n += 1.5;", "ok = !n;", "n = s % 2;", "ok = a && b;"] {
        let errors = errors(&format!("{DECLARATIONS}{statement}"));
        assert!(errors.len() == 2 && errors[0].fixes.is_empty(), "{errors:#?}");
    }
    // These type errors are not the doing of the suggestion.
    check("n := s;", &["write `=`", "must be an `int`"]);
    check("n = a % 2 + s;", &["write `mod`", "takes two numbers"]);
}

#[test]
fn an_unknown_name_is_advised_with_the_type_that_its_use_shows() {
    check("mean = x / 2;", &["`float mean;`"]);
    check("if found then print(a); end if;", &["`bool found;`"]);
    check("ok = not found;", &["`bool found;`"]);
    check("title = s;", &["`string title;`"]);
    check("if s == yes then print(a); end if;", &["`\"yes\"`"]);
}

#[test]
fn closers_of_different_blocks_are_not_the_same_mistake() {
    let text = "while true {\n  if true { exit; }\n  if true { exit; }\n}\n";
    assert!(minic("check -", text).err.contains("write `end loop;`"));
}

#[test]
fn a_name_is_mended_inside_a_habit() {
    let errors = errors("int total = 1;\ntotal += totl;");
    assert_eq!(errors[1].fixes[0].edits[0].text, "total");
}

#[test]
fn what_the_language_lacks_is_named_once() {
    check(
        "switch (a) {\ncase 1: print(1); break;\ncase 2: print(2); break;\ndefault: print(3);\n}",
        &["no `switch`"],
    );
    check(
        "case a is\n  when 1 => print(1);\n  when others => null;\nend case;\nprint(a)",
        &["no `switch`", "missing `;`"],
    );
    check("do {\n  a = a + 1;\n} while (a < 5);", &["test at the end"]);
    check("class Main {\n  procedure p is begin print(a); end p;\n}", &["no classes"]);
    check("n = s.length();", &["no length"]);
    check("n = ok ? a : b;", &["no conditional expression"]);
    check("n = a if ok else b;", &["no conditional expression"]);
    check("procedure p(int k) is begin p(k = 1); end p;", &["arguments have no names"]);
    check("for i in range(10) loop print(i); end loop;", &["`0 .. 9`"]);
    check("while ok loop continue; end loop;", &["no `continue`"]);
    check("print(Hello there);", &["double quotes"]);
    check("if ok then\n  print(a);\nend if;\nelse\n  print(b);\nend if;", &["comes too early"]);
    check(
        "function add(p, q) {\n  return p + q;\n}\nprint(add(1, 2));",
        &["need types", "`begin`", "`end add"],
    );
    check(
        "int 2nd = 2, my-age = 3; print(2nd, my-age);",
        &["cannot be a name", "cannot be a name"],
    );
}

#[test]
fn well_known_routines_point_to_ours() {
    check("printf(s); writeln(s); Put_Line(s);", &["`print`", "`print`", "`print`"]);
    check("System.out.println(s);", &["`print`"]);
    check("s = input(); x = pow(x, 2);", &["`read(n);`", "`^`"]);
}

#[test]
fn where_no_repair_convinces_there_is_one_error_and_no_advice() {
    for statement in ["n = a b ) 7 ( ;", "n = a <=> b @ 2;", "with open(s) as f:\n  print(a);"] {
        let errors = errors(&format!("{DECLARATIONS}{statement}\nprint(a);"));
        assert!(errors.len() == 1 && errors[0].fixes.is_empty(), "{errors:#?}");
    }
}

#[test]
fn a_declared_name_is_no_foreign_word() {
    check(
        "int next = 1, done = 2, step = 3;\nwhile ok loop\n  next = done\n  done = step;\nend loop;",
        &["missing `;`"],
    );
}

#[test]
fn a_keyword_may_be_run_together_with_a_name() {
    check_fixed("ifa > 0 then print(a); end if;", "if a > 0 then print(a); end if;");
    check("intcount = 0; print(count);", &["put a space"]);
}

#[test]
fn a_name_may_be_misspelt_where_it_is_declared() {
    let line = |text: &str| {
        errors(text)
            .iter()
            .map(|it| text[..it.span.start as usize].lines().count())
            .collect::<Vec<_>>()
    };
    assert_eq!(line("int totl = 0;\ntotal = total + 1;"), [1]);
    assert_eq!(line("int total = 0;\nprint(totl);"), [2]);
    assert_eq!(line("procedure shwo is\nbegin\nend show;\nshow;"), [1]);
}

#[test]
fn tabs_among_spaces_do_not_mislead() {
    let typed =
        "while ok loop\n    if ok then\n\tprint(a);\n        print(b);\n    print(n);\nend loop;";
    let text = format!("{DECLARATIONS}{typed}");
    assert!(
        matches!(&errors(&text)[..], [only] if text[..only.span.start as usize].ends_with("print(b);"))
    );
}

#[test]
fn a_repeated_habit_is_shown_twice_and_then_counted() {
    let text =
        "int n = 0;\n".to_string() + &"n := n + 1;\n".repeat(150) + "print(n)\nn := 2;\nexit;";
    let report = minic("check -", &text).err;
    assert_eq!(report.matches("error[E0111]").count(), 2);
    assert!(
        report.contains("the same mistake is made 149 more times, on lines 4-151, 153\n"),
        "{report}"
    );
    assert!(report.contains("E0308") && !report.contains("left out"));
    assert!(report.ends_with("153 errors in 1 file; `minic fix` can repair 152 of the errors\n"));
    assert_eq!(minic::fix(&text).applied, 152);
    for flags in ["--max-errors 0", "--format short --max-errors 200"] {
        assert_eq!(
            minic(&format!("check {flags} -"), &text).err.matches("error[E0111]").count(),
            151
        );
    }
    assert_eq!(minic::check(&text, &Options::default()).diagnostics.len(), 153);
}

#[test]
fn the_manual_shows_lines_of_the_real_file() {
    let [page, file] = ["docs/habits.md", "parser/repair/minic.habits"]
        .map(|it| std::fs::read_to_string(root().join(it)).unwrap());
    let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let shown: Vec<&str> = page
        .split("```habits\n")
        .skip(1)
        .flat_map(|it| it.lines().take_while(|line| *line != "```"))
        .collect();
    assert!(
        !shown.is_empty() && shown.iter().all(|line| words(&file).contains(&words(line))),
        "{shown:#?}"
    );
}

#[test]
fn a_type_that_is_only_probably_meant_causes_no_type_error() {
    for text in [
        "procedure p(float a, n) is begin print(a, n mod 2); end p;",
        "number n = 1; print(n mod 2);",
        "char c = 65; print(c + 1);",
    ] {
        let found = minic::check(text, &Default::default()).diagnostics;
        assert_eq!(Vec::from_iter(found.iter().map(|it| it.code.as_str())), ["E0111"], "{text}");
    }
}
