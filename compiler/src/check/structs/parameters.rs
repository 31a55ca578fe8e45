//! Finds the type parameters of a struct that its constructors cannot infer.

use bumpalo::Bump;

use super::declarations::{Method, Struct, Surroundings};
use super::warning;
use crate::class::model::{type_head, variable_names};
use crate::class::names::{assigned_names, each_node, free_use, mentions};
use crate::diagnostic::Diagnostic;
use crate::shape::{Shape, type_variable_name};
use crate::tree::{Kind, Node};

pub(super) fn check<'a>(
    declared: &Struct<'a>,
    arena: &'a Bump,
    around: &Surroundings<'a>,
    warnings: &mut Vec<Diagnostic>,
) {
    let users = around.users(declared.name);
    for method in declared
        .constructors(&declared.code)
        .chain(declared.constructors(users))
        .filter(|method| !method.callee.has_head("curly"))
    {
        let bound: Vec<_> =
            method.variables.iter().filter_map(|&variable| type_variable_name(variable).symbol_name()).collect();
        let is_told = |name| {
            mentions(method.call, name)
                || method
                    .variables
                    .iter()
                    .any(|&other| type_variable_name(other).symbol_name() != Some(name) && mentions(other, name))
        };
        let is_global = |name| {
            around.script.iter().any(|&node| {
                matches!(node.kind, Kind::Expr("=" | "const" | "using" | "import", _)) && mentions(node, name)
            })
        };
        let mut assigned = Vec::new();
        assigned_names(method.body, true, &mut assigned);
        // An inner constructor does not see the parameters of its struct either.
        let is_inner = mentions(method.body, "new");
        let of_struct =
            variable_names(declared.variables).filter(|name| is_inner && !bound.contains(name) && !is_global(name));
        for name in bound.iter().copied().chain(of_struct).filter(|name| !is_told(name) && !assigned.contains(name)) {
            if let Some(used) = free_use(arena, method.body, name) {
                let message = format!(
                    "this constructor of `{}` cannot infer `{name}`, which none of its parameters mentions",
                    declared.name
                );
                let found = warning("uninferable-parameter", method.call.span, message)
                    .with_label(used.span, "this raises `UndefVarError`");
                let help = format!(
                    "write `{}{{{name}}}(...) where {name}`, or use `{name}` in the type of a parameter",
                    declared.name
                );
                warnings.push(found.with_help(help));
            }
        }
    }
    // An included file may add constructors.
    if around.users("include").is_empty() {
        warnings.extend(never_inferred(declared, users));
    }
}

/// A parameter that callers must always give is fine, if the file shows that this is meant.
fn never_inferred<'a>(declared: &Struct<'a>, users: &[Node<'a>]) -> Option<Diagnostic> {
    let is_in_fields =
        |name| declared.fields.iter().filter_map(|field| field.declared).any(|written| mentions(written, name));
    let is_in_bounds = |name| {
        declared
            .variables
            .iter()
            .any(|&other| type_variable_name(other).symbol_name() != Some(name) && mentions(other, name))
    };
    let mut variables = declared.variables.iter().map(|&variable| type_variable_name(variable));
    let unused = variables
        .clone()
        .find(|variable| variable.symbol_name().is_some_and(|name| !is_in_fields(name) && !is_in_bounds(name)));
    // Inner constructors remove the default one that infers. A supertype may bring one of its own.
    let lacks_default = !declared.code.is_empty() && !declared.header.has_head("<:");
    let variable = unused.or(variables.next().filter(|_| lacks_default))?;
    let name = variable.symbol_name()?;
    let is_plain_call =
        |node: Node<'a>| node.with_head("call").and_then(|parts| parts.first()?.symbol_name()) == Some(declared.name);
    // The name is quoted where a loop of `@eval` defines constructors.
    let defines_constructor = |node: Node<'a>| {
        node.quoted_name() == Some(declared.name)
            || Method::of(node).is_some_and(|method| is_plain_call(method.call) || method.callee.has_head("::"))
    };
    let is_given = |node: Node<'a>| node.has_head("curly") && type_head(node).symbol_name() == Some(declared.name);
    let everywhere = || users.iter().chain(&declared.code);
    if everywhere().any(|node| node.contains_node(&defines_constructor)) {
        return None;
    }
    let mut call = None;
    let expects_failure = |node: Node| node.has_head("try") || node.symbol_name() == Some("@test_throws");
    for &user in users.iter().filter(|user| !user.contains_node(&expects_failure)) {
        each_node(user, &mut |node| call = call.or(is_plain_call(node).then_some(node.span)));
    }
    let is_meant = unused.is_none()
        || declared.fields.is_empty()
        || declared.header.with_head("<:").is_some_and(|parts| mentions(parts[parts.len() - 1], name))
        || everywhere().any(|node| node.contains_node(&is_given));
    let mut found = warning(
        "uninferable-parameter",
        variable.span,
        format!("no constructor of `{}` can infer `{name}`", declared.name),
    );
    found.labels.extend(call.map(|span| (span, "so this call raises `MethodError`".to_owned())));
    let (reason, mend) = match unused {
        Some(_) => ("no field's type mentions it", format!("use `{name}` in the type of a field")),
        None => ("each inner constructor has to be given it", "add an outer constructor that infers it".to_owned()),
    };
    let help = format!("{mend}, or give it in each call, as in `{}{{...}}(...)`", declared.name);
    (call.is_some() || !is_meant).then(|| found.saying(reason).with_help(help))
}
