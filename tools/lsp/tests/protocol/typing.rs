//! Completion and signature help, in code that is not finished.

use crate::client::{Client, span, texts};

const DEFINITIONS: &str = "
struct Point; x::Int; y::Int; end
struct Line; from::Point; end
open class Tile
    side = 1
    static made = 0
    new(side::Int) end
    new square(side, colour = 1) end
    private new secret() end
    inherited new unit() self.new(1) end
end
class Glazed <: Tile; gloss = 1; end
draw(line::Line) = 1
draw(line::Line, more::Line...; width::Int = 1, dashed = false) = 2
";

fn ask(method: &str, marked: &str) -> serde_json::Value {
    Client::with(&[("shapes.newt", DEFINITIONS)]).ask(method, "a.newt", &format!("include(\"shapes.newt\")\n{marked}"))
}

#[test]
fn completions_fit_their_place() {
    for (marked, expected) in [
        ("function f(limit)\n  let lower = 1\n    l‸", "lower limit late let local Line length"),
        ("f(limit) = 1\nLi‸", "late let local Line length"),
        ("function f(l::Line)\n  l.from.‸\nend", "x y"),
        ("p = Point(1, 2)\nprint(p.‸", "x y"),
        ("f(unknown) = unknown[1].g‸", "gloss"),
        ("Tile.‸", "made new square unit"),
        ("Glazed.‸", "made unit"),
        ("Glazed().‸", "gloss side"),
        ("t = Tile.square(1); t.‸", "side"),
        ("class A\n  a = 1\n  new()\n    self.‸\n  end\nend", "a new"),
        ("class A\n  abstract new part() end\n  new()\n    self.new.p‸\n  end\nend", "part"),
        ("draw(l; w‸", "width= where while"),
        ("Tile.square(1, col‸)", "colour= case catch class const continue ccall Core"),
        ("using S‸", "Statistics"),
        ("using Statistics: m‸", "mean"),
        ("import Statistics\nStatistics.m‸", "mean"),
        ("@‸", "@show"),
        ("# dr‸", ""),
        ("\"dr‸\"", ""),
        ("1.‸", ""),
    ] {
        let list = ask("completion", marked);
        let mut expected: Vec<_> = expected.split_whitespace().collect();
        let mut found = texts(&list["items"], "label");
        assert_eq!(found.first(), expected.first(), "{marked}");
        expected.sort();
        found.sort();
        assert_eq!(found, expected, "{marked}");
    }
}

#[test]
fn using_offers_the_packages_of_the_project() {
    let project = "\u{FEFF}name = \"Shapes\" # Mine.\r\n[deps]\r\nSolids = \"\"\r\nUnits = \"\"\r\n";
    let list = Client::with(&[("Project.toml", project)]).ask("completion", "test/a.jl", "using Units, S‸");
    assert_eq!(texts(&list["items"], "label"), ["Shapes", "Solids", "Statistics"]);
}

#[test]
fn an_item_replaces_what_was_typed() {
    let item = &ask("completion", "𝒜𝒷 = 1\n\"😀\" + 2𝒜‸")["items"][0];
    assert_eq!((span(&item["textEdit"]["range"]), &item["textEdit"]["newText"]), ("2:8-10".to_owned(), &"𝒜𝒷".into()));
    for (marked, label, text) in [("x = \\alp‸", "\\alpha", "α"), ("x = \\_12‸", "\\_12", "₁₂")] {
        let item = &ask("completion", marked)["items"][0];
        assert_eq!([&item["label"], &item["textEdit"]["newText"]], [label, text]);
        assert_eq!(span(&item["textEdit"]["range"]), "1:4-8");
    }
}

#[test]
fn signature_help_marks_the_parameter() {
    let long = "draw(line::Line, more::Line...; width::Int = 1, dashed = false)";
    for (marked, label, parameter) in [
        ("draw(‸", "draw(line::Line)", "line::Line"),
        ("draw(a, [1, 2], \"(\",\n  ‸)", long, "more::Line..."),
        ("draw(a; dashed = ‸", long, "dashed = false"),
        ("draw(Point(1, ‸", "Point(x::Int, y::Int)", "y::Int"),
        ("Tile(‸", "Tile(side::Int)", "side::Int"),
        ("Tile.square(colour = ‸", "Tile.square(side, colour = 1)", "colour = 1"),
        ("Base.sort(v, rev = ‸", "sort(values, order; by, rev)", "rev"),
        ("print.(1, 2, ‸", "print(values...)", "values..."),
    ] {
        let help = ask("signatureHelp", marked);
        let signature = &help["signatures"][help["activeSignature"].as_u64().unwrap() as usize];
        let active = &signature["parameters"][help["activeParameter"].as_u64().unwrap() as usize];
        assert_eq!([&signature["label"], &active["label"]], [label, parameter]);
    }
    assert!(ask("signatureHelp", "draw(a)‸").is_null());
}
