//! JSON-RPC messages, each behind a header that gives its length.

use std::io::{self, BufRead, Read, Write};

use minic_text::quote;
use serde_json::{Value, json};

/// Room for the largest program, with its escapes.
const LONGEST_BODY: u64 = 1 << 30;
const LONGEST_HEADER_LINE: u64 = 1 << 10;

/// Why a request has no result.
#[derive(Clone, Copy)]
pub(crate) enum Fault {
    ParseError = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParams = -32602,
    ServerNotInitialized = -32002,
    RequestFailed = -32803,
}

pub(crate) type Reply<T = Value> = Result<T, (Fault, String)>;

/// The next body, or `None` at the end. After an error, nobody knows where the next one starts.
pub(crate) fn read(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    if input.fill_buf()?.is_empty() {
        return Ok(None);
    }
    let (length, mut body) = (read_header(input)?, Vec::new());
    match input.take(length).read_to_end(&mut body)? as u64 {
        got if got < length => {
            Err(malformed(format!("the input ends after {got} of its {length} bytes")))
        }
        _ => Ok(Some(body)),
    }
}

fn read_header(input: &mut impl BufRead) -> io::Result<u64> {
    let mut length = None;
    loop {
        let mut bytes = Vec::new();
        input.take(LONGEST_HEADER_LINE).read_until(b'\n', &mut bytes)?;
        let line = String::from_utf8_lossy(&bytes);
        let is_field =
            |(name, _): &(&str, _)| name.chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
        match line.split_once(':').filter(is_field) {
            Some((name, value)) if name.eq_ignore_ascii_case("Content-Length") => {
                length = value.trim().parse().ok().filter(|&it| it <= LONGEST_BODY);
                if length.is_none() {
                    let value = quote(value.trim());
                    return Err(malformed(format!(
                        "its Content-Length is {value}, not a number up to {LONGEST_BODY}"
                    )));
                }
            }
            Some(_) => {}
            None if line.trim().is_empty() => {
                return length.ok_or_else(|| malformed("its header has no Content-Length".into()));
            }
            None => {
                return Err(malformed(format!(
                    "{} is no header, such as `Content-Length: 52`",
                    quote(line.trim())
                )));
            }
        }
    }
}

fn malformed(why: String) -> io::Error {
    io::Error::other(format!("cannot read the editor's message: {why}"))
}

/// An editor's text may hold half of a surrogate pair. U+FFFD takes its place, and is as long.
pub(crate) fn parse(body: &[u8]) -> serde_json::Result<Value> {
    serde_json::from_slice(body).or_else(|_| {
        let (mut body, mut at) = (body.to_vec(), 0);
        while let Some(rest) = body.get_mut(at..).filter(|it| !it.is_empty()) {
            at += match (surrogate(rest), rest.get(6..).and_then(surrogate)) {
                (Some(..0xDC00), Some(0xDC00..)) => 12,
                (Some(_), _) => {
                    rest[..6].copy_from_slice(br"\ufffd");
                    6
                }
                _ if rest[0] == b'\\' => 2,
                _ => 1,
            };
        }
        serde_json::from_slice(&body)
    })
}

/// The half of a pair whose escape starts `json`.
fn surrogate(json: &[u8]) -> Option<u16> {
    let digits = str::from_utf8(json.strip_prefix(br"\u")?.get(..4)?).ok()?;
    u16::from_str_radix(digits, 16).ok().filter(|it| (0xD800..=0xDFFF).contains(it))
}

pub(crate) fn write(output: &mut impl Write, mut message: Value) -> io::Result<()> {
    message["jsonrpc"] = "2.0".into();
    let body = message.to_string();
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}

pub(crate) fn response(id: &Value, reply: Reply) -> Value {
    match reply {
        Ok(result) => json!({"id": id, "result": result}),
        Err((fault, why)) => json!({"id": id, "error": {"code": fault as i32, "message": why}}),
    }
}

/// The part of `params` at a JSON pointer.
pub(crate) fn param<T: serde::de::DeserializeOwned>(params: &Value, pointer: &str) -> Reply<T> {
    T::deserialize(params.pointer(pointer).unwrap_or(&Value::Null))
        .map_err(|why| (Fault::InvalidParams, format!("params{pointer}: {why}")))
}
