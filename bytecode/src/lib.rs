//! Newt's bytecode: what the compiler writes and the VM runs. `bytecode-spec.md` describes the format.
//!
//! A [`Unit`] is one compiled top-level statement, and a [`Program`] is the content of a `.bc` file. A VM may trust
//! a unit only after [`verify`] has accepted it.
//!
//! This crate is a part of `newt-lang`, and is not a stable API: any release may change it.
#![forbid(unsafe_code)]

mod disassemble;
mod encoding;
mod excerpt;
mod instruction;
pub mod library;
mod outline;
mod program;
mod strings;
mod unit;
mod verify;
pub mod wire;

pub use instruction::*;
pub use outline::*;
pub use program::*;
pub use unit::*;
pub use verify::*;
pub use wire::DecodeError;
