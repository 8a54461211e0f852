//! The language server: a thin layer over [`minic_frontend::check`].
//!
//! Checking is fast enough to do afresh for each message, so the server keeps only the texts.

mod actions;
mod beginning;
mod capabilities;
mod changes;
mod completion;
mod diagnostics;
mod document;
mod navigation;
mod protocol;
mod rename;
mod scope;
mod server;
mod signatures;
mod symbols;
mod tokens;
mod transport;

use std::io::{self, BufRead, BufReader, Write};

use minic_text::{escape, quote};
use serde_json::Value;

use server::Server;
use transport::{Fault, response};

/// Serves one client. Says whether that asked for a shutdown before it left. `log` gets a line for
/// each message that is dropped.
pub fn serve(
    input: &mut impl BufRead,
    output: &mut impl Write,
    log: &mut impl Write,
) -> io::Result<bool> {
    // A buffer of our own shows whether more messages are waiting.
    let (mut server, mut input) = (Server::default(), BufReader::with_capacity(1 << 20, input));
    loop {
        if input.buffer().is_empty() {
            server.publish_changed();
        }
        server.outbox.drain(..).try_for_each(|it| transport::write(output, it))?;
        let Some(body) = transport::read(&mut input)? else { break };
        let message: Value = match transport::parse(&body) {
            Ok(message) => message,
            Err(error) => {
                writeln!(log, "dropped a message that is not JSON: {error}")?;
                transport::write(
                    output,
                    response(&Value::Null, Err((Fault::ParseError, error.to_string()))),
                )?;
                continue;
            }
        };
        if message.get("id").is_some() || message["method"] == "exit" {
            server.publish_changed();
        }
        match (message["method"].as_str(), message.get("id")) {
            (Some("exit"), None) => break,
            (Some(method), None) => {
                if let Err((_, why)) = server.notice(method, &message["params"]) {
                    writeln!(log, "dropped {}: {}", quote(method), escape(&why))?;
                }
            }
            (Some(method), Some(id)) => {
                let reply = server.answer(method, &message["params"]);
                server.outbox.push(response(id, reply));
            }
            // The answer to a request of ours needs nothing.
            (None, Some(_)) if message.get("result").or(message.get("error")).is_some() => {}
            (None, id) => {
                let fault = (Fault::InvalidRequest, "a message needs a `method`".into());
                server.outbox.push(response(id.unwrap_or(&Value::Null), Err(fault)));
            }
        }
    }
    server.outbox.drain(..).try_for_each(|it| transport::write(output, it))?;
    Ok(server.is_shut_down)
}
