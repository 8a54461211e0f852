//! What the two sides tell each other that they can do.

use serde_json::{Value, json};

use crate::protocol::INCREMENTAL_SYNC;
use crate::tokens;

pub(crate) const QUICK_FIX: &str = "quickfix";
pub(crate) const FIX_ALL: &str = "source.fixAll";
/// A client that takes no edit in an action sends it back as this command.
pub(crate) const APPLY_EDIT: &str = "minic.applyEdit";

/// The client's capabilities that change the shape of a reply.
#[derive(Clone, Copy)]
pub(crate) struct Client {
    pub(crate) takes_action_literals: bool,
    pub(crate) applies_edits: bool,
    pub(crate) nests_symbols: bool,
    pub(crate) takes_label_offsets: bool,
}

impl Client {
    pub(crate) fn new(capabilities: &Value) -> Client {
        let text = &capabilities["textDocument"];
        let parameters = &text["signatureHelp"]["signatureInformation"]["parameterInformation"];
        Client {
            takes_action_literals: text["codeAction"]["codeActionLiteralSupport"].is_object(),
            applies_edits: capabilities["workspace"]["applyEdit"] == true,
            nests_symbols: text["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
            takes_label_offsets: parameters["labelOffsetSupport"] == true,
        }
    }
}

pub(crate) fn of_server(client: Client) -> Value {
    let mut all = json!({
        "textDocumentSync": {"openClose": true, "change": INCREMENTAL_SYNC},
        "codeActionProvider": {"codeActionKinds": [QUICK_FIX, FIX_ALL]},
        "completionProvider": {},
        "signatureHelpProvider": {"triggerCharacters": ["(", ","]},
        "hoverProvider": true,
        "definitionProvider": true,
        "referencesProvider": true,
        "renameProvider": true,
        "documentSymbolProvider": true,
        "semanticTokensProvider": {"legend": tokens::legend(), "full": true},
    });
    if !client.takes_action_literals {
        all["executeCommandProvider"] = json!({"commands": [APPLY_EDIT]});
    }
    all
}
