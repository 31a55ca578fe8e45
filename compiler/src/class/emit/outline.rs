//! A hash of what a class shows to other code: its fields, and the signatures and promises of its constructors.
//!
//! A class that is defined again keeps its type only if this is the same. Otherwise the methods of constructors that
//! are gone would still run, and subclasses would rest on a proof that no longer holds.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;

use crate::class::Analyzed;
use crate::recursion::deeper;
use crate::shape::{Shape, source_name};
use crate::tree::{Kind, Node};

/// `definitions` is the code that declares and describes the types of `classes`.
pub(super) fn of<'a>(classes: &[Analyzed<'a>], definitions: impl Iterator<Item = Node<'a>>) -> i64 {
    let mut hasher = FxHasher::default();
    definitions.for_each(|node| add(node, &mut hasher));
    for Analyzed { class, .. } in classes {
        (class.drop.is_some(), class.values.is_some()).hash(&mut hasher);
    }
    hasher.finish() as i64
}

fn add(node: Node<'_>, hasher: &mut FxHasher) {
    match node.kind {
        Kind::Expr(head, args) => {
            (head, args.len()).hash(hasher);
            deeper(|| args.iter().for_each(|&arg| add(arg, hasher)));
        }
        Kind::Primitive(_, bits) => bits.hash(hasher),
        _ => node.variable_name().or(node.quoted_name()).map(source_name).hash(hasher),
    }
}
