//! The table of open streams, and the intrinsics that take a handle into it. Handles 0 to 2 are the standard streams.

use super::PAUSE_SLICE;
use super::stream::{Device, Stream};
use crate::system::host_output::count_captured;
use crate::system::system_error;
use crate::text::{choice_arg, count, span_arg};
use newt_vm::returns::{BOOL, INT, NOTHING, STRING};
use newt_vm::{Intrinsic, Outcome, Returns, TypeId, Unwind, Value, Vm};
use std::io::{self, SeekFrom};
use std::time::Duration;

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("stream_write", 1, INT, stream_write).or_more(),
    Intrinsic::effect("stream_write_span", 4, INT, stream_write_span),
    Intrinsic::effect("stream_flush", 1, NOTHING, stream_flush),
    Intrinsic::effect("stream_close", 1, NOTHING, stream_close),
    Intrinsic::effect("stream_read", 2, Returns::Vector(TypeId::UINT8), stream_read),
    Intrinsic::effect("stream_read_through", 2, STRING, stream_read_through),
    Intrinsic::effect("stream_next_byte", 2, INT, stream_next_byte),
    Intrinsic::effect("stream_buffered", 1, INT, stream_buffered),
    Intrinsic::effect("stream_seek", 3, INT, stream_seek),
    Intrinsic::effect("stream_truncate", 2, NOTHING, stream_truncate),
    Intrinsic::effect("stream_has", 2, BOOL, stream_has),
    Intrinsic::effect("terminal_size", 0, Returns::Vector(TypeId::INT64), terminal_size),
];

const STDIN: i64 = 0;
pub(super) const STDOUT: i64 = 1;
pub(super) const STDERR: i64 = 2;

/// How much is written between two looks at the limits.
const LONGEST_WRITE: usize = 1 << 20;

/// What a shell reports for a program that a closed pipe has ended.
const CLOSED_PIPE_STATUS: i32 = 141;

pub(super) struct Streams(pub Vec<Option<Stream>>);

impl Default for Streams {
    fn default() -> Streams {
        let standard = [(Device::Stdin, true), (Device::Stdout, false), (Device::Stderr, false)];
        Streams(standard.map(|(device, is_input)| Some(Stream::new(device, is_input, !is_input))).into())
    }
}

impl Streams {
    #[inline]
    pub fn get(&mut self, handle: i64) -> Option<&mut Stream> {
        self.0.get_mut(handle as usize)?.as_mut()
    }

    /// Returns the new stream's handle.
    pub fn add(&mut self, stream: Stream) -> Value {
        let free = (STDERR as usize + 1..self.0.len()).find(|&handle| self.0[handle].is_none());
        let handle = free.unwrap_or(self.0.len());
        self.0.resize_with(self.0.len().max(handle + 1), || None);
        self.0[handle] = Some(stream);
        count(handle)
    }
}

/// Does something to an open stream, and raises its failure as one of `action`.
#[inline]
pub(super) fn with_stream<R>(
    vm: &mut Vm,
    handle: i64,
    action: &str,
    act: impl FnOnce(&mut Stream) -> io::Result<R>,
) -> Outcome<R> {
    match vm.state::<Streams>().get(handle).map(act) {
        Some(Ok(result)) => Ok(result),
        Some(Err(error)) if error.kind() == io::ErrorKind::BrokenPipe && handle <= STDERR => {
            Err(Unwind::Exit(CLOSED_PIPE_STATUS))
        }
        Some(Err(error)) => Err(system_error(vm, action, &error)),
        None => Err(vm.message_error("ArgumentError", &format!("{action} failed, IOStream is closed"))),
    }
}

/// Flushes a stream if it is open.
fn flush_stream(vm: &mut Vm, handle: i64) -> Outcome<()> {
    match vm.state::<Streams>().get(handle) {
        Some(_) => with_stream(vm, handle, "flush", Stream::flush),
        None => Ok(()),
    }
}

/// Lets what has been printed be seen before the program waits or another process prints.
pub(crate) fn flush_stdout(vm: &mut Vm) -> Outcome<()> {
    flush_stream(vm, STDOUT)
}

#[inline]
fn write_stream(vm: &mut Vm, handle: i64, mut bytes: &[u8]) -> Outcome<usize> {
    let length = bytes.len();
    while bytes.len() > LONGEST_WRITE {
        write_part(vm, handle, &bytes[..LONGEST_WRITE])?;
        bytes = &bytes[LONGEST_WRITE..];
    }
    write_part(vm, handle, bytes).map(|()| length)
}

#[inline]
fn write_part(vm: &mut Vm, handle: i64, bytes: &[u8]) -> Outcome<()> {
    if handle == STDERR {
        // The message on standard error matters more than a failure of standard output.
        vm.state::<Streams>().get(STDOUT).map(Stream::flush);
    }
    vm.charge_bytes(bytes.len())?;
    let is_captured = with_stream(vm, handle, "write", |stream| {
        if !stream.is_writable {
            return Ok(None);
        }
        stream.write(bytes)?;
        if handle == STDERR {
            stream.flush()?;
        }
        Ok(Some(matches!(stream.device, Device::Captured(_))))
    })?;
    match is_captured {
        Some(false) => Ok(()),
        Some(true) => {
            count_captured(vm);
            vm.reserve(0)
        }
        None => Err(vm.message_error("ArgumentError", "write failed, IOStream is not writeable")),
    }
}

/// Waits for input in slices, so that limits and Ctrl-C are still noticed.
fn refill_stream(vm: &mut Vm, handle: i64) -> Outcome<()> {
    if handle == STDIN {
        flush_stdout(vm)?;
    }
    while !with_stream(vm, handle, "read", |stream| {
        if !stream.device.await_input(PAUSE_SLICE) {
            return Ok(false);
        }
        match stream.refill() {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => Ok(false),
            result => result.map(|()| true),
        }
    })? {
        vm.refuel()?;
    }
    Ok(())
}

/// Hands `take` the bytes that are ready, none only at the end, and consumes as many as it says.
fn read_stream(vm: &mut Vm, handle: i64, take: impl FnOnce(&[u8]) -> usize) -> Outcome<()> {
    let state = |stream: &mut Stream| (stream.is_readable, stream.unread().is_empty());
    let Some((true, is_drained)) = vm.state::<Streams>().get(handle).map(state) else {
        take(&[]);
        return Ok(());
    };
    if is_drained {
        refill_stream(vm, handle)?;
    }
    with_stream(vm, handle, "read", |stream| {
        stream.consume(take(stream.unread()));
        Ok(())
    })
}

/// Reads until `end_within` finds, from the count so far and the bytes that are ready, how many more complete it.
fn read_until(vm: &mut Vm, handle: i64, end_within: impl Fn(usize, &[u8]) -> Option<usize>) -> Outcome<Vec<u8>> {
    let (mut bytes, mut is_done) = (Vec::new(), false);
    while !is_done {
        let before = bytes.len();
        read_stream(vm, handle, |ready| {
            let end = end_within(before, ready);
            is_done = end.is_some() || ready.is_empty();
            bytes.extend_from_slice(&ready[..end.unwrap_or(ready.len())]);
            bytes.len() - before
        })?;
        vm.reserve(bytes.len())?;
        vm.charge_bytes(bytes.len() - before)?;
    }
    Ok(bytes)
}

/// `(handle, pieces...)`: the number of bytes.
fn stream_write(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (handle, mut written) = (vm.int_arg(args[0])?, 0);
    for &piece in &args[1..] {
        let text = vm.piece_arg(piece)?;
        written += write_stream(vm, handle, &text)?;
    }
    Ok(count(written))
}

/// `(handle, span)`
fn stream_write_span(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (handle, span) = (vm.int_arg(args[0])?, span_arg(vm, &args[1..])?);
    write_stream(vm, handle, &span).map(count)
}

fn stream_flush(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let handle = vm.int_arg(args[0])?;
    flush_stream(vm, handle).map(|()| Value::NOTHING)
}

/// The standard streams stay in the table, for the host.
fn stream_close(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let handle = vm.int_arg(args[0])?;
    let flushed = flush_stream(vm, handle);
    if let Some(slot) = vm.state::<Streams>().0.get_mut(handle as usize).filter(|_| handle > STDERR) {
        *slot = None;
    }
    flushed.map(|()| Value::NOTHING)
}

/// `(handle, limit)`
fn stream_read(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (handle, limit) = (vm.int_arg(args[0])?, vm.int_arg(args[1])?.max(0) as usize);
    let bytes = match limit {
        0 => Vec::new(),
        _ => read_until(vm, handle, |read, ready| Some(limit - read).filter(|&left| left <= ready.len()))?,
    };
    vm.new_byte_vector(&bytes)
}

/// `(handle, delimiter::Int)`
fn stream_read_through(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (handle, delimiter) = (vm.int_arg(args[0])?, vm.int_arg(args[1])? as u8);
    let bytes = read_until(vm, handle, |_, ready| memchr::memchr(delimiter, ready).map(|offset| offset + 1))?;
    vm.new_string(&bytes)
}

/// `(handle, consume::Bool)`: the byte, or -1 at the end.
fn stream_next_byte(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (handle, consumes) = (vm.int_arg(args[0])?, vm.bool_arg(args[1])?);
    let mut byte = None;
    read_stream(vm, handle, |ready| {
        byte = ready.first().copied();
        usize::from(consumes && byte.is_some())
    })?;
    Ok(Value::int(byte.map_or(-1, i64::from)))
}

fn stream_buffered(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let handle = vm.int_arg(args[0])?;
    Ok(count(vm.state::<Streams>().get(handle).map_or(0, |stream| stream.unread().len())))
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
    with_stream(vm, handle, "seek", |stream| stream.seek(target)).map(|position| Value::int(position as i64))
}

/// `(handle, size)`
fn stream_truncate(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (handle, size) = (vm.int_arg(args[0])?, vm.int_arg(args[1])? as u64);
    with_stream(vm, handle, "truncate", |stream| {
        stream.seek(SeekFrom::Current(0))?;
        stream.file()?.set_len(size)
    })?;
    Ok(Value::NOTHING)
}

/// `(handle, property::Symbol)`
fn stream_has(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    type Test = fn(&mut Stream) -> bool;
    let tests: [(&str, Test); 5] = [
        ("read", |stream| stream.is_readable),
        ("write", |stream| stream.is_writable),
        ("ready", |stream| {
            !stream.is_readable || !stream.unread().is_empty() || stream.device.await_input(Duration::ZERO)
        }),
        ("terminal", |stream| stream.is_terminal),
        ("captured", |stream| matches!(stream.device, Device::Captured(_))),
    ];
    let (handle, test) = (vm.int_arg(args[0])?, choice_arg(vm, args[1], &tests)?);
    Ok(Value::bool(vm.state::<Streams>().get(handle).is_some_and(test)))
}

/// The lines and columns of the terminal on standard output or error; zeros if that is not known.
fn terminal_size(vm: &mut Vm, _: &[Value]) -> Outcome<Value> {
    use rustix::termios::tcgetwinsize;
    let size = tcgetwinsize(io::stdout()).or_else(|_| tcgetwinsize(io::stderr()));
    let extents = size.map_or([0, 0], |size| [size.ws_row, size.ws_col]);
    vm.new_vector(TypeId::INT64, &extents.map(|extent| count(extent.into())))
}
