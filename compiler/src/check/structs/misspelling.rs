//! Finds a function in a struct that was meant to be a constructor, and has another name.

use super::declarations::{Method, Struct};
use super::warning;
use crate::class::model::type_head;
use crate::class::names::mentions;
use crate::diagnostic::Diagnostic;
use crate::shape::{Shape, type_definition_name};

pub(super) fn check(declared: &Struct<'_>, warnings: &mut Vec<Diagnostic>) {
    let is_called_inside = |name| {
        declared.code.iter().any(|&code| match Method::of(code) {
            Some(method) if type_head(method.callee).symbol_name() == Some(name) => false,
            _ => mentions(code, name),
        })
    };
    for method in declared.code.iter().filter_map(|&code| Method::of(code)) {
        let callee = type_head(method.callee);
        let Some(name) = callee.symbol_name().filter(|&name| name != declared.name && !is_called_inside(name)) else {
            continue;
        };
        if mentions(method.body, "new") {
            let message = format!(
                "`{name}` uses `new`, but is not a constructor of `{}`, and nothing can call it",
                declared.name
            );
            let help = format!(
                "name it `{}`; or, for a function that is meant to be called from outside, add `global`",
                declared.name
            );
            let found = warning("misspelt-constructor", callee.span, message);
            warnings.push(
                found.with_label(type_definition_name(declared.header).span, "the name of the struct").with_help(help),
            );
        }
    }
}
