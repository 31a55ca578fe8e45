//! The intrinsics on strings that the specializer has rules for.

use super::{INT, Intrinsic, Returns, STRING, UINT};
use crate::errors::Outcome;
use crate::heap::Bytes;
use crate::value::Value;
use crate::vm::Vm;
use newt_types::TypeId;
use std::ops::{Deref, Range};
use std::rc::Rc;

pub(super) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("string_length", 1, INT, |vm, args| Ok(Value::int(vm.string_arg(args[0])?.len() as i64))),
    Intrinsic::effect("string_byte", 2, Returns::Exactly(TypeId::UINT8), string_byte),
    Intrinsic::effect("string_concat", 0, STRING, string_concat).or_more().repeatable(),
    Intrinsic::pure("string_compare", 2, INT, string_compare),
    Intrinsic::pure("string_hash", 1, UINT, string_hash),
    Intrinsic::pure("symbol_hash", 1, UINT, symbol_hash),
];

/// The text that `print` writes for a `String`, `Char`, `Symbol` or `Int64`.
pub enum Piece {
    Short([u8; 20], Range<u8>),
    Name(Rc<str>),
    String(Bytes),
}

impl Deref for Piece {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        match self {
            Piece::Short(buffer, range) => &buffer[range.start.into()..range.end.into()],
            Piece::Name(name) => name.as_bytes(),
            Piece::String(bytes) => bytes,
        }
    }
}

/// How many bytes a `Char` with these bits takes in a string.
#[inline]
pub fn char_length(bits: u32) -> usize {
    (4 - bits.trailing_zeros() as usize / 8).max(1)
}

impl Piece {
    #[inline(always)]
    pub fn of(vm: &mut Vm, value: Value) -> Outcome<Piece> {
        let mut buffer = [0; 20];
        Ok(match value.ty() {
            TypeId::CHAR => {
                let bits = value.bits() as u32;
                buffer[..4].copy_from_slice(&bits.to_be_bytes());
                Piece::Short(buffer, 0..char_length(bits) as u8)
            }
            TypeId::INT64 => {
                let length = decimal(value.bits() as i64, &mut buffer).len();
                Piece::Short(buffer, 20 - length as u8..20)
            }
            TypeId::SYMBOL => {
                let symbol = vm.symbol_arg(value)?;
                Piece::Name(vm.symbols.shared_name(symbol))
            }
            _ => Piece::String(vm.string_only_arg(value)?),
        })
    }
}

/// `(pieces...)`
fn string_concat(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let digits =
        |number: i64| number.unsigned_abs().checked_ilog10().unwrap_or(0) as usize + 1 + usize::from(number < 0);
    let (mut size, mut names) = (0usize, Vec::new());
    for &piece in args {
        size = size.saturating_add(match piece.ty() {
            TypeId::STRING if let Some(text) = piece.as_object() => text.byte_length(),
            TypeId::INT64 => digits(piece.bits() as i64),
            TypeId::CHAR => char_length(piece.bits() as u32),
            _ => names.push_mut(Piece::of(vm, piece)?).len(),
        });
    }
    vm.charge_bytes(size)?;
    vm.write_string(size, |string| {
        let mut names = names.iter();
        for &piece in args {
            let bits = piece.bits();
            match piece.ty() {
                TypeId::STRING if let Some(text) = piece.as_object() => string.put_string(text),
                TypeId::INT64 => _ = decimal(bits as i64, string.take(digits(bits as i64))),
                TypeId::CHAR => string.put_word((bits << 32).to_be_bytes(), char_length(bits as u32)),
                _ => names.next().into_iter().for_each(|name| string.take(name.len()).copy_from_slice(name)),
            }
        }
    })
}

/// `(string, string)`: -1, 0 or 1.
fn string_compare(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (a, b) = (&*vm.string_only_arg(args[0])?, &*vm.string_only_arg(args[1])?);
    vm.charge_bytes(a.len().min(b.len()))?;
    Ok(Value::int(a.cmp(b) as i64))
}

/// `(string or bytes, index)`
fn string_byte(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    match vm.string_arg(args[0])?.get(vm.size_arg(args[1])?.wrapping_sub(1)) {
        Some(&byte) => Ok(Value::immediate(TypeId::UINT8, byte.into())),
        None => Err(vm.error("BoundsError", args)),
    }
}

fn string_hash(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let string = args[0].as_object().filter(|_| args[0].ty() == TypeId::STRING);
    let string = string.ok_or_else(|| vm.type_error("string_hash", TypeId::STRING, args[0]))?;
    Ok(Value::immediate(TypeId::UINT64, vm.string_hash(string)))
}

fn symbol_hash(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let symbol = vm.symbol_arg(args[0])?;
    Ok(Value::immediate(TypeId::UINT64, vm.symbols.hash(symbol)))
}

static DIGIT_PAIRS: [[u8; 2]; 100] = {
    let (mut pairs, mut number) = ([[0; 2]; 100], 0);
    while number < 100 {
        pairs[number as usize] = [b'0' + number / 10, b'0' + number % 10];
        number += 1;
    }
    pairs
};

/// Writes a number at the end of `digits`, which has room for it.
#[inline]
fn decimal(number: i64, digits: &mut [u8]) -> &[u8] {
    let (mut rest, mut start) = (number.unsigned_abs(), digits.len());
    while rest >= 10 {
        start -= 2;
        digits[start..start + 2].copy_from_slice(&DIGIT_PAIRS[(rest % 100) as usize]);
        rest /= 100;
    }
    if rest > 0 || number == 0 {
        start -= 1;
        digits[start] = b'0' + rest as u8;
    }
    if number < 0 {
        start -= 1;
        digits[start] = b'-';
    }
    &digits[start..]
}

#[cfg(test)]
mod tests {
    #[test]
    fn decimal_matches_display() {
        for number in [0, 7, -1, 10, 100, 101, 1000, 1234567890, i64::MAX, i64::MIN] {
            assert_eq!(super::decimal(number, &mut [0; 20]), number.to_string().as_bytes());
        }
    }
}
