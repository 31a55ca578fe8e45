//! Intrinsics that reach the operating system. Those for files, processes and the environment refuse in a sandbox.

pub(super) mod clocks;
pub(super) mod environment;
pub(super) mod files;
pub(super) mod host_output;
pub(super) mod machine;
pub(super) mod processes;
mod stream;
pub(super) mod streams;

use newt_vm::{Outcome, TypeId, Unwind, Value, Vm};
use std::ffi::OsString;
use std::io;
use std::os::unix::ffi::OsStringExt;
use std::time::{Duration, Instant};

/// How long the VM blocks before it looks at the limits and Ctrl-C.
const PAUSE_SLICE: Duration = Duration::from_millis(10);
const EIO: i32 = 5;
const EINVAL: i32 = 22;

fn error_number(error: &io::Error) -> i32 {
    error.raw_os_error().unwrap_or(if error.kind() == io::ErrorKind::InvalidInput { EINVAL } else { EIO })
}

/// How an intrinsic reports a failure that the library words itself: as the negated `errno`.
fn failure_code(error: &io::Error) -> Value {
    Value::int((-error_number(error)).into())
}

fn refuse_in_sandbox(vm: &mut Vm, what: &str) -> Outcome<()> {
    if vm.options.sandbox { Err(vm.failure(&format!("{what} cannot be used in the sandbox"))) } else { Ok(()) }
}

fn system_error(vm: &mut Vm, action: &str, error: &io::Error) -> Unwind {
    let number = Value::immediate(TypeId::INT32, i64::from(error_number(error)) as u64);
    vm.new_string(action.as_bytes()).map_or_else(|unwind| unwind, |it| vm.error("SystemError", &[it, number]))
}

fn os_string_arg(vm: &mut Vm, value: Value) -> Outcome<OsString> {
    let bytes = vm.string_arg(value)?;
    vm.reserve(bytes.len())?;
    vm.charge_bytes(bytes.len())?;
    if bytes.contains(&0) {
        return Err(vm.message_error("ArgumentError", "embedded NULs are not allowed in C strings"));
    }
    Ok(OsString::from_vec(bytes.to_vec()))
}

/// Blocks for `duration`, in slices, so that limits and Ctrl-C are still noticed.
fn pause(vm: &mut Vm, duration: Duration) -> Outcome<()> {
    let start = Instant::now();
    while let Some(left) = duration.checked_sub(start.elapsed()) {
        std::thread::sleep(left.min(PAUSE_SLICE));
        vm.refuel()?;
    }
    Ok(())
}
