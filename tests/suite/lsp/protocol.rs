//! The order of messages, the client's capabilities, and messages that are wrong.

use serde_json::{Value, json};

use super::{each, opened};
use crate::support::client::{Client, URI, frame, range};
use crate::support::run::minic;

const TEXT: &str = "int n; -- of 😀\nprocedure p(int a) is begin print(a) end p;\n";

#[test]
fn a_uri_is_handed_back_as_it_came() {
    for uri in ["file:///a[1]/^b|c d%.src", "untitled:Untitled-1", "file:///c%3A/é.src"] {
        let (mut client, document) =
            (Client::start(), json!({"uri": uri, "version": 1, "text": TEXT}));
        client.notify("textDocument/didOpen", json!({"textDocument": document}));
        assert_eq!(client.receive()["params"]["uri"], uri);
        let params = json!({"textDocument": document, "position": {"line": 0, "character": 4}, "newName": "m"});
        assert!(client.request("textDocument/rename", params)["result"]["changes"][uri].is_array());
    }
}

#[test]
fn a_message_out_of_order_is_refused_or_logged() {
    let open = json!({"method": "textDocument/didOpen", "params": {"textDocument": {"uri": URI, "text": "?"}}});
    let change = json!({"method": "textDocument/didChange", "params": {"textDocument": {"uri": URI}, "contentChanges": []}});
    let request = |id, method| json!({"id": id, "method": method, "params": {"capabilities": {}}});
    let messages = [
        &open,
        &request(1, "initialize"),
        &request(2, "initialize"),
        &change,
        &json!({"method": "no/such"}),
        &request(3, "shutdown"),
        &open,
    ];
    let run = minic("lsp", messages.map(|it| frame(&it.to_string())).concat());
    assert!(
        run.out.contains(r#""id":2,"error":{"code":-32600"#)
            && !run.out.contains("publishDiagnostics")
    );
    let reasons = Vec::from_iter(run.err.lines().map(|it| it.split_once("`: ").unwrap().1));
    assert_eq!(
        reasons,
        [
            "`initialize` comes first",
            "file:///test.src is not open",
            "minic has no use for it",
            "the server has been shut down"
        ]
    );
}

#[test]
fn a_malformed_header_ends_the_server_with_its_reason() {
    for (input, says) in [
        ("hello\r\n\r\n", "`hello` is no header"),
        ("{\"id\": 1}\n", "is no header"),
        ("Content-Type: text\r\n\r\n{}", "no Content-Length"),
        ("Content-Length: -1\r\n\r\n", "`-1`, not a number"),
        ("Content-Length: 99999999999999\r\n\r\n", "not a number up to"),
        ("content-length: 9\r\n\r\n{}", "ends after 2 of its 9 bytes"),
    ] {
        let run = minic("lsp", input);
        assert!(run.status == 2 && run.err.contains(says), "{input:?}: {}", run.err);
    }
}

#[test]
fn a_plain_client_gets_flat_symbols_and_commands() {
    let ask_actions = |client: &mut Client| {
        client.open(TEXT);
        client.ask("codeAction", [0, 0], json!({"range": range([1, 0, 1, 0]), "context": {}}))
    };
    assert_eq!(ask_actions(&mut Client::with(json!({}))), json!([]));
    let mut client = Client::with(json!({"workspace": {"applyEdit": true}}));
    let command = ask_actions(&mut client)[0].take();
    let wish = client.request("workspace/executeCommand", command);
    assert_eq!(wish["method"], "workspace/applyEdit");
    assert_eq!(each(&wish["params"]["edit"]["changes"][URI], "newText"), [";"]);
    assert_eq!(client.receive()["result"], Value::Null);
    client.send(&json!({"id": wish["id"], "result": {"applied": true}}).to_string());

    let symbols = client.ask("documentSymbol", [0, 0], json!({}));
    assert_eq!(each(&symbols, "containerName"), [Value::Null, Value::Null, json!("p")]);
    assert_eq!(symbols[2]["location"]["range"], range([1, 16, 1, 17]));
}

#[test]
fn the_server_outlives_bad_messages() {
    let mut client = opened(TEXT);
    assert_eq!(client.request("no/such", json!({}))["error"]["code"], -32601);
    assert_eq!(client.request("textDocument/hover", json!([1]))["error"]["code"], -32602);
    client.send("{not json");
    assert_eq!(client.receive()["error"]["code"], -32700);
    client.notify("textDocument/didChange", json!({"textDocument": 7}));
    let halved = r#"{"method": "textDocument/didOpen", "params": {"textDocument": {"uri": "a", "text": "/*\ud83d*/\ud83d\ude00"}}}"#;
    client.send(halved);
    let stray = client.receive()["params"]["diagnostics"][0].take();
    assert!(stray["range"] == range([0, 5, 0, 7]) && stray["message"].to_string().contains('😀'));
    for place in [[999, 0], [0, 999], [0, 14], [u32::MAX, u32::MAX]] {
        assert_eq!(client.ask("hover", place, json!({})), Value::Null);
    }
    assert_eq!(each(&client.change([99, 99, 0, 0], "exit;"), "code"), ["W0001", "E0101", "E0308"]);
    assert_eq!(client.request("shutdown", Value::Null)["result"], Value::Null);
    assert_eq!(client.exit(), Some(0));
    assert_eq!(opened(TEXT).exit(), Some(1));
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

#[test]
fn queued_changes_are_checked_once_after_the_last() {
    let notice = |method: &str, version: u32, text: &str| {
        let document = json!({"uri": URI, "version": version, "text": text});
        json!({"method": method, "params": {"textDocument": document, "contentChanges": [{"text": text}]}})
    };
    let messages = [
        json!({"id": 1, "method": "initialize", "params": {"capabilities": {}}}),
        notice("textDocument/didOpen", 1, ""),
        notice("textDocument/didChange", 2, "print(1"),
        notice("textDocument/didChange", 3, "print(1)"),
        notice("textDocument/didChange", 4, "print(1);"),
    ];
    let input = String::from_iter(messages.map(|it| frame(&it.to_string())));
    let mut output = Vec::new();
    minic_lsp::serve(&mut input.as_bytes(), &mut output, &mut Vec::new()).unwrap();
    let output = String::from_utf8(output).unwrap();
    assert_eq!(output.matches("publishDiagnostics").count(), 2, "{output}");
    assert!(output.contains(r#""diagnostics":[],"version":4"#), "{output}");
}
