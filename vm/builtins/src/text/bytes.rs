//! Bulk work on spans of bytes: copying, comparing, searching and hashing.

use super::count;
use crate::text::span_arg;
use newt_types::hashing::hash_text;
use newt_vm::returns::{BOOL, INT, NOTHING, UINT};
use newt_vm::{Intrinsic, Outcome, Piece, Returns, TypeId, Value, Vm};

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("bytes_slice", 3, Returns::Vector(TypeId::UINT8), bytes_slice).repeatable(),
    Intrinsic::effect("bytes_copy", 5, NOTHING, bytes_copy),
    Intrinsic::effect("bytes_put", 3, INT, bytes_put).or_more(),
    Intrinsic::effect("bytes_compare", 6, INT, bytes_compare),
    Intrinsic::effect("bytes_find", 4, INT, bytes_find),
    Intrinsic::effect("bytes_are_ascii", 3, BOOL, |vm, args| test_span(vm, args, <[u8]>::is_ascii)),
    Intrinsic::effect("bytes_are_utf8", 3, BOOL, |vm, args| test_span(vm, args, |span| str::from_utf8(span).is_ok())),
    Intrinsic::effect("bytes_hash", 4, UINT, bytes_hash),
];

fn test_span(vm: &mut Vm, args: &[Value], test: fn(&[u8]) -> bool) -> Outcome<Value> {
    let span = span_arg(vm, args)?;
    vm.charge_bytes(span.len())?;
    Ok(Value::bool(test(&span)))
}

/// `(span)`
fn bytes_slice(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let span = span_arg(vm, args)?;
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
    let (offset, span) = (vm.size_arg(args[1])?, span_arg(vm, &args[2..])?);
    // An array may share its storage with the target.
    let fits = match args[2].ty() {
        TypeId::STRING => copy_into(vm, args[0], offset, &span)?,
        _ => vm.reserve(span.len()).and_then(|()| copy_into(vm, args[0], offset, &Vec::from(&*span)))?,
    };
    if fits { Ok(Value::NOTHING) } else { Err(vm.error("BoundsError", &args[..2])) }
}

/// `(array, index, pieces...)`: the number of bytes written, or -1 if they did not all fit.
fn bytes_put(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let offset = vm.size_arg(args[1])?.wrapping_sub(1);
    let mut written = 0;
    for &piece in &args[2..] {
        let text = &*Piece::of(vm, piece)?;
        if !copy_into(vm, args[0], offset.saturating_add(written), text)? {
            return Ok(Value::int(-1));
        }
        written += text.len();
    }
    Ok(count(written))
}

/// `(span, span)`: -1, 0 or 1.
fn bytes_compare(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (a, b) = (span_arg(vm, args)?, span_arg(vm, &args[3..])?);
    vm.charge_bytes(a.len().min(b.len()))?;
    Ok(Value::int((*a).cmp(&b) as i64))
}

/// `(span, piece)`: the index of the piece in the span's whole string or array, or 0.
fn bytes_find(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let span = span_arg(vm, args)?;
    let found = match &*Piece::of(vm, args[3])? {
        &[byte] => memchr::memchr(byte, &span),
        needle => vm.charge_bytes(needle.len()).map(|()| memchr::memmem::find(&span, needle))?,
    };
    vm.charge_bytes(found.unwrap_or(span.len()))?;
    Ok(count(found.map_or(0, |offset| span.range.start + offset + 1)))
}

/// `(span, seed)`
fn bytes_hash(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let span = span_arg(vm, args)?;
    if args[3].ty() != TypeId::UINT64 {
        return Err(vm.type_error("bytes_hash", TypeId::UINT64, args[3]));
    }
    vm.charge_bytes(span.len())?;
    Ok(Value::immediate(TypeId::UINT64, hash_text(&span, args[3].bits())))
}
