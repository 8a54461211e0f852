//! The open texts, and what each request and notification does.

use std::collections::BTreeMap;

use minic_text::quote;
use serde_json::{Value, json};

use crate::capabilities::{self, APPLY_EDIT, Client};
use crate::changes;
use crate::document::Document;
use crate::transport::{Fault, Reply, param};

#[derive(Default)]
pub(crate) struct Server {
    /// `None` before `initialize`.
    client: Option<Client>,
    /// By URI. Editors differ in what they escape, so a URI is never parsed, only handed back.
    texts: BTreeMap<String, String>,
    /// The version of each text that has changed since its diagnostics were published.
    changed: BTreeMap<String, Option<i64>>,
    requests_sent: u32,
    pub(crate) outbox: Vec<Value>,
    pub(crate) is_shut_down: bool,
}

impl Server {
    pub(crate) fn answer(&mut self, method: &str, params: &Value) -> Reply {
        if method == "initialize" && self.client.is_none() {
            let client = *self.client.insert(Client::new(&params["capabilities"]));
            let about = json!({"name": "minic", "version": env!("CARGO_PKG_VERSION")});
            return Ok(
                json!({"capabilities": capabilities::of_server(client), "serverInfo": about}),
            );
        }
        let client = self.client()?;
        // Closures, because not every request has a document or a position.
        let document = || self.document(params);
        let at = || param(params, "/position");
        Ok(match method {
            "initialize" => {
                return Err((Fault::InvalidRequest, "`initialize` comes only once".into()));
            }
            "shutdown" => {
                self.is_shut_down = true;
                Value::Null
            }
            "textDocument/codeAction" => document()?
                .actions(param(params, "/range")?, param(params, "/context/only")?, client)
                .into(),
            "textDocument/completion" => json!(document()?.completions(at()?)),
            "textDocument/definition" => document()?.definition(at()?).into(),
            "textDocument/documentSymbol" => document()?.symbols(client).into(),
            "textDocument/hover" => json!(document()?.hover(at()?)),
            "textDocument/references" => {
                document()?.references(at()?, param(params, "/context/includeDeclaration")?).into()
            }
            "textDocument/rename" => {
                let new_name: String = param(params, "/newName")?;
                document()?.rename(at()?, &new_name).map_err(|why| (Fault::RequestFailed, why))?
            }
            "textDocument/semanticTokens/full" => document()?.semantic_tokens(),
            "textDocument/signatureHelp" => document()?.signature_help(at()?, client).into(),
            "workspace/executeCommand" if params["command"] == APPLY_EDIT => {
                self.requests_sent += 1;
                let (id, params) = (self.requests_sent, json!({"edit": params["arguments"][0]}));
                self.outbox
                    .push(json!({"id": id, "method": "workspace/applyEdit", "params": params}));
                Value::Null
            }
            _ => return Err((Fault::MethodNotFound, format!("unknown request {}", quote(method)))),
        })
    }

    /// Follows a change to a text. Its diagnostics wait, since more changes may be queued.
    pub(crate) fn notice(&mut self, method: &str, params: &Value) -> Reply<()> {
        self.client()?;
        let uri = || param::<String>(params, "/textDocument/uri");
        let version = params["textDocument"]["version"].as_i64();
        match method {
            "textDocument/didOpen" => {
                self.texts.insert(uri()?, param(params, "/textDocument/text")?);
                self.publish(&uri()?, version);
            }
            "textDocument/didChange" => {
                let (_, text) = self.text(params)?;
                let changed = changes::apply(text, param(params, "/contentChanges")?);
                self.texts.insert(uri()?, changed);
                self.changed.insert(uri()?, version);
            }
            "textDocument/didClose" => {
                self.texts.remove(&uri()?);
                self.publish(&uri()?, version);
            }
            // Each request is answered before the next is read, so there is none to cancel.
            "initialized" | "$/cancelRequest" => {}
            _ => return Err((Fault::MethodNotFound, "minic has no use for it".into())),
        }
        Ok(())
    }

    pub(crate) fn publish_changed(&mut self) {
        while let Some((uri, version)) = self.changed.pop_first() {
            self.publish(&uri, version);
        }
    }

    fn publish(&mut self, uri: &str, version: Option<i64>) {
        self.changed.remove(uri);
        let diagnostics = self.texts.get(uri).map(|text| Document::new(uri, text).diagnostics());
        let mut news = json!({"uri": uri, "diagnostics": diagnostics.unwrap_or_default()});
        if let Some(version) = version {
            news["version"] = version.into();
        }
        self.outbox.push(json!({"method": "textDocument/publishDiagnostics", "params": news}));
    }

    /// Between `initialize` and `shutdown`.
    fn client(&self) -> Reply<Client> {
        if self.is_shut_down {
            return Err((Fault::InvalidRequest, "the server has been shut down".into()));
        }
        self.client.ok_or((Fault::ServerNotInitialized, "`initialize` comes first".into()))
    }

    /// The URI and the text of the document that `params` name.
    fn text(&self, params: &Value) -> Reply<(&String, &String)> {
        let uri: String = param(params, "/textDocument/uri")?;
        self.texts.get_key_value(&uri).ok_or((Fault::InvalidParams, format!("{uri} is not open")))
    }

    fn document(&self, params: &Value) -> Reply<Document<'_>> {
        self.text(params).map(|(uri, text)| Document::new(uri, text))
    }
}
