//! What the instructions that build objects, closures and boxes do. No program can name these.

use super::{BOOL, Intrinsic, NOTHING, Returns};
use crate::errors::Outcome;
use crate::value::Value;
use crate::vm::Vm;
use crate::world::modules::assign;
use newt_types::{ModuleId, NameId, NameKind, Symbol, TypeId};
use smallvec::SmallVec;

/// type, fields...
pub(crate) static NEW: Intrinsic = Intrinsic::effect("NEW", 1, Returns::Named(0), new).or_more();
/// site, the number of statics, statics..., captures...
pub(crate) static CLOSURE: Intrinsic = Intrinsic::effect("CLOSURE", 2, Returns::Any, closure).or_more();
/// index, closure
pub(crate) static GET_CAPTURE: Intrinsic = Intrinsic::pure("GET_CAPTURE", 2, Returns::Any, get_capture);
pub(crate) static GET_BOX: Intrinsic = Intrinsic::effect("GET_BOX", 1, Returns::Any, get_box);
pub(crate) static SET_BOX: Intrinsic = Intrinsic::effect("SET_BOX", 2, NOTHING, set_box);
pub(crate) static IS_SET: Intrinsic =
    Intrinsic::pure("IS_SET", 1, BOOL, |_, args| Ok(Value::bool(!args[0].is_unassigned())));
/// module, name, value
pub(crate) static SET_GLOBAL: Intrinsic = Intrinsic::reentrant("SET_GLOBAL", 3, Returns::Any, set_global);
pub(crate) static NOT_BOOLEAN: Intrinsic =
    Intrinsic::effect("NOT_BOOLEAN", 1, Returns::Never, |vm, args| Err(vm.type_error("if", TypeId::BOOL, args[0])));
/// name
pub(crate) static UNDEFINED: Intrinsic = Intrinsic::effect("UNDEFINED", 1, Returns::Never, |vm, args| {
    let name = args[0].as_symbol().unwrap_or_else(|| vm.intern("a variable"));
    Err(vm.undefined_variable(name))
});

fn set_global(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (module, name) = (vm.module_arg(args[0])?, vm.symbol_arg(args[1])?);
    let binding = vm.modules.binding(module, name);
    assign::convert_and_assign(vm, &binding, args[2]).map(|()| Value::NOTHING)
}

fn new(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    vm.running_intrinsic = "new";
    let ty = vm.type_arg(args[0])?;
    vm.new_struct(ty, &args[1..])
}

fn closure(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (statics, captures) = args[2..].split_at(args[1].bits as usize);
    let types: SmallVec<[TypeId; 8]> = captures.iter().map(|capture| vm.dispatch_type(capture.tag)).collect();
    let ty = closure_type(vm, args[0].bits as usize, statics, &types)?;
    vm.new_struct(ty, captures)
}

fn get_capture(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    vm.field(args[1], args[0].bits as usize)
}

fn box_arg(vm: &mut Vm, value: Value) -> Outcome<Value> {
    if value.ty() == TypeId::BOX { Ok(value) } else { Err(vm.type_error(vm.running_intrinsic, TypeId::BOX, value)) }
}

fn get_box(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let cell = box_arg(vm, args[0])?;
    vm.field(cell, 0)
}

fn set_box(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let cell = box_arg(vm, args[0])?;
    vm.set_field(cell, 0, args[1], false)?;
    Ok(Value::NOTHING)
}

/// The type of the closures that a site makes from these statics, with captures of these types.
pub(crate) fn closure_type(vm: &mut Vm, site: usize, statics: &[Value], captures: &[TypeId]) -> Outcome<TypeId> {
    let key: Vec<TypeId> = statics.iter().map(|&value| static_key(vm, value)).collect();
    let wrapper = match vm.linked.closures[site].types.get(&key) {
        Some(&wrapper) => wrapper,
        None => declare_closure(vm, site, statics, key)?,
    };
    if captures.is_empty() { Ok(wrapper) } else { vm.apply_type(wrapper, captures) }
}

/// A signature may mention any value, as in `x::eltype(a)`. It can only be the type of such a value that counts.
fn static_key(vm: &mut Vm, value: Value) -> TypeId {
    vm.plain_parameter(value, 0).or(value.as_type_term()).unwrap_or(value.ty())
}

/// A function type with one type parameter for each of its fields.
pub(super) fn declare_closure_type(
    vm: &mut Vm,
    module: ModuleId,
    type_name: Symbol,
    function_name: Symbol,
    fields: Vec<Symbol>,
) -> NameId {
    let vars: Vec<_> = fields.iter().map(|&name| vm.types.new_var(name, TypeId::BOTTOM, TypeId::ANY)).collect();
    let name = vm.types.declare(type_name, module.0, &vars, NameKind::Struct);
    let declared = vm.types.name_mut(name);
    (declared.supertype, declared.function_name) = (TypeId::FUNCTION, Some(function_name));
    (declared.always_set, declared.field_flags) = (fields.len() as u32, vec![0; fields.len()]);
    (declared.field_names, declared.field_types, declared.finished) = (fields, vars, true);
    name
}

fn declare_closure(vm: &mut Vm, site: usize, statics: &[Value], key: Vec<TypeId>) -> Outcome<TypeId> {
    let (unit, index) = (vm.linked.closures[site].unit.clone(), vm.linked.closures[site].index);
    let closure = &unit.unit.closures[index];
    let fields: Vec<_> = closure.captures.iter().map(|name| vm.symbols.intern(name)).collect();
    // Julia numbers the type of the anonymous function `#1` as `#1#2`.
    let name = closure.name.trim_start_matches('#');
    let type_name = vm.symbols.intern(&format!("#{name}#{}", name.parse().unwrap_or(index).saturating_add(1)));
    let function_name = vm.symbols.intern(&closure.name);
    let name = declare_closure_type(vm, unit.module, type_name, function_name, fields);
    let wrapper = vm.types.name(name).wrapper;
    let args: Vec<Value> = std::iter::once(vm.type_value(wrapper)).chain(statics.iter().copied()).collect();
    let setup = unit.body(vm, closure.setup);
    let outer = vm.ages.new_closure.replace((name, vm.linked.closures[site].world()));
    let outcome = vm.behind_the_scenes(|vm| vm.run_body(setup, &args, vm.world));
    vm.ages.new_closure = outer;
    outcome?;
    vm.linked.closures[site].types.insert(key, wrapper);
    Ok(wrapper)
}
