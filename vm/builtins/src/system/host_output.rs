//! What the host does with a program's output: flushing it, capturing it, or saving it from a VM that is stuck.

use super::stream::{Device, Stream};
use super::streams::{STDERR, STDOUT, Streams};
use newt_vm::{Held, Vm};
use std::io;
use std::sync::{Arc, Mutex};

impl Streams {
    fn captured(&mut self, handle: i64) -> Option<&mut Vec<u8>> {
        if let Device::Captured(captured) = &mut self.get(handle)?.device { Some(captured) } else { None }
    }
}

/// Writes out what is buffered for standard output and for open files. A closed pipe gives `BrokenPipe`.
pub fn flush_output(vm: &mut Vm) -> io::Result<()> {
    let results: Vec<_> = vm.state::<Streams>().0.iter_mut().flatten().map(Stream::flush).collect();
    results.into_iter().collect()
}

/// From now on, keeps standard output and error for [`take_output`] and [`take_error_output`].
pub fn capture_output(vm: &mut Vm) {
    for handle in [STDOUT, STDERR] {
        vm.state::<Streams>().0[handle as usize] = Some(Stream::new(Device::Captured(Vec::new()), false, true));
    }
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
    let streams = vm.state::<Streams>();
    streams.get(handle).map(Stream::flush);
    let taken = streams.captured(handle).map(std::mem::take).unwrap_or_default();
    count_captured(vm);
    taken
}

pub(crate) fn count_captured(vm: &mut Vm) {
    let streams = vm.state::<Streams>();
    let [output, errors] = [STDOUT, STDERR].map(|handle| streams.captured(handle).map_or(0, |bytes| bytes.len()));
    vm.count_held(Held::CapturedOutput, output + errors);
}

/// Moves the buffer of standard output to where another thread can reach it, to save it if the VM is stuck.
pub fn share_output_buffer(vm: &mut Vm) -> Arc<Mutex<Vec<u8>>> {
    vm.state::<Streams>().get(STDOUT).map(Stream::share_buffer).unwrap_or_default()
}
