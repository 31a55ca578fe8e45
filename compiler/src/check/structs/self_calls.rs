//! Finds an outer constructor that replaces a default one, and then calls it, which is now to call itself.

use super::declarations::{Method, Struct, Surroundings, split_parameter};
use super::expression_types::Variables;
use super::warning;
use crate::class::model::variable_names;
use crate::class::names::{find_outside_closures, mentions};
use crate::class::overloads::{concrete_type, same_syntax};
use crate::diagnostic::Diagnostic;
use crate::shape::{Shape, type_variable_name};
use crate::tree::{Kind, Node};

pub(super) fn check<'a>(declared: &Struct<'a>, around: &Surroundings<'a>, warnings: &mut Vec<Diagnostic>) {
    if !declared.code.is_empty() {
        return;
    }
    let outer: Vec<_> = declared.constructors(around.users(declared.name)).collect();
    for method in outer.iter().filter(|method| replaces_default(declared, method)) {
        let is_rival = |other: &Method| other.call.span != method.call.span && may_take_as_many(other, method);
        if let Some(call) = endless_call(declared, method, outer.iter().any(is_rival)) {
            let name = declared.name;
            let message =
                format!("this constructor replaces the default constructor of `{name}`, and then calls itself");
            warnings.push(
                warning("constructor-calls-itself", call.span, message)
                    .saying("this never ends")
                    .with_label(method.call.span, "this has the signature of the default constructor")
                    .with_help("move it inside the struct and call `new(...)`, or give it other parameter types"),
            );
        }
    }
}

fn is_variadic(method: &Method<'_>) -> bool {
    method.positional.iter().any(|parameter| parameter.has_head("..."))
}

fn may_take_as_many(other: &Method<'_>, method: &Method<'_>) -> bool {
    let (count, wanted) = (other.positional.len(), method.positional.len());
    let has_defaults = || other.call.contains_node(&|node| node.has_head("kw"));
    other.callee.has_head("curly") == method.callee.has_head("curly")
        && (count == wanted || is_variadic(other) || (count > wanted && has_defaults()))
}

fn own_variables<'a>(method: &Method<'a>) -> impl Iterator<Item = &'a str> {
    method.variables.iter().filter_map(|&variable| type_variable_name(variable).symbol_name())
}

fn parameter_types<'a>(method: &Method<'a>) -> impl Iterator<Item = Option<Node<'a>>> {
    method.positional.iter().map(|&parameter| split_parameter(parameter).1)
}

/// Whether `own`, in the method, is what `theirs` is in the struct, under the method's names for the type parameters.
fn is_alike(declared: &Struct<'_>, method: &Method<'_>, own: Node<'_>, theirs: Node<'_>) -> bool {
    let pairs = || own_variables(method).zip(variable_names(declared.variables));
    same_syntax(own, theirs, &|a, b| pairs().any(|pair| pair == (a, b)))
}

fn has_field_types(declared: &Struct<'_>, method: &Method<'_>) -> bool {
    parameter_types(method).zip(&declared.fields).all(|(own, field)| match (own, field.declared) {
        (Some(own), Some(theirs)) => is_alike(declared, method, own, theirs),
        (own, theirs) => own.is_none() && theirs.is_none(),
    })
}

/// There are two defaults: one with the types of the fields, and one that converts anything.
fn replaces_default(declared: &Struct<'_>, method: &Method<'_>) -> bool {
    let is_untyped = parameter_types(method).all(|written| written.is_none());
    let has_same_variables = method.variables.len() == declared.variables.len()
        && method
            .variables
            .iter()
            .zip(declared.variables)
            .all(|(&own, &theirs)| is_alike(declared, method, own, theirs));
    let has_default_types = match method.callee.with_head("curly") {
        Some(parts) => {
            is_untyped && parts[1..].iter().map(|part| part.symbol_name()).eq(own_variables(method).map(Some))
        }
        None => has_field_types(declared, method) || (is_untyped && declared.variables.is_empty()),
    };
    method.positional.len() == declared.fields.len() && !is_variadic(method) && has_same_variables && has_default_types
}

/// A call that is sure to select the method again, if the method has no other way to build the struct. A rival is
/// another outer constructor that the same arguments might select.
fn endless_call<'a>(declared: &Struct<'a>, method: &Method<'a>, has_rival: bool) -> Option<Node<'a>> {
    let variables = Variables::of(method);
    // The default with the types of the fields is still there, unless this replaces it or `Name{T}` never had one.
    let is_most_specific = method.callee.has_head("curly") || has_field_types(declared, method);
    let takes_anything = |written: Node| {
        let is_used_once = |name| parameter_types(method).flatten().filter(|&other| mentions(other, name)).count() == 1;
        method
            .variables
            .iter()
            .filter_map(|variable| variable.symbol_name())
            .any(|name| written.symbol_name() == Some(name) && is_used_once(name))
    };
    let selects_again = |argument: Node<'a>, parameter: Node<'a>| match split_parameter(parameter) {
        (Some(name), _) if argument.symbol_name() == Some(name) && !variables.is_assigned(name) => true,
        (_, Some(written)) if concrete_type(written).is_some() => variables.has_type(argument, written),
        _ if has_rival || !is_most_specific => false,
        (_, written) => written.is_none_or(|written| takes_anything(written) || variables.has_type(argument, written)),
    };
    let is_endless = |node: Node<'a>| {
        let Kind::Expr("call", &[callee, ref arguments @ ..]) = node.kind else { return false };
        same_syntax(callee, method.callee, &|_, _| false)
            && arguments.len() == method.positional.len()
            && !arguments.iter().any(|argument| matches!(argument.kind, Kind::Expr("..." | "kw" | "parameters", _)))
            && arguments
                .iter()
                .zip(&method.positional)
                .all(|(&argument, &parameter)| selects_again(argument, parameter))
    };
    let is_way_out =
        |node: Node<'a>| node.symbol_name() == Some("invoke") || (declared.is_called_by(node) && !is_endless(node));
    find_outside_closures(method.body, &is_endless).filter(|_| !method.body.contains_node(&is_way_out))
}
