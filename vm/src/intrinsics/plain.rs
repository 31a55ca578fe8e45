//! Plain data at any offset in a *block*: a string, the elements of an array, or the fields of an object.

use super::{Intrinsic, NOTHING, Returns};
use crate::errors::{Outcome, Unwind};
use crate::vm::Vm;
use newt_heap::{PlainFault, Value};

pub(super) static TABLE: &[Intrinsic] =
    &[Intrinsic::effect("load_plain", 3, Returns::Named(0), load), Intrinsic::effect("store_plain", 3, NOTHING, store)];

/// `load_plain(T, block, offset)`
fn load(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (ty, offset) = (vm.type_arg(args[0])?, vm.size_arg(args[2])?);
    let size = vm.storage(ty).size();
    vm.charge_bytes(size)?;
    vm.heap
        .load_plain(&mut vm.layouts, &mut vm.types, ty, args[1], offset)
        .map_err(|fault| refusal(vm, fault, args[1], args[2]))
}

/// `store_plain(block, offset, value)`
fn store(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (offset, storage) = (vm.size_arg(args[1])?, vm.storage(args[2].ty()));
    vm.charge_bytes(storage.size())?;
    let stored = vm.layouts.store_plain(&mut vm.types, args[0], offset, args[2]);
    stored.map(|()| Value::NOTHING).map_err(|fault| refusal(vm, fault, args[0], args[1]))
}

fn refusal(vm: &mut Vm, fault: PlainFault, block: Value, offset: Value) -> Unwind {
    match fault {
        PlainFault::OutOfBounds => vm.bounds_error(block, &[offset]),
        PlainFault::NotPlain => vm.unsupported("treating references as bytes"),
        PlainFault::Immutable => vm.unsupported(&format!("changing a {} through a pointer", vm.type_name(block.ty()))),
    }
}
