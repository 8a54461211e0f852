//! Completion and signature help, on half-typed programs. `|` marks the cursor.

use serde_json::{Value, json};

use super::{each, opened};

const DECLARATIONS: &str = "const int Limit = 3;\nint total;\nfunction half(int n) return int is begin return n / 2; end half;\n";
const STATEMENT_WORDS: &str = "begin bool const float for if int return string while";

fn ask(what: &str, text: &str) -> Value {
    let (before, after) = text.split_once('|').unwrap();
    let place =
        [before.matches('\n').count(), before.rsplit('\n').next().unwrap().encode_utf16().count()];
    opened(&format!("{before}{after}")).ask(what, place.map(|it| it as u32), json!({}))
}

fn offered(text: &str) -> Vec<String> {
    let labels = each(&ask("completion", &format!("{DECLARATIONS}{text}")), "label");
    sorted(&String::from_iter(labels.iter().map(|it| format!("{} ", it.as_str().unwrap()))))
}

fn sorted(words: &str) -> Vec<String> {
    let mut words = Vec::from_iter(words.split_whitespace().map(String::from));
    words.sort();
    words
}

#[test]
fn only_what_can_stand_here_is_offered() {
    let operands = "Limit total half round sqrt trunc not true false";
    let statements = format!("{STATEMENT_WORDS} total print read");
    for (text, wanted) in [
        ("total = |", operands.into()),
        ("total := 1 + to|\nprint(total);", operands.into()),
        ("total += |", operands.into()),
        ("total := |", operands.into()),
        ("if (total = 1 && |", operands.into()),
        ("while (total < 3) {\n   print(|", operands.into()),
        ("int a = 1, b = |;\nint later;", format!("{operands} a")),
        ("for i in 1 .. | loop end loop;", operands.into()),
        ("for i in 1 .. 3 loop\n   print(|", format!("{operands} i")),
        ("for i in 1 .. 3 loop print(i); end loop; print(|", operands.into()),
        ("if total > 1 |", "and or mod then".into()),
        ("for i |", "in".into()),
        ("procedure p(|", "int float bool string out".into()),
        ("for (int i = 0; i < 3; |", String::new()),
        ("if total > 1 && |", operands.into()),
        ("if total = 1 |", "and or mod then".into()),
        ("function f(Integer a) |", "return".into()),
        ("for i in 1 .. 3 loop read(|", "total".into()),
        ("procedure p(int a, out int b) is begin p(a, |", "total b".into()),
        ("procedure p is begin return |", String::new()),
        (
            "procedure p is\n   int a := 0;\n   |",
            "begin bool const float int string procedure function".into(),
        ),
        (
            "procedure p is\nbegin\n   print(1);\nend;\npri|",
            format!("{statements} p procedure function"),
        ),
        ("print(total\nwh|", format!("{statements} and or mod procedure function")),
        ("int |", String::new()),
        ("print(\"to|\"); ", String::new()),
        ("-- to|", String::new()),
        ("/* a\n|", String::new()),
        ("total = 1|", String::new()),
        (
            "wh|\nprocedure later is begin end later;",
            format!("{statements} later procedure function"),
        ),
        ("while true loop\n   |", format!("{statements} exit end")),
        ("if true then\n   int a = 1\n   |", format!("{statements} a and or mod elsif else end")),
        ("if true then int a; else |\nend if;", format!("{statements} end")),
        (
            "procedure p(int a, out int b) is\nbegin\n   |\nprint(1);",
            format!("{statements} b p end"),
        ),
    ] {
        assert_eq!(offered(text), sorted(&wanted), "{text}");
    }
}

#[test]
fn after_end_comes_the_closer_of_the_open_block() {
    for (text, closer) in [
        ("while true loop\n   if true then\n   end |", "if"),
        ("while true loop\n   if true then\n   end if;\nend l|\nprint(1);", "loop"),
        ("total := 1\nwhlie true loop\n   print(1)\nend |", "loop"),
        ("procedure Outer is\n   procedure inner is begin end inner;\nbegin\nend |", "Outer"),
        ("procedure p is\nbegin\n   while true loop\n      total := 1;\n   end |\nend p;", "loop"),
        ("begin\nend |", ";"),
    ] {
        assert_eq!(offered(text), [closer], "{text}");
    }
}

#[test]
fn signature_help_marks_the_argument_that_is_being_typed() {
    let swap = "procedure swap(out int ab, out int a) is begin end swap;";
    let marked = |text: &str| {
        let help = ask("signatureHelp", &format!("{DECLARATIONS}{text}\n{swap}"));
        let (signature, active) = (&help["signatures"][0], help["activeParameter"].as_u64()?);
        let [start, end] = [0, 1].map(|it| {
            signature["parameters"][active as usize]["label"][it].as_u64().unwrap() as usize
        });
        let label = signature["label"].as_str()?;
        Some(format!("{}[{}]", &label[..start], &label[start..end]))
    };
    for (text, wanted) in [
        ("swap(|", Some("procedure swap([out int ab]")),
        ("SWAP(half(1), (2 + |", Some("procedure swap(out int ab, [out int a]")),
        ("swap(total, half(|))", Some("function half([int n]")),
        ("print(\"a, (\", 2, |", Some("procedure print([values ...]")),
        ("half(float(1) + |", Some("function half([int n]")),
        ("half(1\ntotal = |", None),
        ("swap(1, 2)|", None),
        ("swap(1; total = |", None),
        ("procedure half(|", None),
        ("total(|", None),
    ] {
        assert_eq!(marked(text).as_deref(), wanted, "{text}");
    }
}
