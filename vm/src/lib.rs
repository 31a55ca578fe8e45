//! Newt's virtual machine.

mod symbol;
mod types;

pub use symbol::Symbol;
