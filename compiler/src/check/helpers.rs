//! The warning about a helper function of a class that nothing calls, which its author mostly meant as a method.

use super::catalog::Catalog;
use crate::class::model::{Class, is_plain_macro};
use crate::class::names::{defined_function, mentions};
use crate::diagnostic::Diagnostic;
use crate::shape::Shape;
use crate::tree::{Kind, Node};

pub(super) const CODE: &str = "unused-helper";

pub(super) fn check(catalog: &Catalog<'_>, problems: &mut Vec<Diagnostic>) {
    for index in catalog.sound_local_classes() {
        let class = &catalog.classes[index].0.class;
        let mut unused = unused_helpers(class);
        unused.sort_by_key(|&(name, _)| name);
        unused.dedup_by_key(|&mut (name, _)| name);
        problems.extend(unused.into_iter().map(|(name, definition)| {
            let Kind::Expr(_, &[signature, ..]) = definition.kind else { unreachable!("a definition has a signature") };
            Diagnostic::warning(signature.span, format!("nothing calls the helper `{name}` of `{}`", class.name))
                .with_code(CODE)
                .saying("only the class body and the constructors can see this")
                .with_help(format!("to make it a method, define it after the class: `{name}(x::{})`", class.name))
        }));
    }
}

/// Those that no other code mentions, itself or through a helper that is used.
fn unused_helpers<'a>(class: &Class<'a>) -> Vec<(&'a str, Node<'a>)> {
    let mut unused: Vec<_> = class.helpers().collect();
    let is_helper = |statement: &Node<'a>| {
        let last = statement.with_head("block").and_then(<[_]>::last);
        last.is_some_and(|&last| defined_function(last).is_some() && unused.iter().any(|each| each.1.span == last.span))
    };
    let mut pending: Vec<_> = class.instance_code().filter(|statement| !is_helper(statement)).collect();
    for constructor in &class.constructors {
        pending
            .extend(constructor.parameters().filter_map(|parameter| parameter.default).chain(constructor.header_call));
    }
    pending.extend(class.drop);
    let is_opaque = |node: Node| matches!(node.kind, Kind::Expr("macrocall", &[name, ..]) if !is_plain_macro(name));
    while let Some(code) = pending.pop().filter(|_| !unused.is_empty()) {
        // A macro may write a call of any of them.
        let may_call_any = code.contains_node(&is_opaque);
        let used = unused.extract_if(.., |&mut (name, _)| may_call_any || mentions(code, name));
        pending.extend(used.map(|(_, definition)| definition));
    }
    unused
}
