//! The arithmetic of `BigInt`.
//!
//! A big number lives in a `String`, so the heap owns and counts it: one byte for the sign (-1, 0 or 1), then the
//! magnitude from its lowest byte up. Every operand may also be a machine integer.

mod pieces;
mod text;

use dashu_int::ops::{BitTest, SquareRoot, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig, Word};
use newt_vm::operands::{Integer, IntegerType};
use newt_vm::returns::{INT, STRING};
use newt_vm::{Intrinsic, Outcome, Returns, Value, Vm};

const DATA: Returns = STRING;

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("big_add", 2, DATA, |vm, args| binary(vm, args, |x, y| x + y)),
    Intrinsic::effect("big_sub", 2, DATA, |vm, args| binary(vm, args, |x, y| x - y)),
    Intrinsic::effect("big_and", 2, DATA, |vm, args| binary(vm, args, |x, y| x & y)),
    Intrinsic::effect("big_or", 2, DATA, |vm, args| binary(vm, args, |x, y| x | y)),
    Intrinsic::effect("big_xor", 2, DATA, |vm, args| binary(vm, args, |x, y| x ^ y)),
    Intrinsic::effect("big_mul", 2, DATA, multiply),
    Intrinsic::effect("big_div", 2, DATA, |vm, args| divide(vm, args, |quotient, _, _| quotient)),
    Intrinsic::effect("big_rem", 2, DATA, |vm, args| divide(vm, args, |_, remainder, _| remainder)),
    Intrinsic::effect("big_mod", 2, DATA, |vm, args| divide(vm, args, floored_remainder)),
    Intrinsic::effect("big_gcd", 2, DATA, gcd),
    Intrinsic::effect("big_sqrt", 1, DATA, square_root),
    Intrinsic::effect("big_shift", 2, DATA, shift),
    Intrinsic::effect("big_compare", 2, INT, compare),
    Intrinsic::effect("big_wrap", 2, Returns::Named(0), wrap),
    Intrinsic::effect("format_big", 3, DATA, text::format),
    Intrinsic::effect("parse_big", 2, DATA, text::parse),
];

/// About 80 million decimal digits. The limit bounds how long one pass over a number can take.
const MOST_BITS: usize = 1 << 28;
/// From this size on a number's scratch memory is worth counting, and its digits are converted by halves.
const LARGE_BITS: usize = 1 << 18;
/// The library finds longer roots in steps.
const LARGEST_RADICAND: usize = 1 << 22;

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
    Ok(read(vm, value)?.unsigned_abs())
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
    if bits > LARGE_BITS {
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
    let ((x_sign, x), (y_sign, y)) = (x.into_parts(), y.into_parts());
    let product = pieces::product(vm, &x, &y)?;
    write(vm, IBig::from_parts(x_sign * y_sign, product))
}

/// `pick` gets the truncated quotient, its remainder, and the divisor.
fn divide(vm: &mut Vm, args: &[Value], pick: fn(IBig, IBig, IBig) -> IBig) -> Outcome<Value> {
    let ((x_sign, x), (y_sign, y)) = (read(vm, args[0])?.into_parts(), read(vm, args[1])?.into_parts());
    if y.is_zero() {
        return Err(vm.error("DivideError", &[]));
    }
    let (quotient, remainder) = pieces::divide(vm, x, &y)?;
    let (quotient, remainder) = (IBig::from_parts(x_sign * y_sign, quotient), IBig::from_parts(x_sign, remainder));
    write(vm, pick(quotient, remainder, IBig::from_parts(y_sign, y)))
}

fn floored_remainder(_: IBig, remainder: IBig, y: IBig) -> IBig {
    if remainder.is_zero() || remainder.sign() == y.sign() { remainder } else { remainder + y }
}

fn gcd(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (x, y) = (read_magnitude(vm, args[0])?, read_magnitude(vm, args[1])?);
    let divisor = pieces::gcd(vm, x, y)?;
    write(vm, divisor.into())
}

fn square_root(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let x = read_magnitude(vm, args[0])?;
    if x.bit_len() > LARGEST_RADICAND {
        return Err(vm.message_error("ArgumentError", "big_sqrt: the number is too long for one step"));
    }
    vm.charge_elements(x.bit_len())?;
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
