//! The server, through the protocol.

mod client;
mod diagnostics;
mod mutations;
mod navigation;
mod typing;

use client::Client;
use newt_lsp::Ended;
use serde_json::{Value as Json, json};

#[test]
fn a_session_ends_well_only_after_shutdown() {
    let mut client = Client::with(&[]);
    assert_eq!(client.request("shutdown", Json::Null).unwrap(), Json::Null);
    assert_eq!(client.request("workspace/symbol", json!({ "query": "" })).unwrap_err().code, -32600);
    assert_eq!(client.exit(), Ok(()));
    assert_eq!(Client::with(&[]).exit(), Err(Ended::Early));
}

#[test]
fn wrong_messages_are_refused_and_the_server_goes_on() {
    let mut client = Client::with(&[]);
    let document = json!({ "textDocument": { "uri": client.uri("a.jl") } });
    assert_eq!(client.request("textDocument/rename", json!({})).unwrap_err().code, -32601);
    assert!(client.request("textDocument/hover", document.clone()).unwrap_err().message.contains("that is open"));
    client.notify("textDocument/didOpen", json!([1]));
    client.change("a.jl", [0, 0, 0, 0], "not open");
    client.open("a.jl", "x = '𝒜'");
    assert!(client.request("textDocument/hover", document).unwrap_err().message.contains("a position"));
    client.change("a.jl", [9, 9, 0, 6], "y'");
    assert_eq!(client.ask("hover", "a.jl", "x‸ = 1")["contents"]["value"], "```julia\nx = 1\n```");
}
