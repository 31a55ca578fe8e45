//! Recognizing and building the shapes of syntax that macro expansion and lowering have in common.

use bumpalo::Bump;
use newt_bytecode::Primitive;

use crate::recursion::deeper;
use crate::tree::{Kind, ModuleRef, Node, Span};

pub(crate) const BASE: ModuleRef<'static> = ModuleRef::Path(&["Base"]);

pub trait Shape<'a> {
    /// The arguments, if this is an `Expr` with that head.
    fn with_head(self, head: &str) -> Option<&'a [Node<'a>]>;
    fn has_head(self, head: &str) -> bool;
    fn symbol_name(self) -> Option<&'a str>;
    /// The name in `:name`.
    fn quoted_name(self) -> Option<&'a str>;
    /// The name of a symbol or of a `GlobalRef`.
    fn variable_name(self) -> Option<&'a str>;
    fn integer_literal(self) -> Option<i64>;
    fn is_line_number(&self) -> bool;
    /// Whether this is `f(x)`, perhaps with a return type and `where` clauses.
    fn is_signature(&self) -> bool;
    /// Whether this or any node inside it passes the test.
    fn contains_node(self, test: &dyn Fn(Node<'a>) -> bool) -> bool;
}

impl<'a> Shape<'a> for Node<'a> {
    fn with_head(self, head: &str) -> Option<&'a [Node<'a>]> {
        match self.kind {
            Kind::Expr(own, args) if own == head => Some(args),
            _ => None,
        }
    }

    fn has_head(self, head: &str) -> bool {
        self.with_head(head).is_some()
    }

    fn symbol_name(self) -> Option<&'a str> {
        match self.kind {
            Kind::Symbol(name) => Some(name),
            _ => None,
        }
    }

    fn quoted_name(self) -> Option<&'a str> {
        match self.kind {
            Kind::QuoteNode(&inner) | Kind::Expr("quote" | "inert", &[inner]) => inner.symbol_name(),
            _ => None,
        }
    }

    fn variable_name(self) -> Option<&'a str> {
        match self.kind {
            Kind::Symbol(name) | Kind::GlobalRef(_, name) => Some(name),
            _ => None,
        }
    }

    fn integer_literal(self) -> Option<i64> {
        match self.kind {
            Kind::Primitive(Primitive::Int64, bits) => Some(bits as i64),
            _ => None,
        }
    }

    fn is_line_number(&self) -> bool {
        matches!(self.kind, Kind::Line(..) | Kind::Expr("line", _))
    }

    fn is_signature(&self) -> bool {
        let mut node = *self;
        loop {
            match node.kind {
                Kind::Expr("call", [_, ..]) => return true,
                Kind::Expr("where", &[inner, ..]) | Kind::Expr("::", &[inner, _]) => node = inner,
                _ => return false,
            }
        }
    }

    fn contains_node(self, test: &dyn Fn(Node<'a>) -> bool) -> bool {
        test(self)
            || matches!(self.kind, Kind::Expr(_, args) if deeper(|| args.iter().any(|arg| arg.contains_node(test))))
    }
}

/// `_`, `__` and so on, which can be assigned but never read.
pub fn is_discard(name: &str) -> bool {
    !name.is_empty() && name.bytes().all(|byte| byte == b'_')
}

/// The name that `T`, `T <: U`, `T >: L` or `L <: T <: U` declares.
pub fn type_variable_name(node: Node<'_>) -> Node<'_> {
    match node.kind {
        Kind::Expr("<:" | ">:", &[name, _]) | Kind::Expr("comparison", &[_, _, name, _, _]) => name,
        _ => node,
    }
}

/// The name in the head of a type definition, such as `Point{T} <: Shape`.
pub fn type_definition_name(mut node: Node<'_>) -> Node<'_> {
    while let Kind::Expr("<:" | "curly", &[inner, ..]) = node.kind {
        node = inner;
    }
    node
}

/// The name as it was written, without the `#12#` that hygiene puts before it.
pub(crate) fn source_name(name: &str) -> &str {
    match name.strip_prefix('#').and_then(|rest| rest.split_once('#')) {
        Some((serial, original)) if serial.parse::<u64>().is_ok() && !original.is_empty() => original,
        _ => name,
    }
}

/// The name of the function or macro that `callee` names, alone or after `Base.`.
pub(crate) fn library_name(callee: Node<'_>) -> Option<&str> {
    match callee.kind {
        Kind::Expr(".", &[module, name]) if matches!(module.variable_name(), Some("Base" | "Core")) => {
            name.quoted_name()
        }
        _ => callee.variable_name(),
    }
}

pub(crate) fn is_throw(node: Node<'_>) -> bool {
    let name = node.with_head("call").and_then(|parts| library_name(*parts.first()?));
    matches!(name, Some("throw" | "error" | "rethrow"))
}

/// Whether the node makes a function, so that the code in it runs at some later time or never.
pub(crate) fn is_closure(node: Node<'_>) -> bool {
    match node.kind {
        Kind::Expr("function" | "->" | "macro", _) => true,
        Kind::Expr("=", &[target, _]) => target.is_signature(),
        _ => false,
    }
}

/// Whether the head is that of `+=` or the like.
pub(crate) fn is_update(head: &str) -> bool {
    head.len() > 1 && head.ends_with('=') && !head.starts_with('.')
}

/// Makes nodes that all carry one span.
#[derive(Clone, Copy)]
pub(crate) struct Maker<'a> {
    pub arena: &'a Bump,
    pub span: Span,
}

impl<'a> Maker<'a> {
    pub fn node(self, kind: Kind<'a>) -> Node<'a> {
        Node { kind, span: self.span }
    }

    pub fn expr(self, head: &'a str, args: &[Node<'a>]) -> Node<'a> {
        self.node(Kind::Expr(head, self.arena.alloc_slice_copy(args)))
    }

    /// `Expr(head, first, rest...)`.
    pub fn expr_with(self, head: &'a str, first: Node<'a>, rest: &[Node<'a>]) -> Node<'a> {
        self.expr(head, &[&[first], rest].concat())
    }

    pub fn symbol(self, name: &'a str) -> Node<'a> {
        self.node(Kind::Symbol(name))
    }

    pub fn quoted(self, node: Node<'a>) -> Node<'a> {
        self.node(Kind::QuoteNode(self.arena.alloc(node)))
    }

    pub fn integer(self, value: i64) -> Node<'a> {
        self.node(Kind::Primitive(Primitive::Int64, value as u64))
    }

    pub fn nothing(self) -> Node<'a> {
        self.node(Kind::Nothing)
    }

    pub fn library(self, name: crate::format_names::Library) -> Node<'a> {
        self.node(Kind::GlobalRef(BASE, name.name()))
    }

    pub fn call(self, name: crate::format_names::Library, args: &[Node<'a>]) -> Node<'a> {
        self.expr_with("call", self.library(name), args)
    }
}
