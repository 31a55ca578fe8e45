//! Warnings about the constructors of a `struct`. Leaving an object incomplete on purpose is normal Julia, so each
//! warning is given only where what it says is certain.

mod declarations;
mod expression_types;
mod fields;
mod misspelling;
mod parameters;
mod self_calls;

use bumpalo::Bump;

use crate::diagnostic::Diagnostic;
use crate::tree::{Node, Span};
use declarations::Surroundings;

fn warning(code: &'static str, span: Span, message: String) -> Diagnostic {
    Diagnostic::warning(span, message).with_code(code)
}

pub(super) fn check<'a>(arena: &'a Bump, tree: Node<'a>, warnings: &mut Vec<Diagnostic>) {
    let mut modules = vec![tree];
    while let Some(body) = modules.pop() {
        let around = Surroundings::of(body, &mut modules);
        for declared in &around.structs {
            declared.code.iter().for_each(|&code| fields::check(declared, &around, code, warnings));
            misspelling::check(declared, warnings);
            // With two definitions, as in the branches of an `if`, an outer constructor may be meant for either.
            if around.structs.iter().filter(|other| other.name == declared.name).count() == 1 {
                self_calls::check(declared, &around, warnings);
                parameters::check(declared, arena, &around, warnings);
            }
        }
    }
}
