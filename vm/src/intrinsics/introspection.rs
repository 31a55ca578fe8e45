//! The builtins that look at methods and at what the specializer makes of them.

use super::{Intrinsic, Returns};
use crate::errors::Outcome;
use crate::value::Value;
use crate::vm::Vm;
use crate::world::dispatch::{Method, Resolution};
use newt_types::{ModuleId, TypeId};

const LIST: Returns = Returns::Vector(TypeId::ANY);

pub(super) static TABLE: &[Intrinsic] = &[
    Intrinsic::reentrant("applicable", 1, Returns::Exactly(TypeId::BOOL), applicable).or_more(),
    Intrinsic::effect("method_list", 1, LIST, method_list),
    Intrinsic::effect("matching_methods", 1, Returns::Vector(TypeId::INT64), matching_methods),
    Intrinsic::effect("return_type", 2, Returns::Any, return_type),
    Intrinsic::effect("specialized_code", 1, Returns::Any, specialized_code).or_more(),
    Intrinsic::effect("specialize_eagerly", 1, Returns::Exactly(TypeId::BOOL), specialize_eagerly),
];

fn applicable(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let target = vm.target(&args.iter().map(|arg| arg.tag).collect::<Vec<_>>())?;
    match &target.resolution {
        Resolution::Method(callee) if callee.body.function().is_fallback() => vm.call_library("fallback_applies", args),
        resolution => Ok(Value::bool(!matches!(resolution, Resolution::Missing))),
    }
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
    let mut methods = vm.all_methods(&[callee])?;
    methods.extend(vm.all_methods(&[kwcall, TypeId::NAMED_TUPLE, callee])?);
    let described: Vec<Value> = methods.iter().map(|method| describe(vm, method)).collect::<Outcome<_>>()?;
    vm.new_vector(TypeId::ANY, &described)
}

fn matching_methods(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let signature = vm.type_arg(args[0])?;
    let ids: Vec<Value> =
        vm.best_methods_covering(signature)?.iter().map(|method| Value::int(method.id.into())).collect();
    vm.new_vector(TypeId::INT64, &ids)
}

fn return_type(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let arguments = vm.type_arg(args[1])?;
    let result = vm.return_type(args[0], arguments);
    Ok(vm.type_value(result))
}

/// The specialized code that a call would run, as text, or `nothing` if it has none.
fn specialized_code(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let listing = vm.specialized_listing(&args.iter().map(|arg| arg.tag).collect::<Vec<_>>())?;
    listing.map_or(Ok(Value::NOTHING), |listing| vm.new_string(listing.as_bytes()))
}

/// Says whether everything is specialized at its first call, and gives what held before.
fn specialize_eagerly(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let is_eager = vm.bool_arg(args[0])?;
    Ok(Value::bool(std::mem::replace(&mut vm.specializer.is_eager, is_eager)))
}
