//! Gathers the diagnostics of one file.

use std::rc::Rc;

use bumpalo::Bump;
use newt_compiler::diagnostic::Diagnostic;
use newt_compiler::expand::{NoMacros, expand};
use newt_compiler::form::Form;
use newt_compiler::tree::{ModuleRef, Node};
use newt_compiler::{check, lower};

use crate::undefined;
use crate::workspace::{File, Workspace};

/// The syntax errors of a file or, if it has none, all other errors and warnings. It may use the classes of the
/// files that `others` gives, which is asked only once the file has been parsed and indexed.
pub fn diagnose<'o>(workspace: &Workspace, file: &Rc<File>, others: impl FnOnce() -> Vec<Node<'o>>) -> Vec<Diagnostic> {
    let arena = Bump::new();
    let (tree, errors) = file.parse(&arena);
    if !errors.is_empty() {
        return errors;
    }
    let mut found = check::check_among(tree, &others());
    found.extend(undefined::warnings(workspace, file));
    check::remove_silenced(&mut found, &file.text);
    // An error with a code comes from a class or a `switch`, and has been found already with more in sight.
    found.extend(lowering_errors(tree).into_iter().filter(|error| error.code.is_none()));
    found.sort_by_key(|diagnostic| diagnostic.span().start);
    found.dedup();
    found
}

/// Lowers each statement that uses no macro which would have to be run.
fn lowering_errors(tree: Node) -> Vec<Diagnostic> {
    let (mut errors, mut pending) = (Vec::new(), vec![tree]);
    while let Some(node) = pending.pop() {
        match Form::of(node) {
            Form::Line(..) => {}
            Form::Sequence(body) | Form::Module { body, .. } => pending.extend(body.iter().rev()),
            Form::Statement => {
                let arena = Bump::new();
                let Ok(expanded) = expand(&arena, node, &mut NoMacros, ModuleRef::Path(&["Main"])) else { continue };
                match Form::of(expanded) {
                    Form::Statement => {
                        if let Err(mut first) = lower::lower(&arena, expanded, &lower::Options::new("", 1)) {
                            let later = std::mem::take(&mut first.later);
                            errors.extend(std::iter::once(first).chain(later));
                        }
                    }
                    _ => errors.extend(lowering_errors(expanded)),
                }
            }
        }
    }
    errors
}
