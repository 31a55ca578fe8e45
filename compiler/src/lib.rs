//! Newt's compiler: Julia source to bytecode.
#![forbid(unsafe_code)]

pub mod diagnostic;
pub mod source;
pub mod syntax;
pub mod tree;
