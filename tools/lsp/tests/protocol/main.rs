//! The server, through the protocol.

mod client;
mod diagnostics;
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

/// VS Code refuses a whole outline otherwise.
fn assert_names_lie_in_their_symbols(symbols: &Json) {
    for symbol in client::list(symbols) {
        let ends = [("range", "start"), ("selectionRange", "start"), ("selectionRange", "end"), ("range", "end")];
        let place = |(range, end): (&str, &str)| ["line", "character"].map(|key| symbol[range][end][key].as_u64());
        assert!(ends.map(place).is_sorted(), "{symbol}");
        assert_names_lie_in_their_symbols(&symbol["children"]);
    }
}

/// Every request, at random places of a program that has been cut about as by typing.
#[test]
fn unfinished_code_gets_answers() {
    let text: Vec<char> = include_str!("everything.newt").chars().collect();
    let (mut client, mut random, mut answers) = (Client::with(&[]), fastrand::Rng::with_seed(1), 0);
    for _ in 0..150 {
        let cut = random.usize(..text.len());
        let rest = &text[text.len().min(cut + random.usize(..30))..];
        let marked: String = text[..cut].iter().chain(&['‸']).chain(rest).collect();
        for method in "definition references hover signatureHelp completion codeAction".split(' ') {
            answers += usize::from(!client.ask(method, "a.newt", &marked).is_null());
        }
        assert_names_lie_in_their_symbols(&client.ask("documentSymbol", "a.newt", &marked));
    }
    assert!(answers > 350);
}
