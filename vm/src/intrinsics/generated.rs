//! What lets inference see through generated functions, foldable functions and the static parameters of closures.

use super::{Intrinsic, NOTHING, Returns};
use crate::errors::Outcome;
use crate::value::Value;
use crate::vm::Vm;
use newt_types::{ModuleId, TypeId};

pub(super) static TABLE: &[Intrinsic] = &[
    Intrinsic::reentrant("generated_function", 7, Returns::Any, generated_function),
    Intrinsic::pure("assume_foldable", 0, NOTHING, |_, _| Ok(Value::NOTHING)),
    Intrinsic::pure("capture_static", 1, Returns::Any, capture_static),
    Intrinsic::pure("captured_static", 1, Returns::Any, captured_static),
];

/// `generated_function(generator, statics, arguments, module, names, variadic, inlined)`. The last argument of a
/// variadic function is a tuple.
fn generated_function(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (statics, mut arguments) = (vm.elements(args[1])?, vm.elements(args[2])?);
    let is_variadic = vm.bool_arg(args[5])?;
    if let Some(rest) = arguments.pop_if(|_| is_variadic) {
        vm.append_elements(rest, &mut arguments)?;
    }
    let types: Vec<TypeId> = arguments.iter().map(|argument| vm.dispatch_type(argument.tag)).collect();
    function_for(vm, args[0], &statics, &types, &args[3..])
}

/// The function that a generator makes for these static parameters and argument types. `site` is the rest of the
/// arguments of `generated_function`. This may collect.
pub(crate) fn function_for(
    vm: &mut Vm,
    generator: Value,
    statics: &[Value],
    types: &[TypeId],
    site: &[Value],
) -> Outcome<Value> {
    let mut key = vec![generator.ty()];
    for &value in statics {
        key.push(vm.parameter_of(value)?);
    }
    key.extend_from_slice(types);
    if let Some(function) = vm.linked.generated.get(&key) {
        return Ok(function.get());
    }
    let world = Value::immediate(TypeId::UINT64, vm.dispatch.methods.first_world_of(generator.ty(), &vm.types));
    let types: Vec<Value> = types.iter().map(|&ty| vm.type_value(ty)).collect();
    let args = [generator, world, vm.new_vector(TypeId::ANY, statics)?, vm.new_vector(TypeId::ANY, &types)?];
    vm.ages.generating += 1;
    let function = vm.call_library("generate_function", &[&args, site].concat());
    vm.ages.generating -= 1;
    let function = vm.root(function?);
    Ok(vm.linked.generated.entry(key).or_insert(function).get())
}

/// What a closure holds for a static parameter: a value whose type tells it. A type already is such.
fn capture_static(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    if args[0].is_unassigned() || args[0].as_type_term().is_some() {
        return Ok(args[0]);
    }
    let (wrapper, parameter) = (vm.global(ModuleId::BASE, "Val")?, vm.parameter_of(args[0])?);
    let wrapper = vm.type_arg(wrapper)?;
    let ty = vm.apply_type(wrapper, &[parameter])?;
    vm.new_struct(ty, &[])
}

fn captured_static(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    match *vm.types.params(args[0].ty()) {
        [parameter] if args[0].as_type_term().is_none() => vm.parameter_value(parameter),
        _ => Ok(args[0]),
    }
}
