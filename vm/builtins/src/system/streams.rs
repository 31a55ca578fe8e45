//! The table of open streams, and the intrinsics that ask about one or move within it.
//!
//! The library knows a stream by a *handle*, which no later stream gets. Handles 0 to 2 are the standard streams.

use super::stream::{Delivery, Stream};
use super::writing::{flush, flush_stream};
use super::{console, system_error};
use crate::host::{Device, NoDevice};
use crate::text::{choice_arg, count};
use newt_vm::returns::{BOOL, INT, NOTHING};
use newt_vm::{Held, Intrinsic, Outcome, Returns, TypeId, Unwind, Value, Vm};
use std::io::{self, SeekFrom};
use std::time::Duration;

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("stream_close", 1, NOTHING, stream_close),
    Intrinsic::effect("stream_holding", 1, INT, stream_holding),
    Intrinsic::effect("stream_position", 1, INT, stream_position),
    Intrinsic::effect("stream_seek", 3, INT, stream_seek),
    Intrinsic::effect("stream_truncate", 2, NOTHING, stream_truncate),
    Intrinsic::effect("stream_has", 2, BOOL, stream_has),
    Intrinsic::effect("stream_number", 1, INT, stream_number),
    Intrinsic::effect("terminal_size", 0, Returns::Vector(TypeId::INT64), terminal_size),
];

pub(super) const STDOUT: i64 = 1;
pub(super) const STDERR: i64 = 2;
/// The bits of a handle below this are its place in the table. Those above count the streams that had the place.
const PLACE_BITS: u32 = 24;

#[derive(Default)]
pub(super) struct Streams {
    places: Vec<(i64, Option<Stream>)>,
    free: Vec<usize>,
    /// The streams whose output is to go soon, and when.
    pub unsent: Vec<i64>,
    pub due: Option<Duration>,
    footprint: usize,
}

fn place(handle: i64) -> usize {
    handle as usize % (1 << PLACE_BITS)
}

impl Streams {
    pub fn new([input, output, errors]: [Box<dyn Device>; 3]) -> Streams {
        let delivery = if output.is_terminal() { Delivery::ByLine } else { Delivery::Soon };
        let mut streams = Streams::default();
        streams.add(Stream::new(input, true, false, Delivery::Soon));
        streams.add(Stream::new(output, false, true, delivery));
        streams.add(Stream::new(errors, false, true, Delivery::AtOnce));
        streams
    }

    pub fn get(&self, handle: i64) -> Option<&Stream> {
        self.places.get(place(handle)).filter(|found| found.0 == handle)?.1.as_ref()
    }

    /// Every change goes through here, so that the memory of the buffers stays counted.
    #[inline]
    pub fn change<R>(&mut self, handle: i64, act: impl FnOnce(&mut Stream) -> R) -> Option<R> {
        let stream = self.places.get_mut(place(handle)).filter(|found| found.0 == handle)?.1.as_mut()?;
        let before = stream.footprint();
        let result = act(stream);
        self.footprint = self.footprint + stream.footprint() - before;
        Some(result)
    }

    pub fn handles(&self) -> Vec<i64> {
        self.places.iter().filter(|place| place.1.is_some()).map(|place| place.0).collect()
    }

    /// Returns the new stream's handle.
    pub fn add(&mut self, stream: Stream) -> Value {
        self.footprint += stream.footprint();
        let entry = match self.free.pop() {
            Some(free) => &mut self.places[free],
            None => self.places.push_mut((self.places.len() as i64, None)),
        };
        entry.1 = Some(stream);
        Value::int(entry.0)
    }

    pub fn remove(&mut self, handle: i64) {
        if let Some(footprint) = self.get(handle).map(Stream::footprint) {
            self.footprint -= footprint;
            self.places[place(handle)] = (handle + (1 << PLACE_BITS), None);
            self.free.push(place(handle));
        }
    }

    /// Has the stream's output sent soon.
    pub fn list(&mut self, handle: i64) {
        if self.change(handle, |stream| std::mem::replace(&mut stream.is_listed, true)) == Some(false) {
            self.unsent.push(handle);
        }
    }
}

/// Tells the VM what the buffers take.
pub(super) fn count_buffers(vm: &mut Vm) {
    let footprint = vm.state::<Streams>().footprint;
    vm.count_held(Held::StreamBuffers, footprint);
}

/// Holds the buffers against the memory limit.
pub(super) fn check_buffers(vm: &mut Vm) -> Outcome<()> {
    count_buffers(vm);
    vm.reserve(0)
}

#[cold]
pub(super) fn closed(vm: &mut Vm, action: &str) -> Unwind {
    vm.message_error("ArgumentError", &format!("{action} failed, IOStream is closed"))
}

/// Does something to an open stream whose output has been sent, and raises its failure as one of `action`.
pub(super) fn with_flushed<R>(
    vm: &mut Vm,
    handle: i64,
    action: &str,
    act: impl FnOnce(&mut Stream) -> io::Result<R>,
) -> Outcome<R> {
    flush_stream(vm, handle, action)?;
    let result = vm.state::<Streams>().change(handle, act).ok_or_else(|| closed(vm, action))?;
    result.map_err(|error| system_error(vm, action, &error))
}

/// The standard streams stay in the table, for the host.
fn stream_close(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let handle = vm.int_arg(args[0])?;
    if handle <= STDERR {
        return flush_stream(vm, handle, "flush").map(|()| Value::NOTHING);
    }
    // A write that is still waiting has not been promised anything.
    let stream = vm.state::<Streams>().get(handle).filter(|stream| !stream.is_stalled);
    let is_file = stream.map(|stream| stream.delivery == Delivery::Late);
    let flushed = if is_file.is_some() { flush(vm, handle) } else { Ok(Ok(())) };
    vm.state::<Streams>().remove(handle);
    count_buffers(vm);
    match flushed? {
        Err(error) if is_file == Some(true) => Err(system_error(vm, "flush", &error)),
        _ => Ok(Value::NOTHING),
    }
}

/// `(bytes)`: the handle of a stream from which only these can be read.
fn stream_holding(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let bytes = vm.string_arg(args[0])?;
    vm.reserve(bytes.len())?;
    vm.charge_bytes(bytes.len())?;
    let mut stream = Stream::new(Box::new(NoDevice), true, false, Delivery::Soon);
    stream.prefill(&bytes);
    let handle = vm.state::<Streams>().add(stream);
    check_buffers(vm).map(|()| handle)
}

fn stream_position(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let handle = vm.int_arg(args[0])?;
    with_flushed(vm, handle, "position", Stream::position).map(|position| Value::int(position as i64))
}

/// `(handle, origin::Symbol, offset)`: the new position.
fn stream_seek(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (handle, offset) = (vm.int_arg(args[0])?, vm.int_arg(args[2])?);
    let origins = [
        ("start", SeekFrom::Start(offset as u64)),
        ("current", SeekFrom::Current(offset)),
        ("end", SeekFrom::End(offset)),
    ];
    let target = choice_arg(vm, args[1], &origins)?;
    with_flushed(vm, handle, "seek", |stream| stream.seek(target)).map(|position| Value::int(position as i64))
}

/// `(handle, size)`
fn stream_truncate(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (handle, size) = (vm.int_arg(args[0])?, vm.int_arg(args[1])? as u64);
    super::host(vm, "files")?;
    with_flushed(vm, handle, "truncate", |stream| {
        stream.give_back_input();
        stream.device.set_length(size)
    })?;
    Ok(Value::NOTHING)
}

/// `(handle, property::Symbol)`
fn stream_has(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    type Test = fn(&Stream) -> bool;
    let tests: [(&str, Test); 4] = [
        ("read", |stream| stream.is_readable),
        ("write", |stream| stream.is_writable),
        ("terminal", |stream| stream.device.is_terminal()),
        ("captured", |stream| stream.delivery == Delivery::Captured),
    ];
    let (handle, test) = (vm.int_arg(args[0])?, choice_arg(vm, args[1], &tests)?);
    Ok(Value::bool(vm.state::<Streams>().get(handle).is_some_and(test)))
}

/// The file descriptor or process id, or -1.
fn stream_number(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let handle = vm.int_arg(args[0])?;
    Ok(Value::int(vm.state::<Streams>().get(handle).and_then(|stream| stream.device.number()).unwrap_or(-1)))
}

/// The lines and columns of the terminal on standard output or error; zeros if that is not known.
fn terminal_size(vm: &mut Vm, _: &[Value]) -> Outcome<Value> {
    let extents = console(vm).terminal_size().unwrap_or_default();
    vm.new_vector(TypeId::INT64, &extents.map(|extent| count(extent.into())))
}
