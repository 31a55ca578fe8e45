//! Bulk work on spans of bytes: copying, comparing, searching and hashing.

use super::{BOOL, INT, NOTHING, count};
use crate::errors::Outcome;
use crate::intrinsics::{Intrinsic, Returns};
use crate::types::TypeId;
use crate::value::Value;
use crate::vm::Vm;

pub(in crate::intrinsics) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("bytes_slice", 3, Returns::Vector(TypeId::UINT8), bytes_slice),
    Intrinsic::effect("bytes_copy", 5, NOTHING, bytes_copy),
    Intrinsic::effect("bytes_put", 3, INT, bytes_put).or_more(),
    Intrinsic::effect("bytes_compare", 6, INT, bytes_compare),
    Intrinsic::effect("bytes_find", 4, INT, bytes_find),
    Intrinsic::effect("bytes_are_ascii", 3, BOOL, |vm, args| test_span(vm, args, <[u8]>::is_ascii)),
    Intrinsic::effect("bytes_are_utf8", 3, BOOL, |vm, args| test_span(vm, args, |span| str::from_utf8(span).is_ok())),
    Intrinsic::effect("bytes_hash", 4, Returns::Exactly(TypeId::UINT64), bytes_hash),
    Intrinsic::pure("string_hash", 1, Returns::Exactly(TypeId::UINT64), string_hash),
    Intrinsic::pure("symbol_hash", 1, Returns::Exactly(TypeId::UINT64), symbol_hash),
];

fn test_span(vm: &mut Vm, args: &[Value], test: fn(&[u8]) -> bool) -> Outcome<Value> {
    let span = vm.span_arg(args)?;
    vm.charge_bytes(span.len())?;
    Ok(Value::bool(test(&span)))
}

/// `(span)`
fn bytes_slice(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let span = vm.span_arg(args)?;
    vm.charge_bytes(span.len())?;
    vm.new_byte_vector(&span)
}

/// Copies `source` to `offset` in an array, if it fits.
#[inline]
fn copy_into(vm: &mut Vm, array: Value, offset: usize, source: &[u8]) -> Outcome<bool> {
    vm.charge_bytes(source.len())?;
    vm.with_bytes_mut(array, |target| match (target.get_mut(offset..), source) {
        (Some([first, ..]), &[byte]) => {
            *first = byte;
            true
        }
        (room, _) => {
            room.and_then(|room| room.get_mut(..source.len())).map(|room| room.copy_from_slice(source)).is_some()
        }
    })
}

/// `(array, offset, span)`
fn bytes_copy(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (offset, span) = (vm.int_arg(args[1])? as usize, vm.span_arg(&args[2..])?);
    // An array may share its storage with the target.
    let fits = match args[2].ty() {
        TypeId::STRING => copy_into(vm, args[0], offset, &span)?,
        _ => copy_into(vm, args[0], offset, &Vec::from(&*span))?,
    };
    if fits { Ok(Value::NOTHING) } else { Err(vm.error("BoundsError", &args[..2])) }
}

/// `(array, index, pieces...)`: the number of bytes written, or -1 if they did not all fit.
fn bytes_put(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let offset = (vm.int_arg(args[1])? as usize).wrapping_sub(1);
    let mut written = 0;
    for &piece in &args[2..] {
        let text = &*vm.piece_arg(piece)?;
        if !copy_into(vm, args[0], offset.saturating_add(written), text)? {
            return Ok(Value::int(-1));
        }
        written += text.len();
    }
    Ok(count(written))
}

/// `(span, span)`: -1, 0 or 1.
fn bytes_compare(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (a, b) = (vm.span_arg(args)?, vm.span_arg(&args[3..])?);
    vm.charge_bytes(a.len().min(b.len()))?;
    Ok(Value::int((*a).cmp(&b) as i64))
}

/// `(span, piece)`: the index of the piece in the span's whole string or array, or 0.
fn bytes_find(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let span = vm.span_arg(args)?;
    let found = match &*vm.piece_arg(args[3])? {
        &[byte] => memchr::memchr(byte, &span),
        needle => memchr::memmem::find(&span, needle),
    };
    vm.charge_bytes(found.unwrap_or(span.len()))?;
    Ok(count(found.map_or(0, |offset| span.range.start + offset + 1)))
}

/// Julia's hash of a string, so that a `Dict` lists its keys in the order that Julia does.
#[inline]
pub(in crate::intrinsics) fn hash_text(text: &[u8], seed: u64) -> Value {
    let seed = seed.wrapping_add(0x71e7_29fd_5641_9c81);
    Value::immediate(TypeId::UINT64, murmur3(text, seed as u32).wrapping_add(seed))
}

/// `(span, seed)`
fn bytes_hash(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let span = vm.span_arg(args)?;
    if args[3].ty() != TypeId::UINT64 {
        return Err(vm.type_error("bytes_hash", TypeId::UINT64, args[3]));
    }
    vm.charge_bytes(span.len())?;
    Ok(hash_text(&span, args[3].bits()))
}

fn string_hash(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let text = vm.string_only_arg(args[0])?;
    vm.charge_bytes(text.len())?;
    Ok(hash_text(&text, 0))
}

/// Julia's hash of a symbol, before its last mixing.
fn symbol_hash(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let symbol = vm.symbol_arg(args[0])?;
    let hash = murmur3(vm.symbol_name(symbol).as_bytes(), 0xcafe_8881) ^ 0xaaaa_aaaa_aaaa_aaaa;
    Ok(Value::immediate(TypeId::UINT64, hash.wrapping_neg()))
}

/// The second word of Austin Appleby's MurmurHash3, x64 128-bit variant.
fn murmur3(bytes: &[u8], seed: u32) -> u64 {
    const C1: u64 = 0x87c3_7b91_1142_53d5;
    const C2: u64 = 0x4cf5_ad43_2745_937f;
    let scramble_low = |block: u128| (block as u64).wrapping_mul(C1).rotate_left(31).wrapping_mul(C2);
    let scramble_high = |block: u128| ((block >> 64) as u64).wrapping_mul(C2).rotate_left(33).wrapping_mul(C1);
    let finish = |word: u64| {
        let word = (word ^ word >> 33).wrapping_mul(0xff51_afd7_ed55_8ccd);
        let word = (word ^ word >> 33).wrapping_mul(0xc4ce_b9fe_1a85_ec53);
        word ^ word >> 33
    };
    let (mut low, mut high) = (u64::from(seed), u64::from(seed));
    let (blocks, tail) = bytes.as_chunks::<16>();
    for block in blocks.iter().copied().map(u128::from_le_bytes) {
        low = (low ^ scramble_low(block)).rotate_left(27).wrapping_add(high).wrapping_mul(5).wrapping_add(0x52dc_e729);
        high =
            (high ^ scramble_high(block)).rotate_left(31).wrapping_add(low).wrapping_mul(5).wrapping_add(0x3849_5ab5);
    }
    let (tail_low, tail_high) = tail.split_at(tail.len().min(8));
    let tail = u128::from(short_word(tail_low)) | u128::from(short_word(tail_high)) << 64;
    high ^= scramble_high(tail) ^ bytes.len() as u64;
    low = (low ^ scramble_low(tail) ^ bytes.len() as u64).wrapping_add(high);
    let (low, high) = (finish(low), finish(high.wrapping_add(low)));
    low.wrapping_add(high).wrapping_add(high)
}

/// Up to eight bytes as a little-endian word. Overlapping reads avoid a loop whose length is hard to predict.
#[inline(always)]
fn short_word(bytes: &[u8]) -> u64 {
    let byte_at = |index: usize| u64::from(bytes[index]) << (8 * index);
    match (bytes.first_chunk::<4>(), bytes.last_chunk::<4>()) {
        (Some(&first), Some(&last)) => {
            u64::from(u32::from_le_bytes(first)) | u64::from(u32::from_le_bytes(last)) << (8 * (bytes.len() - 4))
        }
        _ if bytes.is_empty() => 0,
        _ => byte_at(0) | byte_at(bytes.len() / 2) | byte_at(bytes.len() - 1),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn murmur3_gives_the_published_values() {
        assert_eq!(super::murmur3(b"hello", 0), 0x5b1e_906a_48ae_1d19);
        assert_eq!(super::murmur3(b"The quick brown fox jumps over the lazy dog", 0), 0x7a43_3ca9_c49a_9347);
    }
}
