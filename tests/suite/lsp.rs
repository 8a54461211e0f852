//! `minic lsp`, over its standard streams.

use serde_json::{Value, json};

use crate::support::client::{Client, URI, range};

/// It has CRLF, an emoji, and a missing `;` on line 4.
const BROKEN: &str = "const int limit = 3; -- 😀\r\n\
    procedure show(int count) is\r\n\
    \x20  int total = count * 2;\r\n\
    begin\r\n\
    \x20  print(\"😀\", total, limit)\r\n\
    end show;\r\n\
    show(limit);\r\n";

fn opened() -> Client {
    let mut client = Client::start();
    client.open(BROKEN);
    client
}

fn each(list: &Value, key: &str) -> Vec<Value> {
    list.as_array().unwrap().iter().map(|item| item[key].clone()).collect()
}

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
    let actions = opened().ask(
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
    let mut client = opened();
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
    let mut client = opened();
    assert_eq!(client.ask("definition", [4, 16], json!({}))["range"], range([2, 7, 2, 12]));
    let uses = client.ask("references", [0, 10], json!({"context": {"includeDeclaration": false}}));
    assert_eq!(each(&uses, "range"), [range([4, 22, 4, 27]), range([6, 5, 6, 10])]);
}

#[test]
fn rename_reaches_the_closing_name_and_refuses_keywords_and_clashes() {
    let mut client = opened();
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
    let symbols = opened().ask("documentSymbol", [0, 0], json!({}));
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
}

#[test]
fn the_server_outlives_bad_messages() {
    let mut client = opened();
    assert_eq!(client.request("no/such", json!({}))["error"]["code"], -32601);
    assert_eq!(client.request("textDocument/hover", json!([1]))["error"]["code"], -32602);
    client.send("{not json");
    assert_eq!(client.receive()["error"]["code"], -32700);
    client.notify("textDocument/didChange", json!({"textDocument": 7}));
    for place in [[999, 0], [0, 999], [0, 25], [u32::MAX, u32::MAX]] {
        assert_eq!(client.ask("hover", place, json!({})), Value::Null);
    }
    assert_eq!(each(&client.change([99, 99, 0, 0], "exit;"), "code"), ["E0101", "E0308"]);
    assert_eq!(client.request("shutdown", Value::Null)["result"], Value::Null);
    assert_eq!(client.exit(), Some(0));
    assert_eq!(opened().exit(), Some(1));
}

/// Indexing the text again for each would make this hang.
#[test]
fn one_message_may_hold_very_many_changes() {
    let mut client = Client::start();
    client.open(&format!("-- {}\r\nprint(n);", "😀 ".repeat(400_000)));
    let change = |at, text| json!({"range": range(at), "text": text});
    let mut changes = vec![change([0, 600_000, 0, 600_000], "x"); 10_000];
    changes.extend([change([0, u32::MAX, 0, u32::MAX], "\rint n = 1;"), change([9, 0, 9, 0], "?")]);
    client.notify(
        "textDocument/didChange",
        json!({"textDocument": {"uri": URI, "version": 2}, "contentChanges": changes}),
    );
    assert_eq!(each(&client.receive()["params"]["diagnostics"], "range"), [range([2, 9, 2, 10])]);
}
