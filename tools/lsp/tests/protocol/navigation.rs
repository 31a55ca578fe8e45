//! Definitions, references, hover and symbols.

use serde_json::json;

use crate::client::{Client, list, span, texts};

const PACKAGE: [(&str, &str); 6] = [
    ("Project.toml", "name = \"Shapes\""),
    ("src/Shapes.jl", "module Shapes\nusing Units\nexport area\ninclude(\"disc.jl\")\ninclude(\"box.jl\")\nend"),
    (
        "src/disc.jl",
        "struct Disc\r\n    \"From the centre.\"\r\n    radius::Int\r\nend\r\n#= 😀 =# area(d::Disc) = metres(d.radius)",
    ),
    ("src/box.jl", "\"Of a box.\"\narea(w,\n     h) = w + h\nBase.length(::Disc) = 1\nother(area) = area"),
    ("test/runtests.jl", "using Shapes\narea(1, 2) + Shapes.area(3, 4)\nmodule Apart\narea = 1\nend"),
    (".shelf/Units/src/Units.jl", "module Units\nexport metres\nmetres(x) = x\nend"),
];

fn places(method: &str, name: &str, marked: &str) -> Vec<String> {
    let mut client = Client::with(&PACKAGE);
    let found = client.ask(method, name, marked);
    client.places(&found)
}

#[test]
fn definitions_are_found_across_includes_and_packages() {
    let methods = ["src/disc.jl 4:9-13", "src/box.jl 1:0-4"];
    assert_eq!(places("definition", "test/new.jl", "using Shapes\nar‸ea(1)"), methods);
    assert_eq!(places("definition", "test/new.jl", "import Shapes as S\nS.area‸(1)"), methods);
    assert_eq!(places("definition", "test/new.jl", "using Sha‸pes"), ["src/Shapes.jl 0:7-13"]);
    assert_eq!(places("definition", "src/box.jl", "Disc() = ‸Disc(1)"), ["src/disc.jl 0:7-11"]);
    assert_eq!(places("definition", "src/box.jl", "‸metres(1)"), [".shelf/Units/src/Units.jl 2:0-6"]);
    assert_eq!(places("definition", "src/disc.jl", "‸length(1)"), ["src/box.jl 3:5-11"]);
    assert_eq!(places("definition", "src/Shapes.jl", "include(\"b‸ox.jl\")"), ["src/box.jl 0:0-0"]);
    assert_eq!(places("definition", "src/box.jl", "‸absent"), [""; 0]);
}

#[test]
fn a_file_is_found_by_any_spelling_of_its_uri() {
    let mut client = Client::with(&[("100% é.jl", "f() = 1")]);
    for start in ["file://", "file://localhost", "file:"] {
        let uri = client.uri("x/../a.jl").replace("file://", start);
        let found = client.ask("definition", &uri, "include(\"100% é.jl\"); ‸f()");
        assert_eq!(client.places(&found), ["100%25%20%C3%A9.jl 0:0-1"]);
    }
}

#[test]
fn definitions_follow_scopes_and_types() {
    for (marked, expected) in [
        ("x = 1\nf(x) = ‸x", "1:2-3"),
        ("x = 1\nf(y) = (let x = ‸x; end)", "0:0-1"),
        ("function f()\n  v = 1\n  for i in 1:2; v = i; end\n  2‸v\nend", "1:2-3"),
        ("f(; key = 1) = 1\nf(‸key = 2)", "0:4-7"),
        ("struct A; x; end\nstruct B; x; a::Union{Nothing,A}; end\nf(b::B) = b.a.‸x", "0:10-11"),
        ("struct A; x; end\nf(unknown) = unknown.‸x", "0:10-11"),
        ("open class A(.x) end\nclass B <: A; new one(); self.‸x; end; end", "0:14-15"),
        ("class A; new one() end; end\nA.‸one()", "0:13-16"),
        ("macro m() end\n@‸m", "0:6-7"),
        ("g() = 1\nfunction f()\n  a b\n  ‸g()\n", "0:0-1"),
    ] {
        assert_eq!(places("definition", "a.newt", marked), [format!("a.newt {expected}")], "{marked}");
    }
}

#[test]
fn references_leave_out_other_things_of_the_name() {
    let expected = [
        "src/Shapes.jl 2:7-11",
        "src/box.jl 1:0-4",
        "src/disc.jl 4:9-13",
        "test/runtests.jl 1:0-4",
        "test/runtests.jl 1:20-24",
    ];
    assert_eq!(places("references", "src/box.jl", &PACKAGE[3].1.replace("\narea", "\n‸area")), expected);
    let expected =
        [".shelf/Units/src/Units.jl 1:7-13", ".shelf/Units/src/Units.jl 2:0-6", "a.jl 1:0-6", "src/disc.jl 4:25-31"];
    assert_eq!(places("references", "a.jl", "using Units\n‸metres"), expected);
    assert_eq!(places("references", "a.jl", "f(‸x) = \"$(x)\" + :x\ng(x) = x"), ["a.jl 0:2-3", "a.jl 0:10-11"]);

    let mut client = Client::with(&[]);
    let highlights = client.ask("documentHighlight", "a.jl", "‸x = 1; x");
    assert_eq!(list(&highlights).iter().map(|it| &it["kind"]).collect::<Vec<_>>(), [3, 2]);
    let position = json!({ "line": 0, "character": 0 });
    let about = json!({ "textDocument": { "uri": client.uri("a.jl") }, "position": position, "context": { "includeDeclaration": false } });
    let uses = client.request("textDocument/references", about).unwrap();
    assert_eq!(client.places(&uses), ["a.jl 0:7-8"]);
}

#[test]
fn hover_shows_definitions_and_docstrings() {
    let mut client = Client::with(&PACKAGE);
    for (marked, code, text) in [
        ("using Shapes; ‸area", "area(d::Disc)\narea(w, h)", "Of a box."),
        ("import Shapes; Shapes.Disc(1).‸radius", "radius::Int", "From the centre."),
        ("‸length", "Base.length", "The number of elements."),
        ("\"Twice.\"\nmacro m(x) end; @‸m 1", "@m(x)", "Twice."),
        ("f() = 1\n\"Apart.\"\nf\n‸f", "f()", "Apart."),
    ] {
        let shown = client.ask("hover", "a.jl", marked);
        assert_eq!(shown["contents"]["value"], format!("```julia\n{code}\n```\n\n---\n\n{text}"));
    }
    let shown = client.ask("hover", "a.jl", "‸sort");
    assert_eq!(shown["contents"]["value"], "```julia\nBase.sort\nsort(values, order; by, rev)\n```");
    assert_eq!(span(&shown["range"]), "0:0-4");
    assert_eq!(client.ask("hover", "a.jl", "‸x = \"```\"")["contents"]["value"], "````julia\nx = \"```\"\n````");
    assert!(client.ask("hover", "a.jl", "1 ‸ # length").is_null());
}

#[test]
fn symbols_are_nested_and_can_be_searched() {
    let mut client = Client::with(&PACKAGE);
    let text = "module M\nclass C\n  x = 1\n  new one() end\nend\nv = 1\nv = 2\nvar\"\" = 3\nf(p) = (l = p)\na b\nconst K = 1\nend‸";
    let outline = client.ask("documentSymbol", "a.newt", text);
    assert_eq!(texts(&outline, "name"), ["M"]);
    assert_eq!(texts(&outline[0]["children"], "name"), ["C", "v", "f", "K"]);
    assert_eq!(texts(&outline[0]["children"][0]["children"], "name"), ["x", "one"]);
    let found = client.request("workspace/symbol", json!({ "query": "rds" })).unwrap();
    assert_eq!((texts(&found, "name"), texts(&found, "containerName")), (vec!["radius"], vec!["Disc"]));
    assert_eq!(client.places(&json!([found[0]["location"]])), ["src/disc.jl 2:4-10"]);
}
