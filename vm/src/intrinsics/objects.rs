//! The builtins that work on any value: identity, types, fields and tuples.

use super::{BOOL, INT, Intrinsic, Returns, UINT};
use crate::errors::Outcome;
use crate::value::Value;
use crate::vm::Vm;
use crate::world::modules::resolve;
use newt_types::{NameId, Symbol, TypeId};
use smallvec::SmallVec;

pub(crate) const GET_FIELD: Intrinsic = Intrinsic::effect("getfield", 2, Returns::Any, get_field).or_more();

pub(super) static TABLE: &[Intrinsic] = &[
    Intrinsic::pure("===", 2, BOOL, |vm, args| Ok(Value::bool(vm.is_identical(args[0], args[1])))),
    Intrinsic::pure("typeof", 1, Returns::Any, |vm, args| Ok(vm.type_value(args[0].ty()))),
    Intrinsic::pure("dispatch_type", 1, Returns::Any, dispatch_type),
    Intrinsic::pure("isa", 2, BOOL, isa),
    Intrinsic::pure("<:", 2, BOOL, is_subtype),
    Intrinsic::pure("typeassert", 2, Returns::Any, type_assert),
    Intrinsic::pure("tuple", 0, Returns::Any, tuple).or_more(),
    Intrinsic::pure("apply_type", 1, Returns::Any, apply_type).or_more(),
    Intrinsic::pure("nfields", 1, INT, nfields),
    Intrinsic::pure("fieldtype", 2, Returns::Any, field_type).or_more(),
    Intrinsic::pure("object_identity", 1, UINT, object_id),
    Intrinsic::effect("new_from_tuple", 2, Returns::Named(0), new_from_tuple),
    GET_FIELD,
    Intrinsic::effect("setfield!", 3, Returns::Argument(2), |vm, args| set_field(vm, args, false)).or_more(),
    Intrinsic::effect("initialize_field", 3, Returns::Argument(2), |vm, args| set_field(vm, args, true)),
    Intrinsic::effect("isdefined", 2, BOOL, is_defined).or_more(),
];

fn dispatch_type(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let ty = vm.dispatch_type(args[0].tag);
    Ok(vm.type_value(ty))
}

fn isa(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let ty = vm.type_arg(args[1])?;
    Ok(Value::bool(vm.isa(args[0], ty)))
}

fn is_subtype(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (a, b) = (vm.type_arg(args[0])?, vm.type_arg(args[1])?);
    let answer = vm.types.is_subtype(a, b);
    vm.spend_on_types();
    Ok(Value::bool(answer))
}

fn type_assert(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let ty = vm.type_arg(args[1])?;
    if vm.isa(args[0], ty) { Ok(args[0]) } else { Err(vm.type_error("typeassert", ty, args[0])) }
}

fn apply_type(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let head =
        args[0].as_type_term().ok_or_else(|| vm.type_error("Type{...} expression", TypeId::UNION_ALL, args[0]))?;
    let parameters: SmallVec<[TypeId; 6]> =
        args[1..].iter().map(|&arg| vm.parameter_of(arg)).collect::<Outcome<_>>()?;
    let applied = vm.apply_type(head, &parameters)?;
    Ok(vm.type_value(applied))
}

fn tuple(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    vm.charge(args.len() as u64 / 4)?;
    vm.new_tuple(args)
}

fn nfields(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    Ok(Value::int(vm.layout(args[0].ty()).map_or(0, |layout| layout.fields.len() as i64)))
}

fn object_id(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    Ok(Value::immediate(TypeId::UINT64, vm.object_id(args[0])))
}

fn field_type(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let ty = vm.type_arg(args[0])?;
    let index = field_index(vm, ty, args[1])?;
    match vm.types.field_type(ty, index) {
        Some(field) => Ok(vm.type_value(field)),
        None => Err(vm.error("BoundsError", &args[..2])),
    }
}

fn new_from_tuple(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (ty, fields) = (vm.type_arg(args[0])?, vm.elements(args[1])?);
    vm.charge(fields.len() as u64 / 4)?;
    vm.new_struct(ty, &fields)
}

fn get_field(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    vm.heap.try_field(&vm.layouts, args[0], args[1]).map_or_else(|| get_other_field(vm, args), Ok)
}

/// A global of a module, a field of a type that is not laid out yet, or an error.
#[inline(never)]
fn get_other_field(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    if let (Some(module), Some(name)) = (args[0].as_module(), args[1].as_symbol()) {
        let binding = vm.modules.binding(module, name);
        return resolve::read_global(vm, &binding);
    }
    let index = index_in(vm, args[0], args[1])?;
    vm.field(args[0], index)
}

fn set_field(vm: &mut Vm, args: &[Value], initializes: bool) -> Outcome<Value> {
    vm.mutable_layout(args[0])?;
    let index = index_in(vm, args[0], args[1])?;
    vm.set_field(args[0], index, args[2], initializes)?;
    Ok(args[2])
}

fn is_defined(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (owner, key) = (args[0], args[1]);
    if let Some(module) = owner.as_module() {
        let name = vm.symbol_arg(key)?;
        let binding = vm.modules.binding(module, name);
        return Ok(Value::bool(resolve::peek_owner(vm, &binding)?.is_some_and(|owner| owner.get().is_some())));
    }
    if key.as_int().is_none() {
        let name = vm.symbol_arg(key)?;
        if let Some(term) = owner.as_type_term() {
            return Ok(Value::bool(super::reflection::has_property(vm, term, name)));
        }
    }
    let (layout, index) = (vm.layout(owner.ty()), find_field(vm, owner.ty(), key));
    let field = layout.as_ref().zip(index).and_then(|(layout, index)| layout.fields.get(index));
    Ok(Value::bool(field.is_some_and(|field| field.is_set(owner))))
}

/// The number, from 0, that a field's name or position gives. A position may be out of bounds.
pub(crate) fn find_field(vm: &mut Vm, ty: TypeId, key: Value) -> Option<usize> {
    let Some(wanted) = key.as_symbol() else { return Some(newt_heap::to_size(key.as_int()?).wrapping_sub(1)) };
    let search = |names: &[Symbol]| (names.iter().position(|&name| name == wanted), names.len());
    let (found, count) = match vm.types.name_of(ty) {
        Some(NameId::NAMED_TUPLE) | None => search(&vm.types.field_names(ty)),
        Some(name) => search(&vm.types.name(name).field_names),
    };
    vm.spend_on_bytes(count * size_of::<Value>());
    found
}

fn field_index(vm: &mut Vm, ty: TypeId, key: Value) -> Outcome<usize> {
    if let Some(index) = find_field(vm, ty, key) {
        return Ok(index);
    }
    let name = vm.symbol_arg(key)?;
    Err(vm.failure(&format!("type {} has no field {}", vm.type_name(ty), vm.symbols.name(name))))
}

/// As [`field_index`], for a field that the owner has. A position that is out of bounds may not even fit a `usize`.
fn index_in(vm: &mut Vm, owner: Value, key: Value) -> Outcome<usize> {
    let index = field_index(vm, owner.ty(), key)?;
    let is_outside = key.as_int().is_some() && vm.layout(owner.ty()).is_none_or(|layout| index >= layout.fields.len());
    if is_outside { Err(vm.error("BoundsError", &[owner, key])) } else { Ok(index) }
}
