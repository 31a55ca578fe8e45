//! Facts about the machine and its operating system.

use super::{console, host, system_error};
use crate::text::{choice_arg, count};
use newt_vm::returns::{INT, STRING};
use newt_vm::{Intrinsic, Outcome, Value, Vm};

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("machine_fact", 1, STRING, machine_fact),
    Intrinsic::effect("machine_name", 0, STRING, machine_name),
    Intrinsic::effect("machine_cores", 0, INT, |vm, _| Ok(count(console(vm).cores()))),
    Intrinsic::effect("process_id", 0, INT, |vm, _| Ok(Value::int(console(vm).process_id().into()))),
    Intrinsic::effect("error_number_text", 1, STRING, error_number_text),
];

/// `(:os | :arch | :executable)`
fn machine_fact(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    use std::env::consts::{ARCH, OS};
    if let Some(fact) = choice_arg(vm, args[0], &[("os", Some(OS)), ("arch", Some(ARCH)), ("executable", None)])? {
        return vm.new_string(fact.as_bytes());
    }
    let path = host(vm, "files")?.executable().map_err(|error| system_error(vm, "finding the executable", &error))?;
    vm.new_string(&path)
}

fn machine_name(vm: &mut Vm, _: &[Value]) -> Outcome<Value> {
    let name = host(vm, "the environment")?.machine_name();
    vm.new_string(&name)
}

/// `(errno)`: what C's `strerror` says.
fn error_number_text(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let text = std::io::Error::from_raw_os_error(vm.int_arg(args[0])? as i32).to_string();
    vm.new_string(text.split(" (os error").next().unwrap_or_default().as_bytes())
}
