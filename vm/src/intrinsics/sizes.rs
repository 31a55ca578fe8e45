//! The size and alignment that Julia would give a type, and whether it is plain data.

use super::{Intrinsic, Returns};
use crate::errors::Outcome;
use crate::value::Value;
use crate::vm::Vm;
use newt_types::{NameKind, Type, TypeId};
use rustc_hash::FxHashMap;

const BOOL: Returns = Returns::Exactly(TypeId::BOOL);
const INT: Returns = Returns::Exactly(TypeId::INT64);

pub(super) static TABLE: &[Intrinsic] = &[
    Intrinsic::pure("type_size", 1, INT, type_size),
    Intrinsic::pure("type_alignment", 1, INT, type_alignment),
    Intrinsic::pure("type_is_bits", 1, BOOL, type_is_bits),
];

pub(super) fn is_bits(vm: &mut Vm, ty: TypeId) -> bool {
    let may_be_bits = vm.types.is_concrete(ty) && vm.name_kind(ty) != Some(NameKind::Mutable);
    may_be_bits && measure(vm, ty, &mut FxHashMap::default(), 0).is_some_and(|extent| extent.is_bits)
}

/// The room that Julia would give a value. It is Newt's own, but where there are fields of abstract types or unions.
#[derive(Clone, Copy)]
struct Extent {
    size: u64,
    alignment: u64,
    is_bits: bool,
    is_inline: bool,
}

const POINTER: Extent = Extent { size: 8, alignment: 8, is_bits: false, is_inline: false };
/// Past these limits fields count as pointers, which ends types that expand for ever.
const DEEPEST_MEASURED_FIELD: usize = 128;
const MOST_MEASURED_TYPES: usize = 10_000;

/// The extent of an instance of a concrete struct or primitive type.
fn measure(vm: &mut Vm, ty: TypeId, known: &mut FxHashMap<TypeId, Extent>, depth: usize) -> Option<Extent> {
    let kind = vm.name_kind(ty).filter(|_| vm.types.is_leaf(ty))?;
    let storage = vm.storage(ty);
    if storage.is_plain() {
        let (size, alignment) = (storage.size() as u64, storage.alignment() as u64);
        return Some(Extent { size, alignment, is_bits: true, is_inline: true });
    }
    if kind == NameKind::Opaque {
        return None;
    }
    let is_inline = kind == NameKind::Struct;
    let mut whole = Extent { size: 0, alignment: 1, is_bits: is_inline, is_inline };
    // A type that contains itself does so through a pointer.
    known.insert(ty, POINTER);
    vm.spend(1);
    for &field in vm.types.field_types(ty).iter() {
        let part = measure_field(vm, field, known, depth + 1);
        whole.size = whole.size.next_multiple_of(part.alignment).saturating_add(part.size).min(1 << 60);
        whole.alignment = whole.alignment.max(part.alignment);
        whole.is_bits &= part.is_bits;
    }
    whole.size = whole.size.next_multiple_of(whole.alignment);
    known.insert(ty, whole);
    Some(whole)
}

fn measure_field(vm: &mut Vm, ty: TypeId, known: &mut FxHashMap<TypeId, Extent>, depth: usize) -> Extent {
    let mut inline = |vm: &mut Vm, ty| {
        let may_be_inline = depth <= DEEPEST_MEASURED_FIELD
            && known.len() < MOST_MEASURED_TYPES
            && vm.name_kind(ty) != Some(NameKind::Mutable);
        let extent = known.get(&ty).copied().or_else(|| measure(vm, Some(ty).filter(|_| may_be_inline)?, known, depth));
        extent.filter(|extent| extent.is_inline)
    };
    let Type::Union(members) = vm.types.get(ty).clone() else { return inline(vm, ty).unwrap_or(POINTER) };
    // A union of plain data is stored inline, with one more byte to say which member it holds.
    let mut whole = Extent { size: 1, alignment: 1, is_bits: false, is_inline: true };
    for &member in members.iter() {
        let Some(part) = inline(vm, member).filter(|part| part.is_bits) else { return POINTER };
        whole.size = whole.size.max(part.size + 1);
        whole.alignment = whole.alignment.max(part.alignment);
    }
    whole
}

/// Julia's `sizeof`, or -1 for a type with no definite size.
fn type_size(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let ty = vm.type_arg(args[0])?;
    Ok(Value::int(match vm.name_kind(ty) {
        Some(NameKind::Primitive(bits)) => bits.div_ceil(8).into(),
        _ => measure(vm, ty, &mut FxHashMap::default(), 0).map_or(-1, |extent| extent.size as i64),
    }))
}

fn type_alignment(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let ty = vm.type_arg(args[0])?;
    Ok(Value::int(measure_field(vm, ty, &mut FxHashMap::default(), 0).alignment as i64))
}

fn type_is_bits(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let Some(ty) = args[0].as_type() else { return Ok(Value::bool(false)) };
    Ok(Value::bool(is_bits(vm, ty)))
}
