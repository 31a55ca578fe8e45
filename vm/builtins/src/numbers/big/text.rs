//! `BigInt` to and from digits. Long numbers are halved, so that the work is that of a few multiplications.

use super::{LARGE_BITS, make_room, pieces, read, write};
use crate::numbers::formatting::{alphabet, base_arg, padded_number};
use dashu_int::ops::BitTest;
use dashu_int::{Sign, UBig, Word};
use newt_vm::{Outcome, Value, Vm};

/// `(number, base, pad)`
pub fn format(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let ((sign, magnitude), base) = (read(vm, args[0])?.into_parts(), base_arg(vm, args[1])?);
    let most_digits = magnitude.bit_len() / base.ilog2() as usize + 1;
    vm.reserve(2 * most_digits)?;
    let mut digits = Vec::with_capacity(most_digits);
    append_digits(vm, magnitude, base, 0, &mut digits)?;
    padded_number(vm, sign == Sign::Negative, &digits, args[2])
}

/// Appends at least `width` digits. Zero has none of its own.
fn append_digits(vm: &mut Vm, x: UBig, base: u8, width: usize, digits: &mut Vec<u8>) -> Outcome<()> {
    if x.bit_len() > LARGE_BITS {
        let low_count = (x.bit_len() as f64 / f64::from(base).log2()) as usize / 2;
        let divisor = pieces::power(vm, base, low_count)?;
        let (high, low) = pieces::divide(vm, x, &divisor)?;
        append_digits(vm, high, base, width.saturating_sub(low_count), digits)?;
        return append_digits(vm, low, base, low_count, digits);
    }
    vm.charge_elements(x.bit_len())?;
    let own = match base {
        _ if x.is_zero() => Vec::new(),
        ..=36 => x.in_radix(base).to_string().into_bytes(),
        _ => x.to_digits(base.into()).iter().map(|&digit| alphabet(base)[digit as usize]).collect(),
    };
    digits.resize(digits.len() + width.saturating_sub(own.len()), b'0');
    digits.extend(own);
    Ok(())
}

/// `(digits, base)`, with no sign.
pub fn parse(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (digits, base) = (vm.string_arg(args[0])?, base_arg(vm, args[1])?);
    make_room(vm, digits.len().saturating_mul(base.ilog2() as usize))?;
    let x = value_of(vm, &digits, base)?;
    write(vm, x.into())
}

fn value_of(vm: &mut Vm, digits: &[u8], base: u8) -> Outcome<UBig> {
    let bits = digits.len() * base.ilog2() as usize;
    if bits > LARGE_BITS {
        let (high, low) = digits.split_at(digits.len() / 2);
        let (high, scale) = (value_of(vm, high, base)?, pieces::power(vm, base, low.len())?);
        return Ok(pieces::product(vm, &high, &scale)? + value_of(vm, low, base)?);
    }
    vm.charge_elements(bits)?;
    let value = if base <= 36 {
        str::from_utf8(digits).ok().and_then(|text| UBig::from_str_radix(text, base.into()).ok())
    } else {
        let place = |digit| alphabet(base).iter().position(|letter| letter == digit).map(|place| place as Word);
        let places: Option<Vec<Word>> = digits.iter().map(place).collect();
        places.and_then(|places| UBig::from_digits(base.into(), &places).ok())
    };
    value.ok_or_else(|| vm.message_error("ArgumentError", "invalid digits for a BigInt"))
}
