//! Intrinsics for strings, characters and regular expressions, and the arguments that they share.
//!
//! A *span* is three arguments: a string or array of numbers, a byte offset from 0, and a byte count. A *piece* is a
//! `String`, `Char`, `Symbol` or `Int64`, and stands for the text that `print` writes for it.

pub(super) mod bytes;
pub(super) mod regex;
pub(super) mod splitting;
pub(super) mod strings;

pub(super) mod unicode;
mod utf8;

use crate::errors::Outcome;
use crate::heap::Bytes;
use crate::value::Value;
use crate::vm::Vm;
use newt_types::TypeId;
use std::ops::{Deref, Range};
use std::rc::Rc;

/// How much text is decoded between two looks at the limits.
const PART_BYTES: usize = 1 << 16;

pub(super) fn count(count: usize) -> Value {
    Value::int(count as i64)
}

pub(super) struct Span {
    whole: Bytes,
    range: Range<usize>,
}

impl Deref for Span {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        &self.whole[self.range.clone()]
    }
}

pub(super) enum Piece {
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

impl Vm {
    /// The span in the first three of `args`.
    #[inline(always)]
    pub(super) fn span_arg(&mut self, args: &[Value]) -> Outcome<Span> {
        let whole = if args[0].ty() == TypeId::STRING { self.string_arg(args[0])? } else { self.plain_bytes(args[0])? };
        let (offset, length) = (self.int_arg(args[1])? as usize, self.int_arg(args[2])? as usize);
        match offset.checked_add(length).filter(|&end| end <= whole.len()) {
            Some(end) => Ok(Span { whole, range: offset..end }),
            None => Err(self.error("BoundsError", &[args[0], count(offset.wrapping_add(length))])),
        }
    }

    /// Hands `work` a text in parts of whole characters, and pays for each.
    #[inline]
    fn for_each_part(&mut self, mut text: &[u8], mut work: impl FnMut(&[u8])) -> Outcome<()> {
        while !text.is_empty() {
            let end = if text.len() > PART_BYTES { utf8::char_start(text, PART_BYTES) } else { text.len() };
            self.charge_elements(end)?;
            work(&text[..end]);
            text = &text[end..];
        }
        Ok(())
    }

    /// Adds to the text of a string that is yet to be made, and so will be in memory twice.
    #[inline]
    fn append_text(&mut self, text: &mut Vec<u8>, first: &[u8], second: &[u8]) -> Outcome<()> {
        let added = first.len() + second.len();
        self.reserve(2 * (text.len() + added))?;
        self.spend_on_bytes(added);
        self.charge(1)?;
        text.extend_from_slice(first);
        text.extend_from_slice(second);
        Ok(())
    }

    #[inline(always)]
    pub(super) fn piece_arg(&mut self, value: Value) -> Outcome<Piece> {
        let mut buffer = [0; 20];
        Ok(match value.ty() {
            TypeId::CHAR => {
                let c = utf8::Char(value.bits() as u32);
                buffer[..4].copy_from_slice(&c.0.to_be_bytes());
                Piece::Short(buffer, 0..c.len() as u8)
            }
            TypeId::INT64 => {
                let length = decimal(value.bits() as i64, &mut buffer).len();
                Piece::Short(buffer, 20 - length as u8..20)
            }
            TypeId::SYMBOL => {
                let symbol = self.symbol_arg(value)?;
                Piece::Name(self.symbols.shared_name(symbol))
            }
            _ => Piece::String(self.string_only_arg(value)?),
        })
    }

    /// Unlike a vector's, the bytes of a `String` cannot be the ones that an intrinsic is changing.
    #[inline]
    fn string_only_arg(&mut self, value: Value) -> Outcome<Bytes> {
        match value.ty() {
            TypeId::STRING => self.string_arg(value),
            _ => Err(self.type_error(self.running_intrinsic, TypeId::STRING, value)),
        }
    }

    /// The name of a symbol that selects what an intrinsic does, as one of `choices`.
    pub(super) fn choice_arg<T: Copy>(&mut self, value: Value, choices: &[(&str, T)]) -> Outcome<T> {
        let symbol = self.symbol_arg(value)?;
        let name = self.symbol_name(symbol);
        let found = choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1);
        found.ok_or_else(|| self.message_error("ArgumentError", &format!("{}: unknown option", self.running_intrinsic)))
    }

    pub(super) fn new_string_vector<S: AsRef<[u8]>>(&mut self, texts: impl IntoIterator<Item = S>) -> Outcome<Value> {
        let strings = texts.into_iter().map(|text| self.new_string(text.as_ref())).collect::<Outcome<Vec<_>>>()?;
        self.new_vector(TypeId::STRING, &strings)
    }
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
