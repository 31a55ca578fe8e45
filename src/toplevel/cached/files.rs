//! The record of a file: its syntax tree, with a stub for each statement whose own record needs no syntax.

use bumpalo::Bump;
use newt_bytecode::Primitive;
use newt_compiler::tree::{Kind, ModuleRef, Node};
use rustc_hash::FxHashMap;

use super::Loading;
use crate::cache::syntax;
use crate::toplevel::{Form, with_stack};

/// The head of a stub. Its one argument is the digest of the statement, and it has the statement's span.
const STUB: &str = "cached statement";

/// A file of a package, while its statements run.
#[derive(Default)]
pub struct ParsedFile<'a> {
    key: u64,
    /// Whether the statements that run are those of the record.
    has_stubs: bool,
    /// What the parser made of the text, if it had to.
    tree: Option<Node<'a>>,
    /// The digests of the statements that can be stubs, by where their arguments are.
    stubs: FxHashMap<*const Node<'a>, u64>,
}

impl<'a> ParsedFile<'a> {
    /// Gives the tree to run, from the record or else from `parse`.
    pub fn open<E>(
        &mut self,
        loading: &Loading,
        arena: &'a Bump,
        (file, source): (&str, &str),
        parse: impl FnOnce() -> Result<Node<'a>, E>,
    ) -> Result<Node<'a>, E> {
        self.key = loading.cache.next_key((file, source));
        let stored = loading.cache.find(self.key).and_then(|record| syntax::decode(arena, &record));
        self.has_stubs = stored.is_some();
        stored.map_or_else(|| Ok(*self.tree.insert(parse()?)), Ok)
    }

    /// Is told that all statements have run.
    pub fn close(&self, loading: &Loading, arena: &'a Bump) {
        let Some(tree) = self.tree.filter(|_| !self.has_stubs) else { return };
        let with_stubs = replace_statements(arena, tree, &mut |statement| {
            let Some(&digest) = address_of(statement).and_then(|address| self.stubs.get(&address)) else {
                return statement;
            };
            let digest = Node { kind: Kind::Primitive(Primitive::UInt64, digest), ..statement };
            Node { kind: Kind::Expr(STUB, arena.alloc([digest])), ..statement }
        });
        loading.cache.add(self.key, syntax::encode(with_stubs));
        loading.cache.mark_outdated();
    }

    pub(super) fn digest_in_stub(&self, node: Node) -> Option<u64> {
        match node.kind {
            Kind::Expr(STUB, &[Node { kind: Kind::Primitive(_, digest), .. }]) if self.has_stubs => Some(digest),
            _ => None,
        }
    }

    pub(super) fn allow_stub(&mut self, statement: Node<'a>, digest: u64) {
        if self.tree.is_some() {
            self.stubs.extend(address_of(statement).map(|address| (address, digest)));
        }
    }

    /// The statement that a stub stands for. The next load makes the file's record anew.
    pub(super) fn behind_stub<E>(
        &mut self,
        loading: &Loading,
        arena: &'a Bump,
        stub: Node<'a>,
        parse: impl FnOnce() -> Result<Node<'a>, E>,
    ) -> Result<Node<'a>, E> {
        loading.cache.remove(self.key);
        let tree = *self.tree.insert(self.tree.map_or_else(parse, Ok)?);
        let mut found = stub;
        replace_statements(arena, tree, &mut |statement| {
            if statement.span == stub.span && Some(syntax::digest(statement)) == self.digest_in_stub(stub) {
                found = statement;
            }
            statement
        });
        Ok(found)
    }
}

fn address_of(statement: Node<'_>) -> Option<*const Node<'_>> {
    let Kind::Expr(_, args) = statement.kind else { return None };
    args.first().map(std::ptr::from_ref)
}

/// Passes each statement of a file through `change`, in modules too.
fn replace_statements<'a>(arena: &'a Bump, node: Node<'a>, change: &mut dyn FnMut(Node<'a>) -> Node<'a>) -> Node<'a> {
    let Kind::Expr(head, args) = node.kind else { return node };
    let mut each = |statements: &[Node<'a>]| -> &'a [Node<'a>] {
        let replaced: Vec<_> =
            with_stack(|| statements.iter().map(|&it| replace_statements(arena, it, change)).collect());
        arena.alloc_slice_copy(&replaced)
    };
    let args = match (Form::of(node), args) {
        (Form::Sequence(statements), _) => each(statements),
        (Form::Module { body, .. }, &[sees_base, name, block]) => {
            arena.alloc([sees_base, name, Node { kind: Kind::Expr("block", each(body)), ..block }])
        }
        // A docstring leaves the statements of its module as they are.
        (_, &[Node { kind: Kind::GlobalRef(ModuleRef::Path(["Base" | "Core"]), "@doc"), .. }, _, _, subject])
            if head == "macrocall" && matches!(Form::of(subject), Form::Module { .. }) =>
        {
            arena.alloc([args[0], args[1], args[2], each(&[subject])[0]])
        }
        _ => return change(node),
    };
    Node { kind: Kind::Expr(head, args), ..node }
}
