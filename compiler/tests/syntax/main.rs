//! The parser, through its public functions.

mod errors;
mod input;
mod recovery;
mod trees;

use bumpalo::Bump;
use newt_bytecode::Primitive;
use newt_compiler::diagnostic::Diagnostic;
use newt_compiler::syntax::parse_file;
use newt_compiler::tree::{Kind, Node};

/// The tree as an S-expression. A line number is `#n`, if `lines` is set.
fn show(node: &Node, lines: bool) -> String {
    match node.kind {
        Kind::Expr(head, args) => {
            let args = args.iter().filter(|arg| lines || !matches!(arg.kind, Kind::Line(..)));
            format!("({head}{})", args.map(|arg| format!(" {}", show(arg, lines))).collect::<String>())
        }
        Kind::Symbol(name) => name.to_owned(),
        Kind::Nothing => "nothing".to_owned(),
        Kind::Primitive(Primitive::Bool, bits) => (bits == 1).to_string(),
        Kind::Primitive(Primitive::Int64, bits) => (bits as i64).to_string(),
        Kind::Primitive(Primitive::Float64, bits) => format!("{:?}", f64::from_bits(bits)),
        Kind::Primitive(Primitive::Float32, bits) => format!("{:?}f0", f32::from_bits(bits as u32)),
        Kind::Primitive(kind, bits) => format!("{kind:?}:{bits:x}"),
        Kind::String(bytes) => format!("\"{}\"", bytes.escape_ascii()),
        Kind::QuoteNode(inner) => format!(":{}", show(inner, lines)),
        Kind::Line(line, _) => format!("#{line}"),
        Kind::GlobalRef(_, name) => format!("Core.{name}"),
        other => panic!("the parser made {other:?}"),
    }
}

/// The top-level statements of the source, separated by spaces.
fn parse(source: &str, lines: bool) -> Result<String, Diagnostic> {
    let whole = show(&parse_file(&Bump::new(), source, "test.jl")?, lines);
    Ok(whole["(toplevel".len()..whole.len() - 1].trim_start().to_owned())
}

/// Runs `outcome` on each `source ⟶ expected` line of the table, with `⏎` for a line end.
fn assert_table(table: &str, outcome: impl Fn(&str) -> String) {
    let mut failures = Vec::new();
    for row in table.lines().filter(|row| !row.is_empty() && !row.starts_with("##")) {
        let (source, expected) = row.split_once(" ⟶ ").expect("a row has an arrow");
        let found = outcome(&source.trim_end_matches(' ').replace('⏎', "\n"));
        if found != expected {
            failures.push(format!("{source}\n  expected {expected}\n     found {found}"));
        }
    }
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}
