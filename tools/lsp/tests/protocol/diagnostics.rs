//! Diagnostics as the text changes, and quick fixes.

use serde_json::json;

use crate::client::{Client, list, span, texts};

fn spans(client: &mut Client, name: &str) -> Vec<String> {
    client.diagnostics(name).iter().map(|diagnostic| span(&diagnostic["range"])).collect()
}

#[test]
fn three_syntax_errors_are_three_diagnostics() {
    let mut client = Client::with(&[]);
    client.open("a.jl", "function f(x)\n    y = (x z)\n    if y = 1\n    end\nend\ng() = 2 ** 3\n");
    let found = client.diagnostics("a.jl");
    assert_eq!(found.iter().map(|it| span(&it["range"])).collect::<Vec<_>>(), ["1:11-12", "2:9-10", "5:8-10"]);
    assert!(found.iter().all(|diagnostic| diagnostic["severity"] == 1));
    assert_eq!(found[0]["relatedInformation"][0]["message"], "this `(` is still open");
    assert_eq!(found[1]["message"], "unexpected `=` in a condition\nhelp: to compare, write `==`");
}

#[test]
fn positions_count_utf16_in_lines_of_any_ending() {
    for line_end in ["\n", "\r\n", "\r"] {
        let mut client = Client::with(&[]);
        client.open("untitled:1", &["\u{FEFF}# 😀", "𝒜 = \"é😀\" + absent", ""].join(line_end));
        assert_eq!(spans(&mut client, "untitled:1"), ["1:13-19"]);
        client.change("untitled:1", [1, 7, 1, 9], &format!("\"{line_end}\"😀😀"));
        assert_eq!(spans(&mut client, "untitled:1"), ["2:9-15"]);
        client.change("untitled:1", [2, 9, 2, 99], "𝒜");
        assert_eq!(spans(&mut client, "untitled:1"), [""; 0]);
    }
}

#[test]
fn an_edit_of_one_file_changes_the_warnings_of_another() {
    let mut client = Client::with(&[("main.jl", "include(\"a.jl\"); include(\"b.jl\")"), ("b.jl", "")]);
    client.open("a.jl", "f() = helper()");
    let found = client.diagnostics("a.jl");
    assert_eq!(json!([found[0]["severity"], found[0]["code"]]), json!([2, "undefined-name"]));
    client.open("b.jl", "helper() = 1");
    assert_eq!(spans(&mut client, "a.jl"), [""; 0]);
    // Closing drops what was not saved.
    client.notify("textDocument/didClose", json!({ "textDocument": { "uri": client.uri("b.jl") } }));
    assert_eq!(spans(&mut client, "a.jl"), ["0:6-12"]);
    std::fs::write(client.folder.path().join("a project/b.jl"), "helper() = 2").unwrap();
    client.notify("workspace/didChangeWatchedFiles", json!({ "changes": [] }));
    assert_eq!(spans(&mut client, "a.jl"), [""; 0]);
}

#[test]
fn a_class_is_checked_against_its_base_in_another_file() {
    let main = "open class View\n    print(self)\nend\ninclude(\"label.newt\")";
    let mut client = Client::with(&[("main.newt", main)]);
    client.open("label.newt", "class Label <: View()\n    text = \"\"\nend");
    assert_eq!(client.diagnostics("label.newt")[0]["code"], "base-sees-unassigned");
}

#[test]
fn quick_fixes_are_for_the_line_of_the_cursor() {
    let mut client = Client::with(&[]);
    let actions = client.ask("codeAction", "a.jl", "prnt(1)\r\n‸𝑓(x) = lenght(x) + mean(x) + nowhere");
    assert_eq!(texts(&actions, "title"), ["Change to `length`", "Add `using Statistics`"]);
    let edits = list(&actions).iter().map(|action| &action["edit"]["changes"][client.uri("a.jl")][0]);
    let edits: Vec<_> = edits.map(|edit| format!("{} {}", span(&edit["range"]), edit["newText"])).collect();
    assert_eq!(edits, ["1:8-14 \"length\"", "0:0-0 \"using Statistics\\n\""]);
}

#[test]
fn nothing_is_run() {
    let mut client = Client::with(&[]);
    let mark = client.folder.path().join("ran");
    client.open("a.jl", &format!("macro m() Base.touch({mark:?}) end\n@m\nBase.touch({mark:?})"));
    assert_eq!(spans(&mut client, "a.jl"), [""; 0]);
    assert!(!mark.exists());
}
