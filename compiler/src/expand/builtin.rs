//! The compiler's own macros. They need no VM, so the library may use them, and they bind no variables, so they need
//! no hygiene.

use super::{HYGIENIC_SCOPE, MacroHost, docstrings};
use crate::diagnostic::Diagnostic;
use crate::format_names::Library;
use crate::recursion::deeper;
use crate::shape::{Maker, Shape};
use crate::tree::{Kind, ModuleRef, Node};

#[derive(Clone, Copy)]
pub(super) enum Builtin {
    /// A promise or a request that changes nothing here. It stands for its last argument.
    Hint,
    Specialization,
    Effects,
    /// Puts a `meta` with this name in the function that it is given.
    Mark(&'static str),
    /// Becomes an `Expr` with this head around its one argument.
    Form(&'static str),
    Module,
    Line,
    File,
    Directory,
    Doc,
    Generated,
    Main,
}

fn named(name: &str) -> Option<Builtin> {
    Some(match name {
        "@inbounds" | "@boundscheck" | "@simd" | "@fastmath" | "@constprop" | "@nospecializeinfer" | "@polly" => {
            Builtin::Hint
        }
        "@assume_effects" => Builtin::Effects,
        "@pure" => Builtin::Mark("foldable"),
        "@nospecialize" | "@specialize" => Builtin::Specialization,
        "@inline" | "@propagate_inbounds" => Builtin::Mark("inline"),
        "@noinline" => Builtin::Mark("noinline"),
        "@goto" => Builtin::Form("symbolicgoto"),
        "@label" => Builtin::Form("symboliclabel"),
        "@isdefined" => Builtin::Form("isdefined"),
        "@__MODULE__" => Builtin::Module,
        "@__LINE__" => Builtin::Line,
        "@__FILE__" => Builtin::File,
        "@__DIR__" => Builtin::Directory,
        "@doc" => Builtin::Doc,
        "@generated" => Builtin::Generated,
        "@main" => Builtin::Main,
        _ => return None,
    })
}

/// The compiler's macro that `name` means in `module`, if any.
pub(super) fn find(name: Node<'_>, module: ModuleRef<'_>, host: &mut dyn MacroHost) -> Option<Builtin> {
    let (text, module) = match name.kind {
        Kind::GlobalRef(ModuleRef::Path(["Base" | "Core"]), text) => return named(text),
        Kind::Expr(".", &[owner, last]) if matches!(owner.symbol_name(), Some("Base" | "Core")) => {
            return named(last.quoted_name()?);
        }
        Kind::GlobalRef(module, text) => (text, module),
        Kind::Symbol(text) => (text, module),
        _ => return None,
    };
    named(text).filter(|_| !host.overrides(text, module))
}

/// `args` starts with the line of the call. `expand` expands the macros in an argument.
pub(super) fn apply<'a>(
    builtin: Builtin,
    make: Maker<'a>,
    args: &[Node<'a>],
    expand: &mut dyn FnMut(Node<'a>) -> Result<Node<'a>, Diagnostic>,
) -> Result<Node<'a>, Diagnostic> {
    let (line, file) = match args.first().map(|first| first.kind) {
        Some(Kind::Line(line, file)) => (line, file),
        _ => (0, ""),
    };
    let file = make.node(Kind::String(file.as_bytes()));
    let meta = |name| make.expr("meta", &[make.symbol(name)]);
    Ok(match (builtin, args.get(1..).unwrap_or_default()) {
        (Builtin::Effects, &[ref settings @ .., code]) if promise_folding(settings) => {
            apply(Builtin::Mark("foldable"), make, &[args[0], code], expand)?
        }
        (Builtin::Hint | Builtin::Effects, &[.., last]) => expand(last)?,
        (Builtin::Specialization, &[only]) => match only.with_head("=") {
            Some(parts) => expand(make.expr("kw", parts))?,
            None => expand(only)?,
        },
        (Builtin::Specialization, _) => make.nothing(),
        (Builtin::Mark(name), []) => meta(name),
        (Builtin::Mark(name), &[code]) => {
            let code = expand(code)?;
            let mark = &mut |_, body: Node<'a>| match body.with_head("block") {
                Some(statements) => make.expr_with("block", meta(name), statements),
                None => make.expr("block", &[meta(name), body]),
            };
            replace_body(make, code, mark).unwrap_or(code)
        }
        (Builtin::Form(head), &[argument]) => make.expr(head, &[argument]),
        (Builtin::Module, []) => make.expr("thismodule", &[]),
        (Builtin::Line, []) => make.integer(line.into()),
        (Builtin::File, []) => file,
        (Builtin::Directory, []) => make.call(Library::SourceDirectory, &[file]),
        (Builtin::Doc, &[subject]) => docstrings::look_up(make, subject),
        (Builtin::Doc, &[text, Node { kind: Kind::Expr("module", &[sees_base, name, body]), .. }]) => {
            make.expr("module", &[sees_base, name, docstrings::document_module(make, text, name, body)])
        }
        (Builtin::Doc, &[text, subject, ..]) => docstrings::document(make, expand(text)?, expand(subject)?),
        (Builtin::Generated, []) => make.expr("generated", &[]),
        (Builtin::Generated, &[definition]) => {
            replace_body(make, expand(definition)?, &mut |_, body| make.expr("generator-body", &[body])).ok_or_else(
                || Diagnostic::error(make.span, "invalid syntax; @generated must be used with a function definition"),
            )?
        }
        (Builtin::Main, []) => make.expr("entrypoint", &[]),
        (Builtin::Main, parameters) => expand(make.expr_with("call", make.expr("entrypoint", &[]), parameters))?,
        _ => return Err(Diagnostic::error(make.span, "wrong number of arguments for this macro")),
    })
}

/// Whether the settings of `@assume_effects` say that a call ends, changes nothing, and always gives the same.
fn promise_folding(settings: &[Node<'_>]) -> bool {
    ["consistent", "effect_free", "terminates_globally"].into_iter().all(|effect| {
        let covers = |name: Node<'_>| name.quoted_name().is_some_and(|it| [effect, "foldable", "total"].contains(&it));
        settings.iter().fold(false, |is_promised, &setting| match setting.with_head("call") {
            Some(&[_, negated]) => is_promised && !covers(negated),
            _ => is_promised || covers(setting),
        })
    })
}

fn is_signature_inside(mut node: Node<'_>) -> bool {
    while let Kind::Expr("where" | "escape" | HYGIENIC_SCOPE, &[inner, ..]) | Kind::Expr("::", &[inner, _]) = node.kind
    {
        node = inner;
    }
    node.is_signature()
}

/// Gives the function that `node` defines the body `change(signature, body)`.
fn replace_body<'a>(
    make: Maker<'a>,
    node: Node<'a>,
    change: &mut dyn FnMut(Node<'a>, Node<'a>) -> Node<'a>,
) -> Option<Node<'a>> {
    let Kind::Expr(head, args) = node.kind else { return None };
    let index = match (head, args) {
        ("function" | "->" | "=", &[signature, body]) if head != "=" || is_signature_inside(signature) => {
            return Some(Maker { span: node.span, ..make }.expr(head, &[signature, change(signature, body)]));
        }
        ("escape" | "global" | "local" | HYGIENIC_SCOPE, [_, ..]) => 0,
        ("block", _) => args.iter().position(|arg| !arg.is_line_number() && !arg.has_head("meta"))?,
        _ => return None,
    };
    let mut args = args.to_vec();
    args[index] = deeper(|| replace_body(make, args[index], change))?;
    Some(make.expr(head, &args))
}
