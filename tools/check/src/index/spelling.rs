//! What can be told of a name or a path that the program computes.

use newt_compiler::shape::Shape;
use newt_compiler::tree::{Kind as Syntax, Node};

use super::walker::Walker;

/// Bounds the nodes looked at for one value, since variables may be defined in terms of each other.
const MOST_STEPS: usize = 2000;

#[derive(Clone, Debug, PartialEq)]
pub enum Spelling {
    Exactly(String),
    Containing(String),
}

impl Spelling {
    pub const ANY: Self = Self::Containing(String::new());

    pub fn of<'a>(names: impl IntoIterator<Item = &'a str>) -> Vec<Self> {
        names.into_iter().map(|name| Self::Exactly(name.to_owned())).collect()
    }

    pub fn fits(&self, name: &str) -> bool {
        match self {
            Self::Exactly(text) => name == text,
            Self::Containing(text) => name.contains(text),
        }
    }
}

pub(super) fn string_literal(node: Node<'_>) -> Option<&str> {
    if let Syntax::String(bytes) = node.kind { str::from_utf8(bytes).ok() } else { None }
}

/// The name of the function that is called, and the arguments.
pub(super) fn as_call<'a>(node: Node<'a>) -> Option<(&'a str, &'a [Node<'a>])> {
    let (callee, arguments) = node.with_head("call")?.split_first()?;
    Some((callee.symbol_name()?, arguments))
}

/// The pieces, if the node joins them into a string or a symbol.
fn joined_pieces<'a>(node: Node<'a>) -> Option<&'a [Node<'a>]> {
    match as_call(node) {
        Some(("Symbol" | "string" | "*", pieces)) => Some(pieces),
        _ => node.with_head("string"),
    }
}

fn longest_literal_piece<'a>(pieces: &[Node<'a>]) -> &'a str {
    let (mut pending, mut longest) = (pieces.to_vec(), "");
    while let Some(piece) = pending.pop() {
        pending.extend(joined_pieces(piece).unwrap_or_default());
        let text = string_literal(piece).or(piece.quoted_name()).unwrap_or_default();
        let text = text.rsplit('/').next().unwrap_or_default();
        if text.len() > longest.len() {
            longest = text;
        }
    }
    longest
}

impl<'a> Walker<'a> {
    /// Takes note that a variable, or a part of it such as `code.args[1]`, no longer holds just what it was given.
    pub fn note_change(&mut self, mut changed: Node<'a>) {
        while let Syntax::Expr("." | "ref", &[whole, ..]) = changed.kind {
            changed = whole;
        }
        self.values.extend(changed.symbol_name().map(|name| (name, None)));
    }

    /// The names that the value of `node`, or anything in it, may be or contain. Of a path, the file's name counts.
    pub fn spellings(&self, node: Node<'a>) -> Vec<Spelling> {
        self.spellings_in(node, false)
    }

    pub fn spellings_in(&self, node: Node<'a>, is_quoted: bool) -> Vec<Spelling> {
        let (mut found, mut pending) = (Vec::new(), vec![(node, is_quoted)]);
        for _ in 0..MOST_STEPS {
            let Some((node, is_quoted)) = pending.pop() else { return found };
            let mut visit = |nodes: &[Node<'a>], is_quoted| pending.extend(nodes.iter().map(|&node| (node, is_quoted)));
            match (node.kind, as_call(node)) {
                (Syntax::QuoteNode(&inner) | Syntax::Expr("quote", &[inner]), _) => visit(&[inner], true),
                (Syntax::Expr("$", inner), _) => visit(inner, false),
                (Syntax::Expr("using" | "export" | "macro" | "macrocall", _), _) => break,
                (Syntax::Expr(_, inner), _) if is_quoted => visit(inner, true),
                (Syntax::Symbol(name), _) if is_quoted => found.push(Spelling::Exactly(name.to_owned())),
                (Syntax::Symbol(name), _) => {
                    let given = self.values.iter().filter(|(known, _)| *known == name).map(|&(_, value)| value);
                    match given.collect::<Option<Vec<_>>>() {
                        Some(values) if !values.is_empty() => visit(&values, false),
                        _ => break,
                    }
                }
                (Syntax::String(_), _) => {
                    found.push(Spelling::Exactly(longest_literal_piece(&[node]).to_owned()));
                }
                (Syntax::Expr("tuple" | "vect" | "vcat" | "hcat" | "...", inner), _) | (_, Some(("=>", inner))) => {
                    visit(inner, false);
                }
                (_, Some(("joinpath", &[.., last]))) => visit(&[last], false),
                (Syntax::Expr(..), _) => {
                    let piece = longest_literal_piece(joined_pieces(node).unwrap_or_default());
                    found.push(Spelling::Containing(piece.to_owned()));
                }
                _ => {}
            }
        }
        vec![Spelling::ANY]
    }
}
