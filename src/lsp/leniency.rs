//! Takes what editors send, where the protocol library is stricter than they are.

use serde_json::Value;

use super::diagnostics::SOURCE;
use super::uris::{spelling, stand_in};

/// Rewrites a client's message into one that the library reads.
pub fn mend_incoming(message: &mut Value) {
    match message["method"].as_str() {
        Some("initialize") => copy_refresh_capability(message),
        Some("textDocument/codeAction") => drop_foreign_diagnostics(message),
        _ => {}
    }
    respell_uris(message, &stand_in);
}

/// Gives each URI in a message of the server's the spelling that the client sent.
pub fn mend_outgoing(message: &mut Value) {
    respell_uris(message, &|uri| Some(spelling(uri).into_owned()));
}

/// Helix writes `diagnostic` where the protocol has `diagnostics`.
fn copy_refresh_capability(message: &mut Value) {
    if let Some(Value::Object(workspace)) = message.pointer_mut("/params/capabilities/workspace")
        && let Some(refresh) = workspace.get("diagnostic").filter(|it| it["refreshSupport"] == true).cloned()
    {
        workspace.insert("diagnostics".to_owned(), refresh);
    }
}

/// They are of no use here, and one that does not parse would fail the whole request.
fn drop_foreign_diagnostics(message: &mut Value) {
    if let Some(Value::Array(diagnostics)) = message.pointer_mut("/params/context/diagnostics") {
        diagnostics.retain(|diagnostic| diagnostic["source"] == SOURCE);
    }
}

/// `respell` gives `None` for a URI that stays as it is.
fn respell_uris(value: &mut Value, respell: &impl Fn(&str) -> Option<String>) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| respell_uris(item, respell)),
        Value::Object(fields) => {
            for (key, field) in fields {
                match (key.as_str(), field) {
                    ("uri" | "rootUri" | "document", Value::String(uri)) => {
                        if let Some(respelled) = respell(uri) {
                            *uri = respelled;
                        }
                    }
                    // A workspace edit has URIs as its keys.
                    ("changes", Value::Object(edits)) => {
                        let by_uri = std::mem::take(edits).into_iter();
                        *edits = by_uri.map(|(uri, edits)| (respell(&uri).unwrap_or(uri), edits)).collect();
                    }
                    (_, field) => respell_uris(field, respell),
                }
            }
        }
        _ => {}
    }
}
