//! The builtins that look at methods and at what the specializer makes of them.

use super::{INT, Intrinsic, Returns, UINT};
use crate::errors::Outcome;
use crate::tiering::queries::{self, Stage};
use crate::value::Value;
use crate::vm::Vm;
use crate::world::dispatch::{self, Method};
use newt_types::{ModuleId, TypeId};

const LIST: Returns = Returns::Vector(TypeId::ANY);

pub(super) static TABLE: &[Intrinsic] = &[
    Intrinsic::reentrant("applicable", 1, Returns::Exactly(TypeId::BOOL), applicable).or_more(),
    Intrinsic::effect("method_list", 1, LIST, method_list),
    Intrinsic::effect("matching_methods", 2, Returns::Vector(TypeId::INT64), matching_methods),
    Intrinsic::effect("return_type", 2, Returns::Any, return_type),
    Intrinsic::effect("specialized_code", 1, Returns::Any, |vm, args| listing(vm, args, Stage::Threaded)).or_more(),
    Intrinsic::effect("native_ir", 1, Returns::Any, |vm, args| listing(vm, args, Stage::MachineIr)).or_more(),
    Intrinsic::effect("native_code", 1, Returns::Any, |vm, args| listing(vm, args, Stage::Machine)).or_more(),
    Intrinsic::effect("specialize_eagerly", 1, Returns::Exactly(TypeId::BOOL), specialize_eagerly),
    Intrinsic::effect("specialization_count", 0, INT, |vm, _| Ok(Value::int(vm.specializer.compilations as i64))),
    Intrinsic::effect("instance_count", 0, INT, |vm, _| Ok(Value::int(vm.specializer.instances.count() as i64))),
    Intrinsic::effect("newest_world", 0, UINT, |vm, _| Ok(Value::immediate(TypeId::UINT64, vm.ages.newest))),
    Intrinsic::effect("running_world", 0, UINT, |vm, _| Ok(Value::immediate(TypeId::UINT64, vm.world))),
];

fn applicable(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let tags: Vec<_> = args.iter().map(|arg| arg.tag).collect();
    let lookup = dispatch::target(vm, &tags, vm.world)?.lookup().clone();
    if lookup.callee().is_some_and(|callee| callee.body.function().is_fallback()) {
        return vm.call_library("fallback_applies", args);
    }
    Ok(Value::bool(!lookup.is_missing()))
}

fn symbols(vm: &mut Vm, names: &[String]) -> Outcome<Value> {
    let symbols: Vec<Value> = names.iter().map(|name| vm.symbol_value(name)).collect();
    vm.new_tuple(&symbols)
}

fn describe(vm: &mut Vm, method: &Method) -> Outcome<Value> {
    let (function, (file, line)) = (method.body.function(), method.body.place(None));
    let fields = [
        Value::int(method.id.into()),
        vm.type_value(method.signature),
        vm.symbol_value(&function.name),
        vm.symbol_value(file),
        Value::int(line.into()),
        Value::module(method.body.unit.module),
        symbols(vm, &function.parameters)?,
        symbols(vm, &function.keywords)?,
        Value::bool(method.takes_keywords),
    ];
    vm.new_tuple(&fields)
}

fn method_list(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (callee, kwcall) = (vm.dispatch_type(args[0].tag), vm.global(ModuleId::BASE, "kwcall")?.ty());
    let mut methods = dispatch::all_methods(vm, &[callee], vm.ages.newest)?;
    methods.extend(dispatch::all_methods(vm, &[kwcall, TypeId::NAMED_TUPLE, callee], vm.ages.newest)?);
    let described: Vec<Value> = methods.iter().map(|method| describe(vm, method)).collect::<Outcome<_>>()?;
    vm.new_vector(TypeId::ANY, &described)
}

/// `matching_methods(signature, world)`.
fn matching_methods(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (signature, world) = (vm.type_arg(args[0])?, vm.world_arg(args[1])?);
    let best = dispatch::best_methods_covering(vm, signature, world)?;
    let ids: Vec<Value> = best.iter().map(|method| Value::int(method.id.into())).collect();
    vm.new_vector(TypeId::INT64, &ids)
}

fn return_type(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let arguments = vm.type_arg(args[1])?;
    let result = queries::return_type(vm, args[0], arguments);
    Ok(vm.type_value(result))
}

/// The code that a call would run, as text, or `nothing` if it has none.
fn listing(vm: &mut Vm, args: &[Value], stage: Stage) -> Outcome<Value> {
    let listing = queries::specialized_listing(vm, &args.iter().map(|arg| arg.tag).collect::<Vec<_>>(), stage)?;
    listing.map_or(Ok(Value::NOTHING), |listing| vm.new_string(listing.as_bytes()))
}

/// Says whether everything is specialized at its first call, and gives what held before.
fn specialize_eagerly(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let is_eager = vm.bool_arg(args[0])?;
    Ok(Value::bool(std::mem::replace(&mut vm.specializer.is_eager, is_eager)))
}
