//! What can be told about Julia source without running it: its errors and warnings, and what each name in it means.
//! `newt check`, the language server and the playground all rest on this.
//!
//! An [`index::Index`] has the names of one file. A [`Workspace`] holds files, and finds those that include each other.
//! A [`Program`] joins the files under one root into modules, and resolves names among them, packages and the library.
//!
//! This crate is a part of `newt-lang`, and is not a stable API: any release may change it.
#![forbid(unsafe_code)]

mod diagnose;
mod doubts;
pub mod index;
pub mod library;
mod packages;
mod program;
mod resolve;
pub mod symbols;
mod undefined;
mod workspace;

use std::path::Path;

use newt_bytecode::library::Library;
use newt_compiler::diagnostic::Diagnostic;

pub use diagnose::diagnose;
pub use packages::Environment;
pub use program::{Part, Program, Site};
pub use resolve::Meaning;
pub use workspace::{File, Workspace, normalize, source_files};

/// All errors and warnings about a program that is one text, in its order. No file is read.
pub fn check_text(source: &str, library: Library<'static>) -> Vec<Diagnostic> {
    let workspace = Workspace::new(library, None);
    diagnose(&workspace, &workspace.open(Path::new(""), source.to_owned()), Vec::new)
}
