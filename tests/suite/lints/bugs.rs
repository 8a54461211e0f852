//! Each family: programs with one bug, and sound ones that look like them.

use super::analyze;

/// Each case has the codes of its warnings. `n`, `m` and the `float` `x` come from the input.
#[track_caller]
fn check(cases: &[(&str, &str)]) {
    let mut wrong = String::new();
    for (codes, case) in cases {
        let text = format!("int n, m; float x; read(n); read(m); read(x); print(n, m, x);\n{case}");
        let analysis = analyze(&text);
        let found = Vec::from_iter(analysis.diagnostics.iter().map(|it| it.code.as_str()));
        if found.join(" ") != *codes {
            wrong += &format!("not `{codes}`: {case}\n{}", analysis.render("test.src"));
        }
    }
    assert!(wrong.is_empty(), "{wrong}");
}

const FIND: &str = "function find(int k, out int at) return bool is
    begin if k > 0 then at = k; return true; end if; return false; end find;";

#[test]
fn no_value() {
    check(&[
        ("W0101", "int s; for i in 1 .. n loop s = s + i; end loop; print(s);"),
        ("W0101", "int s; for i in 1 .. n loop s = i; end loop; print(s);"),
        ("W0101", "int s; while true loop if n > 0 then exit; end if; s = 1; read(n); end loop; print(s);"),
        ("W0101", "int s; if n > 0 then s = 1; elsif n < 0 then s = 2; end if; print(s, s);"),
        ("W0101", "p; int v = 5; procedure p is begin print(v); end p;"),
        ("W0101", "p; const int c = 5; procedure p is begin q; end p; procedure q is begin print(c); end q;"),
        ("W0101", "procedure p(out int a, int b) is begin a = b; end p; int s; p(s, s); print(s);"),
        ("W0101", &format!("{FIND} int s; print(find(n, s)); print(s);")),
        ("W0102", "procedure p(out int r) is begin print(1); end p; int s; p(s); print(s);"),
        ("W0002", "int s; print(s); print(s);"),
        ("", "int s; for i in 1 .. 5 loop s = i; end loop; print(s);"),
        ("", "int s, i = 0; while i < 3 loop read(s); i = i + 1; end loop; print(s);"),
        ("", "int s; if n < 1 then return; end if; for i in 1 .. n loop s = i; end loop; print(s);"),
        ("", "int s; for i in 1 .. n loop read(m); if i == 1 or m > s then s = m; end if; end loop; if n > 0 then print(s); end if;"),
        ("", "int s; bool has = false; for i in 1 .. n loop if i > m then s = i; has = true; end if; end loop; if has then print(s); end if;"),
        ("", "int s; if n > m then s = 1; elsif m > n then s = 2; elsif n == m then s = 3; end if; print(s);"),
        ("", "int s; if n mod 2 == 0 then s = 1; end if; if n mod 2 == 1 then s = 2; end if; print(s);"),
        ("", &format!("{FIND} int s; if find(n, s) then print(s); end if;")),
        ("", "procedure p(out int r, out bool ok) is begin ok = false; if n > 0 then r = n; ok = true; end if; end p;
              int s; bool has; p(s, has); if has then print(s); end if;"),
    ]);
}

#[test]
fn a_read_is_sure_or_possible_and_its_path_is_labelled() {
    let told = |text: &str| {
        let analysis = analyze(text);
        let [lint] = &analysis.diagnostics[..] else { panic!("{}", analysis.render("test.src")) };
        let last = lint.labels.last().unwrap();
        format!("{}; {}: {}", lint.message, analysis.text_of(last.span), last.message)
    };
    assert_eq!(
        told("int n; while n != 7 loop read(n); end loop;"),
        "`n` is read before it has a value; read(n);: assigned only after that"
    );
    assert_eq!(
        told(
            "int n, s; read(n); if n > 0 then print(n); else s = 1; end if; if n > 5 then print(1); end if; print(s);"
        ),
        "`s` may be read before it has a value; n > 0: if this is true, nothing assigns `s`"
    );
    assert_eq!(
        told("int n, s; read(n); for i in 1 .. n loop s = i; end loop; print(s);"),
        "`s` may be read before it has a value; 1 .. n: if this range is empty, nothing assigns `s`"
    );
}

#[test]
fn lost_fractions() {
    check(&[
        ("W0103", "print(x ^ (1 / 2));"),
        ("W0103", "print(5 / 9 * (n - 32));"),
        ("W0103", "x = 32 + n * 9 / 5; print(x);"),
        ("W0103", "print(round(n / m));"),
        ("W0103", "function f return float is begin return (n + m) / 2; end f; print(f());"),
        ("W0104", "while x != 0 loop x = x - 0.1; end loop;"),
        ("W0104", "while true loop x = x + 0.1; if x == 1.0 then exit; end if; end loop;"),
        ("", "print(x * (10 / 2), trunc(n / m) * x, n / 2, x / 2);"),
        ("", "print(2.5 * (n / 12) + 0.3 * (n mod 12));"),
        ("", "print((n + 59) / 60 * 0.5, x * ((n + m - 1) / m), x + n * (n + 1) / 2);"),
        ("", "while x != 0 loop read(x); end loop;"),
        ("", "x = 0; while x != 2 loop x = x + 0.25; end loop;"),
    ]);
}

#[test]
fn the_suggested_quotient_keeps_its_fraction() {
    for (quotient, meant) in
        [("a / b", "1.0 * a / b"), ("a / 2", "a / 2.0"), ("a mod 7 / b", "a mod 7 / (1.0 * b)")]
    {
        let text = |it| format!("int a = 1, b = 2; float x = {it}; print(x, b);");
        let (mut fixed, typed) = (text(quotient), text(quotient));
        for edit in analyze(&typed).diagnostics[0].fixes[0].edits.iter().rev() {
            fixed.replace_range(edit.span.range(), &edit.text);
        }
        assert!(fixed == text(meant) && analyze(&fixed).diagnostics.is_empty(), "{fixed}");
    }
}

#[test]
fn sure_faults() {
    check(&[
        ("W0105", "int count = 0; print(n / count);"),
        ("W0105", "if m == 0 then print(n mod m); end if;"),
        ("W0105", "if x < 0 then print(sqrt(x)); end if;"),
        (
            "W0105",
            "const int big = 2 ^ 62; function f return int is begin return big * 2; end f; print(f());",
        ),
        ("W0105", "if m < 0 then print(n ^ m); end if;"),
        ("W0105", "for i in 1 .. n loop print(2 ^ (-i)); end loop;"),
        ("W0105", "for i in 0 .. n loop if n mod i == 0 then print(i); end if; end loop;"),
        ("", "for i in 0 .. n loop print(i > 0 and n mod i == 0); end loop;"),
        ("", "for i in 0 .. n loop if i > 0 and n mod i == 0 then print(i); end if; end loop;"),
        ("W0105", "int count = 0; print(n / count > 1 and m > 0);"),
        ("", "int count = 0; print(m > 0 and n / count > 1);"),
        ("W0004", "print(n / 0);"),
        ("", "int count = 0; if count > 0 then print(n / count); end if;"),
        ("", "const int count = 0; if count != 0 and n / count > 1 then print(1); end if;"),
        ("", "int count = 0; for i in 1 .. n loop count = count + 1; end loop; print(n / count);"),
        ("", "int d = 0; procedure p is begin d = 2; end p; p; print(n / d);"),
    ]);
}

#[test]
fn loops() {
    check(&[
        ("W0106", "while n > 0 and m > 0 loop print(n); x = x + 1; end loop;"),
        ("W0107", "int top = 10; for i in top .. 1 loop print(i); end loop;"),
        ("W0107", "int i = 1; while i > 10 loop i = i + 1; end loop;"),
        ("W0107", "for i in n - 1 .. 0 loop print(i); end loop;"),
        ("", "int low = -n; for i in low .. 0 loop print(i); end loop;"),
        ("W0108", "while n > 0 loop n = m; print(n); exit; end loop;"),
        (
            "W0109",
            "while true loop if n > 0 then return; end if; read(n); end loop; print(1); print(2);",
        ),
        (
            "W0110",
            "procedure p(int k) is begin p(k - 1); if k == 0 then return; end if; print(k); end p; p(n);",
        ),
        ("", "while n > 0 loop read(m); if m == 0 then exit; end if; end loop;"),
        ("", "int top = 1; for i in 2 .. top loop print(i); end loop;"),
        (
            "",
            "function f return int is begin while true loop read(n); if n > 0 then return n; end if; end loop; return 0; end f; print(f());",
        ),
        (
            "",
            "function f(int k) return bool is begin return k == 0 or f(k - 1); end f; print(f(n));",
        ),
    ]);
}

#[test]
fn conditions() {
    check(&[
        ("W0111", "while n != 1 or n != 2 loop read(n); end loop;"),
        ("W0111", "string s; read(s); if s != \"y\" or s != \"n\" then print(1); end if;"),
        ("W0111", "print(1); bool b = x < 0.5 and x > 1.5; print(b);"),
        ("W0111", "if n mod 2 == 2 then print(1); end if;"),
        ("W0111", "for i in 1 .. 5 loop if i > 5 then print(i); end if; end loop;"),
        ("W0111", "if n > m then if m > n then print(1); end if; end if;"),
        (
            "W0112",
            "if n == 1 then print(1); elsif n == 5 then print(2); elsif n == 5 then print(3); end if;",
        ),
        (
            "W0112",
            "if n >= 50 and n <= 100 then print(1); elsif n >= 90 and n <= 100 then print(2); end if;",
        ),
        ("W0112", "int k = 70; if k >= 50 then print(1); elsif k >= 90 then print(2); end if;"),
        (
            "W0112",
            "if n mod 3 == 0 then print(1); elsif n mod 3 == 0 and n mod 5 == 0 then print(2); end if;",
        ),
        ("W0112", "if n mod 3 == 0 then print(1); elsif n mod 15 == 0 then print(2); end if;"),
        ("", "int age = 20; if age >= 18 then print(1); else print(2); end if;"),
        (
            "",
            "const bool debug = false; const int level = 1; if debug and n > 0 or level > 2 then print(1); end if;",
        ),
        ("", "if n > 0 then print(1); elsif n <= 0 then print(2); else print(3); end if;"),
        ("", "if n == 0 then return; end if; if n != 0 then print(m / n); end if;"),
        (
            "",
            "function f return int is begin read(n); return n; end f; if f() > f() then print(1); end if;",
        ),
    ]);
}

#[test]
fn no_effect() {
    check(&[
        (
            "W0113",
            "procedure main is begin helper; end main; procedure helper is begin print(1); end helper;",
        ),
        (
            "W0113",
            "procedure a is begin if n > 0 then b; end if; end a; procedure b is begin a; end b;",
        ),
        ("W0114", "procedure p(int k) is begin print(1); end p; p(1);"),
        ("W0115", "n = n * 2;"),
        ("W0115", "int best = n; best = m; print(best);"),
        ("W0116", "n = (n); print(n);"),
        ("W0117", "int calls = 0; procedure p is begin calls = calls + 1; end p; p;"),
        ("W0117", "int k = 0; for i in 1 .. n loop k = k * k + trunc(sqrt(k)); end loop;"),
        (
            "",
            "function f(int j) return int is begin print(j); return j; end f; int k = 0; for i in 1 .. n loop k = f(k); end loop;",
        ),
        ("W0001", "int k; k = n; k = m;"),
        ("", "procedure _spare(int _k) is begin end _spare; int _t = n; _t = _t + 1;"),
        ("", "int k = 1; string s = \"?\"; k = 0; read(k); s = \"a\"; print(k, s);"),
        (
            "",
            "int k = 0; procedure show(out int j) is begin print(j); j = 0; end show; k = k + 1; show(k);",
        ),
        (
            "",
            "procedure p(out int a, out int b) is begin a = 1; print(b); a = 2; b = 3; end p; p(n, n); print(n);",
        ),
    ]);
}

#[test]
fn confusions() {
    check(&[
        ("W0118", "for n in 1 .. 5 loop if n > m then exit; end if; end loop; print(n);"),
        ("W0118", "while n < 5 loop int n = n + 1; print(n); end loop;"),
        ("W0001", "if m > n then int n = m; end if; print(n);"),
        ("W0119", "print(\"%5.2f of %d\", x, n);"),
        ("W0119", "print(\"n is {}\", n);"),
        ("", "begin int n = 2; print(n); end; print(n);"),
        ("", "for m in 1 .. 5 loop print(m); end loop;"),
        ("", "print(n, \"% of \", m, \"%done, 5% \", n, \"%d\");"),
    ]);
    let text = "int n = 1; if n > 0 then int n = 2; end if; print(n);";
    assert!(analyze(text).render("test.src").contains("to assign to the outer `n`, drop `int`"));
}

#[test]
fn a_long_expression_raises_no_false_alarm() {
    let sum = |terms| vec!["1"; terms].join(" + ");
    let all = |terms: usize| "m > 0".to_owned() + &" and n > 0".repeat(terms / 2);
    let read_if = |test: &str| format!("int v; if {test} then v = 1; end if; print(v);");
    for terms in [2, 240, 260, 5_000] {
        let sound = [
            format!("int k = {}; {}", sum(terms), read_if("k > 0")),
            format!("int v; if m > 0 then v = 1; end if; if {} then print(v); end if;", all(terms)),
            format!(
                "procedure p(out int v) is begin if {} > 0 then v = 1; end if; end p; int k; p(k); print(k);",
                sum(terms)
            ),
        ];
        for text in sound.map(|it| format!("int n, m; read(n); read(m); {it}")) {
            let analysis = analyze(&text);
            assert!(analysis.diagnostics.iter().all(|it| it.code.as_str() != "W0101"), "{text}");
            assert!(!analysis.has_errors(), "{text}");
        }
    }
    // With its call and its quotient, the first has 500 nodes.
    let nested =
        |signs| format!("int k = 0; print({}n / k{});", "-(".repeat(signs), ")".repeat(signs));
    check(&[("W0105", &nested(248)), ("", &nested(249))]);
}

#[test]
fn a_search_that_runs_out_of_steps_raises_no_false_alarm_at_a_call() {
    let globals = String::from_iter((0..100).map(|it| format!("int g{it}; ")));
    let guarded =
        |it| format!("if n > 0 then g{it} = 1; end if; if n > 0 then print(g{it}); end if;\n");
    let body = String::from_iter((0..100).map(guarded));
    check(&[("", &format!("{globals} procedure p is begin {body} end p; p;"))]);
}

#[test]
fn time_stays_linear_at_the_limits() {
    let each =
        |count: usize, line: &dyn Fn(usize) -> String| String::from_iter((0..count).map(line));
    let texts = [
        each(20_000, &|it| format!("int v{it}; if n > {it} then v{it} = 1; end if; print(v{it});")),
        each(5_000, &|it| {
            format!("begin int v; while n > {it} loop read(n); v = 1; end loop; print(v); end;")
        }),
        each(5_000, &|it| {
            format!(
                "int g{it} = 0; procedure p{it} is begin g{it} = n; p{}; end p{it};",
                (it + 1) % 5_000
            )
        }),
        each(5_000, &|it| {
            format!(
                "procedure p{it}(out int r) is begin if n > 0 then r = 1; p{}(r); end if; end p{it};",
                (it + 1) % 5_000
            )
        }),
        format!(
            "if n == 0 then {} end if;",
            each(30_000, &|it| format!("elsif n > {it} and n < 9 then "))
        ),
        format!("if n == 0 {} then end if;", " or n == 1".repeat(30_000)),
        format!("print(1.0 * (n {}));", " / n + n".repeat(30_000)),
        format!("print({}n{});", "-(n + sqrt(".repeat(3_000), "))".repeat(3_000)),
        "while n > 0 loop read(n);".repeat(99)
            + &"n = n + 1;".repeat(10_000)
            + &"end loop;".repeat(99),
    ];
    for text in texts {
        assert!(!analyze(&format!("int n; read(n); {text}")).has_errors());
    }
}
