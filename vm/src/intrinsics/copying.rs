//! What `deepcopy` needs to rebuild a mutable object without calling a constructor.

use super::{Intrinsic, Returns};
use crate::errors::Outcome;
use crate::value::Value;
use crate::vm::Vm;
use newt_types::TypeId;

pub(super) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("copy_object", 1, Returns::Argument(0), copy_object),
    Intrinsic::effect("replace_field", 3, Returns::Exactly(TypeId::NOTHING), replace_field),
];

/// A new mutable struct with the same fields, the unset ones included.
fn copy_object(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let layout = vm.layout(args[0].ty()).filter(|layout| layout.is_mutable);
    let layout = layout.ok_or_else(|| vm.message_error("ArgumentError", "only a mutable struct can be copied"))?;
    let fields: Vec<Option<Value>> = layout.fields.iter().map(|field| vm.load_field(args[0], field)).collect();
    let leading: Vec<Value> = fields.iter().map_while(|&value| value).collect();
    let copy = vm.new_struct(layout.ty, &leading)?;
    for (field, value) in layout.fields.iter().zip(fields).skip(leading.len()) {
        if let Some((object, value)) = copy.as_object().zip(value) {
            vm.heap.store_field(object, field, value);
        }
    }
    Ok(copy)
}

/// `setfield!` by position that also writes `const` fields, for `deepcopy` to finish an object that nothing has seen.
fn replace_field(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let index = vm.size_arg(args[1])?.wrapping_sub(1);
    let layout = vm.layout(args[0].ty()).filter(|layout| layout.is_mutable);
    let field = layout.as_ref().and_then(|layout| layout.fields.get(index));
    let (object, field) = args[0].as_object().zip(field).ok_or_else(|| vm.bounds_error(args[0], &args[1..2]))?;
    if !vm.isa(args[2], field.declared) {
        return Err(vm.type_error("setfield!", field.declared, args[2]));
    }
    vm.heap.store_field(object, field, args[2]);
    Ok(Value::NOTHING)
}
