//! Child processes, and pipes to them. A child has a handle, as a stream has.

use super::stream::{Delivery, Stream};
use super::streams::{STDOUT, Streams, closed};
use super::writing::flush_in_passing;
use super::{c_string_arg, failure_code, installed, neighbours, system_error};
use crate::host::{Child, Device, Launch, NoDevice, memory_pipe};
use newt_vm::returns::{INT, NOTHING};
use newt_vm::{Intrinsic, Outcome, Returns, TypeId, Value, Vm};
use std::io;

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("pipe_open", 0, Returns::Vector(TypeId::INT64), pipe_open),
    Intrinsic::effect("process_spawn", 6, INT, process_spawn),
    Intrinsic::effect("process_ending", 1, Returns::Any, process_ending),
    Intrinsic::effect("process_signal", 2, NOTHING, process_signal),
];

/// The handles of a new pipe's ends: the one to read, then the one to write.
fn pipe_open(vm: &mut Vm, _: &[Value]) -> Outcome<Value> {
    let [reader, writer] = match installed(vm).neighbours().filter(|_| !vm.options.sandbox) {
        Some(host) => host.pipe().map_err(|error| system_error(vm, "pipe", &error))?,
        None => memory_pipe(),
    };
    let ends = [(reader, true), (writer, false)]
        .map(|(end, reads)| vm.state::<Streams>().add(Stream::new(end, reads, !reads, Delivery::Soon)));
    vm.new_vector(TypeId::INT64, &ends)
}

fn c_strings_arg(vm: &mut Vm, vector: Value) -> Outcome<Vec<Vec<u8>>> {
    vm.elements(vector)?.into_iter().map(|element| c_string_arg(vm, element)).collect()
}

/// The handle of a stream that a child is to carry on with, or -1 for none.
fn shared_handle_arg(vm: &mut Vm, handle: Value) -> Outcome<i64> {
    let handle = vm.int_arg(handle)?;
    if handle != -1 {
        flush_in_passing(vm, handle)?;
        vm.state::<Streams>().change(handle, Stream::give_back_input).ok_or_else(|| closed(vm, "spawn"))?;
    }
    Ok(handle)
}

/// `(words, names and values of the environment in turn, directory or "", stdin, stdout, stderr)`: the child's handle.
fn process_spawn(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let host = neighbours(vm, "commands")?;
    let (words, variables) = (c_strings_arg(vm, args[0])?, c_strings_arg(vm, args[1])?);
    let Some((program, arguments)) = words.split_first() else {
        return Err(vm.message_error("ArgumentError", "cannot spawn empty command"));
    };
    let directory = Some(c_string_arg(vm, args[2])?).filter(|directory| !directory.is_empty());
    let handles = [shared_handle_arg(vm, args[3])?, shared_handle_arg(vm, args[4])?, shared_handle_arg(vm, args[5])?];
    flush_in_passing(vm, STDOUT)?;
    let table = vm.state::<Streams>();
    let streams = handles.map(|handle| table.get(handle).map_or(&NoDevice as &dyn Device, |stream| &*stream.device));
    let (variables, directory) = (variables.as_chunks().0, directory.as_deref());
    Ok(match host.spawn(Launch { program, arguments, variables, directory, streams }) {
        Ok(child) => table.add(Stream::new(child, false, false, Delivery::Late)),
        Err(error) => failure_code(&error),
    })
}

fn with_child<R>(
    vm: &mut Vm,
    handle: Value,
    action: &str,
    act: impl FnOnce(&mut dyn Child) -> io::Result<R>,
) -> Outcome<R> {
    let handle = vm.int_arg(handle)?;
    match vm.state::<Streams>().change(handle, |stream| stream.device.as_child().map(act)).flatten() {
        Some(result) => result.map_err(|error| system_error(vm, action, &error)),
        None => Err(vm.message_error("ArgumentError", "no such child process")),
    }
}

/// `(handle)`: the exit code, or the negated signal that ended the process; `nothing` while it runs.
fn process_ending(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    Ok(with_child(vm, args[0], "wait", |child| child.ending())?.map_or(Value::NOTHING, |it| Value::int(it.into())))
}

/// `(handle, signal)`
fn process_signal(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let signal = i32::try_from(vm.int_arg(args[1])?).unwrap_or(-1);
    with_child(vm, args[0], "kill", |child| child.signal(signal)).map(|()| Value::NOTHING)
}
