//! A top-level statement after desugaring: its terms, with the scopes, definitions and methods that they refer to.

use std::ops::Range;

use newt_bytecode::Inlining;

use super::pool::Pool;
use super::scope::Scopes;
use super::term::{ScopeId, Term, UseId, VariableId};
use crate::tree::Span;

/// The methods that one piece of syntax defines: one, and more for optional arguments and keywords.
pub(super) struct Definition<'a> {
    pub name: &'a str,
    pub owner: Owner<'a>,
    pub methods: Term<'a>,
    /// The uses of names in its signatures and bodies.
    pub uses: Range<usize>,
    pub span: Span,
    pub line: (u32, u32),
}

#[derive(Clone, Copy)]
pub(super) enum Owner<'a> {
    Anonymous,
    /// A local or a global function, as the name turns out.
    Named(UseId),
    /// The function or type that this term gives.
    Value(Term<'a>),
    /// The signatures say themselves what is called.
    Signature,
}

/// The code of one method.
pub(super) struct Lambda<'a> {
    pub name: &'a str,
    pub scope: ScopeId,
    /// The callee, then the parameters.
    pub inputs: Vec<VariableId>,
    pub statics: Vec<VariableId>,
    /// Which of the inputs is the function that the method belongs to. Keyword sorters are called through `kwcall`.
    pub function_input: usize,
    pub variadic: bool,
    pub keywords: Vec<String>,
    pub inlining: Inlining,
    pub hidden: bool,
    pub line: (u32, u32),
    pub body: Term<'a>,
}

/// A desugared top-level statement.
pub(super) struct Program<'a> {
    pub body: Term<'a>,
    pub line: (u32, u32),
    pub scopes: Scopes<'a>,
    pub definitions: Vec<Definition<'a>>,
    pub lambdas: Vec<Lambda<'a>>,
    pub pool: Pool,
    /// Whether it has a `@locals` or an `islocal`.
    pub asks_about_locals: bool,
}
