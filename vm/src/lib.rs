//! Newt's virtual machine.

mod symbol;

pub use symbol::Symbol;
