//! Whoever takes the first edit that is shown gets the program that was meant.

use minic::{Diagnostic, Recovery};

use crate::support::soundness::analyze;

const DECLARATIONS: &str = "int a = 1, b = 2; float x = 1.5; string s = \"s\"; bool ok = true;
print(a, b, x, s, ok);\n";

fn diagnostics(text: &str) -> Vec<Diagnostic> {
    analyze(text, Recovery::Repair).diagnostics
}

/// `typed` has one diagnostic, and no certain fix that leads anywhere else.
#[track_caller]
fn leads_to(typed: &str, meant: &str) {
    let (mut text, meant) = (format!("{DECLARATIONS}{typed}"), format!("{DECLARATIONS}{meant}"));
    let fixed = minic::fix(&text).text;
    assert!(fixed == text || fixed == meant, "{fixed}");
    let found = diagnostics(&text);
    assert!(found.len() == 1 && !found[0].fixes.is_empty(), "{typed}: {found:#?}");
    for edit in found[0].fixes[0].edits.iter().rev() {
        text.replace_range(edit.span.range(), &edit.text);
    }
    assert_eq!(text, meant);
    assert!(diagnostics(&text).is_empty(), "{:#?}", diagnostics(&text));
}

/// `typed` has one diagnostic, which holds `words` and has no edit.
#[track_caller]
fn only_says(typed: &str, words: &str) {
    let found = diagnostics(&format!("{DECLARATIONS}{typed}"));
    let [one] = &found[..] else { panic!("{typed}: {found:#?}") };
    let said = format!("{} {}", one.message, one.notes.join(" "));
    assert!(one.fixes.is_empty() && said.contains(words), "{typed}: {one:#?}");
}

#[test]
fn what_only_the_author_knows_is_not_invented() {
    only_says("a = a b;", "missing operator");
    only_says("a = 5 5;", "missing operator");
    only_says("a = a @ b;", "an operator would fit");
    only_says("a = b + ;", "expected an expression");
    only_says("if then print(a); end if;", "expected an expression");
    only_says("if a then print(a); end if;", "compare it");
    only_says("int = 5;", "expected a name");
    only_says("procedure p(k) is begin print(k); end p;", "`int`, `float`, `bool` or `string`");
    only_says("function f(int k) is begin print(k); end f; f(1);", "make it a `procedure`");
    only_says("procedure p return int is begin print(a); end p; p;", "remove those two words");
    only_says("print(\"sum: \" + a + b);", "several values");
    only_says("x = (a + b / 2;", "more than one place");
    only_says("x = a + b) / 2;", "the other parenthesis");
    only_says("print(a);\nthen\n   print(1);\nelse\n   print(2);\nend if;", "`if … then`");
}

#[test]
fn nothing_that_was_typed_is_dropped() {
    only_says("a = 10 kg;", "something is missing beside it");
    only_says("float c = 1,000.00; print(c);", "no commas");
    only_says("a = 1,000,000;", "no commas");
    only_says("a = a * 20% - b;", "no percent sign");
    only_says("print(-----);", "starts a comment");
}

#[test]
fn algebra_and_english_are_read_as_they_are_meant() {
    leads_to("ok = a mod 100 not 0;", "ok = a mod 100 != 0;");
    leads_to("ok = a is greater than b;", "ok = a > b;");
    leads_to("x = 2(a + b);", "x = 2 * (a + b);");
    leads_to("x = -b / 2a;", "x = -b / (2 * a);");
    leads_to("x = 1/2 a;", "x = 1/2 * a;");
    leads_to("print((a + b)(a - b));", "print((a + b) * (a - b));");
    leads_to("int c = 1 and d = 2; print(c, d);", "int c = 1, d = 2; print(c, d);");
    leads_to("x = 4 * ab;", "x = 4 * a * b;");
    leads_to("a = a times b;", "a = a * b;");
    leads_to("a = +1;", "a = 1;");
    leads_to("ok = s == *;", "ok = s == \"*\";");
    leads_to("print(***);", "print(\"***\");");
    leads_to("ok = a == 4 or 6 or 9;", "ok = a == 4 or a == 6 or a == 9;");
    leads_to("print(\"a\" a \"b\");", "print(\"a\", a, \"b\");");
    leads_to("print(\"a\" + a + \"b\");", "print(\"a\", a, \"b\");");
    leads_to(
        "if ok then print(1); else; if ok then end if;",
        "if ok then print(1); elsif ok then end if;",
    );
}

#[test]
fn the_use_of_a_name_decides_between_two_remedies() {
    leads_to("int c = 1; c = c * x; print(c);", "float c = 1; c = c * x; print(c);");
    leads_to("int c = x; print(c mod 2);", "int c = trunc(x); print(c mod 2);");
    leads_to(
        "int c = 1, d = x, e = 3; print(c, d, e);",
        "int c = 1; float d = x; int e = 3; print(c, d, e);",
    );
    leads_to(
        "function f return int is begin return x; end f; print(f());",
        "function f return float is begin return x; end f; print(f());",
    );
    leads_to("const pi = 3.14; print(pi);", "const float pi = 3.14; print(pi);");
    leads_to(
        "procedure p(r) is begin print(r); end p; p(1); p(x);",
        "procedure p(float r) is begin print(r); end p; p(1); p(x);",
    );
    leads_to(
        "function f(int k) is begin return k > 0; end f;",
        "function f(int k) return bool is begin return k > 0; end f;",
    );
}

#[test]
fn an_error_of_meaning_names_its_cause() {
    let banner = "procedure p(string t, int k, out float r) is begin print(t, k); r = 1; end p;";
    leads_to(&format!("{banner} p(x, s, 3);"), &format!("{banner} p(s, 3, x);"));
    leads_to(
        "const int c = 1; procedure p(out int j, int k) is begin j = j + k; end p; p(c, a);",
        "int c = 1; procedure p(out int j, int k) is begin j = j + k; end p; p(c, a);",
    );
    leads_to("int a = 2;", "a = 2;");
    leads_to("if ok then int a = a + 1; end if;", "if ok then a = a + 1; end if;");
    leads_to("const int c;\nc = 60; print(c);", "const int c = 60; print(c);");
    leads_to("const int c; read(c); print(c);", "int c; read(c); print(c);");
    leads_to(
        "if ok then\n  int c = 1;\nelse\n  int c = 2;\nend if;\nprint(c);",
        "int c;\nif ok then\n  c = 1;\nelse\n  c = 2;\nend if;\nprint(c);",
    );
    only_says("float sqrt = 2; print(sqrt(a), sqrt(b));", "hides the function");
    only_says("procedure p(int k) is begin print(k); end p; k = 1;", "declare it here too");
}

#[test]
fn one_mistake_in_a_call_does_not_hide_another() {
    let codes = |typed: &str| {
        let found = diagnostics(&format!("{DECLARATIONS}{typed}"));
        Vec::from_iter(found.iter().map(|it| it.code.as_str())).join(" ")
    };
    let take = "function take(out float r) return bool is begin r = 1; return true; end take;";
    assert_eq!(codes(&format!("{take} take(a);")), "E0306 E0305");
    assert_eq!(codes(&format!("{take} take(x, ok);")), "E0306");
    assert_eq!(codes("function f(int k) is begin return k; end f; a = f(1, 2);"), "E0102 E0304");
    assert_eq!(codes("procedure p(int k, out int r) is begin r = k; end p; a = p(1);"), "E0306");
}

#[test]
fn a_mistake_in_a_name_is_one_mistake() {
    let program = |name: &str| format!("int c = 1, {name};\nread({name});\nprint({name} - c);");
    for (typed, meant) in [
        ("end", "my_end"),
        ("out", "my_out"),
        ("my number", "my_number"),
        ("end time", "end_time"),
        ("my-age", "my_age"),
        ("price$", "price"),
    ] {
        leads_to(&program(typed), &program(meant));
    }
    leads_to("int c d; c = 1; d = c; print(d);", "int c, d; c = 1; d = c; print(d);");
}

#[test]
fn the_names_of_another_routine_do_not_count() {
    let other = "procedure p(int to, bool done) is begin print(to, done); end p;\n";
    let in_both = |it| format!("{other}for i in 1 {it}");
    leads_to(&in_both("to 3 loop p(i, ok); end loop;"), &in_both(".. 3 loop p(i, ok); end loop;"));
    leads_to(
        &in_both(".. 3 loop\n  p(i, ok);\ndone"),
        &in_both(".. 3 loop\n  p(i, ok);\nend loop;"),
    );
}

#[test]
fn fix_leaves_what_has_a_second_sense() {
    for typed in [
        "procedure main is\nbegin\n   print(1);\n\nmain;",
        "procedure main is\nbegin\n   print(1);\nmain;",
        "procedure p is\n   int r\n   a = 2;\nbegin\n   r = a;\nend p;",
        "print(\"pick one (1-9);",
        "x = 1 ÷ 2;",
        "x = 3·14;",
        "int c, d := 0;",
        "a = a --b\nprint(a);",
    ] {
        let text = format!("{DECLARATIONS}{typed}");
        assert_eq!(minic::fix(&text).text, text);
    }
    for comment in ["--note", "--~ E0101"] {
        assert_eq!(minic::fix(&format!("print(1) {comment}")).text, format!("print(1); {comment}"));
    }
    assert_eq!(minic::fix("int n = 1 --~ E0101").text, "int n = 1; --~ E0101");
}
