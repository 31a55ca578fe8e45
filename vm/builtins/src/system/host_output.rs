//! What the program that embeds a VM does with its output: flushing it, capturing it, or saving it from a stuck VM.

use super::events::{WasTerminated, look};
use super::stream::{Delivery, Stream};
use super::streams::{STDERR, STDOUT, Streams, count_buffers};
use super::writing::RefusedWrites;
use super::{console, must_wait};
use crate::host::NoDevice;
use newt_vm::Vm;
use std::io::{self, ErrorKind};
use std::sync::{Arc, Mutex};
use std::time::Duration;

/// How long a reader gets to take the last output of a program that was asked to end.
const PATIENCE_WHEN_TERMINATED: Duration = Duration::from_secs(1);

/// Writes out what is buffered for standard output and for open files, whatever the limits say. A closed pipe gives
/// `BrokenPipe`. Pipes and sockets get what they will take now, since a task may be their reader.
pub fn flush_output(vm: &mut Vm) -> io::Result<()> {
    let mut result = Ok(());
    for handle in vm.state::<Streams>().handles() {
        let is_file = vm.state::<Streams>().get(handle).is_some_and(|stream| stream.delivery == Delivery::Late);
        if is_file || handle <= STDERR {
            result = result.and(flush_whole(vm, handle));
        } else {
            vm.state::<Streams>().change(handle, Stream::send_in_passing);
        }
    }
    result
}

fn flush_whole(vm: &mut Vm, handle: i64) -> io::Result<()> {
    let mut end = None;
    loop {
        match vm.state::<Streams>().change(handle, Stream::send) {
            Some(Err(error)) if must_wait(&error) => {
                let now = console(vm).uptime();
                if was_terminated(vm) && now > *end.get_or_insert(now + PATIENCE_WHEN_TERMINATED) {
                    return Ok(());
                }
                vm.state::<Streams>().list(handle);
                look(vm, &[], Duration::MAX);
            }
            Some(Err(error)) if error.kind() == ErrorKind::BrokenPipe && handle <= STDERR => {
                vm.state::<RefusedWrites>().0[handle as usize] |= 1;
                return Err(error);
            }
            sent => return sent.unwrap_or(Ok(())),
        }
    }
}

/// Whether a write has found that nobody reads standard output or error any more.
pub fn has_lost_reader(vm: &mut Vm) -> bool {
    vm.state::<RefusedWrites>().0 != [0; 3]
}

/// Whether the running code was stopped because the process was asked to end.
pub fn was_terminated(vm: &mut Vm) -> bool {
    vm.state::<WasTerminated>().0
}

fn replace(vm: &mut Vm, handle: i64, delivery: Delivery) {
    vm.state::<Streams>().change(handle, |stream| *stream = Stream::new(Box::new(NoDevice), false, true, delivery));
}

/// From now on, drops what is written to a standard stream that has lost its reader.
pub fn discard_unread_output(vm: &mut Vm) {
    for handle in [STDOUT, STDERR] {
        if vm.state::<RefusedWrites>().0[handle as usize] > 0 {
            replace(vm, handle, Delivery::Late);
        }
    }
}

/// From now on, keeps standard output and error for [`take_output`] and [`take_error_output`].
pub fn capture_output(vm: &mut Vm) {
    replace(vm, STDOUT, Delivery::Captured);
    replace(vm, STDERR, Delivery::Captured);
}

/// The standard output captured since the last call.
pub fn take_output(vm: &mut Vm) -> Vec<u8> {
    take_captured(vm, STDOUT)
}

/// The standard error captured since the last call.
pub fn take_error_output(vm: &mut Vm) -> Vec<u8> {
    take_captured(vm, STDERR)
}

fn take_captured(vm: &mut Vm, handle: i64) -> Vec<u8> {
    let take = |stream: &mut Stream| (stream.delivery == Delivery::Captured).then(|| stream.take_output());
    let taken = vm.state::<Streams>().change(handle, take).flatten().unwrap_or_default();
    count_buffers(vm);
    taken
}

/// Moves the buffer of standard output to where another thread can reach it, to save it if the VM is stuck.
pub fn share_output_buffer(vm: &mut Vm) -> Arc<Mutex<Vec<u8>>> {
    vm.state::<Streams>().change(STDOUT, Stream::share_output).unwrap_or_default()
}
