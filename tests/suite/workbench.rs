//! `minic grammar`, as its user meets it. The algorithms have their own tests, in their crate.

use serde_json::json;

use crate::snapshots::snapshot;
use crate::support::grammars::script_language;
use crate::support::run::{files_in, minic};

const ODD: &str = r#"<a_b> -> '|' <a_b> "$" | _ '"' | <c> \ & # % ~ { } [ * é ж"#;

#[test]
fn sets_in_json() {
    let wanted = json!({
        "start": "L", "terminals": ["x"], "nonterminals": ["L"],
        "productions": [
            {"head": "L", "body": ["L", "x"], "first": ["x"], "predict": ["x"]},
            {"head": "L", "body": [], "first": ["ε"], "predict": ["x", "$"]},
        ],
        "first": {"L": ["x", "ε"]}, "follow": {"L": ["x", "$"]}, "notation": "plain rules",
    });
    assert_eq!(minic("grammar sets - --format json", "L -> L x | ε").json(), wanted);
}

#[test]
fn a_grammar_is_read_in_any_encoding_and_a_guess_is_shown() {
    let bytes: Vec<u8> = "\u{feff}S→0S1|01\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let run = minic("grammar rewrite -", &bytes);
    assert_eq!(run.out, "S -> 0 S'\nS' -> S 1 | 1\n");
    assert!(run.err.contains("`01` is read as one terminal for each character; `--split words`"));
    assert_eq!(minic("grammar rewrite --split words -", &bytes).out, "S -> 0 S 1 | 01\n");
}

#[test]
fn exit_statuses() {
    for (arguments, status) in [
        ("table samples/grammars/expression-ll.grammar", 0),
        ("table samples/grammars/dangling-else.grammar", 1),
        ("table samples/grammars/expression-ll.grammar --method precedence", 1),
        ("parse samples/grammars/expression-ll.grammar --input id+id", 0),
        ("parse samples/grammars/expression-ll.grammar --input id+x", 1),
        ("parse samples/grammars/postfix.grammar --input a --method backtrack", 1),
        ("sets samples/correct/hanoi.src", 1),
        ("sets --why nothing", 2),
        ("sets --format dot", 2),
        ("sets absent.grammar", 2),
    ] {
        assert_eq!(minic(&format!("grammar {arguments}"), "").status, status, "{arguments}");
    }
}

#[test]
fn tables_and_traces_in_json() {
    let conflicts = &minic(
        "grammar table samples/grammars/dangling-else.grammar --format json",
        "",
    )
    .json()["conflicts"];
    assert_eq!((&conflicts[0]["kind"], &conflicts[1]), (&json!("FIRST/FOLLOW"), &json!(null)));
    let table =
        minic("grammar table samples/grammars/sums.grammar --method precedence --format json", "")
            .json();
    assert_eq!(table["g"], json!({"+": 1, "*": 3, "id": 5, "$": 0}));
    let run = minic("grammar parse - --input ab --format json", "S -> a b").json();
    assert_eq!(
        (&run["accepted"], &run["steps"][1]),
        (&json!(true), &json!({"stack": "$ b a", "input": "a b $", "action": "match a"}))
    );
}

#[test]
fn minics_own_grammar_has_no_conflicts_and_fits_in_100_columns() {
    for arguments in ["sets", "sets --why expression", "table --sync", "table --method precedence"]
    {
        let run = minic(&format!("grammar {arguments}"), "");
        assert_eq!((run.status, run.err.as_str()), (0, ""), "{arguments}");
        assert!(run.out.lines().all(|line| line.chars().count() <= 100), "{arguments}");
    }
}

#[test]
fn symbols_stay_text_in_every_format() {
    let run = |arguments| minic(arguments, ODD).out;
    let formats = [
        "grammar sets - --format markdown",
        "grammar sets - --format latex",
        "grammar parse - --input |_\"$ --format dot",
    ];
    snapshot("odd_symbols", &formats.map(run).join("\n"));
}

#[test]
fn the_sample_grammars_read_and_only_one_is_warned_of() {
    for (name, _) in files_in("samples/grammars") {
        let run = minic(&format!("grammar sets samples/grammars/{name}"), "");
        assert_eq!(
            (run.status, run.err.contains("warning")),
            (0, name == "unproductive.grammar"),
            "{name}"
        );
    }
}

#[test]
fn lr_tables_and_classes() {
    let table =
        minic("grammar table samples/grammars/assignments.y --method slr --format json", "").json();
    assert_eq!(
        (&table["states"][2]["action"]["="], &table["conflicts"][0]["example"]),
        (&json!("s6/r5"), &json!("ID • ="))
    );
    let classes =
        minic("grammar classify samples/grammars/expression-lr.grammar --format json", "");
    let verdicts =
        ["ll1", "precedence", "lr0", "slr", "lalr", "lr1"].map(|key| classes.json()[key] == true);
    assert_eq!((classes.status, verdicts), (0, [false, true, false, true, true, true]));
    snapshot("lr1", &minic("grammar table - --method lr1", "S -> i S | i S e S | a").out);
}

#[test]
fn every_conflict_says_why() {
    let not_lalr = "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c";
    let long_look = "S -> A x x y | B x x z\nA -> a\nB -> a";
    for (method, grammar, why) in [
        ("lr0", "S -> a | a b", "without looking"),
        ("slr", "S -> L = R | R\nL -> * R | id\nR -> L", "FOLLOW is too coarse"),
        ("lalr", not_lalr, "merging states caused it"),
        ("lr1", "S -> A x y | B x z\nA -> a\nB -> a", "one more token would decide"),
        ("lr1", long_look, "no proof was found"),
        ("lalr", "E -> E + E | n", "ambiguous"),
        ("ll1", "E -> E + E | n", "ambiguous"),
        ("ll1", "E -> E + n | n", "left recursion"),
        ("ll1", "S -> a b | a c", "one more token would decide"),
        ("ll1", "S -> a a b | a a c", "unambiguous"),
        ("ll1", long_look, "no proof was found"),
    ] {
        let conflict = &minic(&format!("grammar table - --method {method} --format json"), grammar)
            .json()["conflicts"][0];
        assert!(
            conflict["why"].as_str().unwrap().contains(why),
            "{method} of {grammar}: {conflict}"
        );
        assert_eq!(conflict["ambiguity"].is_null(), why != "ambiguous");
    }
}

#[test]
fn classify_proves_an_ambiguity() {
    let ambiguity =
        |grammar| minic("grammar classify - --format json", grammar).json()["ambiguity"].take();
    assert_eq!(ambiguity("E -> E + E | n")["sentence"], json!(["n", "+", "n", "+", "n"]));
    assert_eq!(ambiguity("E -> E + E | n")["trees"][1][0], json!({"symbol": "E", "depth": 0}));
    assert!(ambiguity("S -> a S a | b S b | ε").is_null());
}

#[test]
fn a_yacc_file_is_judged_by_what_it_expects() {
    let status = |text: &str| minic("grammar table - --method lalr", text).status;
    let rules = "%%\ns: 'i' s | 'i' s 'e' s | 'x' ;";
    assert_eq!(
        ["", "%expect 1\n", "%expect 2\n", "%expect 1\n%expect-rr 1\n"]
            .map(|it| status(&format!("{it}{rules}"))),
        [1, 0, 1, 1]
    );
    let early = "%define lr.type ielr\n%%\ns: 'a' { open(); } 'b' 'c'\n | 'a' 'b' 'd' ;";
    let page = minic("grammar table - --method lalr", early).out;
    snapshot("action_conflict", page.split("The productions").next().unwrap());
}

#[test]
fn a_large_table_is_left_out_unless_all_is_asked_for() {
    let page = |flags: &str| {
        minic(&format!("grammar table - --method lalr {flags}"), script_language()).out
    };
    assert!(
        page("").lines().next().unwrap().contains("shift/reduce and")
            && !page("").contains("ACTION")
    );
    assert!(page("--all").contains("ACTION and GOTO"));
}

#[test]
fn a_pattern_may_be_in_the_textbooks_notation() {
    let run = minic("regex (a+b)*λ --input ab", "");
    assert!(run.status == 1 && run.err.matches("`--textbook`").count() == 2, "{}", run.err);
    let run = minic("regex (a+b)*λ+∅ --textbook --input ab", "");
    assert_eq!((run.status, &*run.err), (0, ""));
    let run = minic("regex [[:digit:]_]+x --input 4_2x", "");
    assert_eq!((run.status, &*run.err), (0, ""));
}

#[test]
fn subscripts_and_greek_survive_in_latex() {
    let page = minic("grammar sets - --format latex", "A₁ -> γ aⁿ").out;
    assert!(page.contains(r"A$_{1}$~$\rightarrow$~$\gamma$~a$^{n}$"), "{page}");
}

#[test]
fn a_pattern_has_three_automata_and_a_verdict() {
    let run = minic("regex (a|b)*abb --input abba --format json", "");
    let sizes =
        ["nfa", "dfa", "minimal"].map(|key| run.json()[key]["states"].as_array().unwrap().len());
    assert_eq!(
        (run.status, sizes, &run.json()["run"]["longest_match"]),
        (1, [11, 5, 4], &json!("abb"))
    );
    assert_eq!(minic("regex (a|b)*abb --input babb", "").status, 0);
    assert_eq!(minic(&format!("regex .*a{}", ".".repeat(20)), "").status, 2);
}

#[test]
fn a_verdict_says_how_many_rules_it_covers() {
    let text = "name -> ID\nsum -> sum + sum | name\nfile -> sum ;";
    for job in ["classify", "table", "table --method slr"] {
        assert!(minic(&format!("grammar {job} -"), text).out.contains("only 1 of the 3 rules"));
    }
    let whole = minic("grammar classify --start file -", text);
    assert!(
        whole.err.is_empty() && whole.out.contains("is ambiguous") && !whole.out.contains("covers")
    );
    assert_eq!(minic("grammar sets --start fiel -", text).status, 1);
}

#[test]
fn a_conflict_that_comes_of_a_right_list_says_so() {
    let text = "s = \"x\" { \",\" \"x\" } [ \",\" ] .";
    let right = minic("grammar table --method lalr -", text);
    assert!(right.status == 1 && right.out.contains("help: add --lists left"), "{}", right.out);
    assert!(minic("grammar classify -", text).out.contains("--lists left"));
    assert_eq!(minic("grammar table --method lalr --lists left -", text).status, 0);
}

#[test]
fn handouts() {
    let text = "S -> A b\nA -> a A | ε";
    let sets = minic("grammar sets --format json -", text).json_lines().remove(0);
    let empty = &sets["productions"][2];
    assert!(empty["first"][0] == "ε" && empty["predict"] == serde_json::json!(["b"]), "{empty}");

    let long = "a".repeat(40) + "b";
    let trace = minic(&format!("grammar parse --format latex --input {long} -"), text).out;
    let headers = Vec::from_iter(trace.lines().filter(|it| it.contains("stack")));
    assert!(
        headers.len() > 1 && headers.iter().all(|it| it.contains("step & stack & input & action"))
    );
    assert!(trace.matches("\\hline").count() > 80);

    assert!(
        minic("grammar rewrite --format latex -", "E -> E + n | n")
            .out
            .contains("E'~$\\rightarrow$")
    );
    let trees = minic("grammar classify --format dot -", "E -> E + E | n").out;
    assert_eq!(trees.matches("label=\"+\"").count(), 4);
    assert!(minic("grammar classify -", "S -> x | x").out.contains("a repeated alternative"));
}

#[test]
fn a_legacy_grammar_keeps_its_empty_body_beside_a_comment() {
    for (charset, comment) in [
        (encoding_rs::EUC_KR, "문법 예제"),
        (encoding_rs::GBK, "文法示例"),
        (encoding_rs::BIG5, "文法範例"),
    ] {
        let text = format!("// {comment}\nP -> x P | ε\n");
        let sets = minic("grammar sets --format json -", charset.encode(&text).0).json_lines();
        assert_eq!(sets[0]["terminals"], serde_json::json!(["x"]), "{comment}");
    }
}
