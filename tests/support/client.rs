//! An editor, as far as the real `minic lsp` can tell. It has one document.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout};

use serde_json::{Value, json};

use super::run::command;

pub(crate) const URI: &str = "file:///test.src";

pub(crate) struct Client {
    server: Child,
    replies: BufReader<ChildStdout>,
}

impl Client {
    /// With the capabilities of today's editors.
    pub(crate) fn start() -> Client {
        Client::with(json!({"textDocument": {
            "codeAction": {"codeActionLiteralSupport": {}},
            "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
            "signatureHelp": {"signatureInformation": {"parameterInformation": {"labelOffsetSupport": true}}},
        }}))
    }

    pub(crate) fn with(capabilities: Value) -> Client {
        let mut server = command("lsp").spawn().unwrap();
        let mut client = Client { replies: BufReader::new(server.stdout.take().unwrap()), server };
        let reply = client.request("initialize", json!({"capabilities": capabilities}));
        assert!(reply["result"]["capabilities"].is_object());
        client.notify("initialized", json!({}));
        client
    }

    /// Gives the diagnostics.
    pub(crate) fn open(&mut self, text: &str) -> Value {
        self.notify("textDocument/didOpen", json!({"textDocument": {"uri": URI, "languageId": "minic", "version": 1, "text": text}}));
        self.receive()["params"]["diagnostics"].take()
    }

    /// Gives the diagnostics.
    pub(crate) fn change(&mut self, replaced: [u32; 4], text: &str) -> Value {
        let changes = [json!({"range": range(replaced), "text": text})];
        self.notify(
            "textDocument/didChange",
            json!({"textDocument": {"uri": URI, "version": 2}, "contentChanges": changes}),
        );
        self.receive()["params"]["diagnostics"].take()
    }

    /// A request about a place in the document. Gives the result, or else the error.
    pub(crate) fn ask(
        &mut self,
        what: &str,
        [line, character]: [u32; 2],
        mut params: Value,
    ) -> Value {
        params["textDocument"] = json!({"uri": URI});
        params["position"] = json!({"line": line, "character": character});
        let reply = self.request(&format!("textDocument/{what}"), params);
        reply.get("error").unwrap_or(&reply["result"]).clone()
    }

    pub(crate) fn request(&mut self, method: &str, params: Value) -> Value {
        self.send(
            &json!({"jsonrpc": "2.0", "id": 1, "method": method, "params": params}).to_string(),
        );
        self.receive()
    }

    pub(crate) fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string());
    }

    pub(crate) fn send(&mut self, body: &str) {
        self.server.stdin.as_mut().unwrap().write_all(frame(body).as_bytes()).unwrap();
    }

    pub(crate) fn receive(&mut self) -> Value {
        let header: Vec<String> = self
            .replies
            .by_ref()
            .lines()
            .map(Result::unwrap)
            .take_while(|line| !line.is_empty())
            .collect();
        let mut body =
            vec![0; header[0].strip_prefix("Content-Length: ").unwrap().parse().unwrap()];
        self.replies.read_exact(&mut body).unwrap();
        serde_json::from_slice(&body).unwrap()
    }

    /// Gives the exit status.
    pub(crate) fn exit(mut self) -> Option<i32> {
        self.notify("exit", Value::Null);
        self.server.wait().unwrap().code()
    }
}

pub(crate) fn frame(body: &str) -> String {
    format!("Content-Length: {}\r\n\r\n{body}", body.len())
}

pub(crate) fn range([line, character, end_line, end_character]: [u32; 4]) -> Value {
    json!({"start": {"line": line, "character": character}, "end": {"line": end_line, "character": end_character}})
}
