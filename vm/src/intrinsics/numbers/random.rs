//! The step of Blackman and Vigna's xoshiro256++, the generator behind `rand`, and a source of seeds.

use crate::errors::Outcome;
use crate::intrinsics::{Intrinsic, Returns};
use crate::types::TypeId;
use crate::value::Value;
use crate::vm::Vm;
use std::hash::{BuildHasher, RandomState};

pub(super) const TABLE: &[Intrinsic] = &[
    Intrinsic::effect("xoshiro_next", 1, Returns::Exactly(TypeId::UINT64), next),
    // The standard library keys its hashers with bytes from the operating system.
    Intrinsic::effect("entropy_bits", 0, Returns::Exactly(TypeId::UINT64), |_, _| {
        Ok(Value::immediate(TypeId::UINT64, RandomState::new().hash_one(0)))
    }),
];

/// Advances a state, which is a vector of four `UInt64`.
fn next(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let bits = vm.with_bytes_mut(args[0], |bytes| {
        let words: &mut [[u8; 8]; 4] = bytes.as_chunks_mut().0.try_into().ok()?;
        let [a, b, c, d] = words.map(u64::from_ne_bytes);
        *words = [a ^ b ^ d, a ^ b ^ c, a ^ c ^ (b << 17), (b ^ d).rotate_left(45)].map(u64::to_ne_bytes);
        Some(a.wrapping_add(d).rotate_left(23).wrapping_add(a))
    })?;
    let bits = bits.ok_or_else(|| vm.message_error("ArgumentError", "the state of a Xoshiro must be four words"))?;
    Ok(Value::immediate(TypeId::UINT64, bits))
}
