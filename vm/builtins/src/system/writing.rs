//! Writing to streams.
//!
//! A write to a file or a standard stream may come anywhere, even where tasks cannot switch, so it waits here. One to a
//! pipe or socket is *sent*, and leaves the waiting to the library.

use super::events::pause;
use super::stream::{BUFFER_SIZE, Delivery, Stream};
use super::streams::{STDERR, STDOUT, Streams, check_buffers, closed};
use super::{MUST_WAIT, failure_or_wait, must_wait, system_error};
use crate::text::{count, span_arg};
use newt_vm::returns::{INT, NOTHING};
use newt_vm::{Intrinsic, Outcome, Piece, TypeId, Unwind, Value, Vm};
use std::io::{self, ErrorKind};
use std::time::Duration;

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("stream_write", 1, INT, stream_write).or_more(),
    Intrinsic::effect("stream_write_span", 4, INT, stream_write_span),
    Intrinsic::effect("stream_flush", 1, NOTHING, stream_flush),
    Intrinsic::effect("stream_send", 4, INT, stream_send),
    Intrinsic::effect("stream_send_rest", 1, INT, stream_send_rest),
];

/// What a shell reports for a program that a closed pipe has ended.
pub const CLOSED_PIPE_STATUS: i32 = 141;
/// A program that catches the error of a closed standard stream this often is not going to stop by itself.
const MOST_REFUSED_WRITES: u32 = 100;

/// For each standard stream, how many writes have found that nobody reads it any more.
#[derive(Default)]
pub(super) struct RefusedWrites(pub [u32; 3]);

/// Sends all of a stream's output, while nothing else runs.
pub(super) fn flush(vm: &mut Vm, handle: i64) -> Outcome<io::Result<()>> {
    loop {
        match vm.state::<Streams>().change(handle, Stream::send) {
            Some(Err(error)) if must_wait(&error) => {
                vm.state::<Streams>().list(handle);
                pause(vm, &[], Duration::MAX)?;
            }
            sent => return Ok(sent.unwrap_or(Ok(()))),
        }
    }
}

/// As [`flush`], and raises a failure as one of `action`.
pub(super) fn flush_stream(vm: &mut Vm, handle: i64, action: &str) -> Outcome<()> {
    flush(vm, handle)?.map_err(|error| write_error(vm, handle, action, error))
}

/// As [`flush`], for the sake of order. A failure is kept for the stream's next write.
pub(super) fn flush_in_passing(vm: &mut Vm, handle: i64) -> Outcome<()> {
    let failure = flush(vm, handle)?.err();
    vm.state::<Streams>().change(handle, |stream| stream.failure = failure);
    Ok(())
}

#[cold]
fn write_error(vm: &mut Vm, handle: i64, action: &str, error: io::Error) -> Unwind {
    if error.kind() != ErrorKind::BrokenPipe || handle > STDERR {
        return system_error(vm, action, &error);
    }
    let refused = &mut vm.state::<RefusedWrites>().0[handle as usize];
    *refused = refused.saturating_add(1);
    if *refused > MOST_REFUSED_WRITES {
        return Unwind::Exit(CLOSED_PIPE_STATUS);
    }
    let code = Value::immediate(TypeId::INT32, super::failure_code(&error).bits());
    vm.state::<Streams>().change(handle, |stream| stream.failure = Some(error));
    vm.new_string(b"write: broken pipe (EPIPE)").map_or_else(|unwind| unwind, |text| vm.error("IOError", &[text, code]))
}

#[inline]
fn write(vm: &mut Vm, handle: i64, mut bytes: &[u8]) -> Outcome<usize> {
    let length = bytes.len();
    while let Some((part, rest)) = bytes.split_at_checked(2 * BUFFER_SIZE) {
        write_part(vm, handle, part)?;
        bytes = rest;
    }
    write_part(vm, handle, bytes).map(|()| length)
}

#[inline]
fn write_part(vm: &mut Vm, handle: i64, bytes: &[u8]) -> Outcome<()> {
    vm.charge_bytes(bytes.len())?;
    let put = vm
        .state::<Streams>()
        .change(handle, |stream| stream.is_writable.then(|| (stream.put(bytes), stream.delivery, stream.is_listed)));
    let (unsent, delivery, is_listed) = match put {
        Some(Some((Ok(unsent), delivery, is_listed))) => (unsent, delivery, is_listed),
        Some(Some((Err(error), ..))) => return Err(write_error(vm, handle, "write", error)),
        Some(None) => return Err(vm.message_error("ArgumentError", "write failed, IOStream is not writeable")),
        None => return Err(closed(vm, "write")),
    };
    if handle == STDOUT {
        vm.send_before_c(|vm| flush_in_passing(vm, STDOUT));
    }
    match delivery {
        Delivery::Captured => check_buffers(vm),
        Delivery::AtOnce => flush_in_passing(vm, STDOUT).and_then(|()| flush_stream(vm, handle, "write")),
        _ if unsent >= BUFFER_SIZE => flush_stream(vm, handle, "write"),
        Delivery::ByLine if memchr::memchr2(b'\n', b'\r', bytes).is_some() => flush_stream(vm, handle, "write"),
        Delivery::Soon | Delivery::ByLine if !is_listed => {
            vm.state::<Streams>().list(handle);
            Ok(())
        }
        _ => Ok(()),
    }
}

/// `(handle, pieces...)`: the number of bytes.
fn stream_write(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (handle, mut written) = (vm.int_arg(args[0])?, 0);
    for &piece in &args[1..] {
        let text = Piece::of(vm, piece)?;
        written += write(vm, handle, &text)?;
    }
    Ok(count(written))
}

/// `(handle, span)`
fn stream_write_span(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (handle, span) = (vm.int_arg(args[0])?, span_arg(vm, &args[1..])?);
    write(vm, handle, &span).map(count)
}

fn stream_flush(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let handle = vm.int_arg(args[0])?;
    flush_stream(vm, handle, "flush").map(|()| Value::NOTHING)
}

/// `(handle, span)`: takes all of the span, and gives 0 unless the writer must wait for it to go, or it failed.
///
/// The first write in a while goes at once, which keeps a conversation quick. Those that follow are gathered.
fn stream_send(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (handle, span) = (vm.int_arg(args[0])?, span_arg(vm, &args[1..])?);
    vm.reserve(span.len())?;
    vm.charge_bytes(span.len())?;
    let goes_now = |stream: &mut Stream| Ok(stream.put(&span)? >= BUFFER_SIZE || !stream.is_listed);
    match vm.state::<Streams>().change(handle, goes_now).ok_or_else(|| closed(vm, "write"))? {
        Ok(true) => stream_send_rest(vm, args),
        Ok(false) => Ok(Value::int(0)),
        Err(error) => Ok(failure_or_wait(&error)),
    }
}

/// `(handle)`: 0 once all the output has gone.
fn stream_send_rest(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let handle = vm.int_arg(args[0])?;
    let send = |stream: &mut Stream| {
        let code = stream.send().map_or_else(|error| failure_or_wait(&error), |()| Value::int(0));
        stream.is_stalled = code == Value::int(MUST_WAIT);
        code
    };
    let code = vm.state::<Streams>().change(handle, send).ok_or_else(|| closed(vm, "write"))?;
    if code.as_int().is_some_and(|code| code == 0 || code == MUST_WAIT) {
        vm.state::<Streams>().list(handle);
    }
    check_buffers(vm).map(|()| code)
}
