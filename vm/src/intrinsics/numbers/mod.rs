//! Intrinsics on numbers. The specializer turns the most common ones into typed instructions of the same meaning.

mod elementary;
pub(super) mod floats;
pub mod half;
pub(super) mod integers;
pub mod operands;
pub(super) mod random;
mod wide;

pub(crate) use random::{XOSHIRO_NEXT, xoshiro_step};
