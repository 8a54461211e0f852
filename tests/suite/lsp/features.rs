//! Diagnostics, fixes, navigation and outlines.

use serde_json::{Value, json};

use super::{each, opened};
use crate::support::client::{Client, URI, range};

/// It has CRLF, an emoji, and a missing `;` on line 4.
const BROKEN: &str = "const int limit = 3; -- 😀\r\n\
    procedure show(int count) is\r\n\
    \x20  int total = count * 2;\r\n\
    begin\r\n\
    \x20  print(\"😀\", total, limit)\r\n\
    end show;\r\n\
    show(limit);\r\n";

#[test]
fn diagnostics_follow_the_typing() {
    let mut client = Client::start();
    assert_eq!(each(&client.open(BROKEN), "range"), [range([4, 28, 4, 28])]);
    assert_eq!(client.change([4, 28, 4, 28], ";"), json!([]));
    let found = client.change([5, 4, 5, 8], "shout");
    assert_eq!(
        (&found[0]["code"], &found[0]["relatedInformation"][0]["location"]["range"]),
        (&json!("E0203"), &range([1, 10, 1, 14]))
    );
    client.notify("textDocument/didClose", json!({"textDocument": {"uri": URI}}));
    assert_eq!(client.receive()["params"]["diagnostics"], json!([]));
}

#[test]
fn a_fix_is_a_quick_fix() {
    let actions = opened(BROKEN).ask(
        "codeAction",
        [0, 0],
        json!({"range": range([4, 5, 4, 5]), "context": {"diagnostics": []}}),
    );
    assert_eq!(
        (each(&actions, "title"), &actions[0]["isPreferred"]),
        (vec![json!("add `;`")], &json!(true))
    );
    assert_eq!(
        actions[0]["edit"]["changes"][URI],
        json!([{"range": range([4, 28, 4, 28]), "newText": ";"}])
    );
}

#[test]
fn hover_gives_a_type_or_a_heading() {
    let mut client = opened(BROKEN);
    let hovers = [[4, 15], [4, 24], [6, 0], [2, 21], [4, 4]]
        .map(|place| client.ask("hover", place, json!({}))["contents"]["value"].take());
    assert_eq!(
        hovers,
        [
            "int total",
            "const int limit",
            "procedure show(int count)",
            "int",
            "procedure print(values ...)"
        ]
    );
}

#[test]
fn definition_and_references() {
    let mut client = opened(BROKEN);
    assert_eq!(client.ask("definition", [4, 16], json!({}))["range"], range([2, 7, 2, 12]));
    let uses = client.ask("references", [0, 10], json!({"context": {"includeDeclaration": false}}));
    assert_eq!(each(&uses, "range"), [range([4, 22, 4, 27]), range([6, 5, 6, 10])]);
}

#[test]
fn rename_reaches_the_closing_name_and_refuses_keywords_and_clashes() {
    let mut client = opened(BROKEN);
    let mut rename = |place, name| client.ask("rename", place, json!({"newName": name}));
    let edits = rename([6, 1], "display");
    assert_eq!(
        each(&edits["changes"][URI], "range"),
        [range([1, 10, 1, 14]), range([5, 4, 5, 8]), range([6, 0, 6, 4])]
    );
    for (name, why) in [
        ("LOOP", "keyword"),
        ("a b", "not a name"),
        ("Count", "clash"),
        ("limit", "clash"),
        ("print", "clash"),
    ] {
        assert!(rename([2, 8], name)["message"].as_str().unwrap().contains(why), "{name}");
    }
    assert!(rename([2, 8], "show")["changes"].is_object());
}

#[test]
fn symbols_are_nested() {
    let symbols = opened(BROKEN).ask("documentSymbol", [0, 0], json!({}));
    assert_eq!(
        [each(&symbols, "name"), each(&symbols[1]["children"], "name")],
        [["limit", "show"], ["count", "total"]]
    );
}

#[test]
fn semantic_tokens_are_cut_at_line_ends() {
    let mut client = Client::start();
    client.open("/* 😀\r\n b */ int n = 1\r\nprint(n");
    let data = client.ask("semanticTokens/full", [0, 0], json!({}))["data"].take();
    let wanted = [
        [0, 0, 5, 8, 0],
        [1, 1, 4, 8, 0],
        [0, 5, 3, 1, 0],
        [0, 4, 1, 4, 0],
        [0, 2, 1, 7, 0],
        [0, 2, 1, 5, 0],
        [1, 0, 5, 2, 0],
        [0, 6, 1, 4, 0],
    ];
    assert_eq!(data, json!(wanted.concat()));

    let data =
        opened("print(\"two\nlines\");").ask("semanticTokens/full", [0, 0], json!({}))["data"]
            .take();
    assert_eq!(data, json!([[0, 0, 5, 2, 0], [0, 6, 4, 6, 0], [1, 0, 6, 6, 0]].concat()));
}

#[test]
fn names_in_skipped_text_are_references_and_stop_a_rename() {
    let mut client = opened("int n = 3, m = 4;\nfor (int i = 0; i < N; i++) { print(n, m); }");
    let uses = client.ask("references", [1, 20], json!({"context": {"includeDeclaration": false}}));
    assert_eq!(each(&uses, "range"), [range([1, 20, 1, 21]), range([1, 36, 1, 37])]);
    let mut rename = |place, name| client.ask("rename", place, json!({"newName": name}));
    for (place, name) in [([0, 4], "size"), ([0, 11], "n")] {
        assert!(rename(place, name)["message"].as_str().unwrap().starts_with("line 2 has `n`"));
    }
    assert_eq!(rename([0, 11], "size")["changes"][URI].as_array().unwrap().len(), 2);

    let rename = |text| opened(text).ask("rename", [0, 4], json!({"newName": "size"}));
    for broken in [
        "int n = 3;\nprint(\"is, n);",
        "int n = 3;\nprint(\"is, n, \" cm\");",
        "int n = 3;\nprint(f\"{n}\");",
        "int n = 3;\nbegin int rest n; print(n); end;",
    ] {
        assert!(rename(broken)["message"].is_string(), "{broken}");
    }
    let edits = rename("int n = 3; -- n\nn += 1;\nprint(\"n\");");
    assert_eq!(each(&edits["changes"][URI], "range"), [range([0, 4, 0, 5]), range([1, 0, 1, 1])]);
}

#[test]
fn fix_all_makes_the_certain_fixes_and_no_other() {
    let mut client = opened("int n;\nn := 1;\nprint(n)\nprint(n n);\n");
    let mut actions = |only: Value| {
        let context = json!({"diagnostics": [], "only": only});
        client.ask("codeAction", [0, 0], json!({"range": range([1, 0, 1, 0]), "context": context}))
    };
    let edit = json!([{"range": range([1, 0, 3, 0]), "newText": "n = 1;\nprint(n);\n"}]);
    assert_eq!(actions(json!(["source"]))[0]["edit"]["changes"][URI], edit);
    assert_eq!(each(&actions(json!(["quickfix"])), "kind"), ["quickfix"]);
    assert_eq!(each(&actions(Value::Null), "kind"), ["quickfix", "source.fixAll"]);
    assert_eq!(actions(json!(["refactor"])), json!([]));
}

#[test]
fn diagnostics_that_are_left_out_are_counted() {
    let all = Client::start().open(&"print(1)\n".repeat(103));
    assert!(all[100]["message"].as_str().unwrap().starts_with("3 more errors not shown"));
    assert_eq!(all[101], Value::Null);
}

#[test]
fn rename_refuses_a_name_that_is_used_but_not_declared() {
    for used in ["print(total);", "total = 2;", "total(1);", "read(Total);"] {
        let mut client = opened(&format!("int count = 1;\nprint(count);\n{used}"));
        let reply = client.ask("rename", [0, 4], json!({"newName": "total"}));
        assert!(
            reply["message"].as_str().is_some_and(|it| it.contains("clash")),
            "{used}: {reply}"
        );
    }
}

#[test]
fn the_textmate_grammar_has_the_keywords_of_the_lexer() {
    let path = "driver/lsp/vscode/minic.tmLanguage.json";
    let grammar = std::fs::read_to_string(crate::support::run::root().join(path)).unwrap();
    let lists = grammar.split(r"(?i)\\b(").skip(1).map(|it| it.split_once(')').unwrap().0);
    let keywords = minic_lexer::TokenKind::ALL.into_iter().filter(|it| it.0.is_keyword());
    let [mut listed, mut keywords] =
        [Vec::from_iter(lists.flat_map(|it| it.split('|'))), keywords.map(|it| it.1).collect()];
    listed.sort();
    keywords.sort();
    assert_eq!(listed, keywords, "{path} has to list each keyword once");
}
