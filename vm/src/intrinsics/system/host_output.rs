//! What the host does with a program's output: flushing it, capturing it, or saving it from a VM that is stuck.

use super::stream::{Device, Stream};
use super::streams::{STDERR, STDOUT, Streams};
use crate::task::limits::Held;
use crate::vm::Vm;
use std::io;
use std::sync::{Arc, Mutex};

impl Streams {
    fn captured(&mut self, handle: i64) -> Option<&mut Vec<u8>> {
        if let Device::Captured(captured) = &mut self.get(handle)?.device { Some(captured) } else { None }
    }
}

impl Vm {
    /// Writes out what is buffered for standard output and for open files. A closed pipe gives `BrokenPipe`.
    pub fn flush_output(&mut self) -> io::Result<()> {
        let results: Vec<_> = self.state::<Streams>().0.iter_mut().flatten().map(Stream::flush).collect();
        results.into_iter().collect()
    }

    /// From now on, keeps standard output and error for [`Vm::take_output`] and [`Vm::take_error_output`].
    pub fn capture_output(&mut self) {
        for handle in [STDOUT, STDERR] {
            self.state::<Streams>().0[handle as usize] = Some(Stream::new(Device::Captured(Vec::new()), false, true));
        }
    }

    /// The standard output captured since the last call.
    pub fn take_output(&mut self) -> Vec<u8> {
        self.take_captured(STDOUT)
    }

    /// The standard error captured since the last call.
    pub fn take_error_output(&mut self) -> Vec<u8> {
        self.take_captured(STDERR)
    }

    fn take_captured(&mut self, handle: i64) -> Vec<u8> {
        let streams = self.state::<Streams>();
        streams.get(handle).map(Stream::flush);
        let taken = streams.captured(handle).map(std::mem::take).unwrap_or_default();
        self.count_captured();
        taken
    }

    pub(super) fn count_captured(&mut self) {
        let streams = self.state::<Streams>();
        let [output, errors] = [STDOUT, STDERR].map(|handle| streams.captured(handle).map_or(0, |bytes| bytes.len()));
        self.count_held(Held::CapturedOutput, output + errors);
    }

    /// Moves the buffer of standard output to where another thread can reach it, to save it if the VM is stuck.
    pub fn share_output_buffer(&mut self) -> Arc<Mutex<Vec<u8>>> {
        self.state::<Streams>().get(STDOUT).map(Stream::share_buffer).unwrap_or_default()
    }
}
