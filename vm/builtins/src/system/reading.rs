//! Reading from streams. A read that cannot be completed takes nothing, and gives an `Int` that says why.

use super::failure_or_wait;
use super::stream::Stream;
use super::streams::{Streams, check_buffers, count_buffers};
use crate::text::{choice_arg, count};
use newt_vm::returns::{INT, NOTHING};
use newt_vm::{Intrinsic, Outcome, Returns, Value, Vm};
use std::io;

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("stream_read", 2, Returns::Any, stream_read),
    Intrinsic::effect("stream_read_through", 2, Returns::Any, stream_read_through),
    Intrinsic::effect("stream_next_byte", 2, INT, stream_next_byte),
    Intrinsic::effect("stream_fetch", 1, INT, stream_fetch),
    Intrinsic::effect("stream_buffered", 1, INT, stream_buffered),
    Intrinsic::effect("stream_mark", 2, NOTHING, stream_mark),
];

/// What stands in place of a byte at the end of a stream.
const NO_BYTE: i64 = 256;

/// A closed stream is at its end.
fn fetch(vm: &mut Vm, handle: i64) -> Outcome<io::Result<usize>> {
    let fetched = vm.state::<Streams>().change(handle, Stream::fetch).unwrap_or(Ok(0));
    check_buffers(vm)?;
    vm.charge_bytes(*fetched.as_ref().unwrap_or(&0))?;
    Ok(fetched)
}

/// Reads until `length_of` finds how many bytes complete the read, or to the end. `make` makes a value of them.
#[inline]
fn read(
    vm: &mut Vm,
    handle: i64,
    length_of: impl Fn(&mut Stream) -> Option<usize>,
    make: impl FnOnce(&mut Vm, &[u8]) -> Outcome<Value>,
) -> Outcome<Value> {
    let mut is_at_end = false;
    loop {
        let taken = vm.state::<Streams>().change(handle, |stream| {
            let length = length_of(stream).or(is_at_end.then_some(stream.unread().len()))?;
            Some(stream.take(length))
        });
        if let Some(bytes) = taken.unwrap_or(Some(Vec::new())) {
            count_buffers(vm);
            vm.spend_on_bytes(bytes.len());
            return make(vm, &bytes);
        }
        match fetch(vm, handle)? {
            Ok(fetched) => is_at_end = fetched == 0,
            Err(error) => return Ok(failure_or_wait(&error)),
        }
    }
}

/// `(handle, limit)`: a vector of bytes.
fn stream_read(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (handle, limit) = (vm.int_arg(args[0])?, vm.count_arg(args[1])?);
    read(vm, handle, |stream| (stream.unread().len() >= limit).then_some(limit), Vm::new_byte_vector)
}

/// `(handle, delimiter::Int)`: a string.
fn stream_read_through(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (handle, delimiter) = (vm.int_arg(args[0])?, vm.int_arg(args[1])? as u8);
    read(vm, handle, |stream| stream.length_through(delimiter), Vm::new_string)
}

/// `(handle, consume::Bool)`: the byte, or [`NO_BYTE`].
fn stream_next_byte(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (handle, consumes) = (vm.int_arg(args[0])?, vm.bool_arg(args[1])?);
    loop {
        if let Some(Some(byte)) = vm.state::<Streams>().change(handle, |stream| stream.next_byte(consumes)) {
            return Ok(Value::int(byte.into()));
        }
        match fetch(vm, handle)? {
            Ok(0) => return Ok(Value::int(NO_BYTE)),
            Ok(_) => {}
            Err(error) => return Ok(failure_or_wait(&error)),
        }
    }
}

/// Moves some input from the device to the buffer, and gives how many bytes.
fn stream_fetch(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let handle = vm.int_arg(args[0])?;
    Ok(fetch(vm, handle)?.map_or_else(|error| failure_or_wait(&error), count))
}

fn stream_buffered(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let handle = vm.int_arg(args[0])?;
    Ok(count(vm.state::<Streams>().get(handle).map_or(0, |stream| stream.unread().len())))
}

/// `(handle, :set | :clear | :return)`
fn stream_mark(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    type Action = fn(&mut Stream);
    let actions: [(&str, Action); 3] =
        [("set", |it| it.set_mark(true)), ("clear", |it| it.set_mark(false)), ("return", Stream::return_to_mark)];
    let (handle, action) = (vm.int_arg(args[0])?, choice_arg(vm, args[1], &actions)?);
    vm.state::<Streams>().change(handle, action);
    Ok(Value::NOTHING)
}
