//! Child processes, known to the library by their process ids, and pipes to them.

use super::failure_code;
use super::stream::{Device, Stream};
use super::streams::Streams;
use crate::system::streams::{flush_stdout, with_stream};
use crate::system::{os_string_arg, pause, refuse_in_sandbox, system_error};
use newt_vm::returns::{INT, NOTHING};
use newt_vm::{Intrinsic, Outcome, Returns, TypeId, Value, Vm};
use rustc_hash::FxHashMap;
use rustix::process::{Pid, Signal, kill_process};
use std::ffi::OsString;
use std::os::fd::OwnedFd;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("pipe_open", 0, Returns::Vector(TypeId::INT64), pipe_open),
    Intrinsic::effect("process_spawn", 6, INT, process_spawn),
    Intrinsic::effect("process_wait", 2, Returns::Any, process_wait),
    Intrinsic::effect("process_signal", 2, NOTHING, process_signal),
];

/// The children that have not been waited for.
#[derive(Default)]
struct Children(FxHashMap<i64, Child>);

/// The handles of a new pipe's ends: the one to read, then the one to write.
fn pipe_open(vm: &mut Vm, _: &[Value]) -> Outcome<Value> {
    refuse_in_sandbox(vm, "commands")?;
    let (reader, writer) = std::io::pipe().map_err(|error| system_error(vm, "pipe", &error))?;
    let ends = [(OwnedFd::from(reader), true), (writer.into(), false)]
        .map(|(end, reads)| vm.state::<Streams>().add(Stream::new(Device::File(end.into()), reads, !reads)));
    vm.new_vector(TypeId::INT64, &ends)
}

fn os_strings_arg(vm: &mut Vm, vector: Value) -> Outcome<Vec<OsString>> {
    vm.elements(vector)?.into_iter().map(|element| os_string_arg(vm, element)).collect()
}

/// A stream's handle, or -1 for no stream.
fn stdio_arg(vm: &mut Vm, handle: Value) -> Outcome<Stdio> {
    match vm.int_arg(handle)? {
        -1 => Ok(Stdio::null()),
        handle => with_stream(vm, handle, "spawn", Stream::share),
    }
}

/// `(words, names and values of the environment in turn, directory or "", stdin, stdout, stderr)`: the process id, or
/// the negated `errno`.
fn process_spawn(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    refuse_in_sandbox(vm, "commands")?;
    let (words, environment) = (os_strings_arg(vm, args[0])?, os_strings_arg(vm, args[1])?);
    let Some((program, arguments)) = words.split_first() else {
        return Err(vm.message_error("ArgumentError", "cannot spawn empty command"));
    };
    let mut command = Command::new(program);
    command.args(arguments).env_clear().envs(environment.as_chunks().0.iter().map(|[name, value]| (name, value)));
    let directory = os_string_arg(vm, args[2])?;
    if !directory.is_empty() {
        command.current_dir(directory);
    }
    command.stdin(stdio_arg(vm, args[3])?).stdout(stdio_arg(vm, args[4])?).stderr(stdio_arg(vm, args[5])?);
    flush_stdout(vm)?;
    Ok(match command.spawn() {
        Ok(child) => {
            let id = child.id().into();
            vm.state::<Children>().0.insert(id, child);
            Value::int(id)
        }
        Err(error) => failure_code(&error),
    })
}

/// `(id, block::Bool)`: the exit code, or the negated signal that ended the process; `nothing` while it runs.
fn process_wait(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (id, blocks) = (vm.int_arg(args[0])?, vm.bool_arg(args[1])?);
    let mut interval = Duration::from_micros(100);
    loop {
        match vm.state::<Children>().0.get_mut(&id).map(Child::try_wait) {
            Some(Ok(Some(status))) => {
                vm.state::<Children>().0.remove(&id);
                return Ok(Value::int(status.code().or(status.signal().map(|signal| -signal)).unwrap_or(0).into()));
            }
            Some(Ok(None)) if blocks => pause(vm, interval)?,
            Some(Ok(None)) => return Ok(Value::NOTHING),
            Some(Err(error)) => return Err(system_error(vm, "wait", &error)),
            None => return Err(vm.message_error("ArgumentError", "no such child process")),
        }
        interval = (interval * 5 / 4).min(Duration::from_millis(10));
    }
}

/// `(id, signal)`. Only a child that has not been waited for is signalled: its id cannot be another process's yet.
fn process_signal(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (id, signal) = (vm.int_arg(args[0])?, vm.int_arg(args[1])?);
    let Some(child) = vm.state::<Children>().0.get(&id).map(Pid::from_child) else { return Ok(Value::NOTHING) };
    let signal = i32::try_from(signal).ok().and_then(Signal::from_named_raw).ok_or(rustix::io::Errno::INVAL);
    signal.and_then(|signal| kill_process(child, signal)).map_err(|error| system_error(vm, "kill", &error.into()))?;
    Ok(Value::NOTHING)
}
