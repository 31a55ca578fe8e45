//! Machine numbers from text.

use super::formatting::base_arg;
use newt_vm::operands::{float_type, float_value};
use newt_vm::{Intrinsic, Outcome, Returns, TypeId, Value, Vm};

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("parse_float", 2, Returns::Any, parse_float),
    Intrinsic::effect("parse_plain_int", 2, Returns::Any, parse_plain_int),
];

/// Reads an `Int` in a base up to 36, with no prefix and nothing around it. Anything else gives `nothing`.
fn parse_plain_int(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (bytes, base) = (vm.string_arg(args[0])?, base_arg(vm, args[1])?);
    vm.charge_elements(bytes.len())?;
    let text = str::from_utf8(&bytes).ok().filter(|_| base <= 36);
    Ok(text.and_then(|text| i64::from_str_radix(text, base.into()).ok()).map_or(Value::NOTHING, Value::int))
}

fn parse_float(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (ty, bytes) = (float_type(vm, args[0])?, vm.string_arg(args[1])?);
    vm.reserve(bytes.len())?;
    vm.charge_elements(bytes.len())?;
    let read = str::from_utf8(&bytes).ok().and_then(|text| read_number(text.trim_ascii(), ty));
    Ok(read.map_or(Value::NOTHING, |x| float_value(ty, x)))
}

/// As in Julia, a number that overflows to infinity or underflows to zero is refused.
pub(super) fn read_number(text: &str, ty: TypeId) -> Option<f64> {
    let text = text.to_ascii_lowercase();
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(&text);
    let (x, mantissa) = match unsigned.strip_prefix("0x") {
        Some(hexadecimal) => {
            let (mantissa, exponent) = hexadecimal.split_once('p').unwrap_or((hexadecimal, "0"));
            let magnitude = read_hexadecimal(mantissa, exponent.parse().ok()?, ty)?;
            (if text.starts_with('-') { -magnitude } else { magnitude }, mantissa)
        }
        None if ty == TypeId::FLOAT64 => (text.parse().ok()?, unsigned.split('e').next()?),
        None => (text.parse::<f32>().ok()?.into(), unsigned.split('e').next()?),
    };
    let is_lost = match x {
        0.0 => mantissa.contains(|c| c != '0' && c != '.'),
        _ => x.is_infinite() && !unsigned.starts_with("inf"),
    };
    (!is_lost).then_some(x)
}

fn read_hexadecimal(mantissa: &str, exponent: i32, ty: TypeId) -> Option<f64> {
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    if whole.is_empty() && fraction.is_empty() {
        return None;
    }
    let (mut bits, mut power) = (0u64, i64::from(exponent) - 4 * fraction.len() as i64);
    for digit in whole.chars().chain(fraction.chars()) {
        let digit = u64::from(digit.to_digit(16)?);
        if bits >> 60 == 0 {
            bits = bits << 4 | digit;
        } else {
            // Digits this far down can only break a tie.
            bits |= u64::from(digit != 0);
            power += 4;
        }
    }
    // Rounding to the type's own last place, here, leaves nothing for the conversions below to round again.
    let (precision, least_power) = if ty == TypeId::FLOAT64 { (53, -1074) } else { (24, -149) };
    let excess = (64 - i64::from(bits.leading_zeros()) - precision).max(least_power - power).clamp(0, 65);
    let (wide, half) = (u128::from(bits), 1 << excess >> 1);
    let kept = if excess == 0 { wide } else { (wide + half - 1 + (wide >> excess & 1)) >> excess };
    let x = libm::scalbn(kept as f64, (power + excess).clamp(-4096, 4096) as i32);
    Some(if ty == TypeId::FLOAT64 { x } else { (x as f32).into() })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn malformed_and_lost_numbers_are_refused() {
        for bad in ["", "-", ".", "1e", "1 2", "0x", "0x.p1", "1e999", "1e-999", "--1"] {
            assert_eq!(read_number(bad, TypeId::FLOAT64), None, "{bad}");
        }
        assert_eq!(read_number("-0x1.8p1", TypeId::FLOAT64), Some(-3.0));
    }

    #[test]
    fn hexadecimal_numbers_are_rounded_once() {
        assert_eq!(read_number("0x1.00000000000000008p-1075", TypeId::FLOAT64), Some(5e-324));
        assert_eq!(read_number("0x1p-1075", TypeId::FLOAT64), None);
        assert_eq!(read_number("0x1.00000000000018p0", TypeId::FLOAT64), Some(1.0 + 2.0 * f64::EPSILON));
        assert_eq!(read_number("0x1.000001000000000001p0", TypeId::FLOAT32), Some((1.0 + f32::EPSILON).into()));
        assert_eq!(read_number("0x1p128", TypeId::FLOAT32), None);
    }
}
