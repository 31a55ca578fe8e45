//! The inner loops of the SHA hashes, and the CRC-32C checksum. The library keeps a hash's state, as Julia's does.

use crate::text::span_arg;
use newt_vm::returns::NOTHING;
use newt_vm::{Intrinsic, Outcome, Returns, TypeId, Value, Vm};
use sha2::block_api::{compress256, compress512};

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("digest_blocks", 5, NOTHING, digest_blocks),
    Intrinsic::effect("checksum_crc32c", 4, Returns::Exactly(TypeId::UINT32), checksum_crc32c),
];

/// How many blocks are hashed between two looks at the limits.
const BLOCKS_IN_ONE_GO: usize = 1 << 10;

/// `(state, span, block size)`: takes whole blocks into the state, whose size tells which hash it is.
fn digest_blocks(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (span, block_size) = (span_arg(vm, &args[1..])?, vm.int_arg(args[4])?.clamp(1, 200) as usize);
    for part in span.chunks(block_size * BLOCKS_IN_ONE_GO) {
        vm.charge_elements(part.len())?;
        let state = vm.plain_bytes(args[0])?;
        let state = match state.len() {
            20 => with_u32s(&state, |words| sha1::block_api::compress(words, part.as_chunks().0)),
            32 => with_u32s(&state, |words| compress256(words, part.as_chunks().0)),
            64 => with_u64s(&state, |words| compress512(words, part.as_chunks().0)),
            200 => with_u64s(&state, |lanes| absorb(lanes, part, block_size)),
            _ => return Err(vm.message_error("ArgumentError", "this is not the state of a hash")),
        };
        vm.with_bytes_mut(args[0], |bytes| bytes.copy_from_slice(&state))?;
    }
    Ok(Value::NOTHING)
}

fn with_u32s<const N: usize>(state: &[u8], change: impl FnOnce(&mut [u32; N])) -> Vec<u8> {
    let mut words = std::array::from_fn(|index| u32::from_ne_bytes(state.as_chunks().0[index]));
    change(&mut words);
    words.map(u32::to_ne_bytes).concat()
}

fn with_u64s<const N: usize>(state: &[u8], change: impl FnOnce(&mut [u64; N])) -> Vec<u8> {
    let mut words = std::array::from_fn(|index| u64::from_ne_bytes(state.as_chunks().0[index]));
    change(&mut words);
    words.map(u64::to_ne_bytes).concat()
}

fn absorb(lanes: &mut [u64; 25], blocks: &[u8], block_size: usize) {
    keccak::Keccak::new().with_f1600(|permute| {
        for block in blocks.chunks_exact(block_size) {
            for (lane, word) in lanes.iter_mut().zip(block.as_chunks().0) {
                *lane ^= u64::from_le_bytes(*word);
            }
            permute(lanes);
        }
    });
}

/// `(span, checksum so far::Int)`
fn checksum_crc32c(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (span, so_far) = (span_arg(vm, args)?, vm.int_arg(args[3])? as u32);
    vm.charge_bytes(span.len())?;
    Ok(Value::immediate(TypeId::UINT32, crc32c::crc32c_append(so_far, &span).into()))
}
