//! The arithmetic of `BigInt`.
//!
//! A big number lives in a `String`, so the heap owns and counts it: one byte for the sign (-1, 0 or 1), then the
//! magnitude from its lowest byte up. Every operand may also be a machine integer.

use super::operands::{Integer, IntegerType};
use super::text::{alphabet, base_arg, padded_number};
use crate::errors::Outcome;
use crate::intrinsics::{Intrinsic, Returns};
use crate::types::TypeId;
use crate::value::Value;
use crate::vm::Vm;
use dashu_int::ops::{BitTest, DivRem, Gcd, SquareRoot};
use dashu_int::{IBig, Sign, UBig, Word};

const DATA: Returns = Returns::Exactly(TypeId::STRING);

pub(super) const TABLE: &[Intrinsic] = &[
    Intrinsic::effect("big_add", 2, DATA, |vm, args| binary(vm, args, |x, y| x + y)),
    Intrinsic::effect("big_sub", 2, DATA, |vm, args| binary(vm, args, |x, y| x - y)),
    Intrinsic::effect("big_and", 2, DATA, |vm, args| binary(vm, args, |x, y| x & y)),
    Intrinsic::effect("big_or", 2, DATA, |vm, args| binary(vm, args, |x, y| x | y)),
    Intrinsic::effect("big_xor", 2, DATA, |vm, args| binary(vm, args, |x, y| x ^ y)),
    Intrinsic::effect("big_mul", 2, DATA, multiply),
    Intrinsic::effect("big_div", 2, DATA, |vm, args| divide(vm, args, |x, y| x / y)),
    Intrinsic::effect("big_rem", 2, DATA, |vm, args| divide(vm, args, |x, y| x % y)),
    Intrinsic::effect("big_mod", 2, DATA, |vm, args| divide(vm, args, floored_remainder)),
    Intrinsic::effect("big_gcd", 2, DATA, gcd),
    Intrinsic::effect("big_sqrt", 1, DATA, square_root),
    Intrinsic::effect("big_shift", 2, DATA, shift),
    Intrinsic::effect("big_compare", 2, Returns::Exactly(TypeId::INT64), compare),
    Intrinsic::effect("big_wrap", 2, Returns::Named(0), wrap),
    Intrinsic::effect("format_big", 3, DATA, format),
    Intrinsic::effect("parse_big", 2, DATA, parse),
];

/// About 80 million decimal digits. The limit bounds how long one operation can run without a look at the clock.
const MOST_BITS: usize = 1 << 28;
/// Work that takes quadratic time is done in pieces of at most this many bits.
const PIECE_BITS: usize = 1 << 18;

fn read(vm: &mut Vm, value: Value) -> Outcome<IBig> {
    if let Some(x) = Integer::of(vm, value) {
        return Ok(IBig::from_parts(x.is_negative().into(), x.magnitude().into()));
    }
    let data = vm.string_arg(value)?;
    let (&sign, magnitude) = data.split_first().unwrap_or((&0, &[]));
    make_room(vm, magnitude.len().saturating_mul(8))?;
    Ok(IBig::from_parts((sign.cast_signed() < 0).into(), UBig::from_le_bytes(magnitude)))
}

fn read_magnitude(vm: &mut Vm, value: Value) -> Outcome<UBig> {
    Ok(read(vm, value)?.into_parts().1)
}

fn write(vm: &mut Vm, x: IBig) -> Outcome<Value> {
    let (sign, words) = x.as_sign_words();
    let Some((highest, lower)) = words.split_last() else { return vm.new_string(&[0]) };
    vm.charge(words.len() as u64)?;
    let top = &highest.to_le_bytes()[..size_of::<Word>() - highest.leading_zeros() as usize / 8];
    vm.new_string_with(1 + size_of_val(lower) + top.len(), |data| {
        data[0] = if sign == Sign::Negative { u8::MAX } else { 1 };
        let (whole, rest) = data[1..].split_at_mut(size_of_val(lower));
        for (place, word) in whole.as_chunks_mut().0.iter_mut().zip(lower) {
            *place = word.to_le_bytes();
        }
        rest.copy_from_slice(top);
    })
}

/// Accounts for the time and the scratch memory that a number of this size takes.
fn make_room(vm: &mut Vm, bits: usize) -> Outcome<()> {
    if bits > MOST_BITS {
        return Err(vm.error("OutOfMemoryError", &[]));
    }
    if bits > PIECE_BITS {
        vm.reserve(bits / 2)?;
    }
    vm.charge(bits as u64 / 64)
}

fn binary(vm: &mut Vm, args: &[Value], operation: fn(IBig, IBig) -> IBig) -> Outcome<Value> {
    let (x, y) = (read(vm, args[0])?, read(vm, args[1])?);
    write(vm, operation(x, y))
}

fn multiply(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (x, y) = (read(vm, args[0])?, read(vm, args[1])?);
    make_room(vm, x.bit_len() + y.bit_len())?;
    write(vm, x * y)
}

fn divide(vm: &mut Vm, args: &[Value], operation: fn(IBig, IBig) -> IBig) -> Outcome<Value> {
    let (x, y) = (read(vm, args[0])?, read(vm, args[1])?);
    if y.is_zero() { Err(vm.error("DivideError", &[])) } else { write(vm, operation(x, y)) }
}

fn floored_remainder(x: IBig, y: IBig) -> IBig {
    let remainder = x % &y;
    if remainder.is_zero() || remainder.sign() == y.sign() { remainder } else { remainder + y }
}

fn gcd(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (mut x, mut y) = (read_magnitude(vm, args[0])?, read_magnitude(vm, args[1])?);
    while x.bit_len().min(y.bit_len()) > 4 * PIECE_BITS {
        make_room(vm, x.bit_len())?;
        let remainder = x % &y;
        (x, y) = (y, remainder);
    }
    write(vm, if x.is_zero() { y } else { x.gcd(y) }.into())
}

fn square_root(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let x = read_magnitude(vm, args[0])?;
    write(vm, x.sqrt().into())
}

/// Shifts left, or with a negative count right, rounding down.
fn shift(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (x, count) = (read(vm, args[0])?, vm.int_arg(args[1])?);
    let distance = count.unsigned_abs().min(MOST_BITS as u64 + 1) as usize;
    if count <= 0 || x.is_zero() {
        return write(vm, x >> distance);
    }
    make_room(vm, x.bit_len() + distance)?;
    write(vm, x << distance)
}

fn compare(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    Ok(Value::int(read(vm, args[0])?.cmp(&read(vm, args[1])?) as i64))
}

fn wrap(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (target, (sign, magnitude)) = (IntegerType::named(vm, args[0])?, read(vm, args[1])?.into_parts());
    let low = magnitude & u128::MAX;
    Ok(target.value(vm, if sign == Sign::Negative { low.wrapping_neg() } else { low }))
}

fn format(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let ((sign, magnitude), base) = (read(vm, args[0])?.into_parts(), base_arg(vm, args[1])?);
    let digits = digits_of(vm, magnitude, base)?;
    padded_number(vm, sign == Sign::Negative, &digits, args[2])
}

/// Zero has no digits.
fn digits_of(vm: &mut Vm, x: UBig, base: u8) -> Outcome<Vec<u8>> {
    make_room(vm, x.bit_len())?;
    if x.bit_len() > PIECE_BITS {
        let low_count = x.bit_len() / (base.ilog2() as usize + 1) / 2;
        let (high, low) = x.div_rem(UBig::from(base).pow(low_count));
        let (high, low) = (digits_of(vm, high, base)?, digits_of(vm, low, base)?);
        return Ok([high, vec![b'0'; low_count - low.len()], low].concat());
    }
    Ok(match base {
        _ if x.is_zero() => Vec::new(),
        ..=36 => x.in_radix(base).to_string().into_bytes(),
        _ => x.to_digits(base.into()).iter().map(|&digit| alphabet(base)[digit as usize]).collect(),
    })
}

/// Reads digits with no sign.
fn parse(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (digits, base) = (vm.string_arg(args[0])?, base_arg(vm, args[1])?);
    let x = value_of(vm, &digits, base)?;
    write(vm, x.into())
}

fn value_of(vm: &mut Vm, digits: &[u8], base: u8) -> Outcome<UBig> {
    let bits = digits.len().saturating_mul(base.ilog2() as usize);
    make_room(vm, bits)?;
    if bits > PIECE_BITS {
        let (high, low) = digits.split_at(digits.len() / 2);
        return Ok(value_of(vm, high, base)? * UBig::from(base).pow(low.len()) + value_of(vm, low, base)?);
    }
    let value = if base <= 36 {
        str::from_utf8(digits).ok().and_then(|text| UBig::from_str_radix(text, base.into()).ok())
    } else {
        let place = |digit| alphabet(base).iter().position(|letter| letter == digit).map(|place| place as Word);
        let places: Option<Vec<Word>> = digits.iter().map(place).collect();
        places.and_then(|places| UBig::from_digits(base.into(), &places).ok())
    };
    value.ok_or_else(|| vm.message_error("ArgumentError", "invalid digits for a BigInt"))
}
