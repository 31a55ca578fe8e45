//! `newt check`. The compiler's own tests cover each diagnostic.

use serde_json::{Value, json};

use crate::Folder;

const UNSET_FIELD: &str = "mutable struct A\n    x::Int\n    y::Int\n    A(x) = new(x, 1, 2)\nend\n";

#[test]
fn a_class_is_checked_against_its_base_in_an_included_file() {
    let folder = Folder::with(&[
        ("main.newt", "include(\"view.newt\")\ninclude(\"label.newt\")"),
        ("view.newt", "open class View\n    draw(self)\nend"),
        ("label.newt", "class Label <: View()\n    text = \"\"\nend"),
    ]);
    folder.newt(&["check", "label.newt"]).prints("");
    for command in [["check", "."], ["compile", "main.newt"], ["run", "main.newt"]] {
        folder.newt(&command).fails(1, "error[base-sees-unassigned]").fails(1, "label.newt:1");
    }
}

#[test]
fn check_walks_folders_reports_every_file_and_runs_nothing() {
    let folder = Folder::with(&[
        ("src/good.jl", "using Absent\n@unknown 1\ntouch(\"ran\")"),
        ("src/deep/unclosed.newt", "function f()"),
        ("src/lowering.jl", "1 = 2\nmodule M\nbreak\nend"),
        ("src/notes.txt", "("),
        ("src/.hidden/a.jl", "("),
    ]);
    folder.newt(&["check", "src/good.jl"]).prints("");
    let outcome = folder.newt(&["check", "src"]);
    outcome
        .fails(1, "unclosed.newt:1")
        .fails(1, "lowering.jl:1")
        .fails(1, "lowering.jl:3")
        .fails(1, "3 errors and 0 warnings in 3 files");
    folder.newt(&["check", "--syntax-only", "src"]).fails(1, "1 error and");
    folder.shell("$NEWT check - < src/lowering.jl").fails(1, "stdin:3");
    folder.newt(&["check", "absent"]).fails(2, "absent: No such file");
    assert!(!folder.path("ran").exists());
}

#[test]
fn warnings_fail_only_when_denied() {
    let folder = Folder::with(&[("a.jl", UNSET_FIELD)]);
    folder.newt(&["check", "a.jl"]).fails(0, "warning[");
    folder.newt(&["check", "--deny-warnings", "a.jl"]).fails(1, "warning[");
    folder.newt(&["check", "--deny-warnings", "--syntax-only", "a.jl"]).prints("");
}

#[test]
fn newer_warnings_fail_only_when_asked_for() {
    let folder = Folder::with(&[("a.newt", "class A\n    idle() = 1\nend")]);
    folder.newt(&["check", "--deny-warnings", "a.newt"]).fails(0, "warning[unused-helper]");
    folder.newt(&["check", "--deny-warnings=unset-static-read", "a.newt"]).fails(0, "warning[");
    folder.newt(&["check", "--deny-warnings=unused-helper", "a.newt"]).fails(1, "warning[");
    folder.newt(&["check", "--deny-warnings=all", "a.newt"]).fails(1, "warning[");
    folder.newt(&["check", "--deny-warnings=typo", "a.newt"]).fails(2, "takes `all`");
}

#[test]
fn json_is_one_array_on_standard_output() {
    let folder = Folder::with(&[("a.jl", UNSET_FIELD), ("b \"é\".jl", "\né = 1 )"), ("c.jl", "1")]);
    folder.newt(&["check", "--format", "json", "c.jl"]).prints("[]\n");
    let outcome = folder.newt(&["check", "--format=json", "a.jl", "b \"é\".jl"]);
    let records: Vec<Value> = serde_json::from_str(&outcome.output).unwrap();
    let summary = |record: &Value| json!(["file", "severity", "line", "column"].map(|key| &record[key]));
    let expected = [json!(["a.jl", "warning", 4, 12]), json!(["b \"é\".jl", "error", 2, 7])];
    assert_eq!(records.iter().map(summary).collect::<Vec<_>>(), expected);
    assert!(records[0]["code"].is_string() && records[0]["help"].is_string());
    assert_eq!((outcome.status, outcome.errors.as_str()), (Some(1), ""));
}

#[test]
fn every_syntax_error_of_a_file_is_reported() {
    let folder = Folder::with(&[("a.jl", "module M\r\nf(a b) = 1\r\ng() = 2 ** 3\r\nh() = [1, 2)\r\nend")]);
    for command in [&["check", "a.jl"][..], &["check", "--syntax-only", "a.jl"]] {
        folder.newt(command).fails(1, "a.jl:2").fails(1, "a.jl:3").fails(1, "a.jl:4").fails(1, "3 errors and");
    }
}

#[test]
fn an_undefined_name_is_a_newer_warning_with_a_fix() {
    let folder = Folder::with(&[
        ("a.jl", "using Test\nf(x) = lenght(x) + g(x)\n@test code_typed(f) isa Vector\ninclude(\"b.jl\")"),
        ("b.jl", "g(x) = f(x)"),
    ]);
    folder.newt(&["check", "--deny-warnings", "b.jl"]).prints("");
    folder.newt(&["check", "--deny-warnings", "."]).fails(0, "did you mean `length`?").fails(0, "1 warning in");
    folder.newt(&["check", "--deny-warnings=undefined-name", "."]).fails(1, "warning[undefined-name]");
    let records: Value = serde_json::from_str(&folder.newt(&["check", "--format=json", "a.jl"]).output).unwrap();
    let fix = ["line", "column", "end_column", "text"].map(|key| &records[0]["fix"][key]);
    assert_eq!(json!(fix), json!([2, 8, 14, "length"]));
}

/// The server's own tests cover each request.
#[cfg(feature = "lsp")]
#[test]
fn the_language_server_speaks_on_the_standard_streams() {
    let document = json!({ "uri": "untitled:a", "version": 1, "text": "length(1)" });
    let messages = [
        json!({ "id": 1, "method": "initialize", "params": {} }),
        json!({ "method": "initialized" }),
        json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }),
        json!({ "id": 2, "method": "textDocument/hover", "params": { "textDocument": document, "position": { "line": 0, "character": 1 } } }),
        json!({ "id": 3, "method": "shutdown" }),
        json!({ "method": "exit" }),
    ];
    let framed = messages.map(|message| format!("Content-Length: {}\r\n\r\n{message}", message.to_string().len()));
    let folder = Folder::with(&[("whole", &framed.concat()), ("cut", &framed[..4].concat()), ("other", "GET /\n")]);
    let outcome = folder.shell("$NEWT lsp --stdio < whole");
    assert!(outcome.output.contains("The number of elements."), "{}", outcome.output);
    assert_eq!((outcome.status, outcome.errors.as_str()), (Some(0), ""));
    folder.shell("$NEWT lsp < cut > /dev/null").fails(1, "without a `shutdown`");
    folder.shell("$NEWT lsp < other").fails(1, "malformed header");
}
