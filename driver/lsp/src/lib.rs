//! The language server: a thin layer over [`minic_frontend::check`].
//!
//! Checking is fast enough to do afresh for each message, so the server keeps only the texts.

mod changes;
mod diagnostics;
mod document;
mod navigation;
mod symbols;
mod tokens;

use std::collections::BTreeMap;
use std::io::{self, BufRead, Write};

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self, Notification as _};
use lsp_types::request;
use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams,
    PublishDiagnosticsParams, TextDocumentIdentifier, TextDocumentSyncKind, Uri,
};
use serde::Deserialize;
use serde_json::{Value, json};

use document::Document;

type Reply<T> = Result<T, (ErrorCode, String)>;

#[derive(Default)]
struct Server {
    /// By URI.
    texts: BTreeMap<String, String>,
    is_initialized: bool,
    is_shut_down: bool,
}

/// Serves one client. Says whether that asked for a shutdown before it left.
pub fn serve(input: &mut impl BufRead, output: &mut impl Write) -> io::Result<bool> {
    let mut server = Server::default();
    loop {
        match Message::read(input) {
            Ok(None) => return Ok(server.is_shut_down),
            Ok(Some(Message::Notification(it))) if it.method == notification::Exit::METHOD => {
                return Ok(server.is_shut_down);
            }
            Ok(Some(Message::Notification(notification))) => {
                if let Some(news) = server.notice(notification) {
                    Message::from(Notification::new(
                        notification::PublishDiagnostics::METHOD.into(),
                        news,
                    ))
                    .write(output)?;
                }
            }
            Ok(Some(Message::Request(Request { id, method, params }))) => {
                let response = match server.answer(&method, params) {
                    Ok(result) => Response::new_ok(id, result),
                    Err((code, message)) => Response::new_err(id, code as i32, message),
                };
                Message::from(response).write(output)?;
            }
            Ok(Some(Message::Response(_))) => {}
            Err(error) if error.kind() == io::ErrorKind::InvalidData => {
                // The protocol crate has no way to say `"id": null`.
                let error =
                    json!({"code": ErrorCode::ParseError as i32, "message": error.to_string()});
                let reply = json!({"jsonrpc": "2.0", "id": null, "error": error}).to_string();
                write!(output, "Content-Length: {}\r\n\r\n{reply}", reply.len())?;
                output.flush()?;
            }
            Err(error) => return Err(error),
        }
    }
}

impl Server {
    fn answer(&mut self, method: &str, params: Value) -> Reply<Value> {
        use request::*;
        match method {
            _ if self.is_shut_down => {
                Err((ErrorCode::InvalidRequest, "the server has been shut down".into()))
            }
            Initialize::METHOD => {
                self.is_initialized = true;
                Ok(
                    json!({"capabilities": capabilities(), "serverInfo": {"name": "minic", "version": env!("CARGO_PKG_VERSION")}}),
                )
            }
            _ if !self.is_initialized => {
                Err((ErrorCode::ServerNotInitialized, "`initialize` comes first".into()))
            }
            Shutdown::METHOD => {
                self.is_shut_down = true;
                Ok(Value::Null)
            }
            CodeActionRequest::METHOD => self.on::<CodeActionRequest>(params, |it, params| {
                Ok(Some(it.quick_fixes(params.range)))
            }),
            HoverRequest::METHOD => self.on::<HoverRequest>(params, |it, params| {
                Ok(it.hover(params.text_document_position_params.position))
            }),
            GotoDefinition::METHOD => self.on::<GotoDefinition>(params, |it, params| {
                Ok(it.definition(params.text_document_position_params.position).map(Into::into))
            }),
            References::METHOD => self.on::<References>(params, |it, params| {
                Ok(it.references(
                    params.text_document_position.position,
                    params.context.include_declaration,
                ))
            }),
            Rename::METHOD => self.on::<Rename>(params, |it, params| {
                it.rename(params.text_document_position.position, &params.new_name)
                    .map(Some)
                    .map_err(|why| (ErrorCode::RequestFailed, why))
            }),
            DocumentSymbolRequest::METHOD => {
                self.on::<DocumentSymbolRequest>(params, |it, _| Ok(Some(it.symbols().into())))
            }
            SemanticTokensFullRequest::METHOD => self
                .on::<SemanticTokensFullRequest>(params, |it, _| {
                    Ok(Some(it.semantic_tokens().into()))
                }),
            _ => Err((ErrorCode::MethodNotFound, format!("unknown request `{method}`"))),
        }
    }

    /// Decodes a request about one document, checks that document, and encodes the result.
    fn on<R: request::Request>(
        &self,
        params: Value,
        handle: impl Fn(&Document, R::Params) -> Reply<R::Result>,
    ) -> Reply<Value> {
        let invalid = |why: String| (ErrorCode::InvalidParams, why);
        let uri = TextDocumentIdentifier::deserialize(&params["textDocument"])
            .map_err(|it| invalid(it.to_string()))?
            .uri;
        let params = serde_json::from_value(params).map_err(|it| invalid(it.to_string()))?;
        let document =
            self.document(&uri).ok_or_else(|| invalid(format!("{} is not open", uri.as_str())))?;
        Ok(json!(handle(&document, params)?))
    }

    /// Follows a change to a text, and gives its new diagnostics. Anything else is ignored.
    fn notice(
        &mut self,
        Notification { method, params }: Notification,
    ) -> Option<PublishDiagnosticsParams> {
        let (uri, version) = match method.as_str() {
            notification::DidOpenTextDocument::METHOD => {
                let opened =
                    serde_json::from_value::<DidOpenTextDocumentParams>(params).ok()?.text_document;
                self.texts.insert(opened.uri.to_string(), opened.text);
                (opened.uri, Some(opened.version))
            }
            notification::DidChangeTextDocument::METHOD => {
                let DidChangeTextDocumentParams { text_document, content_changes } =
                    serde_json::from_value(params).ok()?;
                let text = self.texts.get_mut(text_document.uri.as_str())?;
                *text = changes::apply(text, content_changes);
                (text_document.uri, Some(text_document.version))
            }
            notification::DidCloseTextDocument::METHOD => {
                let uri = serde_json::from_value::<DidCloseTextDocumentParams>(params)
                    .ok()?
                    .text_document
                    .uri;
                self.texts.remove(uri.as_str());
                (uri, None)
            }
            _ => return None,
        };
        let diagnostics =
            self.document(&uri).map(|document| document.diagnostics()).unwrap_or_default();
        Some(PublishDiagnosticsParams { uri, diagnostics, version })
    }

    fn document(&self, uri: &Uri) -> Option<Document<'_>> {
        Some(Document::new(uri.clone(), self.texts.get(uri.as_str())?))
    }
}

fn capabilities() -> Value {
    json!({
        "textDocumentSync": {"openClose": true, "change": TextDocumentSyncKind::INCREMENTAL},
        "codeActionProvider": {"codeActionKinds": ["quickfix"]},
        "hoverProvider": true,
        "definitionProvider": true,
        "referencesProvider": true,
        "renameProvider": true,
        "documentSymbolProvider": true,
        "semanticTokensProvider": {"legend": tokens::legend(), "full": true},
    })
}
