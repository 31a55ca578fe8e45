//! Intrinsics for strings, characters and regular expressions, and the arguments that they share.
//!
//! A *span* is three arguments: a string or array of numbers, a byte offset from 0, and a byte count. A *piece* is a
//! `String`, `Char`, `Symbol` or `Int64`, and stands for the text that `print` writes for it.

pub(super) mod bytes;
pub(super) mod regex;
pub(super) mod splitting;
pub(super) mod strings;
pub(super) mod toml;
pub(super) mod unicode;
mod utf8;

use newt_vm::{Bytes, Outcome, TypeId, Value, Vm};
use std::ops::{Deref, Range};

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

/// The span in the first three of `args`.
#[inline(always)]
pub(crate) fn span_arg(vm: &mut Vm, args: &[Value]) -> Outcome<Span> {
    let whole = if args[0].ty() == TypeId::STRING { vm.string_arg(args[0])? } else { vm.plain_bytes(args[0])? };
    let (offset, length) = (vm.size_arg(args[1])?, vm.size_arg(args[2])?);
    match offset.checked_add(length).filter(|&end| end <= whole.len()) {
        Some(end) => Ok(Span { whole, range: offset..end }),
        None => Err(vm.error("BoundsError", &[args[0], count(offset.wrapping_add(length))])),
    }
}

/// Hands `work` a text in parts of whole characters, and pays for each.
#[inline]
fn for_each_part(vm: &mut Vm, mut text: &[u8], mut work: impl FnMut(&[u8])) -> Outcome<()> {
    while !text.is_empty() {
        let end = if text.len() > PART_BYTES { utf8::char_start(text, PART_BYTES) } else { text.len() };
        vm.charge_elements(end)?;
        work(&text[..end]);
        text = &text[end..];
    }
    Ok(())
}

/// Adds to the text of a string that is yet to be made, and so will be in memory twice.
#[inline]
fn append_text(vm: &mut Vm, text: &mut Vec<u8>, first: &[u8], second: &[u8]) -> Outcome<()> {
    let added = first.len() + second.len();
    vm.reserve(2 * (text.len() + added))?;
    vm.spend_on_bytes(added);
    vm.charge(1)?;
    text.extend_from_slice(first);
    text.extend_from_slice(second);
    Ok(())
}

/// The name of a symbol that selects what an intrinsic does, as one of `choices`.
pub(crate) fn choice_arg<T: Copy>(vm: &mut Vm, value: Value, choices: &[(&str, T)]) -> Outcome<T> {
    let symbol = vm.symbol_arg(value)?;
    let name = vm.symbol_name(symbol);
    let found = choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1);
    found.ok_or_else(|| vm.message_error("ArgumentError", &format!("{}: unknown option", vm.running_intrinsic)))
}

pub(crate) fn new_string_vector<S: AsRef<[u8]>>(vm: &mut Vm, texts: impl IntoIterator<Item = S>) -> Outcome<Value> {
    let strings = texts.into_iter().map(|text| vm.new_string(text.as_ref())).collect::<Outcome<Vec<_>>>()?;
    vm.new_vector(TypeId::STRING, &strings)
}
