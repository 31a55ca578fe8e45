//! Making strings and symbols, and walking a string by characters.

use super::count;
use super::utf8::{self, Char};
use crate::text::{append_text, for_each_part, span_arg};
use newt_vm::returns::{INT, STRING};
use newt_vm::{Bytes, Intrinsic, Outcome, Piece, Returns, TypeId, Value, Vm};

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("string_slice", 3, STRING, string_slice).repeatable(),
    Intrinsic::effect("string_range", 3, STRING, string_range).repeatable(),
    Intrinsic::effect("string_join", 2, STRING, string_join).repeatable(),
    Intrinsic::effect("string_replace", 4, STRING, string_replace).repeatable(),
    Intrinsic::effect("string_repeat", 2, STRING, string_repeat).repeatable(),
    Intrinsic::effect("string_reverse", 3, STRING, string_reverse).repeatable(),
    Intrinsic::pure("string_symbol", 1, Returns::Exactly(TypeId::SYMBOL), string_symbol),
    Intrinsic::pure("string_char", 2, Returns::Exactly(TypeId::CHAR), string_char),
    Intrinsic::pure("string_char_start", 2, INT, string_char_start),
    Intrinsic::pure("string_next_index", 2, INT, string_next_index),
    Intrinsic::effect("string_char_count", 3, INT, string_char_count),
];

/// Copies `text` to the start of `room`, and moves `room` past it.
#[inline]
fn fill_start(room: &mut &mut [u8], text: &[u8]) {
    let (start, rest) = std::mem::take(room).split_at_mut(text.len());
    start.copy_from_slice(text);
    *room = rest;
}

/// `(vector of pieces, delimiter piece)`
fn string_join(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (length, delimiter) = (vm.array_length(args[0])?, Piece::of(vm, args[1])?);
    let mut text = Vec::new();
    for index in 0..length {
        let element = vm.element(args[0], index)?;
        let (separator, piece) = (if index == 0 { &[] } else { &*delimiter }, Piece::of(vm, element)?);
        append_text(vm, &mut text, separator, &piece)?;
    }
    vm.new_string(&text)
}

/// `(string, old piece, new piece, most)`: matches bytes, not characters.
fn string_replace(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (text, old, new) = (vm.string_only_arg(args[0])?, Piece::of(vm, args[1])?, Piece::of(vm, args[2])?);
    let (most, finder) = (vm.count_arg(args[3])?, memchr::memmem::Finder::new(&*old));
    vm.charge_bytes(text.len() + old.len())?;
    let (mut replaced, mut copied) = (Vec::new(), 0);
    for start in finder.find_iter(&text).take(most) {
        append_text(vm, &mut replaced, &text[copied..start], &new)?;
        copied = start + old.len();
    }
    let rest = &text[copied..];
    vm.new_string_with(replaced.len() + rest.len(), |mut room| {
        fill_start(&mut room, &replaced);
        fill_start(&mut room, rest);
    })
}

/// `(string, first index, last index)`: the characters from one to the other.
fn string_range(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let ((text, first), (_, last)) = (indexed_string(vm, args[0], args[1])?, indexed_string(vm, args[0], args[2])?);
    let text = &*text;
    if let Some(inside) = [first, last].into_iter().find(|&offset| utf8::char_start(text, offset) != offset) {
        return Err(vm.error("StringIndexError", &[args[0], count(inside + 1)]));
    }
    let end = last + Char::first_of(&text[last..]).map_or(1, Char::len);
    let range = text.get(first..end).unwrap_or_default();
    vm.charge_bytes(range.len())?;
    vm.new_string(range)
}

/// `(span)`
fn string_slice(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let span = span_arg(vm, args)?;
    vm.charge_bytes(span.len())?;
    vm.new_string(&span)
}

/// `(string, times)`
fn string_repeat(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (text, times) = (vm.string_arg(args[0])?, vm.count_arg(args[1])?);
    let size = text.len().saturating_mul(times);
    vm.new_string_with(size, |repeated| {
        let mut filled = text.len().min(size);
        repeated[..filled].copy_from_slice(&text[..filled]);
        while filled < size {
            let more = filled.min(size - filled);
            repeated.copy_within(..more, filled);
            filled += more;
        }
    })
}

/// `(span)`: its characters, last first.
fn string_reverse(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let span = span_arg(vm, args)?;
    vm.reserve(2 * span.len())?;
    vm.charge_bytes(span.len())?;
    let mut reversed = span.to_vec();
    if !span.is_ascii() {
        let mut start = 0;
        for_each_part(vm, &span, |part| {
            for c in utf8::chars(part) {
                reversed[start..start + c.len()].reverse();
                start += c.len();
            }
        })?;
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
#[inline]
fn indexed_string(vm: &mut Vm, string: Value, index: Value) -> Outcome<(Bytes, usize)> {
    let (text, offset) = (vm.string_only_arg(string)?, vm.size_arg(index)?.wrapping_sub(1));
    if offset < text.len() { Ok((text, offset)) } else { Err(vm.error("BoundsError", &[string, index])) }
}

/// `(string, index)`: the character that starts there.
fn string_char(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (text, offset) = indexed_string(vm, args[0], args[1])?;
    Ok(Value::immediate(TypeId::CHAR, Char::first_of(&text[offset..]).map_or(0, |c| c.0.into())))
}

/// `(string, index)`: `thisind`.
fn string_char_start(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (text, offset) = indexed_string(vm, args[0], args[1])?;
    Ok(count(utf8::char_start(&text, offset) + 1))
}

/// `(string, index)`: `nextind`.
fn string_next_index(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (text, offset) = indexed_string(vm, args[0], args[1])?;
    let start = utf8::char_start(&text, offset);
    Ok(count(start + Char::first_of(&text[start..]).map_or(1, Char::len) + 1))
}

/// `(span)`
fn string_char_count(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let span = span_arg(vm, args)?;
    vm.charge_bytes(span.len())?;
    if span.is_ascii() {
        return Ok(count(span.len()));
    }
    let mut characters = 0;
    for_each_part(vm, &span, |part| characters += utf8::chars(part).count())?;
    Ok(count(characters))
}
