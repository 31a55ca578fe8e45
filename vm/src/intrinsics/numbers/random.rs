//! Blackman and Vigna's xoshiro256++, the generator behind `rand`.

use crate::errors::Outcome;
use crate::intrinsics::{Intrinsic, NOTHING, UINT};
use crate::value::Value;
use crate::vm::Vm;
use newt_types::TypeId;

pub(crate) const XOSHIRO_NEXT: Intrinsic = Intrinsic::effect("xoshiro_next", 1, UINT, next);

pub(in crate::intrinsics) static TABLE: &[Intrinsic] =
    &[XOSHIRO_NEXT, Intrinsic::effect("xoshiro_fill", 5, NOTHING, fill)];

/// How many numbers `fill` makes between two looks at the limits.
const FILLED_IN_ONE_GO: usize = 1 << 16;

type State = [u64; 4];

/// The bits that a state gives, and the state after it.
#[inline(always)]
pub(crate) fn xoshiro_step([a, b, c, d]: [u64; 4]) -> (u64, [u64; 4]) {
    (
        a.wrapping_add(d).rotate_left(23).wrapping_add(a),
        [a ^ b ^ d, a ^ b ^ c, a ^ c ^ (b << 17), (b ^ d).rotate_left(45)],
    )
}

#[inline(always)]
fn advance(state: &mut State) -> u64 {
    let bits;
    (bits, *state) = xoshiro_step(*state);
    bits
}

/// Lets `change` work on a state, which is a vector of four `UInt64`.
#[inline(always)]
fn with_state<R>(vm: &mut Vm, vector: Value, change: impl FnOnce(&mut State) -> R) -> Outcome<R> {
    let result = vm.with_bytes_mut(vector, |bytes| {
        let words: &mut [[u8; 8]; 4] = bytes.as_chunks_mut().0.try_into().ok()?;
        let mut state = words.map(u64::from_ne_bytes);
        let result = change(&mut state);
        *words = state.map(u64::to_ne_bytes);
        Some(result)
    })?;
    result.ok_or_else(|| vm.message_error("ArgumentError", "the state of a Xoshiro must be four words"))
}

fn next(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    Ok(Value::immediate(TypeId::UINT64, with_state(vm, args[0], advance)?))
}

/// `(state, array, first, step, last)`: stores words in an array of `UInt64`, or fractions in one of `Float64`.
fn fill(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (layout, array) = vm.array_arg(args[1])?;
    let (first, step, last) = (vm.int_arg(args[2])?, vm.int_arg(args[3])?, vm.int_arg(args[4])?);
    let holds_floats = layout.element_type == TypeId::FLOAT64;
    if step < 1 || !(holds_floats || layout.element_type == TypeId::UINT64) {
        return Err(vm.message_error("ArgumentError", "expected an array of UInt64 or Float64, and a positive step"));
    }
    if first > last {
        return Ok(Value::NOTHING);
    }
    if first < 1 || last as u64 > array.length() as u64 {
        return Err(vm.bounds_error(args[1], &[if first < 1 { args[2] } else { args[4] }]));
    }
    let (step, end) = (newt_heap::to_size(step), last as usize);
    let reach = step.saturating_mul(FILLED_IN_ONE_GO).min(end);
    for start in (first as usize - 1..end).step_by(reach) {
        let mut state = with_state(vm, args[0], |state| *state)?;
        let part = start..end.min(start + reach);
        vm.charge_elements(part.len() / step)?;
        vm.with_bytes_mut(args[1], |bytes| {
            for slot in bytes.as_chunks_mut().0[part].iter_mut().step_by(step) {
                let word = advance(&mut state);
                let fraction = (word >> 11) as i64 as f64 / (1u64 << 53) as f64;
                *slot = if holds_floats { fraction.to_ne_bytes() } else { word.to_ne_bytes() };
            }
        })?;
        with_state(vm, args[0], |stored| *stored = state)?;
    }
    Ok(Value::NOTHING)
}
