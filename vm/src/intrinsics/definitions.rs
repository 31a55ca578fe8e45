//! The builtins that define types, functions and methods.

use super::{Intrinsic, Returns};
use crate::errors::Outcome;
use crate::value::Value;
use crate::vm::Vm;
use crate::world::dispatch;
use crate::world::link::Body;
use crate::world::modules::{State, assign, resolve};
use newt_types::{MAX_TYPE_DEPTH, ModuleId, NameId, NameKind, Type, TypeFault, TypeId};

const NOTHING: Returns = Returns::Exactly(TypeId::NOTHING);

pub(super) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("type_var", 3, Returns::Any, type_var),
    Intrinsic::pure("union_all", 2, Returns::Any, union_all),
    Intrinsic::effect("declare_function", 2, Returns::Any, declare_function),
    Intrinsic::effect("define_method", 2, NOTHING, define_method).or_more(),
    Intrinsic::effect("remove_method", 1, NOTHING, remove_method),
    Intrinsic::effect("declare_type", 4, Returns::Any, declare_type),
    Intrinsic::effect("set_supertype", 2, NOTHING, set_supertype),
    Intrinsic::effect("set_base_class", 2, NOTHING, set_base_class),
    Intrinsic::effect("set_fields", 5, NOTHING, set_fields),
    Intrinsic::effect("set_primitive_size", 2, NOTHING, set_primitive_size),
    Intrinsic::effect("bind_type", 3, Returns::Any, bind_type),
];

/// A type or a type variable, which is what may stand where a type is declared.
fn declared_type(vm: &mut Vm, function: &str, context: &str, value: Value) -> Outcome<TypeId> {
    let term = value.as_type_term().filter(|_| value.ty() != TypeId::TYPEOF_VARARG);
    term.ok_or_else(|| vm.type_error_in(function, context, TypeId::TYPE, value))
}

fn check_depth(vm: &mut Vm, ty: TypeId) -> Outcome<()> {
    if vm.types.depth(ty) > MAX_TYPE_DEPTH { Err(vm.type_fault(TypeFault::TooDeep)) } else { Ok(()) }
}

fn type_var(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let name = vm.symbol_arg(args[0])?;
    let lower = declared_type(vm, "TypeVar", "lower bound", args[1])?;
    let upper = declared_type(vm, "TypeVar", "upper bound", args[2])?;
    let var = vm.types.new_var(name, lower, upper);
    check_depth(vm, var)?;
    Ok(vm.type_value(var))
}

fn var_arg(vm: &mut Vm, function: &str, value: Value) -> Outcome<TypeId> {
    let var = value.as_type_term().filter(|_| value.ty() == TypeId::TYPE_VAR);
    var.ok_or_else(|| vm.type_error(function, TypeId::TYPE_VAR, value))
}

fn union_all(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let var = var_arg(vm, "UnionAll", args[0])?;
    let body = args[1].as_type_term().ok_or_else(|| vm.type_error("UnionAll", TypeId::TYPE, args[1]))?;
    let ty = vm.types.union_all(var, body);
    check_depth(vm, ty)?;
    Ok(vm.type_value(ty))
}

fn declare_function(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (module, name) = (vm.module_arg(args[0])?, vm.symbol_arg(args[1])?);
    let binding = vm.modules.binding(module, name);
    let owner = resolve::peek_owner(vm, &binding)?;
    let is_library = vm.modules[module].library.is_some();
    // `a => b = c` is more likely a slip than a constructor of `Pair`, and Julia takes it so.
    let may_construct = vm.symbols.name(name) != "=>";
    match (binding.state.get(), owner.as_ref().and_then(|owner| Some((owner, owner.get()?)))) {
        (State::Constant | State::Imported, Some((_, value))) => Ok(value),
        // A type that is visible gets constructors without being imported.
        (State::Used | State::Unresolved, Some((_, value)))
            if (may_construct && value.as_type().is_some()) || is_library =>
        {
            Ok(value)
        }
        (State::Used, Some((owner, _))) => {
            let name = vm.modules.qualified_name(owner, &vm.symbols);
            let here = vm.symbols.name(vm.modules[binding.module].name);
            let fault = format!("function {name} must be explicitly imported to be extended");
            Err(vm.failure(&format!("invalid method definition in {here}: {fault}")))
        }
        (State::Variable, Some(_)) => {
            Err(vm.failure(&format!("cannot define function {}; it already has a value", vm.symbols.name(name))))
        }
        _ => {
            assign::claim(vm, &binding)?;
            let ty = vm.types.declare_function(name, module, &mut vm.symbols);
            let function = Value::function(&vm.types, ty);
            assign::rebind_constant(vm, &binding, function)?;
            Ok(function)
        }
    }
}

fn define_method(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let signature = vm.type_arg(args[0])?;
    let body = vm.linked.bodies.get(args[1].bits as usize).filter(|_| args[1].ty() == TypeId::CODE).cloned();
    let body = body.ok_or_else(|| vm.type_error("define_method", TypeId::CODE, args[1]))?;
    check_parameter_types(vm, signature, &body)?;
    dispatch::add_method(vm, signature, body, &args[2..])?;
    vm.spend_on_types();
    Ok(Value::NOTHING)
}

fn remove_method(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let signature = vm.type_arg(args[0])?;
    if vm.types.name_of(signature) != Some(NameId::TUPLE) {
        return Err(vm.message_error("ArgumentError", "a signature is a tuple type"));
    }
    let kwcall = vm.global(ModuleId::BASE, "kwcall")?.ty();
    dispatch::remove_method(vm, signature, kwcall).map(|()| Value::NOTHING)
}

/// A tuple type may have values as parameters, but a signature such as `f(x::1)` may not.
fn check_parameter_types(vm: &mut Vm, signature: TypeId, body: &Body) -> Outcome<()> {
    let is_value = |&ty: &TypeId| matches!(vm.types.get(ty), Type::Bits { .. } | Type::Composite { .. });
    let Some(index) = vm.types.params(vm.types.unwrap(signature)).iter().skip(1).position(is_value) else {
        return Ok(());
    };
    let (function, (file, line)) = (body.function(), body.place(None));
    let argument = function.parameters.get(index).filter(|name| !name.is_empty());
    let argument = argument.map_or(format!("number {}", index + 1), String::clone);
    let fault = format!("invalid type for argument {argument} in method definition for {}", function.name);
    Err(vm.message_error("ArgumentError", &format!("{fault} at {file}:{line}")))
}

fn declare_type(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (module, name, kind) = (vm.module_arg(args[0])?, vm.symbol_arg(args[1])?, vm.symbol_arg(args[3])?);
    let vars: Vec<TypeId> =
        vm.elements(args[2])?.into_iter().map(|var| var_arg(vm, "type definition", var)).collect::<Outcome<_>>()?;
    if vars.len() > MAX_TYPE_DEPTH as usize {
        return Err(vm.type_fault(TypeFault::TooDeep));
    }
    let kind = match vm.symbols.name(kind) {
        "abstract" => NameKind::Abstract,
        "struct" => NameKind::Struct,
        "mutable" => NameKind::Mutable,
        "open" => NameKind::Open,
        "primitive" => NameKind::Primitive(8),
        _ => return Err(vm.message_error("ArgumentError", "declare_type: unknown kind of type")),
    };
    let declared = vm.types.declare(name, module.0, &vars, kind);
    let wrapper = vm.types.name(declared).wrapper;
    Ok(vm.type_value(wrapper))
}

/// A type that is being defined. A finished one has a layout and subtypes that rely on it.
fn unfinished(vm: &mut Vm, value: Value) -> Outcome<NameId> {
    let ty = vm.type_arg(value)?;
    let name = vm.types.name_of(ty).filter(|&name| !vm.types.name(name).finished);
    name.ok_or_else(|| vm.failure("a type cannot be changed after its definition"))
}

fn set_supertype(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    place_below(vm, args, NameKind::Abstract)
}

/// Only a class may extend an open class: a struct would lack its fields and skip its constructors.
fn set_base_class(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    place_below(vm, args, NameKind::Open)
}

fn place_below(vm: &mut Vm, args: &[Value], parent_kind: NameKind) -> Outcome<Value> {
    let name = unfinished(vm, args[0])?;
    let supertype = args[1].as_type().filter(|&ty| matches!(vm.types.get(ty), Type::Data { .. }));
    let problem = match supertype.and_then(|ty| vm.types.name_of(ty)) {
        None => "can only subtype data types",
        Some(parent) if parent == name || !vm.types.name(parent).finished => "a type cannot subtype itself",
        Some(NameId::TUPLE) => "cannot subtype a tuple type",
        Some(NameId::NAMED_TUPLE) => "cannot subtype a named tuple type",
        Some(NameId::TYPE) => "cannot add subtypes to Type",
        Some(parent) => match (vm.types.name(parent).kind, vm.types.name(name).kind) {
            (NameKind::Abstract, _) | (NameKind::Open, NameKind::Open | NameKind::Mutable)
                if vm.types.name(parent).kind == parent_kind =>
            {
                vm.types.name_mut(name).supertype = supertype.unwrap_or(TypeId::ANY);
                return Ok(Value::NOTHING);
            }
            _ => "can only subtype abstract types",
        },
    };
    let name = vm.symbols.name(vm.types.name(name).name);
    Err(vm.failure(&format!("invalid subtyping in definition of {name}: {problem}.")))
}

fn set_fields(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let name = unfinished(vm, args[0])?;
    let type_name = vm.symbols.name(vm.types.name(name).name).to_owned();
    let names: Vec<_> = vm.elements(args[1])?.into_iter().map(|name| vm.symbol_arg(name)).collect::<Outcome<_>>()?;
    let types = vm.elements(args[2])?.into_iter().map(|ty| declared_type(vm, &type_name, "type definition", ty));
    let types: Vec<_> = types.collect::<Outcome<_>>()?;
    let flags: Vec<_> =
        vm.elements(args[3])?.into_iter().map(|flag| Ok(vm.int_arg(flag)? as u8)).collect::<Outcome<_>>()?;
    let always_set = vm.int_arg(args[4])?.clamp(0, names.len() as i64) as u32;
    let has_fields = matches!(vm.types.name(name).kind, NameKind::Struct | NameKind::Mutable | NameKind::Open);
    if names.len() != types.len() || names.len() != flags.len() || !(has_fields || names.is_empty()) {
        return Err(vm.failure(&format!("invalid fields in the definition of {type_name}")));
    }
    let declared = vm.types.name_mut(name);
    (declared.field_names, declared.field_types, declared.field_flags) = (names, types, flags);
    declared.always_set = always_set;
    Ok(Value::NOTHING)
}

fn set_primitive_size(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let name = unfinished(vm, args[0])?;
    match (vm.types.name(name).kind, args[1].as_int()) {
        (NameKind::Primitive(_), Some(bits @ 8..0x80_0000)) if bits % 8 == 0 => {
            vm.types.name_mut(name).kind = NameKind::Primitive(bits as u32);
            Ok(Value::NOTHING)
        }
        _ => Err(vm.failure(&format!(
            "invalid number of bits in primitive type {}",
            vm.symbols.name(vm.types.name(name).name)
        ))),
    }
}

/// Whether a definition says what an earlier one said, as when a file is included twice.
fn repeats(vm: &mut Vm, old: TypeId, new: NameId) -> bool {
    let Some(before) = vm.types.name_of(old).map(|name| vm.types.name(name)).filter(|name| name.wrapper == old) else {
        return false;
    };
    let now = vm.types.name(new);
    let is_alike = (before.name, before.module, before.kind, before.always_set)
        == (now.name, now.module, now.kind, now.always_set)
        && (&before.field_names, &before.field_flags, before.vars.len())
            == (&now.field_names, &now.field_flags, now.vars.len());
    // Printed forms compare bounds and self-references. Equal types then rule out a namesake that was redefined.
    let parts = |name: &newt_types::TypeName| [&[name.wrapper, name.supertype], &name.field_types[..]].concat();
    let (own_name, pairs) = (vm.symbols.name(now.name).to_owned(), parts(before).into_iter().zip(parts(now)));
    is_alike
        && pairs.into_iter().all(|(a, b)| {
            let text = vm.types.describe(a, &vm.symbols);
            text == vm.types.describe(b, &vm.symbols)
                && (text.contains(&own_name) || vm.types.has_free_vars(a) || vm.types.is_equal(a, b))
        })
}

fn bind_type(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (module, name, declared) = (vm.module_arg(args[0])?, vm.symbol_arg(args[1])?, unfinished(vm, args[2])?);
    let binding = vm.modules.binding(module, name);
    assign::claim(vm, &binding)?;
    match binding.get().map(|old| (old, old.as_type())) {
        Some((old, Some(ty))) if repeats(vm, ty, declared) => return Ok(old),
        Some((_, None)) => {
            return Err(vm.failure(&format!(
                "invalid redefinition of constant {}",
                vm.modules.qualified_name(&binding, &vm.symbols)
            )));
        }
        _ => {}
    }
    vm.types.name_mut(declared).finished = true;
    for ancestor in vm.types.lineage(vm.types.name(declared).wrapper) {
        if let Some(dependents) = vm.specializer.closed_types.remove(&ancestor) {
            dependents.revoke();
        }
    }
    let ty = vm.type_value(vm.types.name(declared).wrapper);
    assign::rebind_constant(vm, &binding, ty)?;
    Ok(ty)
}
