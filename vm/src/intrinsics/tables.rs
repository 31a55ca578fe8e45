//! Moves the entries of a `Dict` with `Int` or `String` keys to a larger or smaller table.
//!
//! The layout of the table is described in `stdlib/base/collections/dict.jl`.

use super::numbers::mix;
use super::text::bytes::hash_text;
use super::{Intrinsic, Returns};
use crate::errors::Outcome;
use crate::types::TypeId;
use crate::value::Value;
use crate::vm::Vm;

pub(super) static TABLE: &[Intrinsic] =
    &[Intrinsic::effect("move_table", 6, Returns::Exactly(TypeId::NOTHING), move_table)];

const EMPTY_SLOT: u8 = 0;
const FILLED: u8 = 0x80;
const BATCH: usize = 256;

/// `(old slots, old keys, old values, slots, keys, values)`
fn move_table(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let [(_, old_slots), (key_layout, old_keys), (value_layout, old_values), (_, slots), (_, keys), (_, values)] = [
        vm.array_arg(args[0])?,
        vm.array_arg(args[1])?,
        vm.array_arg(args[2])?,
        vm.array_arg(args[3])?,
        vm.array_arg(args[4])?,
        vm.array_arg(args[5])?,
    ];
    let (old_length, length) = (old_slots.length(), slots.length());
    let fits = (0..3).all(|index| args[index].ty() == args[index + 3].ty())
        && [old_keys, old_values].iter().all(|array| array.length() == old_length)
        && [keys, values].iter().all(|array| array.length() == length)
        && length.is_power_of_two();
    if !fits {
        return Err(vm.message_error("ArgumentError", "the arrays of a hash table do not match"));
    }
    // Working in batches keeps the unpredictable tests of the slots apart from the copying.
    let mut moves = Vec::with_capacity(BATCH);
    for first in (0..old_length).step_by(BATCH) {
        moves.clear();
        let tags = vm.string_arg(args[0])?;
        moves.extend(
            (first..old_length.min(first + BATCH))
                .map(|from| (from, tags[from], 0))
                .filter(|(_, tag, _)| tag & FILLED != 0),
        );
        for (from, _, code) in &mut moves {
            let key = vm.load_element(&key_layout, old_keys, *from).ok_or_else(|| vm.undefined_reference())?;
            *code = if key.ty() == TypeId::STRING {
                hash_text(&vm.string_arg(key)?, 0).bits()
            } else {
                mix(vm.int_arg(key)? as u64)
            } as usize;
        }
        let probes = vm.with_bytes_mut(args[3], |slots| {
            moves.iter_mut().try_fold(0, |probes, (_, tag, place)| {
                let distance =
                    (0..length).find(|&distance| slots[place.wrapping_add(distance) & (length - 1)] == EMPTY_SLOT)?;
                *place = place.wrapping_add(distance) & (length - 1);
                slots[*place] = *tag;
                Some(probes + 1 + distance as u64)
            })
        })?;
        let probes = probes.ok_or_else(|| vm.message_error("ArgumentError", "the hash table has no empty position"))?;
        vm.charge(probes / 8)?;
        for &(from, _, to) in &moves {
            vm.copy_element(&key_layout, (keys, to), (old_keys, from));
            vm.copy_element(&value_layout, (values, to), (old_values, from));
        }
    }
    Ok(Value::NOTHING)
}
