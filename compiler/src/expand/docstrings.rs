//! What `@doc` expands to: a call that files a docstring under the name of a definition, or one that looks it up.

use newt_bytecode::Primitive;

use super::HYGIENIC_SCOPE;
use crate::format_names::Library;
use crate::recursion::deeper;
use crate::shape::{Maker, Shape};
use crate::tree::{Kind, Node};

pub(super) fn look_up<'a>(make: Maker<'a>, subject: Node<'a>) -> Node<'a> {
    let (module, name) = documented_name(make, subject).unwrap_or((make.expr("thismodule", &[]), subject));
    make.call(Library::LookupDocstring, &[module, make.expr("inert", &[name])])
}

/// Runs `subject`, if it is a definition, and then files the text. In the result of a macro, the text is for the
/// definitions that `@__doc__` marks, or else for the first.
pub(super) fn document<'a>(make: Maker<'a>, text: Node<'a>, subject: Node<'a>) -> Node<'a> {
    if let Some(subjects) = subject.with_head("tuple") {
        let each: Vec<_> = subjects.iter().map(|&inner| deeper(|| document(make, text, inner))).collect();
        return make.expr("block", &each);
    }
    let mut marked = Vec::new();
    find_marked(subject, &mut marked);
    let definitions = if marked.is_empty() { &[subject][..] } else { &marked };
    let filings: Vec<_> = definitions.iter().flat_map(|&definition| filings(make, text, definition)).collect();
    let bare = unwrapped(subject);
    match bare.kind {
        _ if filings.is_empty() => subject,
        Kind::Expr("module" | "toplevel", _) => make.expr_with("toplevel", subject, &filings),
        Kind::Expr("." | "quote" | "tuple", _) => make.expr("block", &filings),
        Kind::Expr(..) if !bare.is_signature() => make.expr_with("block", subject, &filings),
        _ => make.expr("block", &filings),
    }
}

/// The body of a module with its docstring filed at the end, where the text can interpolate the module's own names.
pub(super) fn document_module<'a>(make: Maker<'a>, text: Node<'a>, name: Node<'a>, body: Node<'a>) -> Node<'a> {
    let Some(statements) = body.with_head("block") else { return body };
    make.expr("block", &[statements, &filings(make, text, name)].concat())
}

fn find_marked<'a>(node: Node<'a>, found: &mut Vec<Node<'a>>) {
    let last_name = |name: Node<'a>| match name.kind {
        Kind::Expr(".", &[_, last]) => last.quoted_name(),
        _ => name.variable_name(),
    };
    match node.kind {
        Kind::Expr("block", &[Node { kind: Kind::Expr("meta", &[mark]), .. }, definition])
            if mark.symbol_name() == Some("doc") =>
        {
            found.push(definition);
        }
        // The statements of a `toplevel` are not expanded yet.
        Kind::Expr("macrocall", &[name, _, definition]) if last_name(name) == Some("@__doc__") => {
            found.push(definition)
        }
        Kind::Expr("quote" | "inert" | "function" | "macro" | "module" | "->", _) => {}
        Kind::Expr("=", [target, _]) if target.is_signature() => {}
        Kind::Expr(_, args) => deeper(|| args.iter().for_each(|&arg| find_marked(arg, found))),
        _ => {}
    }
}

/// The calls that file the docstrings of a definition's fields, each under `Type.field`, and last its own.
fn filings<'a>(make: Maker<'a>, text: Node<'a>, definition: Node<'a>) -> Vec<Node<'a>> {
    let Some((module, name)) = documented_name(make, definition) else { return Vec::new() };
    let file = |name, key, text| {
        let key = make.node(Kind::Primitive(Primitive::UInt64, key));
        make.call(Library::AddDocstring, &[module, make.quoted(name), key, text])
    };
    let bare = unwrapped(definition);
    let mut calls = Vec::new();
    if let (Kind::Expr("struct", &[_, _, body]), Some(owner)) = (bare.kind, name.symbol_name()) {
        for (text, field) in documented_fields(body) {
            calls.push(file(make.symbol(make.arena.alloc_str(&format!("{owner}.{field}"))), 0, text));
        }
    }
    let signature = match bare.kind {
        Kind::Expr("function" | "=", &[signature, _]) => signature,
        _ => bare,
    };
    calls.push(file(name, if signature.is_signature() { fingerprint(signature, 1) } else { 0 }, text));
    calls
}

/// Each string in the body of a struct that stands before a field, with the field's name.
fn documented_fields(body: Node<'_>) -> Vec<(Node<'_>, &str)> {
    let members = body.with_head("block").unwrap_or_default().iter().filter(|member| !member.is_line_number());
    let documented = members.clone().zip(members.skip(1)).filter(|(text, _)| matches!(text.kind, Kind::String(_)));
    documented.filter_map(|(&text, &field)| Some((text, field_name(field)?))).collect()
}

fn field_name(mut field: Node<'_>) -> Option<&str> {
    while let Kind::Expr("const" | "::" | "escape", &[inner, ..]) = field.kind {
        field = inner;
    }
    field.symbol_name()
}

/// Looks through what expansion puts around a macro's result.
fn unwrapped(mut node: Node<'_>) -> Node<'_> {
    while let Kind::Expr("escape" | HYGIENIC_SCOPE, &[inner, ..]) = node.kind {
        node = inner;
    }
    node
}

/// The module and the name of what `node` defines or names.
fn documented_name<'a>(make: Maker<'a>, mut node: Node<'a>) -> Option<(Node<'a>, Node<'a>)> {
    let this_module = make.expr("thismodule", &[]);
    loop {
        node = match unwrapped(node).kind {
            Kind::Symbol(name) => return Some((this_module, make.symbol(name))),
            Kind::GlobalRef(module, name) => return Some((make.node(Kind::Module(module)), make.symbol(name))),
            Kind::Expr(".", &[module, name]) => return Some((module, make.symbol(name.quoted_name()?))),
            Kind::Expr("macro", &[signature, ..]) => {
                let (module, name) = deeper(|| documented_name(make, signature))?;
                return Some((module, make.symbol(make.arena.alloc_str(&format!("@{}", name.symbol_name()?)))));
            }
            Kind::Expr("block" | "toplevel", statements) => {
                let defines = |node: &&Node| matches!(node.kind, Kind::Expr(head, _) if head != "meta");
                return statements.iter().filter(defines).find_map(|&inner| deeper(|| documented_name(make, inner)));
            }
            Kind::QuoteNode(&inner) | Kind::Expr("struct" | "class" | "module", &[_, inner, ..]) => inner,
            Kind::Expr("call", &[callee, ..]) => match callee.with_head("::") {
                Some(&[.., callee_type]) => callee_type,
                _ => callee,
            },
            Kind::Expr(
                "function" | "=" | "const" | "global" | "where" | "::" | "curly" | "<:" | "abstract" | "primitive"
                | "quote" | "macrocall" | "tuple",
                &[inner, ..],
            ) => inner,
            _ => return None,
        }
    }
}

/// Tells one signature of a function from another, so that defining a method again replaces its docstring.
fn fingerprint(node: Node<'_>, seed: u64) -> u64 {
    let mix = |text: &str| text.bytes().fold(seed, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
    match node.kind {
        Kind::Expr(head, args) => deeper(|| args.iter().fold(mix(head), |hash, &arg| fingerprint(arg, hash))),
        Kind::Primitive(_, bits) => mix("0") ^ bits,
        _ => mix(node.variable_name().unwrap_or_default()).rotate_left(5),
    }
}
