//! `minic trace`, and the pages of the stepper. `tests/browser` drives those in a browser.

use serde_json::Value;

use crate::support::run::{files_in, minic};

fn data_of(page: &str) -> Value {
    let (_, rest) = page.split_once(r#"type="application/json">"#).unwrap();
    serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
}

#[test]
fn errors_alone_are_rows_of_the_whole_table_and_the_gaps_count_the_rest() {
    let [whole, part] =
        ["", "--errors"].map(|it| minic(&format!("trace {it} samples/broken/collatz.src"), "").out);
    let mut rows = whole.lines();
    for row in part.lines() {
        match row.strip_prefix("… ").and_then(|it| it.split(' ').next()?.parse().ok()) {
            Some(gap) => assert!(rows.by_ref().take(gap).all(|it| !it.contains("ERROR"))),
            None => assert_eq!(rows.next(), Some(row)),
        }
    }
    assert_eq!(rows.next(), None);
    assert!(part.lines().count() < 40);
}

#[test]
fn each_panel_has_the_whole_text_and_the_errors_of_check() {
    for (name, text) in files_in("tests/programs").into_iter().chain(files_in("samples/broken")) {
        let page = data_of(&minic("trace --format html -", &text).out);
        for (number, recovery) in ["none", "panic", "repair"].iter().enumerate() {
            let lines = page["panels"][number]["lines"].as_array().unwrap();
            let items =
                |key: &'static str| lines.iter().flat_map(move |it| it[key].as_array().unwrap());
            let typed = items("parts").filter(|it| it[1] != "supplied");
            assert_eq!(
                String::from_iter(typed.map(|it| it[0].as_str().unwrap())),
                String::from_iter(text.lines().map(minic_text::escape)),
                "{name}"
            );
            let said = minic(&format!("check --format short --recovery {recovery} -"), &text).err;
            let errors =
                said.lines().filter_map(|it| it.split_once(": error[")?.1.split_once("]: "));
            assert!(items("errors").eq(errors.map(|it| it.1)), "{name} {recovery}");
        }
    }
}

#[test]
fn a_page_past_its_limit_is_refused() {
    let program = |tokens: usize| minic("trace --format html -", "f;".repeat(tokens / 2));
    assert_eq!(program(3_000).status, 1);
    let sums = "samples/grammars/zeros-and-ones.grammar";
    let long =
        format!("grammar parse {sums} --format html --method lalr --input {}", "0".repeat(1_000));
    let deep =
        minic("trace --format html -", format!("f({}1{});", "(".repeat(1_400), ")".repeat(1_400)));
    for run in [program(3_002), deep, minic(&long, "")] {
        assert!(
            run.status == 2 && run.out.is_empty() && run.err.contains("a page holds"),
            "{}",
            run.err
        );
    }
    let run = minic("grammar sets --format html", "");
    assert!(run.status == 2 && run.err.contains("grammar parse"), "{}", run.err);
}

#[test]
fn a_stray_sign_that_repair_deletes_is_one_error_step() {
    let page = data_of(&minic("trace --format html -", "print(5 @);").out);
    let steps = page["runs"][2]["steps"].as_array().unwrap();
    let errors = steps.iter().filter(|it| !it["grounds"].is_null()).map(|it| &it["action"]);
    assert_eq!(Vec::from_iter(errors), ["ERROR, repair: delete `@`"]);
}
