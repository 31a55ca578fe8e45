//! The syntax tree. It lives in an arena and maps one to one onto Julia's `Expr`.

use newt_bytecode::Primitive;

/// A range of bytes in the source being compiled. Nodes that a macro made carry the span of its call.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct Node<'a> {
    pub kind: Kind<'a>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub enum Kind<'a> {
    /// `Expr(head, args...)`.
    Expr(&'a str, &'a [Node<'a>]),
    Symbol(&'a str),
    Nothing,
    /// The bits are zero-extended. Literals of 128 bits and more are macro calls, as in Julia.
    Primitive(Primitive, u64),
    String(&'a [u8]),
    QuoteNode(&'a Node<'a>),
    /// `LineNumberNode(line, file)`.
    Line(u32, &'a str),
    GlobalRef(ModuleRef<'a>, &'a str),
    Module(ModuleRef<'a>),
    /// Any other run-time value, by its index in the host's table.
    Host(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ModuleRef<'a> {
    /// A path from a root module. `["Base"]` is the library.
    Path(&'a [&'a str]),
    /// A module that no path leads to, by its index in the host's table.
    Host(u32),
}
