//! The rules of the language, one small snippet at a time.

use minic::ast::{ExprId, ExprKind, StmtKind};
use minic::{Analysis, Recovery, Value};

use crate::support::soundness::analyze;

/// `codes` are those of all the diagnostics, in order.
#[track_caller]
pub(crate) fn check(text: &str, codes: &str) {
    check_in(Recovery::default(), text, codes);
}

#[track_caller]
fn check_in(recovery: Recovery, text: &str, codes: &str) {
    let analysis = analyze(text, recovery);
    let found: Vec<&str> = analysis.diagnostics.iter().map(|it| it.code.as_str()).collect();
    assert_eq!(found.join(" "), codes, "\n{}", analysis.render("test.src"));
}

fn with_value<T>(expression: &str, look: impl Fn(&Analysis, ExprId) -> T) -> T {
    let text = format!("x = {expression};");
    let analysis = analyze(&text, Recovery::default());
    let statement = analysis.tree.program.clone().next().unwrap();
    let StmtKind::Assign { value, .. } = analysis.tree[statement].kind else { panic!("{text}") };
    look(&analysis, value)
}

fn parenthesized(analysis: &Analysis, id: ExprId) -> String {
    let operands: Vec<_> =
        analysis.tree.operands(id).map(|it| parenthesized(analysis, it)).collect();
    match analysis.tree[id].kind {
        ExprKind::Binary(operator, ..) => {
            format!("({} {} {})", operands[0], operator.sign(), operands[1])
        }
        ExprKind::Prefix(operator, _) => format!("({} {})", operator.sign(), operands[0]),
        ExprKind::Call(call) => {
            format!("{}[{}]", analysis.text_of(analysis.tree[call].name.span), operands.join("; "))
        }
        ExprKind::Group(_) => operands.concat(),
        _ => analysis.text_of(analysis.tree[id].span).into(),
    }
}

#[test]
fn operators_bind_as_the_manual_says() {
    for (expression, grouped) in [
        ("a - b - c", "((a - b) - c)"),
        ("a ^ b ^ c", "(a ^ (b ^ c))"),
        ("a or b and c < d + e * f", "(a or (b and (c < (d + (e * f)))))"),
        ("-2 ^ 2", "(- (2 ^ 2))"),
        ("2 ^ -a * b", "((2 ^ (- a)) * b)"),
        ("2 ^ -a ^ b", "(2 ^ (- (a ^ b)))"),
        ("not a == b", "((not a) == b)"),
        ("a - - b mod c", "(a - ((- b) mod c))"),
        ("(a < b) == (c < d)", "((a < b) == (c < d))"),
        ("f(a < b, g(), (c) < d) * e", "(f[(a < b); g[]; (c < d)] * e)"),
    ] {
        assert_eq!(with_value(expression, parenthesized), grouped);
    }
}

#[test]
fn literals_have_their_values() {
    let value = |literal| with_value(literal, |analysis, id| analysis.value_of(id));
    assert_eq!(value("9_223_372_036_854_775_807"), Some(Value::Int(i64::MAX)));
    assert_eq!(value("1_0.5e-1"), Some(Value::Float(1.05)));
    assert_eq!(value("TRUE"), Some(Value::Bool(true)));
    assert_eq!(value(r#""a\t\"\\n""#), Some(Value::String("a\t\"\\n".into())));
}

#[test]
fn words() {
    check("", "");
    check("\u{feff}print(1);", "");
    check("for i in 1..5loop print(2e10, 7mod 2, 4//* c */2); end loop;", "");
    check("INT Größe = 1; Print(gro\u{308}ße);", "");
    check("int elſe = 1; print(elſe);", "");
    check("int\u{a0}a\u{2003}=\u{3000}1; print(a); /* -- */ -- /*", "");
    check("print(1.); print(.5); print(1__0); print(1e999);", "E0005 E0005 E0005 E0006");
}

#[test]
fn the_optional_parts_of_a_routine() {
    check("procedure p begin end p procedure q() is begin p; p(); end Q;", "");
}

#[test]
fn the_expression_parser_catches_what_f_and_g_hide() {
    let check = |value, code| check_in(Recovery::Panic, &format!("int a = 1; a = {value};"), code);
    check("a a", "E0104");
    check("(a) (a)", "E0104");
    check("a + * a", "E0103");
    check("a + ()", "E0103");
    check("(a + a", "E0105");
    check("a + a)", "E0105");
    check("(a, a)", "E0106");
    check("a < a + 1 == a", "E0108");
}

#[test]
fn panic_mode_keeps_what_the_outer_blocks_wait_for() {
    let check = |text, codes| check_in(Recovery::Panic, text, codes);
    check("if true then print(1 2 end if; print(1.5 mod 2);", "E0104 E0303");
    check("int a = 1 +\nprocedure q is begin print(b); end q; q;", "E0103 E0201");
    check("if true then print(1);; print(2); end if;", "E0106");
    check("print(1 @ 2 $ 3);", "E0001 E0001");
}

#[test]
fn without_recovery_the_first_error_is_the_last() {
    check_in(Recovery::None, "print(1 2); print(.5); print(a);", "E0104");
    check_in(Recovery::None, "print(a); print(b);", "E0201");
}

#[test]
fn scopes() {
    check("int a = 1; begin float a = a; print(a); end;", "");
    check("p; procedure p is begin q; end p; procedure q is begin p; end q;", "");
    check("procedure p is begin print(a); end p; int a = 1;", "E0201");
    check("procedure p(int a) is begin int a = 1; end p;", "E0202");
    check("for i in 1 .. 2 loop int i = 1; end loop;", "E0202");
    check("int p; procedure p is begin end p; p; p = 1;", "E0202");
    check("int print = 1; print = print + 1;", "");
}

#[test]
fn types() {
    check("float f = 1; f = f ^ 2; print(\"a\" + \"b\" == \"ab\", f == 1, true != false);", "");
    check("int i = 2 ^ 2.0; for k in 1 .. 2.0 loop print(i); end loop;", "E0301 E0301");
    check("print(\"a\" < \"b\", true == 1, -true, 1.0 mod 2);", "E0303 E0303 E0303 E0303");
    check("bool b = (unknown + 1) * 2.5; print(b);", "E0201");
    check("int a = 1; read((a));", "E0305");
}

#[test]
fn a_function_must_not_reach_its_end() {
    let check = |body, codes| {
        check(&format!("function f(bool b) return int is begin {body} end f;"), codes)
    };
    check("begin return 1; end;", "");
    check("if b then return 1; elsif b then return 2; else return 3; end if;", "");
    check("if b then return 1; elsif b then else return 3; end if;", "E0309");
    check("while b loop return 1; end loop;", "E0309");
    check("return 1; print(b);", "W0003");
    check("retrun(1);", "E0201");
    check("f = 1;", "E0206");
}

#[test]
fn exit_does_not_leave_a_routine() {
    check(
        "while true loop if true then exit; end if; end loop; procedure p is begin exit; end p;",
        "E0308",
    );
}

#[test]
fn a_read_is_warned_of_only_if_no_path_assigns_first() {
    let check = |rest, codes| check(&format!("bool b = true; int x; print(b); {rest}"), codes);
    check("if b then x = 1; end if; print(x);", "");
    check("if b then x = 1; else print(x); end if;", "W0002");
    check("if b then x = 1; return; end if; print(x);", "W0002");
    check("while b loop print(x); x = 1; end loop;", "");
    check("while b loop int y; print(y); y = 1; x = y; end loop; print(x);", "W0002");
    check("while b loop if b then x = 1; exit; end if; end loop; print(x);", "");
    check("p; print(x); procedure p is begin x = 1; end p;", "");
    check("read(x); print(x);", "");
}

#[test]
fn an_out_argument_is_read_only_if_its_parameter_is() {
    check("int x; read(x); int _y;", "W0001");
    check("procedure p(out int n) is begin n = 1; end p; int x; p(x);", "W0001");
    check("procedure p(out int n) is begin n = n + 1; end p; int x = 0; p(x);", "");
}

#[test]
fn logos_alone_knows_each_keyword_in_any_ascii_case() {
    use logos::Logos;
    use minic_lexer::TokenKind;
    let lexed = |text: &str| Vec::from_iter(TokenKind::lexer(text));
    for (kind, word) in TokenKind::ALL.into_iter().filter(|it| it.0.is_keyword()) {
        assert_eq!([lexed(word), lexed(&word.to_uppercase())], [[Ok(kind)]; 2]);
        assert_eq!(lexed(&format!("{word}_")), [Ok(TokenKind::Name)]);
    }
    assert_eq!(lexed("elſe"), [Ok(TokenKind::Name)]);
}

#[test]
fn panic_mode_asks_for_an_expression_where_a_whole_one_is_missing() {
    for text in ["int n = ; print(n);", "print(1, );", "if then end if;", "int n = * 2;"] {
        check_in(Recovery::Panic, text, "E0103");
    }
}

#[test]
fn a_function_may_end_with_a_loop_that_has_no_way_out() {
    let function = |body: &str| format!("function f return int is begin {body} end f;");
    for (body, codes) in [
        ("while true loop return 1; end loop;", ""),
        ("while (TRUE) loop end loop;", ""),
        ("while true loop for i in 1 .. 2 loop exit; end loop; end loop;", ""),
        ("if 1 < 2 then return 1; else while true loop end loop; end if;", ""),
        ("while true loop end loop; print(1);", ""),
        ("while true loop return 1; end loop; return 2;", ""),
        ("while true loop end loop; return 2; print(1);", "W0003"),
        ("while true loop if 1 < 2 then exit; end if; end loop;", "E0309"),
        ("while 1 < 2 loop return 1; end loop;", "E0309"),
    ] {
        check(&function(body), codes);
    }
}

#[test]
fn a_stretch_inside_an_unreachable_one_is_no_second_warning() {
    let jumps = "if 1 < 2 then return; print(1); else return; end if;";
    check(&format!("{jumps} begin return; print(2); end;"), "W0003 W0003");
}
