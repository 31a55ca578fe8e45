//! Unicode's tables: categories, case, width, normal forms and graphemes.

use super::count;
use super::utf8::{self, Char};
use crate::text::{append_text, choice_arg, for_each_part, span_arg};
use newt_vm::returns::{BOOL, INT, STRING};
use newt_vm::{Intrinsic, Outcome, Returns, TypeId, Value, Vm};
use unicode_general_category::{GeneralCategory, get_general_category};
use unicode_normalization::UnicodeNormalization;
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthChar;

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::pure("char_category", 1, INT, char_category),
    Intrinsic::pure("char_has_case", 2, BOOL, char_has_case),
    Intrinsic::pure("char_in_case", 2, Returns::Exactly(TypeId::CHAR), char_in_case),
    Intrinsic::pure("char_width", 1, INT, |vm, args| Ok(count(width(char_arg(vm, args[0])?)))),
    Intrinsic::effect("string_in_case", 4, STRING, string_in_case),
    Intrinsic::effect("string_width", 3, INT, string_width),
    Intrinsic::effect("string_normal_form", 2, STRING, string_normal_form),
    Intrinsic::effect("string_grapheme_ends", 3, Returns::Vector(TypeId::INT64), string_grapheme_ends),
];

/// Categories in the order of their numbers in Julia.
const CATEGORIES: &[u8] = b"CnLuLlLtLmLoMnMcMeNdNlNoPcPdPsPePiPfPoSmScSkSoZsZlZpCcCfCsCo";
const SURROGATE: usize = 28;
const TOO_HIGH: usize = 30;
const MALFORMED: usize = 31;

fn char_arg(vm: &mut Vm, value: Value) -> Outcome<Char> {
    match value.ty() {
        TypeId::CHAR => Ok(Char(value.bits() as u32)),
        _ => Err(vm.type_error(vm.running_intrinsic, TypeId::CHAR, value)),
    }
}

fn char_category(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let c = char_arg(vm, args[0])?;
    Ok(count(match c.decode() {
        Some(c) => {
            let name = get_general_category(c).abbreviation().as_bytes();
            CATEGORIES.chunks(2).position(|category| category == name).unwrap_or(0)
        }
        None if !c.is_well_shaped() => MALFORMED,
        None if c.0 >> 24 == 0xed => SURROGATE,
        None if c.0 >= 0xf490_0000 => TOO_HIGH,
        None => MALFORMED,
    }))
}

/// `(char, upper::Bool)`
fn char_has_case(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (c, upper) = (char_arg(vm, args[0])?, vm.bool_arg(args[1])?);
    Ok(Value::bool(c.decode().is_some_and(|c| if upper { c.is_uppercase() } else { c.is_lowercase() })))
}

#[derive(Clone, Copy, PartialEq)]
enum Case {
    Lower,
    Upper,
    Title,
    /// For caseless comparison. One character may become several.
    Folded,
}

const CASES: &[(&str, Case)] =
    &[("lower", Case::Lower), ("upper", Case::Upper), ("title", Case::Title), ("folded", Case::Folded)];

/// Julia maps one character to one, where the standard library would give several.
fn in_case(c: char, case: Case) -> char {
    let shifted = |by: u32| char::from_u32(u32::from(c) + by).unwrap_or(c);
    match (case, c) {
        (Case::Lower | Case::Folded, _) => c.to_lowercase().next().unwrap_or(c),
        (Case::Title, 'Ǆ'..='ǆ') => 'ǅ',
        (Case::Title, 'Ǉ'..='ǉ') => 'ǈ',
        (Case::Title, 'Ǌ'..='ǌ') => 'ǋ',
        (Case::Title, 'Ǳ'..='ǳ') => 'ǲ',
        (Case::Title, 'ა'..='ჿ') => c,
        (_, 'ß') => 'ẞ',
        (_, 'ᾀ'..='ᾇ' | 'ᾐ'..='ᾗ' | 'ᾠ'..='ᾧ') => shifted(8),
        (_, 'ᾳ' | 'ῃ' | 'ῳ') => shifted(9),
        _ if c.to_uppercase().len() > 1 => c,
        _ => c.to_uppercase().next().unwrap_or(c),
    }
}

/// `(char, case::Symbol)`
fn char_in_case(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (c, case) = (char_arg(vm, args[0])?, choice_arg(vm, args[1], CASES)?);
    let mapped = c.decode().map_or(c, |c| Char::encode(in_case(c, case)));
    Ok(Value::immediate(TypeId::CHAR, mapped.0.into()))
}

/// `(span, case::Symbol)`
fn string_in_case(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (span, case) = (span_arg(vm, args)?, choice_arg(vm, args[3], CASES)?);
    vm.reserve(2 * span.len())?;
    vm.charge_bytes(span.len())?;
    if span.is_ascii() {
        let is_upper = matches!(case, Case::Upper | Case::Title);
        return vm.new_string(&if is_upper { span.to_ascii_uppercase() } else { span.to_ascii_lowercase() });
    }
    let mut mapped = Vec::with_capacity(span.len());
    for_each_part(vm, &span, |part| {
        utf8::chars(part).for_each(|c| match c.decode() {
            Some(c) if case == Case::Folded && c != 'ı' => {
                let folded = c.to_lowercase().flat_map(char::to_uppercase).flat_map(char::to_lowercase);
                folded.for_each(|c| Char::encode(c).append_to(&mut mapped));
            }
            Some(c) => Char::encode(in_case(c, case)).append_to(&mut mapped),
            None => c.append_to(&mut mapped),
        });
    })?;
    vm.new_string(&mapped)
}

fn width(c: Char) -> usize {
    match c.decode() {
        Some('\u{ad}') | None => 1,
        Some(c) if get_general_category(c) == GeneralCategory::SpacingMark => 0,
        Some(c) => c.width().unwrap_or(0),
    }
}

/// `(span)`
fn string_width(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let span = span_arg(vm, args)?;
    let mut total = 0;
    for_each_part(vm, &span, |part| {
        total += match part.is_ascii() {
            true => part.iter().filter(|byte| !byte.is_ascii_control()).count(),
            false => utf8::chars(part).map(width).sum(),
        }
    })?;
    Ok(count(total))
}

/// `(string, form::Symbol)`
fn string_normal_form(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    /// A run of combining marks is held whole while it is put in order.
    const SCRATCH_PER_BYTE: usize = 4;
    let forms = [("NFC", (true, false)), ("NFD", (false, false)), ("NFKC", (true, true)), ("NFKD", (false, true))];
    let (bytes, (composed, compatible)) = (vm.string_arg(args[0])?, choice_arg(vm, args[1], &forms)?);
    let text = str::from_utf8(&bytes).map_err(|_| vm.failure("Invalid UTF-8 string"))?;
    vm.reserve(text.len() * SCRATCH_PER_BYTE)?;
    vm.charge_elements(text.len())?;
    let characters: &mut dyn Iterator<Item = char> = match (composed, compatible) {
        (true, false) => &mut text.nfc(),
        (false, false) => &mut text.nfd(),
        (true, true) => &mut text.nfkc(),
        (false, true) => &mut text.nfkd(),
    };
    let mut normal = Vec::new();
    for c in characters {
        append_text(vm, &mut normal, c.encode_utf8(&mut [0; 4]).as_bytes(), &[])?;
    }
    vm.new_string(&normal)
}

/// `(span)`: the index in the span of the last byte of each grapheme. An invalid character is a grapheme by itself.
fn string_grapheme_ends(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let span = span_arg(vm, args)?;
    vm.reserve(span.len().saturating_mul(size_of::<Value>() + size_of::<i64>()))?;
    let (mut ends, mut end) = (Vec::new(), 0);
    while let Some(chunk) = span[end..].utf8_chunks().next() {
        for grapheme in chunk.valid().graphemes(true) {
            vm.charge(grapheme.len() as u64)?;
            end += grapheme.len();
            ends.push(count(end));
        }
        if let Some(invalid) = Char::first_of(&span[end..]) {
            vm.charge(1)?;
            end += invalid.len();
            ends.push(count(end));
        }
    }
    vm.new_vector(TypeId::INT64, &ends)
}
