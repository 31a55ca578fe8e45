//! What a program is started with and ends with: its arguments, environment variables and exit status.

use super::{c_string_arg, host, system_error};
use crate::text::new_string_vector;
use newt_vm::returns::{BOOL, NOTHING};
use newt_vm::{Held, Intrinsic, Outcome, Returns, TypeId, Unwind, Value, Vm};
use std::ffi::OsStr;

const STRINGS: Returns = Returns::Vector(TypeId::STRING);

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("program_arguments", 0, STRINGS, program_arguments),
    Intrinsic::effect("exit_program", 1, Returns::Never, |vm, args| Err(Unwind::Exit(vm.int_arg(args[0])? as i32))),
    Intrinsic::effect("is_sandboxed", 0, BOOL, |vm, _| Ok(Value::bool(vm.options.sandbox))),
    Intrinsic::effect("environment_get", 1, Returns::Any, environment_get),
    Intrinsic::effect("environment_set", 2, NOTHING, environment_set),
    Intrinsic::effect("environment_list", 0, STRINGS, environment_list),
];

/// The program's file, then its arguments.
#[derive(Default)]
struct Arguments(Vec<Vec<u8>>);

/// Each VM changes its own copy of the environment, which its child processes get.
#[derive(Default)]
struct Variables(Option<Vec<Variable>>);

type Variable = (Vec<u8>, Vec<u8>);

/// Sets what `PROGRAM_FILE` and `ARGS` will hold. It has no effect once the program has looked at them.
pub fn set_arguments(vm: &mut Vm, program: impl AsRef<OsStr>, arguments: impl IntoIterator<Item: AsRef<OsStr>>) {
    let arguments = arguments.into_iter().map(|argument| argument.as_ref().as_encoded_bytes().to_vec());
    vm.state::<Arguments>().0 =
        std::iter::once(program.as_ref().as_encoded_bytes().to_vec()).chain(arguments).collect();
}

fn variables(vm: &mut Vm) -> Outcome<&mut Vec<Variable>> {
    let host = host(vm, "the environment")?;
    Ok(vm.state::<Variables>().0.get_or_insert_with(|| host.variables()))
}

pub(super) fn variable(vm: &mut Vm, name: &[u8]) -> Outcome<Option<Vec<u8>>> {
    Ok(variables(vm)?.iter().find(|variable| variable.0 == name).map(|variable| variable.1.clone()))
}

fn program_arguments(vm: &mut Vm, _: &[Value]) -> Outcome<Value> {
    let mut arguments = vm.state::<Arguments>().0.clone();
    arguments.resize(arguments.len().max(1), Vec::new());
    new_string_vector(vm, arguments)
}

/// `(name)`: the value, or `nothing`.
fn environment_get(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let name = c_string_arg(vm, args[0])?;
    variable(vm, &name)?.map_or(Ok(Value::NOTHING), |value| vm.new_string(&value))
}

/// `(name, value or nothing)`
fn environment_set(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let name = c_string_arg(vm, args[0])?;
    let value = (args[1] != Value::NOTHING).then(|| c_string_arg(vm, args[1])).transpose()?;
    if value.is_some() && (name.is_empty() || name.contains(&b'=')) {
        return Err(system_error(vm, "setenv", &std::io::ErrorKind::InvalidInput.into()));
    }
    let variables = variables(vm)?;
    variables.retain(|variable| variable.0 != name);
    variables.extend(value.map(|value| (name, value)));
    let size = variables.iter().map(|variable| size_of_val(variable) + variable.0.len() + variable.1.len()).sum();
    let count = variables.len();
    vm.count_held(Held::Environment, size);
    vm.charge_elements(count)?;
    vm.reserve(0).map(|()| Value::NOTHING)
}

/// Names and values in turn.
fn environment_list(vm: &mut Vm, _: &[Value]) -> Outcome<Value> {
    let variables = variables(vm)?.clone();
    new_string_vector(vm, variables.iter().flat_map(|(name, value)| [name, value]))
}
