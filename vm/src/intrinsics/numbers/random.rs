//! Blackman and Vigna's xoshiro256++, the generator behind `rand`, and its seeding.

use crate::errors::Outcome;
use crate::intrinsics::{Intrinsic, Returns};
use crate::types::TypeId;
use crate::value::Value;
use crate::vm::Vm;
use std::hash::{BuildHasher, RandomState};

pub(crate) const XOSHIRO_NEXT: Intrinsic = Intrinsic::effect("xoshiro_next", 1, Returns::Exactly(TypeId::UINT64), next);

pub(super) const TABLE: &[Intrinsic] = &[
    XOSHIRO_NEXT,
    Intrinsic::effect("xoshiro_seed", 1, Returns::Vector(TypeId::UINT64), seed),
    // The standard library keys its hashers with bytes from the operating system.
    Intrinsic::effect("entropy_bits", 0, Returns::Exactly(TypeId::UINT64), |_, _| {
        Ok(Value::immediate(TypeId::UINT64, RandomState::new().hash_one(0)))
    }),
];

/// The bits that a state gives, and the state after it.
#[inline(always)]
pub(crate) fn xoshiro_step([a, b, c, d]: [u64; 4]) -> (u64, [u64; 4]) {
    (
        a.wrapping_add(d).rotate_left(23).wrapping_add(a),
        [a ^ b ^ d, a ^ b ^ c, a ^ c ^ (b << 17), (b ^ d).rotate_left(45)],
    )
}

/// Advances a state, which is a vector of four `UInt64`.
fn next(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let bits = vm.with_bytes_mut(args[0], |bytes| {
        let state: &mut [[u8; 8]; 4] = bytes.as_chunks_mut().0.try_into().ok()?;
        let (bits, advanced) = xoshiro_step(state.map(u64::from_ne_bytes));
        *state = advanced.map(u64::to_ne_bytes);
        Some(bits)
    })?;
    let bits = bits.ok_or_else(|| vm.message_error("ArgumentError", "the state of a Xoshiro must be four words"))?;
    Ok(Value::immediate(TypeId::UINT64, bits))
}

/// Julia takes the state from the SHA-256 digest of the seed's bytes. Doing the same gives the same numbers.
fn seed(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let bytes = vm.plain_bytes(args[0])?;
    vm.charge(bytes.len() as u64)?;
    let digest = sha256(&bytes).map(u32::to_be_bytes);
    let words = digest.as_flattened().as_chunks().0.iter();
    let state: Vec<Value> = words.map(|&word| Value::immediate(TypeId::UINT64, u64::from_le_bytes(word))).collect();
    vm.new_vector(TypeId::UINT64, &state)
}

/// The first 32 bits of the fraction of a root of each of the first primes.
fn root_fractions<const N: usize>(root: fn(f64) -> f64) -> [u32; N] {
    let mut primes = (2u32..).filter(|&n| (2..n).all(|divisor| !n.is_multiple_of(divisor)));
    std::array::from_fn(|_| primes.next().map_or(0, |prime| (root(prime.into()).fract() * 2f64.powi(32)) as u32))
}

fn sha256(message: &[u8]) -> [u32; 8] {
    let (mut digest, keys) = (root_fractions::<8>(f64::sqrt), root_fractions::<64>(libm::cbrt));
    let (whole, rest) = message.as_chunks::<64>();
    let mut ending = [rest, &[0x80]].concat();
    ending.resize((ending.len() + 8).next_multiple_of(64) - 8, 0);
    ending.extend((8 * message.len() as u64).to_be_bytes());
    for block in whole.iter().chain(ending.as_chunks().0) {
        let mut schedule: Vec<u32> = block.as_chunks().0.iter().map(|&word| u32::from_be_bytes(word)).collect();
        let sum = |words: &[u32]| words.iter().fold(0, |sum: u32, &word| sum.wrapping_add(word));
        let spin = |word: u32, first, second| word.rotate_right(first) ^ word.rotate_right(second);
        for i in 16..64 {
            let (far, near) = (schedule[i - 15], schedule[i - 2]);
            let mixed = [spin(far, 7, 18) ^ (far >> 3), spin(near, 17, 19) ^ (near >> 10)];
            schedule.push(sum(&[schedule[i - 16], schedule[i - 7], mixed[0], mixed[1]]));
        }
        let result = keys.iter().zip(schedule).fold(digest, |[a, b, c, d, e, f, g, h], (&key, word)| {
            let choice = sum(&[h, spin(e, 6, 11) ^ e.rotate_right(25), (e & f) ^ (!e & g), key, word]);
            let majority = sum(&[spin(a, 2, 13) ^ a.rotate_right(22), (a & b) ^ (a & c) ^ (b & c)]);
            [sum(&[choice, majority]), a, b, c, sum(&[choice, d]), e, f, g]
        });
        digest = std::array::from_fn(|i| digest[i].wrapping_add(result[i]));
    }
    digest
}

#[cfg(test)]
mod tests {
    use super::sha256;

    #[test]
    fn digests_are_those_of_the_standard() {
        assert_eq!(sha256(b"abc")[..2], [0xba78_16bf, 0x8f01_cfea]);
        assert_eq!(
            sha256(b"abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq")[..2],
            [0x248d_6a61, 0xd206_38b8]
        );
    }
}
