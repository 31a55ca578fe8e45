//! The searches of `Dict`. Each checks its arguments for [`crate::heap::tables`], which does the work.

use super::{Intrinsic, Returns};
use crate::errors::Outcome;
use crate::heap::tables::{GROUP, Table, find_slot, next_filled, vacancy, vacancy_for_integer};
use crate::heap::{ArrayLayout, Object, Storage};
use crate::value::Value;
use crate::vm::Vm;
use newt_types::TypeId;

const INT: Returns = Returns::Exactly(TypeId::INT64);

pub(super) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("table_find_slot", 3, INT, table_find_slot),
    Intrinsic::effect("table_next_filled", 2, INT, |vm, args| {
        let (slots, position) = (slots_arg(vm, args[0])?, vm.int_arg(args[1])?);
        Ok(Value::int(next_filled(slots, position, &mut vm.fuel)))
    }),
    Intrinsic::effect("table_vacancy", 2, INT, |vm, args| {
        let (slots, code) = (slots_arg(vm, args[0])?, typed_arg(vm, args[1], TypeId::UINT64)?);
        Ok(Value::int(vacancy(slots, code.bits, &mut vm.fuel)))
    }),
    Intrinsic::effect("table_vacancy_for_integer", 2, INT, |vm, args| {
        let (slots, key) = (slots_arg(vm, args[0])?, vm.int_arg(args[1])?);
        Ok(Value::int(vacancy_for_integer(slots, key as u64, &mut vm.fuel)))
    }),
    Intrinsic::effect("table_find_integer", 4, INT, |vm, args| {
        let table = table_arg(vm, args, integer_key_words)?;
        Ok(Value::int(table.find_integer(vm.int_arg(args[3])? as u64, &mut vm.fuel)))
    }),
    Intrinsic::effect("table_copy_integers", 6, Returns::Exactly(TypeId::NOTHING), table_copy_integers),
    Intrinsic::effect("table_find_words", 5, INT, table_find_words),
    Intrinsic::effect("table_find_string", 4, INT, |vm, args| {
        let (table, wanted) = (table_arg(vm, args, ArrayLayout::text_key_words)?, string_arg(vm, args[3])?);
        Ok(Value::int(table.find_string(vm, wanted)))
    }),
    Intrinsic::effect("table_find_span", 6, INT, table_find_span),
];

fn typed_arg(vm: &mut Vm, value: Value, ty: TypeId) -> Outcome<Value> {
    if value.ty() == ty { Ok(value) } else { Err(vm.type_error(vm.running_intrinsic, ty, value)) }
}

fn string_arg(vm: &mut Vm, value: Value) -> Outcome<Object> {
    typed_arg(vm, value, TypeId::STRING).map(|string| Object::at(string.bits))
}

fn slots_arg(vm: &mut Vm, value: Value) -> Outcome<Object> {
    match vm.array_arg(value)? {
        (layout, slots) if layout.element_type == TypeId::UINT8 => Ok(slots),
        _ => Err(vm.message_error("ArgumentError", "the slots of a hash table must be bytes")),
    }
}

/// The table in the first three of `args`: its slots, keys and values.
fn table_arg(vm: &mut Vm, args: &[Value], key_words: fn(&ArrayLayout) -> Option<usize>) -> Outcome<Table> {
    let slots = slots_arg(vm, args[0])?;
    let ((key_layout, keys), (value_layout, values)) = (vm.array_arg(args[1])?, vm.array_arg(args[2])?);
    let key_words = key_words(&key_layout)
        .ok_or_else(|| vm.message_error("ArgumentError", "the keys of the hash table are of the wrong kind"))?;
    Ok(Table { slots, keys, values, key_words, value_bytes: value_layout.stride })
}

/// `(slots, tag, offset)`
fn table_find_slot(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (slots, tag, from) = (slots_arg(vm, args[0])?, typed_arg(vm, args[1], TypeId::UINT8)?, vm.int_arg(args[2])?);
    Ok(Value::int(find_slot(slots, tag.bits as u8, from as usize, &mut vm.fuel)))
}

/// `(table, hash, key)`
fn table_find_words(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (table, code) = (table_arg(vm, args, ArrayLayout::plain_key_words)?, typed_arg(vm, args[3], TypeId::UINT64)?);
    let layout = vm.array_arg(args[1])?.0;
    let key = typed_arg(vm, args[4], layout.element_type)?;
    let is_boxed = matches!(layout.storage, Storage::Inline(_));
    let wanted = |word: usize| if is_boxed { Object::at(key.bits).word(1 + word) } else { key.bits };
    Ok(Value::int(table.find_words(code.bits, wanted, &mut vm.fuel)))
}

/// `(table, string, offset, length)`
fn table_find_span(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (table, string) = (table_arg(vm, args, ArrayLayout::text_key_words)?, string_arg(vm, args[3])?);
    let (offset, length) = (vm.int_arg(args[4])?, vm.int_arg(args[5])?);
    Ok(Value::int(table.find_span(string, offset as usize, length as usize, &mut vm.fuel)))
}

fn integer_key_words(keys: &ArrayLayout) -> Option<usize> {
    (keys.element_type == TypeId::INT64).then_some(1)
}

/// `(table, empty table)`, for keys that are `Int`s and values that are plain data.
fn table_copy_integers(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (from, to) = (table_arg(vm, args, integer_key_words)?, table_arg(vm, &args[3..], integer_key_words)?);
    let is_whole = |table: Table| [table.keys, table.values].iter().all(|array| array.length() == table.slots.length());
    let mut fits =
        is_whole(from) && is_whole(to) && args[2].ty() == args[5].ty() && !vm.array_arg(args[2])?.0.holds_references();
    for group in 0..from.slots.length() / GROUP {
        vm.charge(1)?;
        fits = fits && from.copy_integer_entries(group, to, &mut vm.fuel);
    }
    if fits {
        Ok(Value::NOTHING)
    } else {
        Err(vm.message_error("ArgumentError", "the arrays of the hash tables do not match"))
    }
}
