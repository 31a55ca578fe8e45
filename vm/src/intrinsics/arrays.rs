//! The checked operations on `Array` that the library builds on.

use super::{BOOL, INT, Intrinsic, NOTHING, Returns};
use crate::errors::Outcome;
use crate::heap::{Array, ArrayLayout, LONGEST_ARRAY};
use crate::value::Value;
use crate::vm::Vm;
use newt_heap::to_size;
use newt_types::TypeId;
use smallvec::SmallVec;
use std::rc::Rc;

pub(crate) const ARRAY_NEW: Intrinsic =
    Intrinsic::effect("array_new", 1, Returns::Named(0), new).or_more().repeatable();
pub(crate) const ARRAY_COPY: Intrinsic = Intrinsic::effect("array_copy", 5, NOTHING, copy);

pub(super) static TABLE: &[Intrinsic] = &[
    ARRAY_NEW,
    Intrinsic::effect("any_vector", 0, Returns::Vector(TypeId::ANY), |vm, args| vm.new_vector(TypeId::ANY, args))
        .or_more()
        .repeatable(),
    Intrinsic::effect("array_get", 1, Returns::Any, get).or_more(),
    Intrinsic::effect("array_set", 2, NOTHING, set).or_more(),
    Intrinsic::effect("array_length", 1, INT, |vm, args| Ok(Value::int(vm.array_arg(args[0])?.1.length() as i64))),
    Intrinsic::effect("array_size", 2, INT, size),
    Intrinsic::effect("array_isassigned", 2, BOOL, is_assigned),
    Intrinsic::effect("array_unset", 2, NOTHING, unset),
    Intrinsic::effect("array_fill", 2, NOTHING, fill),
    ARRAY_COPY,
    Intrinsic::effect("array_reshape", 1, Returns::Any, reshape).or_more(),
    Intrinsic::effect("array_push", 2, NOTHING, push).repeatable(),
    Intrinsic::effect("array_pop", 1, Returns::Any, pop),
    Intrinsic::effect("array_resize", 2, NOTHING, |vm, args| change_vector(vm, args, ArrayLayout::resize_vector))
        .repeatable(),
    Intrinsic::effect("array_reserve", 2, NOTHING, |vm, args| change_vector(vm, args, ArrayLayout::reserve_elements))
        .repeatable(),
    Intrinsic::effect("array_grow_front", 2, NOTHING, |vm, args| {
        change_vector(vm, args, ArrayLayout::grow_vector_front)
    })
    .repeatable(),
    Intrinsic::effect("array_delete_front", 2, NOTHING, |vm, args| change_vector(vm, args, delete_front)),
];

/// On a 32-bit machine a length can be valid, and yet too long.
const INVALID_LENGTH: u64 = 1 << 56;

/// The dimensions of a new array, and their product.
#[inline(always)]
fn dimensions(vm: &mut Vm, args: &[Value]) -> Outcome<(SmallVec<[usize; 4]>, usize)> {
    let (mut dimensions, mut length) = (SmallVec::new(), 1);
    for &arg in args {
        let dimension = vm.int_arg(arg)? as u64;
        length = dimension.saturating_mul(length);
        match length.max(dimension) {
            INVALID_LENGTH.. => return Err(vm.message_error("ArgumentError", "invalid Array dimensions")),
            extent if extent >= LONGEST_ARRAY as u64 => return Err(vm.error("OutOfMemoryError", &[])),
            _ => dimensions.push(dimension as usize),
        }
    }
    Ok((dimensions, length as usize))
}

fn layout_of_rank(vm: &mut Vm, ty: TypeId, rank: usize) -> Outcome<Rc<ArrayLayout>> {
    let layout = vm.array_layout(ty).filter(|layout| layout.rank == rank);
    layout.ok_or_else(|| vm.message_error("ArgumentError", "invalid Array type or number of dimensions"))
}

fn new(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (ty, (dimensions, _)) = (vm.type_arg(args[0])?, dimensions(vm, &args[1..])?);
    let layout = layout_of_rank(vm, ty, dimensions.len())?;
    Ok(layout.new_array(vm, &dimensions)?.value())
}

fn reshape(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let ((source_layout, source), (dimensions, length)) = (vm.array_arg(args[0])?, dimensions(vm, &args[1..])?);
    if length != source.length() {
        return Err(vm.message_error("ArgumentError", "the new dimensions must give as many elements as the array has"));
    }
    let ty = vm.types.array(source_layout.element_type, dimensions.len());
    let layout = layout_of_rank(vm, ty, dimensions.len())?;
    if !layout.has_elements_like(&source_layout) {
        return Err(vm.message_error("ArgumentError", "the array was made before its element type was finished"));
    }
    let reshaped = vm.heap.share_array(&layout, &dimensions, (&source_layout, source)).value();
    // The finalizer of the source may free its elements.
    if source.is_foreign() {
        super::collector::attach(vm, &[reshaped, args[0]])?;
    }
    Ok(reshaped)
}

/// The element, from 0, that one linear index or one index for each dimension means.
fn position(vm: &mut Vm, owner: Value, layout: &ArrayLayout, array: Array, indices: &[Value]) -> Outcome<usize> {
    let mut position = 0;
    let mut is_inside = indices.len() == 1 || (indices.len()..layout.rank).all(|d| layout.dimension(array, d) == 1);
    for (d, &index) in indices.iter().enumerate().rev() {
        let extent = if indices.len() == 1 { array.length() } else { layout.dimension(array, d) };
        let index = vm.size_arg(index)?.wrapping_sub(1);
        is_inside &= index < extent;
        position = usize::wrapping_mul(position, extent).wrapping_add(index);
    }
    if is_inside { Ok(position) } else { Err(vm.bounds_error(owner, indices)) }
}

fn get(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (layout, array) = vm.array_arg(args[0])?;
    let position = position(vm, args[0], &layout, array, &args[1..])?;
    vm.load_element(&layout, array, position).ok_or_else(|| vm.undefined_reference())
}

fn set(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (layout, array) = vm.array_arg(args[0])?;
    vm.check_element(&layout, args[1])?;
    let position = position(vm, args[0], &layout, array, &args[2..])?;
    vm.heap.store_element(&layout, array, position, args[1]);
    Ok(Value::NOTHING)
}

fn size(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (layout, array) = vm.array_arg(args[0])?;
    match vm.int_arg(args[1])? {
        dimension @ 1.. => Ok(Value::int(layout.dimension(array, to_size(dimension) - 1) as i64)),
        _ => Err(vm.failure("arraysize: dimension out of range")),
    }
}

fn is_assigned(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (layout, array) = vm.array_arg(args[0])?;
    Ok(Value::bool(layout.is_set(array, vm.size_arg(args[1])?.wrapping_sub(1))))
}

fn unset(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (layout, array) = vm.array_arg(args[0])?;
    let position = position(vm, args[0], &layout, array, &args[1..])?;
    if layout.witness.is_some() && layout.blank.is_none() {
        layout.clear(array, position..position + 1);
    }
    Ok(Value::NOTHING)
}

fn fill(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (layout, array) = vm.array_arg(args[0])?;
    vm.check_element(&layout, args[1])?;
    vm.charge_bytes(array.length() * layout.stride)?;
    vm.heap.fill_elements(&layout, array, args[1]);
    Ok(Value::NOTHING)
}

fn copy(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let ((layout, to), (source_layout, from)) = (vm.array_arg(args[0])?, vm.array_arg(args[2])?);
    if !layout.has_elements_like(&source_layout) {
        return Err(vm.type_error("array_copy", layout.ty, args[2]));
    }
    let count = match vm.int_arg(args[4])? {
        0 => return Ok(Value::NOTHING),
        count @ 1.. => to_size(count),
        _ => return Err(vm.message_error("ArgumentError", "Number of elements to copy must be nonnegative.")),
    };
    let mut start = |owner: Value, array: Array, first: Value| {
        let start = vm.size_arg(first)?.wrapping_sub(1);
        let is_inside = start.checked_add(count).is_some_and(|end| end <= array.length());
        let outside = Value::int(if start >= array.length() { first.bits } else { start as u64 + args[4].bits } as i64);
        if is_inside { Ok(start) } else { Err(vm.bounds_error(owner, &[outside])) }
    };
    let (to_start, from_start) = (start(args[0], to, args[1])?, start(args[2], from, args[3])?);
    vm.charge_bytes(count * layout.stride)?;
    vm.heap.copy_elements((&layout, to, to_start), (&source_layout, from, from_start), count);
    Ok(Value::NOTHING)
}

fn vector_arg(vm: &mut Vm, value: Value) -> Outcome<(Rc<ArrayLayout>, Array)> {
    let (layout, vector) = vm.array_arg(value)?;
    if layout.rank == 1 {
        Ok((layout, vector))
    } else {
        Err(vm.message_error("ArgumentError", "only a vector can change its length"))
    }
}

fn change_vector(
    vm: &mut Vm,
    args: &[Value],
    change: fn(&ArrayLayout, &mut Vm, Array, usize) -> Outcome<()>,
) -> Outcome<Value> {
    let (layout, vector) = vector_arg(vm, args[0])?;
    match vm.int_arg(args[1])? {
        ..0 => Err(vm.message_error("ArgumentError", "new length must be ≥ 0")),
        count if to_size(count).max(vector.length()) >= LONGEST_ARRAY => Err(vm.error("OutOfMemoryError", &[])),
        count => change(&layout, vm, vector, count as usize).map(|()| Value::NOTHING),
    }
}

fn delete_front(layout: &ArrayLayout, vm: &mut Vm, vector: Array, count: usize) -> Outcome<()> {
    if count > vector.length() {
        return Err(vm.bounds_error(vector.value(), &[Value::int(count as i64)]));
    }
    vm.charge_bytes(count * layout.stride)?;
    layout.delete_vector_front(vector, count);
    Ok(())
}

fn push(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (layout, vector) = vector_arg(vm, args[0])?;
    vm.check_element(&layout, args[1])?;
    layout.resize_vector(vm, vector, vector.length() + 1)?;
    vm.heap.store_element(&layout, vector, vector.length() - 1, args[1]);
    Ok(Value::NOTHING)
}

fn pop(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (layout, vector) = vector_arg(vm, args[0])?;
    let last =
        vector.length().checked_sub(1).ok_or_else(|| vm.message_error("ArgumentError", "array must be non-empty"))?;
    let value = vm.load_element(&layout, vector, last).ok_or_else(|| vm.undefined_reference())?;
    layout.resize_vector(vm, vector, last)?;
    Ok(value)
}
