//! What a program has defined: modules, methods and their code, and the library that loads on demand.

pub(crate) mod ages;
pub(crate) mod dispatch;
pub(crate) mod library;
pub(crate) mod link;
pub(crate) mod modules;
