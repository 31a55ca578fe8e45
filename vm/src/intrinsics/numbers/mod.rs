//! Intrinsics on numbers. The specializer turns the most common ones into typed instructions of the same meaning.

mod big;
mod elementary;
mod floats;
mod half;
mod integers;
mod operands;
mod random;
mod text;

pub(crate) use random::{XOSHIRO_NEXT, xoshiro_step};

use super::Intrinsic;

pub(super) static INTEGERS: &[Intrinsic] = integers::TABLE;
pub(super) static FLOATS: &[Intrinsic] = floats::TABLE;
pub(super) static TEXT: &[Intrinsic] = text::TABLE;
pub(super) static BIG: &[Intrinsic] = big::TABLE;
pub(super) static RANDOM: &[Intrinsic] = random::TABLE;
