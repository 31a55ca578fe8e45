//! Machine numbers as text.

use newt_vm::operands::{Integer, read_float};
use newt_vm::returns::STRING;
use newt_vm::{Intrinsic, Outcome, TypeId, Value, Vm, half};

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("format_integer", 3, STRING, format_integer),
    Intrinsic::effect("format_float", 3, STRING, format_float),
    Intrinsic::effect("format_fixed", 2, STRING, |vm, args| format_rounded(vm, args, false)),
    Intrinsic::effect("format_scientific", 2, STRING, |vm, args| format_rounded(vm, args, true)),
];

/// No `f64` has a digit other than zero this far after the point.
const MOST_DECIMALS: usize = 1100;

pub(super) fn base_arg(vm: &mut Vm, value: Value) -> Outcome<u8> {
    match vm.int_arg(value)? {
        base @ 2..=62 => Ok(base as u8),
        _ => Err(vm.message_error("ArgumentError", "base must be between 2 and 62")),
    }
}

/// Up to base 36 letters have no case. Beyond it the capitals come first.
pub(super) fn alphabet(base: u8) -> &'static [u8] {
    let all: &[u8] = match base {
        ..=36 => b"0123456789abcdefghijklmnopqrstuvwxyz",
        _ => b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz",
    };
    &all[..base.into()]
}

/// A string of the sign, and of the digits with zeros before them so that there are at least `pad`.
pub(super) fn padded_number(vm: &mut Vm, is_negative: bool, digits: &[u8], pad: Value) -> Outcome<Value> {
    let zeros = vm.count_arg(pad)?.saturating_sub(digits.len());
    if zeros == 0 && !is_negative {
        return vm.new_string(digits);
    }
    with_zeros(vm, &b"-"[..is_negative.into()], zeros, digits)
}

fn with_zeros(vm: &mut Vm, before: &[u8], zeros: usize, after: &[u8]) -> Outcome<Value> {
    vm.new_string_with(before.len() + zeros + after.len(), |text| {
        text.fill(b'0');
        text[..before.len()].copy_from_slice(before);
        text[before.len() + zeros..].copy_from_slice(after);
    })
}

fn format_integer(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (x, base) = (Integer::read(vm, args[0])?, base_arg(vm, args[1])?);
    let mut digits = [0; 128];
    let (mut start, mut rest) = (digits.len(), x.magnitude());
    while rest != 0 {
        start -= 1;
        digits[start] = alphabet(base)[(rest % u128::from(base)) as usize];
        rest /= u128::from(base);
    }
    padded_number(vm, x.is_negative(), &digits[start..], args[2])
}

/// Takes a float, whether to keep to six digits, and whether the exponent is marked by `f` and not `e`.
fn format_float(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (x, is_compact) = (read_float(vm, args[0])?, vm.bool_arg(args[1])?);
    let marker = if vm.bool_arg(args[2])? { "f" } else { "e" };
    vm.new_string(shortest_text(x, args[0].ty(), is_compact, marker).as_bytes())
}

fn shortest_text(x: f64, ty: TypeId, is_compact: bool, marker: &str) -> String {
    if x.is_nan() {
        return "NaN".into();
    }
    let sign = if x.is_sign_negative() { "-" } else { "" };
    if x.is_infinite() {
        return format!("{sign}Inf");
    }
    let mut scientific = shortest_digits(x.abs(), ty);
    if is_compact && split_scientific(&scientific).1.len() > 5 {
        scientific = format!("{:.5e}", x.abs());
    }
    let (first, others, exponent) = split_scientific(&scientific);
    match exponent.parse::<isize>().unwrap_or(0) {
        places @ -4..0 => [sign, &"0.000"[..places.unsigned_abs() + 1], first, others].concat(),
        places @ 0..6 if places < 3 || ty != TypeId::FLOAT16 => {
            let (whole, rest) = others.split_at(others.len().min(places as usize));
            [sign, first, whole, &"00000"[..places as usize - whole.len()], ".", fraction(rest)].concat()
        }
        _ => [sign, first, ".", fraction(others), marker, exponent].concat(),
    }
}

fn fraction(digits: &str) -> &str {
    if digits.is_empty() { "0" } else { digits }
}

/// The fewest digits that read back as `x`, in Rust's scientific notation. Of two that are as near, the even one.
fn shortest_digits(x: f64, ty: TypeId) -> String {
    if ty == TypeId::FLOAT16 {
        let reads_back = |text: &String| text.parse().is_ok_and(|read| half::from_f64(read) == half::from_f64(x));
        return (0..4)
            .map(|decimals| format!("{x:.decimals$e}"))
            .find(reads_back)
            .unwrap_or_else(|| format!("{x:.4e}"));
    }
    let mut buffer = zmij::Buffer::new();
    let text = if ty == TypeId::FLOAT32 { buffer.format_finite(x as f32) } else { buffer.format_finite(x) };
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = [whole, fraction].concat();
    let Some(first) = digits.find(|digit| digit != '0') else { return "0e0".into() };
    let exponent = exponent.parse::<isize>().unwrap_or(0) + whole.len() as isize - 1 - first as isize;
    format!("{}.{}e{exponent}", &digits[first..=first], &digits[first + 1..])
}

/// The first digit, the others without trailing zeros, and the exponent.
fn split_scientific(text: &str) -> (&str, &str, &str) {
    let (mantissa, exponent) = text.rsplit_once('e').unwrap_or((text, "0"));
    (&mantissa[..1], mantissa.get(2..).unwrap_or("").trim_end_matches('0'), exponent)
}

/// Writes a finite `Float64` with so many digits after the point, as in `1.50` or `1.50e-7`.
fn format_rounded(vm: &mut Vm, args: &[Value], is_scientific: bool) -> Outcome<Value> {
    let (x, wanted) = (vm.float_arg(args[0])?, vm.count_arg(args[1])?);
    let decimals = wanted.min(MOST_DECIMALS);
    let text = if is_scientific { format!("{x:.decimals$e}") } else { format!("{x:.decimals$}") };
    vm.charge_elements(decimals * 8)?;
    let (digits, exponent) = text.split_at(text.find('e').unwrap_or(text.len()));
    with_zeros(vm, digits.as_bytes(), wanted - decimals, exponent.as_bytes())
}

#[cfg(test)]
mod tests {
    use super::super::parsing::read_number;
    use super::*;
    use newt_vm::operands::float_value;

    fn text(x: f64) -> String {
        shortest_text(x, TypeId::FLOAT64, false, "e")
    }

    #[test]
    fn notation_changes_where_julia_changes_it() {
        let texts = [0.0, -0.0, 0.0001, 0.00001, 100000.0, 1e6, 1234567.0, 5e-324].map(text);
        assert_eq!(texts, ["0.0", "-0.0", "0.0001", "1.0e-5", "100000.0", "1.0e6", "1.234567e6", "5.0e-324"]);
    }

    #[test]
    fn printed_floats_read_back() {
        for x in (1..20_000).map(|seed| f64::from_bits(newt_types::hashing::mix(seed))).filter(|x| !x.is_nan()) {
            assert_eq!(read_number(&text(x), TypeId::FLOAT64), Some(x));
        }
    }

    #[test]
    fn printed_narrow_floats_read_back() {
        let singles = (1..20_000).map(|seed| f32::from_bits(newt_types::hashing::mix(seed) as u32).into());
        let halves = (0..=u16::MAX).map(half::to_f64);
        let all = singles.map(|x| (x, TypeId::FLOAT32)).chain(halves.map(|x| (x, TypeId::FLOAT16)));
        for (x, ty) in all.filter(|(x, _): &(f64, _)| !x.is_nan()) {
            let read = read_number(&shortest_text(x, ty, false, "e"), ty);
            assert_eq!(read.map(|read| float_value(ty, read)), Some(float_value(ty, x)));
        }
    }
}
