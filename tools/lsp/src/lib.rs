//! `newt lsp`: the language server. It reads source and never runs any, so it has no VM.
//!
//! All that it knows comes from `newt-check`. This crate keeps the open documents, and translates to and from the
//! protocol. Messages are plain JSON values, since typed ones for the whole protocol would double its size.
//!
//! This crate is a part of `newt-lang`, and is not a stable API: any release may change it.
#![forbid(unsafe_code)]

mod completion;
mod diagnostics;
mod hover;
mod navigation;
mod positions;
mod query;
mod server;
mod signatures;
mod symbols;
mod uri;

use lsp_server::Connection;
use newt_bytecode::library::Library;
use newt_check::Environment;

pub use server::serve;

/// Serves one client on the standard streams.
pub fn run(library: Library<'static>, environment: Environment) -> Result<(), String> {
    let (connection, threads) = Connection::stdio();
    match serve(connection, library, environment) {
        Err(Ended::Refused(cause)) => Err(cause),
        // The reader has stopped by now, and may know why.
        ended => threads.join().map_err(|error| error.to_string()).and(ended.map_err(|_| Ended::EARLY.to_owned())),
    }
}

/// A way for a session to end other than by `shutdown`.
#[derive(Debug, PartialEq)]
pub enum Ended {
    /// The client left, or said `exit` first.
    Early,
    /// It did not begin as the protocol says.
    Refused(String),
}

impl Ended {
    const EARLY: &str = "the client left without a `shutdown` request";
}
