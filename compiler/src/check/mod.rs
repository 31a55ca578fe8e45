//! What can be found wrong in a file without expanding its macros or running it: errors in classes and `switch`, and
//! warnings about the constructors of structs.

mod bases;
mod catalog;
mod helpers;
mod silence;
mod statics;
mod structs;
mod uses;

use bumpalo::Bump;

use crate::diagnostic::{Diagnostic, Severity, in_order};
use crate::shape::Shape;
use crate::tree::Node;
use catalog::Catalog;
pub use silence::remove_silenced;

/// The warnings that are newer than `--deny-warnings`, which fails on them only if it is asked to.
pub const NEWER_WARNINGS: &[&str] = &[statics::CODE, helpers::CODE, UNDEFINED_NAME];

/// The code of the warning that `newt-check` adds, since it takes more than one file to be sure of it.
pub const UNDEFINED_NAME: &str = "undefined-name";

/// All errors and warnings, in the order of the source.
pub fn check(tree: Node<'_>) -> Vec<Diagnostic> {
    check_among(tree, &[])
}

/// Like [`check`], for a file that may use the classes of the files `others`. Those are not reported on.
pub fn check_among(tree: Node<'_>, others: &[Node<'_>]) -> Vec<Diagnostic> {
    let mut found = class_diagnostics(tree, others, &[helpers::check, statics::check]);
    structs::check(&Bump::new(), tree, &mut found);
    in_order(found)
}

/// The errors that keep a file from being run or compiled, joined into one.
pub fn errors(tree: Node<'_>, others: &[Node<'_>]) -> Option<Diagnostic> {
    let mut found = class_diagnostics(tree, others, &[]);
    found.retain(|diagnostic| diagnostic.severity == Severity::Error);
    Diagnostic::joined(in_order(found))
}

/// Whether the tree declares a class.
pub fn has_class(tree: Node<'_>) -> bool {
    tree.contains_node(&|node| node.has_head("class"))
}

/// A search for things that are no errors, and so need not delay a run.
type Lint = fn(&Catalog<'_>, &mut Vec<Diagnostic>);

fn class_diagnostics(tree: Node<'_>, others: &[Node<'_>], lints: &[Lint]) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    if others.is_empty() && !tree.contains_node(&|node| node.has_head("class") || node.has_head("switch")) {
        return found;
    }
    let arena = Bump::new();
    let catalog = Catalog::of(&arena, tree, others, &mut found);
    bases::check(&catalog, &mut found);
    uses::check(&catalog, tree, &mut found);
    lints.iter().for_each(|lint| lint(&catalog, &mut found));
    found
}
