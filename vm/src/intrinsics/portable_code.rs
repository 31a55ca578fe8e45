//! Code that leaves the process or comes from another, as the methods of a serialized closure do.
//!
//! It travels as a `.bc` file of one unit, and so has a version and a checksum, and is verified. Such a file cannot
//! hold run-time values, which therefore go beside it, each with the number of the constant that it stands for.

use super::instructions::declare_closure_type;
use super::{Intrinsic, Returns};
use crate::errors::Outcome;
use crate::value::Value;
use crate::vm::Vm;
use crate::world::dispatch::{self, Method};
use crate::world::link::constant;
use newt_bytecode::{Constant, GlobalScope, Program, Script, Statement};
use newt_types::{ModuleId, TypeId};

pub(super) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("closure_methods", 1, Returns::Vector(TypeId::ANY), closure_methods),
    Intrinsic::effect("new_closure_type", 4, Returns::Any, new_closure_type),
    Intrinsic::effect("load_code", 5, Returns::Any, load_code),
];

/// `(T)`: for each method that instances of `T` have of their own, its signature, the arguments for `load_code`, the
/// values that it was defined with, and the modules and names of the globals that it uses.
fn closure_methods(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (callee, kwcall) = (vm.type_arg(args[0])?, vm.global(ModuleId::BASE, "kwcall")?.ty());
    let mut methods = dispatch::all_methods(vm, &[callee], vm.ages.newest)?;
    methods.extend(dispatch::all_methods(vm, &[kwcall, TypeId::NAMED_TUPLE, callee], vm.ages.newest)?);
    methods.retain(|method| {
        let parameters = vm.types.params(vm.types.unwrap(method.signature));
        let own = vm.types.upper_bound(parameters[if method.takes_keywords { 2 } else { 0 }]);
        vm.types.name_of(own) == vm.types.name_of(callee)
    });
    let described: Vec<Value> = methods.iter().map(|method| describe(vm, method)).collect::<Outcome<_>>()?;
    vm.new_vector(TypeId::ANY, &described)
}

fn describe(vm: &mut Vm, method: &Method) -> Outcome<Value> {
    let (loaded, function) = (&method.body.unit, method.body.index as u32);
    let mut unit = loaded.unit.excerpt(function);
    let (mut places, mut values, mut globals) = (Vec::new(), Vec::new(), Vec::new());
    for (place, stand_in) in (0..).zip(&mut unit.constants).filter(|entry| matches!(entry.1, Constant::Host(_))) {
        // Only a module passes the verifier wherever a run-time value may stand.
        *stand_in = Constant::CurrentModule;
        places.push(Value::int(place.into()));
        values.push(constant(vm, loaded, place)?.get());
    }
    for global in &unit.globals {
        let owner = match global.scope {
            GlobalScope::Library => continue,
            GlobalScope::Current => Value::module(loaded.module),
            GlobalScope::Module(index) => constant(vm, loaded, index)?.get(),
        };
        let name = vm.symbol_value(&global.name);
        globals.push(vm.new_tuple(&[owner, name])?);
    }
    let main = Script { path: String::new(), statements: vec![Statement::Run(unit)] };
    let file = Program { main, ..Program::default() }.encode();
    vm.charge(file.len() as u64)?;
    let captures: Vec<Value> = method.captures.iter().map(|root| root.get()).collect();
    let code = [
        Value::module(loaded.module),
        vm.new_string(&file)?,
        Value::int(function.into()),
        vm.new_vector(TypeId::INT64, &places)?,
        vm.new_vector(TypeId::ANY, &values)?,
    ];
    let parts = [
        vm.type_value(method.signature),
        vm.new_tuple(&code)?,
        vm.new_vector(TypeId::ANY, &captures)?,
        vm.new_vector(TypeId::ANY, &globals)?,
    ];
    vm.new_tuple(&parts)
}

/// `(module, name of the type, name of the function, names of the captures)`: a type that has no methods yet.
fn new_closure_type(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (module, type_name, name) = (vm.module_arg(args[0])?, vm.symbol_arg(args[1])?, vm.symbol_arg(args[2])?);
    let fields: Vec<_> = vm.elements(args[3])?.into_iter().map(|name| vm.symbol_arg(name)).collect::<Outcome<_>>()?;
    if fields.len() > newt_bytecode::MAX_OPERANDS {
        return Err(vm.message_error("ArgumentError", "a closure has too many captured variables"));
    }
    let declared = declare_closure_type(vm, module, type_name, name, fields);
    vm.spend_on_types();
    let wrapper = vm.types.name(declared).wrapper;
    Ok(vm.type_value(wrapper))
}

/// `(module, file, function, places, values)`: the code, for `define_method`.
fn load_code(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    // About how much memory a byte of the file can become.
    const GROWTH: usize = 64;
    let (module, file, function) = (vm.module_arg(args[0])?, vm.string_arg(args[1])?, vm.int_arg(args[2])?);
    let (places, values) = (vm.elements(args[3])?, vm.elements(args[4])?);
    vm.charge(file.len() as u64)?;
    vm.reserve(file.len().saturating_mul(GROWTH))?;
    let mut program = Program::decode(&file).map_err(|error| vm.message_error("ArgumentError", &error.to_string()))?;
    let damaged = |vm: &mut Vm| vm.message_error("ArgumentError", "the code of a closure is damaged");
    let Some(Statement::Run(mut unit)) = program.main.statements.pop() else { return Err(damaged(vm)) };
    for (index, &place) in (0..).zip(&places) {
        let stand_in = unit.constants.get_mut(vm.size_arg(place)?);
        *stand_in.ok_or_else(|| damaged(vm))? = Constant::Host(index);
    }
    if places.len() != values.len() || !(1..unit.functions.len() as i64).contains(&function) {
        return Err(damaged(vm));
    }
    let statement = vm.load_statement(unit, module, &values)?;
    Ok(Value::immediate(TypeId::CODE, statement.id() as u64 + function as u64))
}
