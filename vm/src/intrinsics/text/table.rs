//! Searching a `Dict` whose keys are strings or substrings: hashing, probing and comparing in one call.
//!
//! The layout of the table is described in `stdlib/base/collections/dict.jl`.

use super::INT;
use super::bytes::hash_text;
use crate::errors::Outcome;
use crate::intrinsics::Intrinsic;
use crate::value::Value;
use crate::vm::Vm;

pub(in crate::intrinsics) static TABLE: &[Intrinsic] =
    &[Intrinsic::effect("probe_text_table", 5, INT, probe_text_table)];

const EMPTY_SLOT: u8 = 0;
const FILLED: u8 = 0x80;

/// A key is often sought twice in a row, as in `d[k] = get(d, k, 0) + 1`. This is only a hint, and is checked.
#[derive(Default)]
struct LastFound {
    /// The address of the key's string, and its offset there.
    place: (u64, u64),
    offset: usize,
}

/// `(span, slots, keys)`: the position of the key with those bytes, or the negated empty position that ends the search.
fn probe_text_table(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let wanted = vm.span_arg(args)?;
    let slots = vm.string_arg(args[3])?;
    let (layout, keys) = vm.array_arg(args[4])?;
    let (place, last) = ((args[0].bits(), args[1].bits()), vm.state::<LastFound>());
    if last.place == place
        && slots.get(last.offset) >= Some(&FILLED)
        && layout.element_is_text(keys, last.offset, &wanted)
    {
        let position = last.offset as i64 + 1;
        return vm.charge_bytes(wanted.len()).map(|()| Value::int(position));
    }
    let code = hash_text(&wanted, 0).bits();
    let (tag, mask) = ((code >> 57) as u8 | FILLED, slots.len().wrapping_sub(1));
    for probes in 0..slots.len() {
        let offset = (code as usize).wrapping_add(probes) & mask;
        let position = offset as i64 + 1;
        let is_found = slots[offset] == tag && layout.element_is_text(keys, offset, &wanted);
        if is_found || slots[offset] == EMPTY_SLOT {
            *last = LastFound { place, offset };
            vm.charge_bytes(wanted.len() + probes)?;
            return Ok(Value::int(if is_found { position } else { -position }));
        }
    }
    Err(vm.message_error("ArgumentError", "the hash table has no empty position"))
}
