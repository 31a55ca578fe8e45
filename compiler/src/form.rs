//! How the top level divides code into the statements that are compiled one at a time.

use newt_bytecode::Primitive;

use crate::tree::{Kind, Node};

/// The kinds of syntax that the top level tells apart.
pub enum Form<'a> {
    Line(u32, &'a str),
    Sequence(&'a [Node<'a>]),
    Module { name: &'a str, bare: bool, body: &'a [Node<'a>] },
    Statement,
}

impl<'a> Form<'a> {
    pub fn of(node: Node<'a>) -> Self {
        match node.kind {
            Kind::Line(line, file) => Self::Line(line, file),
            Kind::Expr("toplevel", statements) => Self::Sequence(statements),
            Kind::Expr("module", [sees_base, name, body]) => match (sees_base.kind, name.kind, body.kind) {
                (Kind::Primitive(Primitive::Bool, sees_base), Kind::Symbol(name), Kind::Expr("block", body)) => {
                    Self::Module { name, bare: sees_base == 0, body }
                }
                _ => Self::Statement,
            },
            // Other blocks stay whole, since their statements may share local variables and labels.
            Kind::Expr("block", statements) if holds_top_level_form(statements, 0) => Self::Sequence(statements),
            _ => Self::Statement,
        }
    }
}

fn holds_top_level_form(statements: &[Node], depth: u32) -> bool {
    const DEEPEST_BLOCK: u32 = 16;
    statements.iter().any(|statement| match statement.kind {
        Kind::Expr("toplevel" | "module", _) => true,
        Kind::Expr("block", inner) => depth < DEEPEST_BLOCK && holds_top_level_form(inner, depth + 1),
        _ => false,
    })
}
