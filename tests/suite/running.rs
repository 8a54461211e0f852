//! What programs mean: the example interpreter, and the attributes that a back end reads.

use minic::{Options, Value};

use crate::support::interpreter::{Script, machine};
use crate::support::run::{files_in, minic};

/// What the program prints, and then its fault with the text of the span.
fn run(text: &str, input: &str) -> String {
    let analysis = minic::check(text, &Options::default());
    assert!(!analysis.has_errors(), "{}", analysis.render("test.src"));
    let mut script = Script::new(input, usize::MAX);
    match machine::run(&analysis, &mut script) {
        Ok(()) => script.output,
        Err(fault) => {
            format!("{}{}: {}", script.output, analysis.text_of(fault.span), fault.message)
        }
    }
}

#[track_caller]
fn check(text: &str, printed: &str) {
    assert_eq!(run(text, "").trim_end(), printed, "{text}");
}

#[test]
fn each_sample_prints_what_is_expected() {
    let runs = files_in("samples/runs");
    for (name, text) in files_in("samples/correct") {
        let file =
            |ending| runs.iter().find(|it| it.0 == name.replace("src", ending)).map(|it| &*it.1);
        assert_eq!(Some(&*run(&text, file("in").unwrap_or_default())), file("out"), "{name}");
    }
}

#[test]
fn arithmetic_follows_the_rules_and_constants_agree_with_it() {
    for (expression, printed) in [
        ("-7 / 2", "-3"),
        ("7 / -2", "-3"),
        ("-7 mod 2", "1"),
        ("7 mod -2", "-1"),
        ("-6 mod 2", "0"),
        ("(-9223372036854775807 - 1) mod -1", "0"),
        ("0 ^ 0", "1"),
        ("(-1) ^ 9223372036854775807", "-1"),
        ("(-2) ^ 63", "-9223372036854775808"),
        ("7 / 2 * 1.0", "3.0"),
        ("7 / 2.0", "3.5"),
        ("0.1 + 0.2", "0.30000000000000004"),
        ("1e16 * 1", "1e+16"),
        ("1.5 / 1e7", "1.5e-07"),
        ("32997519.6533203125 * 1", "32997519.653320312"),
        ("trunc(-2.7)", "-2"),
        ("round(-2.5)", "-3"),
        ("round(0.49999999999999994)", "0"),
        ("sqrt(4)", "2.0"),
        ("1 == 1.0", "true"),
        ("false and 1 / 0 == 0", "false"),
        ("true or 1 / 0 == 0", "true"),
        (r#""a" + "\"b""#, "a\"b"),
    ] {
        check(&format!("print({expression});"), printed);
        let text = format!("print({expression});");
        let analysis = minic::check(&text, &Options::default());
        let value =
            analysis.constant_value(analysis.tree.arguments[analysis.tree.arguments.len() - 1]);
        assert_eq!(value.map(|it| it.to_string()).as_deref(), Some(printed));
    }
}

#[test]
fn each_fault_stops_the_program_at_its_span() {
    for (text, fault) in [
        ("int n; print(n);", "n: `n` has no value"),
        ("print(1); print(2 + 1 / 0); print(2);", "1\n1 / 0: the divisor is zero"),
        ("print(1.5 / 0);", "1.5 / 0: the divisor is zero"),
        ("print(1 mod 0);", "1 mod 0: the divisor is zero"),
        ("print(2 ^ 63);", "2 ^ 63: the result is too large for its type"),
        ("print(1e308 * 10);", "1e308 * 10: the result is too large for its type"),
        ("print(trunc(1e19));", "trunc(1e19): the result is too large for its type"),
        ("print((-1.0) ^ 0.5);", "(-1.0) ^ 0.5: the result is not a number"),
        ("print(2 ^ -1);", "2 ^ -1: an `int` has no negative power"),
        ("print(sqrt(-1));", "sqrt(-1): a negative number has no square root"),
        ("int n; read(n);", "read(n);: the input has ended"),
    ] {
        check(text, fault);
    }
    let text =
        "int n; float x; bool b; string s; read(n); read(x); read(b); read(s); print(n, x, b, s);";
    assert_eq!(run(text, "-1_0 3\n true \"a"), "-103.0true\"a\n");
    assert!(run(text, "1.5").ends_with("the input `1.5` is not of the type `int`"));
    assert!(run(text, "1 inf").ends_with("the input `inf` is not of the type `float`"));
}

#[test]
fn a_variable_has_no_value_each_time_its_scope_is_entered() {
    check("p; int v = 5; procedure p is begin print(v); end p;", "v: `v` has no value");
    check("p; int v; print(v); procedure p is begin v = 2; end p;", "2");
    let again = "for i in 1 .. 2 loop int k; if i == 1 then k = 7; end if; print(k); end loop;";
    check(again, "7\nk: `k` has no value");
    check("int a = 1; begin int a = a + 1; print(a); end; print(a);", "2\n1");
}

#[test]
fn an_out_parameter_is_the_variable_and_any_other_is_a_copy() {
    let routine =
        "procedure p(out int a, out int b, int c) is begin a = a + 1; b = b * 10; print(c); end p;";
    check(&format!("{routine} int n = 1; p(n, n, n); print(n);"), "1\n20");
}

#[test]
fn a_nested_routine_sees_the_frame_of_its_own_parent() {
    let text = "
        procedure outer(int n) is
           int own = n * 10;
           procedure show is begin print(own); end show;
           procedure relay is int own = 0; begin show; end relay;
        begin
           if n > 1 then outer(n - 1); end if;
           relay;
        end outer;
        outer(2);";
    check(text, "10\n20");
}

#[test]
fn loops_and_jumps() {
    check("int n = 2; for i in 1 .. n loop n = 9; print(i); end loop;", "1\n2");
    check("for i in 2 .. 1 loop print(i); end loop; print(0); return; print(1);", "0");
    check("for i in 1 .. 2 loop while true loop exit; end loop; print(i); end loop;", "1\n2");
    let last = "for i in 9223372036854775807 .. 9223372036854775807 loop print(i); end loop;";
    check(last, "9223372036854775807");
}

#[test]
fn depth_and_length_overflow_no_stack() {
    let endless =
        "function f(int n) return int is begin return 1 + trunc(f(n)); end f; print(f(1));";
    assert!(
        run(endless, "")
            .ends_with(&format!("more than {} calls and bodies are open", machine::MAX_DEPTH))
    );
    check(&format!("print(0{});", " + 1".repeat(200_000)), "200000");
    check(&("begin ".repeat(9_999) + "print(1);" + &"end;".repeat(9_999)), "1");
}

#[test]
fn a_constant_has_the_value_of_its_expression() {
    let values = |text: &str| {
        let analysis = minic::check(text, &Options::default());
        Vec::from_iter(analysis.tree.arguments.iter().map(|&it| analysis.constant_value(it)))
    };
    let text = "const float k = 2; const int z = 1 / 0; int v = 1; print(k / 4, z, v, 2 ^ 64);";
    assert_eq!(values(text), [Some(Value::Float(0.5)), None, None, None]);
    assert_eq!(values("const int k = 2.5; print(k, 1 == true);"), [None, None]);
    let doubled = (0..80).map(|it| format!("const string s{} = s{it} + s{it};", it + 1));
    let text = format!("const string s0 = \"x\"; {} print(s1, s80);", String::from_iter(doubled));
    assert_eq!(values(&text), [Some(Value::String("xx".into())), None]);
}

#[test]
fn the_tree_shows_owners_levels_and_values() {
    let text = "int g; procedure p is procedure q(int a) is begin g = 2 * 3; end q; begin end p;";
    let nodes = minic("ast --format json -", text).json()["nodes"].take();
    let facts = |name: &str| {
        let node = nodes.as_array().unwrap().iter().find(|it| it["text"] == name).unwrap();
        let owner = node["owner"].as_u64().map(|it| nodes[it as usize]["text"].as_str().unwrap());
        (owner, node["level"].as_u64(), node["value"].as_i64())
    };
    assert_eq!(facts("g"), (None, None, None));
    assert_eq!(facts("p"), (None, Some(1), None));
    assert_eq!(facts("q"), (Some("p"), Some(2), None));
    assert_eq!(facts("a"), (Some("q"), None, None));
    assert_eq!(facts("*"), (None, None, Some(6)));
}
