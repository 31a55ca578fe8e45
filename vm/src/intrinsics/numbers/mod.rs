//! Intrinsics on numbers. The specializer turns the most common ones into typed instructions of the same meaning.

pub(super) mod big;
mod elementary;
pub(super) mod floats;
pub(super) mod formatting;
mod half;
pub(super) mod integers;
mod operands;
pub(super) mod parsing;
pub(super) mod random;
mod sha256;

pub(crate) use random::{XOSHIRO_NEXT, xoshiro_step};
