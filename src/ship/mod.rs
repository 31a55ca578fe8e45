//! Executables: a copy of Newt, with a program and the files that it needs.
//!
//! Those files are its *cargo*: packages, artifacts and what `--embed` names. They are unpacked on the first run, so
//! that packages load as they do anywhere, and so that the system can open their libraries. Where nothing can be
//! written they are read from memory.

mod archive;
mod cargo;
pub mod executable;
#[cfg_attr(unix, path = "system/unix.rs")]
#[cfg_attr(not(unix), path = "system/other.rs")]
mod system;
mod unpacking;

pub use cargo::Cargo;
pub use unpacking::Unpacked;
