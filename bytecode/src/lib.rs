//! Newt's bytecode: what the compiler writes and the VM runs. `bytecode-spec.md` describes the format.
//!
//! A [`Unit`] is one compiled top-level statement, and a [`Program`] is the content of a `.bc` file. A VM may trust
//! a unit only after [`verify`] has accepted it.
#![forbid(unsafe_code)]

mod disassemble;
mod encoding;
mod instruction;
pub mod library;
mod program;
mod strings;
mod unit;
mod verify;
pub mod wire;

pub use instruction::*;
pub use program::*;
pub use unit::*;
pub use verify::*;
pub use wire::DecodeError;
