//! Questions that the memory of arrays answers: sums and searches of numbers, equality and overlap.

use super::{BOOL, INT, Intrinsic};
use crate::errors::Outcome;
use crate::heap::Bytes;
use crate::value::Value;
use crate::vm::Vm;
use newt_types::TypeId;

pub(super) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("sum_integers", 1, INT, sum_integers),
    Intrinsic::effect("find_bits", 3, INT, find_bits),
    Intrinsic::effect("equal_bits", 2, BOOL, equal_bits),
    Intrinsic::effect("arrays_overlap", 2, BOOL, arrays_overlap),
];

/// The element type and bytes of an array, which the caller is about to read through.
fn scanned(vm: &mut Vm, array: Value) -> Outcome<(TypeId, Bytes)> {
    let ((layout, _), bytes) = (vm.array_arg(array)?, vm.plain_bytes(array)?);
    vm.charge_elements(bytes.len() / layout.stride.clamp(1, 8))?;
    Ok((layout.element_type, bytes))
}

fn unfit<T>(vm: &mut Vm) -> Outcome<T> {
    Err(vm.message_error("ArgumentError", "the VM cannot scan an array of this element type"))
}

/// The sum of an array of `Int` or `Bool`.
fn sum_integers(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let total = match scanned(vm, args[0])? {
        (TypeId::BOOL, bytes) => bytes.iter().map(|&byte| i64::from(byte)).sum(),
        (TypeId::INT64, bytes) => bytes.as_chunks().0.iter().map(|&x| i64::from_ne_bytes(x)).fold(0, i64::wrapping_add),
        _ => return unfit(vm),
    };
    Ok(Value::int(total))
}

/// `find_bits(array, x, start)` is the first position from `start` on that holds the same bits as `x`, or 0.
fn find_bits(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    fn position<const WIDTH: usize>(bytes: &[u8], skipped: usize, bits: u64) -> Option<usize> {
        let wanted: [u8; WIDTH] = *bits.to_le_bytes().first_chunk()?;
        bytes.as_chunks().0.get(skipped..)?.iter().position(|&element| element == wanted)
    }
    let (layout, array) = vm.array_arg(args[0])?;
    let (bytes, wanted) = (vm.plain_bytes(args[0])?, args[1]);
    let skipped = vm.count_arg(args[2])?.saturating_sub(1);
    let found = match layout.stride {
        _ if wanted.ty() != layout.element_type || wanted.as_object().is_some() => return unfit(vm),
        1 => position::<1>(&bytes, skipped, wanted.bits()),
        2 => position::<2>(&bytes, skipped, wanted.bits()),
        4 => position::<4>(&bytes, skipped, wanted.bits()),
        8 => position::<8>(&bytes, skipped, wanted.bits()),
        _ => return unfit(vm),
    };
    vm.charge_elements(found.unwrap_or(array.length().saturating_sub(skipped)))?;
    Ok(Value::int(found.map_or(0, |offset| skipped + offset + 1) as i64))
}

fn equal_bits(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let ((_, left), right) = (scanned(vm, args[0])?, vm.plain_bytes(args[1])?);
    Ok(Value::bool(left[..] == right[..]))
}

/// Whether two arrays have elements in the same memory, as `reshape` makes them.
fn arrays_overlap(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let mut span = |array| vm.array_arg(array).map(|(layout, array)| layout.bytes(array).as_ptr_range());
    let (a, b) = (span(args[0])?, span(args[1])?);
    Ok(Value::bool(a.start < b.end && b.start < a.end))
}
