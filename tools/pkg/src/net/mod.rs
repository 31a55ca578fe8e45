//! HTTP: the client, the package server's tokens, and downloads that show their progress.

mod client;
mod download;
mod server;

pub use client::{Request, relay};
pub use download::{Progress, download};
pub use server::{offered_registries, server_url};
