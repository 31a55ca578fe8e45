//! Finding the fields of a string, for `split` and its kin.

use super::count;
use super::utf8::Char;
use crate::text::span_arg;
use newt_vm::returns::INT;
use newt_vm::{Intrinsic, Outcome, TypeId, Value, Vm};
use unicode_general_category::{GeneralCategory, get_general_category};

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("string_find_space", 3, INT, string_find_space),
    Intrinsic::effect("string_field_bounds", 6, INT, string_field_bounds),
];

/// The offset and length of the first character that `isspace` accepts.
fn find_space(text: &[u8]) -> Option<(usize, usize)> {
    let is_space = |&c: &char| c == '\u{85}' || get_general_category(c) == GeneralCategory::SpaceSeparator;
    // Eight bytes at a time, it passes those that are ASCII and above the space.
    let doubtful = |word: &[u8; 8]| {
        let word = u64::from_le_bytes(*word);
        (word.wrapping_sub(u64::from_ne_bytes([b'!'; 8])) | word) & u64::from_ne_bytes([0x80; 8])
    };
    let words = text.as_chunks().0;
    let first = words.iter().map(doubtful).enumerate().find(|&(_, bits)| bits != 0);
    let passed = first.map_or(8 * words.len(), |(index, bits)| 8 * index + bits.trailing_zeros() as usize / 8);
    // A valid character that starts at some byte is never part of the character before it.
    (passed..).zip(&text[passed..]).find_map(|(offset, &byte)| match byte {
        b' ' | b'\t'..=b'\r' => Some((offset, 1)),
        0xc2.. => {
            Char::first_of(&text[offset..]).and_then(Char::decode).filter(is_space).map(|c| (offset, c.len_utf8()))
        }
        _ => None,
    })
}

/// `(span)`: the index in the whole string of the first character that `isspace` accepts, or 0.
fn string_find_space(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let span = span_arg(vm, args)?;
    let found = find_space(&span).map(|(offset, _)| offset);
    vm.charge_elements(found.unwrap_or(span.len()))?;
    Ok(count(found.map_or(0, |offset| span.range.start + offset + 1)))
}

/// `(span, delimiter, keeps_empty, bounds)`: writes the offset in the whole string and the length of each field into a
/// `Vector{Int}`, as far as it reaches, and gives the number of fields that it holds. The delimiter is an ASCII code, or
/// -1 for white space.
fn string_field_bounds(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (span, delimiter, keeps_empty) = (span_arg(vm, args)?, vm.int_arg(args[3])?, vm.bool_arg(args[4])?);
    if args[0].ty() != TypeId::STRING {
        return Err(vm.type_error("string_field_bounds", TypeId::STRING, args[0]));
    }
    let (mut start, mut fields) = (0, 0);
    vm.with_bytes_mut(args[5], |bounds| {
        let pairs = bounds.as_chunks_mut::<16>().0;
        while let Some((rest, pair)) = span.get(start..).zip(pairs.get_mut(fields)) {
            let found = u8::try_from(delimiter)
                .map_or_else(|_| find_space(rest), |byte| Some((memchr::memchr(byte, rest)?, 1)));
            let (length, skipped) = found.unwrap_or((rest.len(), 1));
            pair.copy_from_slice(
                [span.range.start + start, length].map(|bound| (bound as u64).to_ne_bytes()).as_flattened(),
            );
            fields += usize::from(keeps_empty || length > 0);
            start += length + skipped;
        }
    })?;
    vm.charge_elements(start)?;
    Ok(count(fields))
}
