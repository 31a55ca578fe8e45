//! The SSA form between inference and the back ends, and the passes over it.
//!
//! It speaks of words, memory and calls. It knows nothing of bytecode, handlers or machine code, and names what belongs
//! to the VM only by [`Link`]s.
//!
//! Blocks take parameters in place of phi nodes. A handler is entered from anywhere in its `try`, so no value flows into
//! it: what it needs is kept in variables.

#![forbid(unsafe_code)]

mod arithmetic;
mod foreign;
mod function;
mod graph;
mod operations;
mod passes;
mod primitive;
mod slots;
mod text;
pub mod vectors;
mod verify;

pub use arithmetic::{Binary, BinaryChooser, Number, Unary, UnaryChooser};
pub use foreign::{Foreign, Prototype};
pub use function::{Block, BlockId, Context, Def, ENTRY, EXCEPTION, End, Function, Inst, InstId, V, Values};
pub use graph::Graph;
pub use operations::{
    Access, Builtin, Effect, Forms, Global, Link, Memory, Op, Query, References, Routine, Simple, Words,
};
pub use passes::Simplified;
pub use primitive::Primitive;
pub use slots::{Allocation, Liveness};
