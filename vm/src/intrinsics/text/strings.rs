//! Making strings and symbols, and walking a string by characters.

use super::utf8::{self, Char};
use super::{INT, Piece, STRING, count};
use crate::errors::Outcome;
use crate::heap::Bytes;
use crate::intrinsics::{Intrinsic, Returns};
use crate::types::TypeId;
use crate::value::Value;
use crate::vm::Vm;
use smallvec::SmallVec;

pub(in crate::intrinsics) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("string_concat", 0, STRING, string_concat).or_more(),
    Intrinsic::effect("string_slice", 3, STRING, string_slice),
    Intrinsic::effect("string_repeat", 2, STRING, string_repeat),
    Intrinsic::effect("string_reverse", 3, STRING, string_reverse),
    Intrinsic::pure("string_symbol", 1, Returns::Exactly(TypeId::SYMBOL), string_symbol),
    Intrinsic::pure("string_char", 2, Returns::Exactly(TypeId::CHAR), string_char),
    Intrinsic::pure("string_char_start", 2, INT, string_char_start),
    Intrinsic::pure("string_next_index", 2, INT, string_next_index),
    Intrinsic::effect("string_char_count", 3, INT, string_char_count),
];

/// `(pieces...)`
fn string_concat(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let mut pieces = SmallVec::<[Piece; 6]>::new();
    let mut size = 0usize;
    for &value in args {
        let piece = vm.piece_arg(value)?;
        size = size.saturating_add(piece.len());
        pieces.push(piece);
    }
    vm.charge_bytes(size)?;
    vm.new_string_with(size, |mut rest| {
        for piece in &pieces {
            let (part, after) = rest.split_at_mut(piece.len());
            part.copy_from_slice(piece);
            rest = after;
        }
    })
}

/// `(span)`
fn string_slice(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let span = vm.span_arg(args)?;
    vm.charge_bytes(span.len())?;
    vm.new_string(&span)
}

/// `(string, times)`
fn string_repeat(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (text, times) = (vm.string_arg(args[0])?, vm.int_arg(args[1])?.max(0) as usize);
    let size = text.len().saturating_mul(times);
    vm.reserve(size)?;
    vm.charge_bytes(size)?;
    vm.new_string_with(size, |repeated| match *text {
        [] => {}
        [byte] => repeated.fill(byte),
        _ => repeated.chunks_exact_mut(text.len()).for_each(|copy| copy.copy_from_slice(&text)),
    })
}

/// `(span)`: its characters, last first.
fn string_reverse(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let span = vm.span_arg(args)?;
    vm.charge_bytes(span.len())?;
    let mut reversed = span.to_vec();
    if !span.is_ascii() {
        let mut start = 0;
        for c in utf8::chars(&span) {
            reversed[start..start + c.len()].reverse();
            start += c.len();
        }
    }
    reversed.reverse();
    vm.new_string(&reversed)
}

fn string_symbol(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let text = vm.string_only_arg(args[0])?;
    vm.reserve(text.len())?;
    vm.charge_bytes(text.len())?;
    match str::from_utf8(&text) {
        Ok(name) if name.contains('\0') => Err(vm.message_error("ArgumentError", "Symbol name may not contain \\0")),
        Ok(name) => Ok(vm.symbol_value(name)),
        Err(_) => {
            Err(vm.message_error("UnsupportedError", "a Symbol that is not valid UTF-8 is not supported by Newt"))
        }
    }
}

/// A string and an index into it, as its bytes and an offset that is within them.
fn indexed_string(vm: &mut Vm, args: &[Value]) -> Outcome<(Bytes, usize)> {
    let (text, offset) = (vm.string_only_arg(args[0])?, (vm.int_arg(args[1])? as usize).wrapping_sub(1));
    if offset < text.len() { Ok((text, offset)) } else { Err(vm.error("BoundsError", &args[..2])) }
}

/// `(string, index)`: the character that starts there.
fn string_char(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (text, offset) = indexed_string(vm, args)?;
    Ok(Value::immediate(TypeId::CHAR, Char::first_of(&text[offset..]).map_or(0, |c| c.0.into())))
}

/// `(string, index)`: `thisind`.
fn string_char_start(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (text, offset) = indexed_string(vm, args)?;
    Ok(count(utf8::char_start(&text, offset) + 1))
}

/// `(string, index)`: `nextind`.
fn string_next_index(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (text, offset) = indexed_string(vm, args)?;
    let start = utf8::char_start(&text, offset);
    Ok(count(start + Char::first_of(&text[start..]).map_or(1, Char::len) + 1))
}

/// `(span)`
fn string_char_count(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let span = vm.span_arg(args)?;
    vm.charge_bytes(span.len())?;
    Ok(count(if span.is_ascii() { span.len() } else { utf8::chars(&span).count() }))
}
