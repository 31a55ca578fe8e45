//! Facts about the machine and its operating system.

use super::{c_string_arg, console, host, neighbours, system_error};
use crate::text::{choice_arg, count};
use newt_vm::returns::{BOOL, INT, STRING, UINT};
use newt_vm::{Intrinsic, Outcome, TypeId, Value, Vm};

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("machine_fact", 1, STRING, machine_fact),
    Intrinsic::effect("machine_name", 0, STRING, machine_name),
    Intrinsic::effect("machine_cores", 0, INT, |vm, _| Ok(count(console(vm).cores()))),
    Intrinsic::pure("has_kernels", 0, BOOL, |_, _| Ok(Value::bool(cfg!(feature = "algebra")))),
    Intrinsic::effect("process_id", 0, INT, |vm, _| Ok(Value::int(console(vm).process_id().into()))),
    Intrinsic::effect("processor_id", 3, INT, processor_id),
    Intrinsic::effect("process_symbol", 1, UINT, process_symbol),
    Intrinsic::effect("error_number_text", 1, STRING, error_number_text),
];

/// `(:os | :arch | :executable)`
fn machine_fact(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    use std::env::consts::{ARCH, OS};
    let os = if cfg!(target_family = "wasm") { "wasm" } else { OS };
    if let Some(fact) = choice_arg(vm, args[0], &[("os", Some(os)), ("arch", Some(ARCH)), ("executable", None)])? {
        return vm.new_string(fact.as_bytes());
    }
    let path = host(vm, "files")?.executable().map_err(|error| system_error(vm, "finding the executable", &error))?;
    vm.new_string(&path)
}

fn machine_name(vm: &mut Vm, _: &[Value]) -> Outcome<Value> {
    let name = host(vm, "the environment")?.machine_name();
    vm.new_string(&name)
}

/// `(leaf, subleaf, register)`: what x86's `cpuid` leaves in one of EAX, EBX, ECX and EDX, which count from zero.
#[cfg(target_arch = "x86_64")]
fn processor_id(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    neighbours(vm, "`cpuid`")?;
    let found = std::arch::x86_64::__cpuid_count(vm.int_arg(args[0])? as u32, vm.int_arg(args[1])? as u32);
    let register = vm.int_arg(args[2])? as usize % 4;
    Ok(Value::int([found.eax, found.ebx, found.ecx, found.edx][register].into()))
}

#[cfg(not(target_arch = "x86_64"))]
fn processor_id(vm: &mut Vm, _: &[Value]) -> Outcome<Value> {
    Err(vm.unsupported("`cpuid` on this kind of machine"))
}

/// `(name)`: the address of a C function that is already in the process, or zero.
fn process_symbol(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (host, name) = (neighbours(vm, "C")?, c_string_arg(vm, args[0])?);
    let address = std::ffi::CString::new(name).map_or(0, |name| host.symbol(&name));
    Ok(Value::immediate(TypeId::UINT64, address as u64))
}

/// `(errno)`: what C's `strerror` says.
fn error_number_text(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let number = vm.int_arg(args[0])? as i32;
    let text = console(vm).error_text(number);
    vm.new_string(text.as_bytes())
}
