//! Newt's package manager, and the HTTP client under it. It shares depots, projects and manifests with Julia's Pkg.
//!
//! It knows nothing of the VM. All work is a [`Job`] on a thread of its own, which reports [`Event`]s to whoever started
//! it: the `newt pkg` command, or the modules `Pkg` and `Downloads`. Julia code, as of a test, runs in a child process.
//!
//! Each module uses only those before it: `formats`, `job`, `net`, `store`, `registry`, `resolve`, `commands`.
//!
//! This crate is a part of `newt-lang`, and is not a stable API: any release may change it.
#![forbid(unsafe_code)]

#[macro_use]
mod error;

mod commands;
mod formats;
mod job;
mod net;
mod registry;
mod resolve;
mod settings;
mod store;

pub use error::{Error, ErrorKind, Result};
pub use job::{Event, Job};
pub use net::Request;
pub use settings::Settings;

/// Starts the command that `words` spell, such as `["add", "CSV@0.10"]`.
pub fn command(settings: Settings, words: Vec<String>) -> Result<Job> {
    Job::start(settings, move |context| commands::run(context, &words))
}

/// Starts an HTTP request, which reports one [`Event::Head`] and then the body as [`Event::Data`].
pub fn request(settings: Settings, request: Request) -> Result<Job> {
    Job::start(settings, move |context| net::relay(context, request))
}
