//! Lowering: from one expanded top-level statement to a unit of bytecode.
//!
//! `desugar` reduces Julia's syntax to the few forms of `term`, and notes in `scope` where each name is used.
//! Those names are then resolved, `flow` finds which variables need a box or a check, and `codegen` emits code.

mod codegen;
mod desugar;
mod flow;
mod pool;
mod program;
mod scope;
mod term;

use std::cell::Cell;

use bumpalo::Bump;
use newt_bytecode::Unit;

use crate::diagnostic::Diagnostic;
pub use crate::format_names::LIBRARY_NAMES;
use crate::shape::Maker;
use crate::tree::Node;

/// The global that a module has if its function `main` was defined with `@main`.
pub const ENTRY_POINT_MARK: &str = "#entry point";

type Lowered<T> = Result<T, Diagnostic>;

/// Where a statement stands.
#[derive(Clone, Copy)]
pub struct Options<'o> {
    pub file: &'o str,
    pub line: u32,
    /// The REPL's rule: a loop or `try` at top level assigns to a global that exists, where a file makes a new local.
    pub soft_scope: bool,
    /// Whether the statement's own module has a global variable of this name.
    pub global_exists: &'o dyn Fn(&str) -> bool,
    /// Counts anonymous functions, which are named by number. Without it, each statement counts from the start.
    pub anonymous_count: Option<&'o Cell<u32>>,
}

impl<'o> Options<'o> {
    /// The options for a statement in a file, with no globals known.
    pub fn new(file: &'o str, line: u32) -> Self {
        Self { file, line, soft_scope: false, global_exists: &|_| false, anonymous_count: None }
    }
}

/// Compiles one top-level statement whose macros have been expanded.
pub fn lower<'a>(arena: &'a Bump, node: Node<'a>, options: &Options<'_>) -> Result<Unit, Diagnostic> {
    let mut program = desugar::desugar(arena, node, options, None)?;
    program.scopes.resolve(options)?;
    // Which names are local is known only now.
    if program.asks_about_locals {
        program = desugar::desugar(arena, node, options, Some(&program.scopes))?;
        program.scopes.resolve(options)?;
    }
    let facts = flow::analyze(&program)?;
    codegen::generate(program, &facts, node.span)
}

/// Code whose value is `node` as an `Expr`. Nothing in it is interpolated.
pub fn quote<'a>(arena: &'a Bump, node: Node<'a>) -> Node<'a> {
    Maker { arena, span: node.span }.expr("inert", &[node])
}
