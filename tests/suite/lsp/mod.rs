//! `minic lsp`, over its standard streams.

mod features;
mod protocol;
mod typing;

use serde_json::Value;

use crate::support::client::Client;

fn opened(text: &str) -> Client {
    let mut client = Client::start();
    client.open(text);
    client
}

fn each(list: &Value, key: &str) -> Vec<Value> {
    list.as_array().unwrap().iter().map(|item| item[key].clone()).collect()
}
