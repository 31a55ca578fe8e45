//! Newt's compiler: Julia source to bytecode.
//!
//! This crate is a part of `newt-lang`, and is not a stable API: any release may change it.
#![forbid(unsafe_code)]

mod assignment;
pub mod check;
mod class;
pub mod diagnostic;
pub mod expand;
pub mod form;
mod format_names;
pub mod library;
pub mod lower;
pub mod recursion;
pub mod shape;
pub mod source;
pub mod syntax;
pub mod tree;
