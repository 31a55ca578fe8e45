//! Checked ways to read and make values, for intrinsics and for the host.

mod arguments;
mod description;
mod globals;
mod types;
mod values;

pub use description::describe;
