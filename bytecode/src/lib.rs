//! Newt's bytecode: what the compiler writes and the VM runs.
#![forbid(unsafe_code)]

mod instruction;
mod unit;

pub use instruction::*;
pub use unit::*;
