//! Intrinsics that reach the system. They do so through [`console`], [`host`] or [`neighbours`], and only the
//! first works in a sandbox.
//!
//! No intrinsic waits for a stream that a task could be serving. It gives [`MUST_WAIT`], and the library runs other
//! tasks until `events_wait` names the stream. Other failures that the library words are given as the negated `errno`.

pub(super) mod clocks;
pub(super) mod environment;
pub(super) mod events;
pub(super) mod files;
pub(super) mod host_output;
pub(super) mod machine;
pub(super) mod mappings;
pub(super) mod processes;
pub(super) mod reading;
pub(super) mod sockets;
mod stream;
pub(super) mod streams;
pub(super) mod workers;
pub(super) mod writing;

use crate::host::{Console, Host, Neighbours, errno};
use newt_vm::{Outcome, TypeId, Unwind, Value, Vm};
use std::io::{self, ErrorKind};
use std::rc::Rc;

/// No `errno` is this large.
const MUST_WAIT: i64 = -65536;
const EIO: i32 = 5;
const EINVAL: i32 = 22;
const EPIPE: i32 = 32;

#[derive(Default)]
struct Installed(Option<Rc<dyn Host>>);

/// Gives a VM its system. Call it before the VM runs anything.
pub fn install(vm: &mut Vm, host: Rc<dyn Host>) {
    // This comes first because states are searched in order, and `print` needs it.
    *vm.state() = streams::Streams::new(host.standard_streams());
    vm.state::<Installed>().0 = Some(host.clone());
    vm.set_surroundings(host, events::attend);
}

fn installed(vm: &mut Vm) -> Rc<dyn Host> {
    vm.state::<Installed>().0.clone().expect("a VM with these intrinsics has been given a host")
}

pub(crate) fn console(vm: &mut Vm) -> Rc<dyn Console> {
    installed(vm)
}

/// The one door that the sandbox shuts. `what` is named in the refusal.
fn host(vm: &mut Vm, what: &str) -> Outcome<Rc<dyn Host>> {
    if vm.options.sandbox {
        Err(vm.failure(&format!("{what} cannot be used in the sandbox")))
    } else {
        Ok(installed(vm))
    }
}

/// As [`host`], for what only some systems have.
fn neighbours(vm: &mut Vm, what: &str) -> Outcome<Rc<dyn Neighbours>> {
    host(vm, what)?.neighbours().ok_or_else(|| vm.unsupported(&format!("using {what} on this system")))
}

fn error_number(error: &io::Error) -> i32 {
    errno(error).unwrap_or(match error.kind() {
        ErrorKind::InvalidInput => EINVAL,
        ErrorKind::BrokenPipe => EPIPE,
        _ => EIO,
    })
}

fn must_wait(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted)
}

fn failure_code(error: &io::Error) -> Value {
    Value::int((-error_number(error)).into())
}

/// As [`failure_code`], for something that can be waited for.
fn failure_or_wait(error: &io::Error) -> Value {
    if must_wait(error) { Value::int(MUST_WAIT) } else { failure_code(error) }
}

fn zero_or_failure(result: io::Result<()>) -> Value {
    result.map_or_else(|error| failure_code(&error), |()| Value::int(0))
}

fn system_error(vm: &mut Vm, action: &str, error: &io::Error) -> Unwind {
    let number = Value::immediate(TypeId::INT32, i64::from(error_number(error)) as u64);
    vm.new_string(action.as_bytes()).map_or_else(|unwind| unwind, |it| vm.error("SystemError", &[it, number]))
}

/// A string that the system can take.
fn c_string_arg(vm: &mut Vm, value: Value) -> Outcome<Vec<u8>> {
    let bytes = vm.string_arg(value)?;
    vm.reserve(bytes.len())?;
    vm.charge_bytes(bytes.len())?;
    if bytes.contains(&0) {
        return Err(vm.message_error("ArgumentError", "embedded NULs are not allowed in C strings"));
    }
    Ok(bytes.to_vec())
}
