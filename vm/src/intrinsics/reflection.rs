//! Taking types apart. Nearly all of these are pure, so a question about a known type costs nothing once specialized.

use super::sizes::is_bits;
use super::{Intrinsic, Returns};
use crate::errors::Outcome;
use crate::value::Value;
use crate::vm::Vm;
use newt_types::{ModuleId, NameId, NameKind, Symbol, Type, TypeId, TypeName};

const BOOL: Returns = Returns::Exactly(TypeId::BOOL);
const INT: Returns = Returns::Exactly(TypeId::INT64);
const SYMBOL: Returns = Returns::Exactly(TypeId::SYMBOL);

pub(super) static TABLE: &[Intrinsic] = &[
    Intrinsic::pure("type_parts", 1, Returns::Any, type_parts),
    Intrinsic::pure("unwrap_unionall", 1, Returns::Any, unwrap_unionall),
    Intrinsic::pure("type_declaration", 1, Returns::Any, type_declaration),
    Intrinsic::pure("declared_name", 1, SYMBOL, declared_name),
    Intrinsic::pure("declared_module", 1, Returns::Exactly(TypeId::MODULE), declared_module),
    Intrinsic::pure("declared_wrapper", 1, Returns::Any, declared_wrapper),
    Intrinsic::pure("declared_kind", 1, SYMBOL, declared_kind),
    Intrinsic::pure("declared_function", 1, Returns::Any, declared_function),
    Intrinsic::pure("declared_const_field", 2, BOOL, declared_const_field),
    Intrinsic::pure("declared_always_set", 1, INT, declared_always_set),
    Intrinsic::pure("type_supertype", 1, Returns::Any, type_supertype),
    Intrinsic::pure("type_field_names", 1, Returns::Any, type_field_names),
    Intrinsic::pure("type_field_types", 1, Returns::Any, type_field_types),
    Intrinsic::pure("type_field_index", 2, INT, type_field_index),
    Intrinsic::pure("has_definite_fields", 1, BOOL, has_definite_fields),
    Intrinsic::pure("type_instance", 1, Returns::Any, type_instance),
    Intrinsic::pure("type_is_concrete", 1, BOOL, type_is_concrete),
    Intrinsic::pure("type_has_free_vars", 1, BOOL, type_has_free_vars),
    Intrinsic::pure("type_mentions", 2, BOOL, type_mentions),
    Intrinsic::pure("type_join", 2, Returns::Any, type_join),
    Intrinsic::pure("type_meet", 2, Returns::Any, type_meet),
    Intrinsic::pure("type_more_specific", 2, BOOL, type_more_specific),
    Intrinsic::pure("type_match", 2, Returns::Any, type_match),
    Intrinsic::pure("constant_struct", 1, Returns::Named(0), constant_struct).or_more(),
    Intrinsic::effect("declarations_below", 1, Returns::Vector(TypeId::ANY), declarations_below),
    Intrinsic::effect("is_loaded_global", 2, BOOL, is_loaded_global),
];

/// A type, a `TypeVar` or a `Vararg`.
fn term_arg(vm: &mut Vm, value: Value) -> Outcome<TypeId> {
    value.as_type_term().ok_or_else(|| vm.type_error(vm.running_intrinsic, TypeId::TYPE, value))
}

/// A `TypeName`, or a type that has one.
fn declaration_arg(vm: &mut Vm, value: Value) -> Outcome<&TypeName> {
    let name = match value.as_type() {
        Some(ty) => vm.types.name_of(ty),
        None => (value.ty() == TypeId::TYPE_NAME).then_some(NameId(value.bits() as u32)),
    };
    match name {
        Some(name) => Ok(vm.types.name(name)),
        None => Err(vm.type_error(vm.running_intrinsic, TypeId::DATA_TYPE, value)),
    }
}

fn tuple_of_parameters(vm: &mut Vm, parameters: &[TypeId]) -> Outcome<Value> {
    let values: Vec<Value> = parameters.iter().map(|&part| vm.parameter_value(part)).collect::<Outcome<_>>()?;
    vm.new_tuple(&values)
}

/// As a tuple: the parameters of a `DataType` or `Vararg`, the members of a `Union`, the variable and body of a
/// `UnionAll`, or the name and bounds of a `TypeVar`.
fn type_parts(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let term = term_arg(vm, args[0])?;
    let parts = match vm.types.get(term).clone() {
        Type::Data { params, .. } => params.to_vec(),
        Type::Union(members) => in_display_order(vm, &members),
        Type::UnionAll { var, body } => vec![var, body],
        Type::Var { name, lower, upper } => vec![vm.types.bits(TypeId::SYMBOL, name.0.into()), lower, upper],
        Type::Vararg { element, count } => element.into_iter().chain(count).collect(),
        Type::Bottom | Type::Bits { .. } | Type::Composite { .. } => Vec::new(),
    };
    tuple_of_parameters(vm, &parts)
}

/// Julia lists singletons first, then plain data, then other `DataType`s, each by module and name.
fn in_display_order(vm: &mut Vm, members: &[TypeId]) -> Vec<TypeId> {
    let mut members = members.to_vec();
    members.sort_by_cached_key(|&member| {
        let class = match vm.types.get(member).clone() {
            Type::Data { .. } if vm.singleton(member).is_some() && vm.types.is_concrete(member) => 0,
            Type::Data { .. } => 2 - u8::from(is_bits(vm, member)),
            _ => 3,
        };
        let module = match vm.types.name_of(member) {
            Some(name) if name <= NameId::ARRAY => 1,
            Some(name) if vm.types.name(name).module == ModuleId::BASE.0 => 0,
            _ => 2,
        };
        (class, module, vm.types.describe(vm.types.unwrap(member), &vm.symbols))
    });
    members
}

/// The body of a type under all its `where`s. Any other value is returned as it is.
fn unwrap_unionall(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    Ok(args[0].as_type().map_or(args[0], |ty| vm.type_value(vm.types.unwrap(ty))))
}

/// The `TypeName` of a type, or `nothing` for a union.
fn type_declaration(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let ty = term_arg(vm, args[0])?;
    Ok(vm.types.name_of(ty).map_or(Value::NOTHING, |name| Value::immediate(TypeId::TYPE_NAME, name.0.into())))
}

fn declared_name(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    Ok(Value::symbol(declaration_arg(vm, args[0])?.name))
}

fn declared_module(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    Ok(Value::module(ModuleId(declaration_arg(vm, args[0])?.module)))
}

fn declared_wrapper(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let wrapper = declaration_arg(vm, args[0])?.wrapper;
    Ok(vm.type_value(wrapper))
}

fn declared_kind(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let kind = match declaration_arg(vm, args[0])?.kind {
        NameKind::Abstract => "abstract",
        NameKind::Struct => "struct",
        NameKind::Mutable | NameKind::Open => "mutable",
        NameKind::Primitive(_) => "primitive",
        NameKind::Opaque => "opaque",
    };
    Ok(vm.symbol_value(kind))
}

/// The name of the function or closure whose type this is, or `nothing`.
fn declared_function(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    Ok(declaration_arg(vm, args[0])?.function_name.map_or(Value::NOTHING, Value::symbol))
}

fn declared_const_field(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let index = vm.size_arg(args[1])?.wrapping_sub(1);
    Ok(Value::bool(declaration_arg(vm, args[0])?.field_flags.get(index).is_some_and(|flags| flags & 1 != 0)))
}

/// How many of the first fields every `new` sets.
fn declared_always_set(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    Ok(Value::int(i64::from(declaration_arg(vm, args[0])?.always_set)))
}

fn type_supertype(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let ty = vm.type_arg(args[0])?;
    let supertype = vm.types.supertype(ty);
    Ok(vm.type_value(supertype))
}

fn type_field_names(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let ty = vm.type_arg(args[0])?;
    let names: Vec<Value> = vm.types.field_names(ty).iter().copied().map(Value::symbol).collect();
    vm.new_tuple(&names)
}

fn type_field_types(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let ty = vm.type_arg(args[0])?;
    let fields = vm.types.field_types(ty);
    tuple_of_parameters(vm, &fields)
}

/// The position of a field, from 1, or 0 if there is none of that name.
fn type_field_index(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (ty, name) = (vm.type_arg(args[0])?, vm.symbol_arg(args[1])?);
    Ok(Value::int(vm.types.field_names(ty).iter().position(|&field| field == name).map_or(0, |index| index as i64 + 1)))
}

/// Whether all the instances of a type have the same number of fields.
fn has_definite_fields(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let ty = vm.type_arg(args[0])?;
    let params = vm.types.params(vm.types.unwrap(ty));
    Ok(Value::bool(match vm.types.name_of(ty) {
        Some(NameId::TUPLE) => !params.last().is_some_and(|&last| matches!(vm.types.get(last), Type::Vararg { .. })),
        Some(NameId::NAMED_TUPLE) => !vm.types.is_var(params[0]),
        name => name.is_some_and(|name| vm.types.name(name).kind != NameKind::Abstract),
    }))
}

/// A tuple of the only instance of a singleton type. For any other type the tuple is empty.
fn type_instance(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let ty = vm.type_arg(args[0])?;
    let instance = if vm.types.is_concrete(ty) { vm.singleton(ty) } else { None };
    vm.new_tuple(instance.as_slice())
}

fn type_is_concrete(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    Ok(Value::bool(args[0].as_type().is_some_and(|ty| vm.types.is_concrete(ty))))
}

fn type_has_free_vars(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    Ok(Value::bool(args[0].as_type_term().is_some_and(|term| vm.types.has_free_vars(term))))
}

fn type_mentions(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let var = term_arg(vm, args[1])?;
    Ok(Value::bool(args[0].as_type_term().is_some_and(|term| vm.types.mentions(term, var))))
}

fn type_join(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (a, b) = (vm.type_arg(args[0])?, vm.type_arg(args[1])?);
    let join = vm.types.join(a, b);
    Ok(vm.type_value(join))
}

fn type_meet(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (a, b) = (vm.type_arg(args[0])?, vm.type_arg(args[1])?);
    let meet = vm.types.intersect_closely(a, b);
    Ok(vm.type_value(meet))
}

fn type_more_specific(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (a, b) = (vm.type_arg(args[0])?, vm.type_arg(args[1])?);
    let answer = vm.types.is_more_specific(a, b);
    vm.spend_on_types();
    Ok(Value::bool(answer))
}

/// `type_match(T, alias)`: the parameters that make `alias{...}` the type `T`, as a tuple, or `nothing`.
fn type_match(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (ty, alias) = (vm.type_arg(args[0])?, vm.type_arg(args[1])?);
    let (given, pattern) = (vm.types.type_of_type(ty), vm.types.type_of_type(vm.types.unwrap(alias)));
    let signature = vm.types.tuple(&[pattern]);
    let signature = vm.types.rewrap(signature, alias);
    let values: Option<Vec<TypeId>> =
        vm.types.match_signature(&[given], signature).and_then(|values| values.into_iter().collect());
    values.map_or(Ok(Value::NOTHING), |values| tuple_of_parameters(vm, &values))
}

/// `new` for an immutable struct. Made from constants it is a constant, which inference can see into even where the
/// fields are declared abstract.
fn constant_struct(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let ty = vm.type_arg(args[0])?;
    if vm.name_kind(ty) != Some(NameKind::Struct) || !vm.types.is_concrete(ty) {
        return Err(vm.message_error("ArgumentError", "only a concrete immutable struct can be a constant"));
    }
    vm.new_struct(ty, &args[1..])
}

/// The wrappers of the declarations so far whose supertype is an instance of this one.
fn declarations_below(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let wrapper = declaration_arg(vm, args[0])?.wrapper;
    let below = vm.types.name_of(wrapper).map_or(Vec::new(), |parent| vm.types.declarations_below(parent).to_vec());
    vm.spend(below.len() as u64);
    let below: Vec<Value> = below.into_iter().map(|name| vm.type_value(vm.types.name(name).wrapper)).collect();
    vm.new_vector(TypeId::ANY, &below)
}

/// Whether a global has a value already. Unlike `isdefined`, this loads nothing from the library.
fn is_loaded_global(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (module, name) = (vm.module_arg(args[0])?, vm.symbol_arg(args[1])?);
    Ok(Value::bool(vm.modules[module].bindings.get(&name).is_some_and(|binding| binding.get().is_some())))
}

/// `isdefined(term, name)`, for what Julia has as the fields of types.
pub(super) fn has_property(vm: &mut Vm, term: TypeId, name: Symbol) -> bool {
    match (vm.types.get(term), vm.symbols.name(name)) {
        (Type::Data { .. }, "instance") => vm.types.is_concrete(term) && vm.singleton(term).is_some(),
        (Type::Vararg { element, .. }, "T") => element.is_some(),
        (Type::Vararg { count, .. }, "N") => count.is_some(),
        (Type::Data { .. }, "name" | "super" | "parameters" | "types")
        | (Type::Union(_), "a" | "b")
        | (Type::UnionAll { .. }, "var" | "body")
        | (Type::Var { .. }, "name" | "lb" | "ub") => true,
        _ => false,
    }
}
