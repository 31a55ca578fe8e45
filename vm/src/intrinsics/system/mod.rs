//! Intrinsics that reach the operating system. Those for files, processes and the environment refuse in a sandbox.

pub(super) mod clocks;
pub(super) mod environment;
pub(super) mod files;
mod host_output;
pub(super) mod machine;
pub(super) mod processes;
mod stream;
pub(super) mod streams;

use crate::errors::{Outcome, Unwind};
use crate::value::Value;
use crate::vm::Vm;
use newt_types::TypeId;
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

impl Vm {
    fn refuse_in_sandbox(&mut self, what: &str) -> Outcome<()> {
        if self.options.sandbox { Err(self.failure(&format!("{what} cannot be used in the sandbox"))) } else { Ok(()) }
    }

    fn system_error(&mut self, action: &str, error: &io::Error) -> Unwind {
        let number = Value::immediate(TypeId::INT32, i64::from(error_number(error)) as u64);
        self.new_string(action.as_bytes()).map_or_else(|unwind| unwind, |it| self.error("SystemError", &[it, number]))
    }

    fn os_string_arg(&mut self, value: Value) -> Outcome<OsString> {
        let bytes = self.string_arg(value)?;
        self.reserve(bytes.len())?;
        self.charge_bytes(bytes.len())?;
        if bytes.contains(&0) {
            return Err(self.message_error("ArgumentError", "embedded NULs are not allowed in C strings"));
        }
        Ok(OsString::from_vec(bytes.to_vec()))
    }

    /// Blocks for `duration`, in slices, so that limits and Ctrl-C are still noticed.
    fn pause(&mut self, duration: Duration) -> Outcome<()> {
        let start = Instant::now();
        while let Some(left) = duration.checked_sub(start.elapsed()) {
            std::thread::sleep(left.min(PAUSE_SLICE));
            self.refuel()?;
        }
        Ok(())
    }
}
