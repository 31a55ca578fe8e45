//! Arithmetic, comparisons and conversions on integers of fixed width.

use super::operands::{Integer, IntegerType, require_same_type, wrong_operand};
use super::wide;
use crate::errors::Outcome;
use crate::intrinsics::{BOOL, INT, Intrinsic, Returns, SAME, UINT};
use crate::value::Value;
use crate::vm::Vm;
use newt_types::hashing::mix;
use newt_types::{NameKind, TypeId};
use std::cmp::Ordering;

/// An intrinsic that also takes primitives of more than 128 bits.
macro_rules! any_width {
    ($wide:ident, |$vm:ident, $args:ident| $narrow:expr) => {
        |$vm, $args| if wide::is_wide($vm, $args[0]) { wide::apply($vm, $args, wide::Op::$wide) } else { $narrow }
    };
}

pub(in crate::intrinsics) static TABLE: &[Intrinsic] = &[
    Intrinsic::pure(
        "add_int",
        2,
        SAME,
        any_width!(Add, |vm, args| binary(vm, args, |x, y| x.bits.wrapping_add(y.bits))),
    ),
    Intrinsic::pure(
        "sub_int",
        2,
        SAME,
        any_width!(Sub, |vm, args| binary(vm, args, |x, y| x.bits.wrapping_sub(y.bits))),
    ),
    Intrinsic::pure(
        "mul_int",
        2,
        SAME,
        any_width!(Mul, |vm, args| binary(vm, args, |x, y| x.bits.wrapping_mul(y.bits))),
    ),
    Intrinsic::pure("and_int", 2, SAME, any_width!(And, |vm, args| binary(vm, args, |x, y| x.bits & y.bits))),
    Intrinsic::pure("or_int", 2, SAME, any_width!(Or, |vm, args| binary(vm, args, |x, y| x.bits | y.bits))),
    Intrinsic::pure("xor_int", 2, SAME, any_width!(Xor, |vm, args| binary(vm, args, |x, y| x.bits ^ y.bits))),
    Intrinsic::pure("min_int", 2, SAME, |vm, args| binary(vm, args, |x, y| pick(x, y, Ordering::Less))),
    Intrinsic::pure("max_int", 2, SAME, |vm, args| binary(vm, args, |x, y| pick(x, y, Ordering::Greater))),
    Intrinsic::pure("gcd_int", 2, SAME, |vm, args| binary(vm, args, |x, y| gcd(x.magnitude(), y.magnitude()))),
    Intrinsic::pure("neg_int", 1, SAME, any_width!(Neg, |vm, args| unary(vm, args, |x| x.bits.wrapping_neg()))),
    Intrinsic::pure("not_int", 1, SAME, any_width!(Not, |vm, args| unary(vm, args, |x| !x.bits))),
    Intrinsic::pure("abs_int", 1, SAME, |vm, args| unary(vm, args, Integer::magnitude)),
    Intrinsic::pure(
        "swap_bytes_int",
        1,
        SAME,
        any_width!(SwapBytes, |vm, args| unary(vm, args, |x| top(x, x.bits.swap_bytes()))),
    ),
    Intrinsic::pure("div_int", 2, SAME, any_width!(Div, |vm, args| quotient(vm, args))),
    Intrinsic::pure("rem_int", 2, SAME, any_width!(Rem, |vm, args| remainder(vm, args, false))),
    Intrinsic::pure("mod_int", 2, SAME, |vm, args| remainder(vm, args, true)),
    Intrinsic::pure("pow_int", 2, SAME, power),
    Intrinsic::pure("eq_int", 2, BOOL, any_width!(Eq, |vm, args| Ok(Value::bool(compare(vm, args)?.is_eq())))),
    Intrinsic::pure("lt_int", 2, BOOL, any_width!(Lt, |vm, args| Ok(Value::bool(compare(vm, args)?.is_lt())))),
    Intrinsic::pure("le_int", 2, BOOL, any_width!(Le, |vm, args| Ok(Value::bool(compare(vm, args)?.is_le())))),
    Intrinsic::pure("shl_int", 2, SAME, any_width!(Shl, |vm, args| shift(vm, args, Shift::Left))),
    Intrinsic::pure("shr_int", 2, SAME, |vm, args| shift(vm, args, Shift::Right)),
    Intrinsic::pure("lshr_int", 2, SAME, any_width!(Shr, |vm, args| shift(vm, args, Shift::RightLogical))),
    Intrinsic::pure(
        "count_ones_int",
        1,
        INT,
        any_width!(CountOnes, |vm, args| count(vm, args, |x| x.own_bits().count_ones())),
    ),
    Intrinsic::pure(
        "leading_zeros_int",
        1,
        INT,
        any_width!(LeadingZeros, |vm, args| count(vm, args, |x| x.own_bits().leading_zeros() - (128 - x.ty.width))),
    ),
    Intrinsic::pure(
        "trailing_zeros_int",
        1,
        INT,
        any_width!(TrailingZeros, |vm, args| count(vm, args, |x| x.bits.trailing_zeros().min(x.ty.width))),
    ),
    Intrinsic::pure("add_overflows", 2, BOOL, |vm, args| overflows(vm, args, i128::checked_add, u128::checked_add)),
    Intrinsic::pure("sub_overflows", 2, BOOL, |vm, args| overflows(vm, args, i128::checked_sub, u128::checked_sub)),
    Intrinsic::pure("mul_overflows", 2, BOOL, |vm, args| overflows(vm, args, i128::checked_mul, u128::checked_mul)),
    Intrinsic::pure("mul_high_uint64", 2, UINT, multiply_high),
    Intrinsic::pure("powermod_int64", 3, INT, modular_power),
    Intrinsic::pure("wrap_int", 2, Returns::Named(0), wrap),
    Intrinsic::pure("convert_int", 2, Returns::Named(0), convert),
    Intrinsic::pure("resize_bits", 2, Returns::Named(0), wide::resize),
    Intrinsic::pure("bitcast", 2, Returns::Named(0), bitcast),
    Intrinsic::pure("hash_bits", 1, UINT, |vm, args| Ok(uint(mix(uint_arg(vm, args[0])?)))),
];

fn uint(bits: u64) -> Value {
    Value::immediate(TypeId::UINT64, bits)
}

fn uint_arg(vm: &mut Vm, value: Value) -> Outcome<u64> {
    if value.ty() == TypeId::UINT64 { Ok(value.bits()) } else { Err(wrong_operand(vm, TypeId::UINT64, value)) }
}

fn unary(vm: &mut Vm, args: &[Value], operation: fn(Integer) -> u128) -> Outcome<Value> {
    let x = Integer::read(vm, args[0])?;
    Ok(x.ty.value(vm, operation(x)))
}

#[inline(always)]
fn binary(vm: &mut Vm, args: &[Value], operation: fn(Integer, Integer) -> u128) -> Outcome<Value> {
    // `Int` is by far the most common, and with its width known the operation comes down to one on words.
    if let Some((x, y)) = args[0].as_int().zip(args[1].as_int()) {
        return Ok(Value::int(operation(x.into(), y.into()) as i64));
    }
    let (x, y) = Integer::pair(vm, args)?;
    Ok(x.ty.value(vm, operation(x, y)))
}

fn count(vm: &mut Vm, args: &[Value], operation: fn(Integer) -> u32) -> Outcome<Value> {
    Ok(Value::int(operation(Integer::read(vm, args[0])?).into()))
}

fn pick(x: Integer, y: Integer, wanted: Ordering) -> u128 {
    if x.compare(y) == wanted { x.bits } else { y.bits }
}

/// As many of the highest of `bits` as `x` has.
fn top(x: Integer, bits: u128) -> u128 {
    bits >> (128 - x.ty.width)
}

fn with_sign(magnitude: u128, is_negative: bool) -> u128 {
    if is_negative { magnitude.wrapping_neg() } else { magnitude }
}

fn gcd(mut x: u128, mut y: u128) -> u128 {
    loop {
        match (u64::try_from(x), u64::try_from(y)) {
            (_, Ok(0)) => return x,
            (Ok(x), Ok(y)) => return word_gcd(x, y).into(),
            _ => (x, y) = (y, x % y),
        }
    }
}

/// Stein's algorithm, which needs no division. `y` is not zero.
fn word_gcd(mut x: u64, mut y: u64) -> u64 {
    let twos = (x | y).trailing_zeros();
    y >>= y.trailing_zeros();
    while x != 0 {
        x >>= x.trailing_zeros();
        (x, y) = (x.abs_diff(y), x.min(y));
    }
    y << twos
}

#[inline]
fn compare(vm: &mut Vm, args: &[Value]) -> Outcome<Ordering> {
    if let Some((x, y)) = args[0].as_int().zip(args[1].as_int()) {
        return Ok(x.cmp(&y));
    }
    if args[0].ty() == TypeId::CHAR {
        require_same_type(vm, args)?;
        return Ok(args[0].bits().cmp(&args[1].bits()));
    }
    let (x, y) = Integer::pair(vm, args)?;
    Ok(x.compare(y))
}

fn quotient(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (x, y) = Integer::pair(vm, args)?;
    let is_negative = x.is_negative() != y.is_negative();
    match x.magnitude().checked_div(y.magnitude()) {
        Some(magnitude) if magnitude <= x.ty.limit(is_negative) => {
            Ok(x.ty.value(vm, with_sign(magnitude, is_negative)))
        }
        _ => Err(vm.error("DivideError", &[])),
    }
}

fn remainder(vm: &mut Vm, args: &[Value], is_floored: bool) -> Outcome<Value> {
    if let (Some(x), Some(y @ 1..)) = (args[0].as_int(), args[1].as_int()) {
        return Ok(Value::int(if is_floored { x.rem_euclid(y) } else { x % y }));
    }
    let (x, y) = Integer::pair(vm, args)?;
    let magnitude = x.magnitude().checked_rem(y.magnitude()).ok_or_else(|| vm.error("DivideError", &[]))?;
    let truncated = with_sign(magnitude, x.is_negative());
    let wraps = is_floored && magnitude != 0 && x.is_negative() != y.is_negative();
    Ok(x.ty.value(vm, if wraps { truncated.wrapping_add(y.bits) } else { truncated }))
}

fn power_by_squaring(mut square: u128, mut exponent: u128, multiply: impl Fn(u128, u128) -> u128) -> u128 {
    let mut result = multiply(1, 1);
    while exponent != 0 {
        if exponent & 1 == 1 {
            result = multiply(result, square);
        }
        square = multiply(square, square);
        exponent >>= 1;
    }
    result
}

/// Takes the magnitude of the exponent, which may be of another type.
fn power(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    if let (Some(base), Some(Ok(exponent))) = (args[0].as_int(), args[1].as_int().map(u32::try_from)) {
        return Ok(Value::int(base.wrapping_pow(exponent)));
    }
    let (base, exponent) = (Integer::read(vm, args[0])?, Integer::read(vm, args[1])?);
    Ok(base.ty.value(vm, power_by_squaring(base.bits, exponent.magnitude(), u128::wrapping_mul)))
}

fn modular_power(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (base, exponent, modulus) = (vm.int_arg(args[0])?, vm.int_arg(args[1])?, vm.int_arg(args[2])?);
    if exponent < 0 || modulus <= 0 {
        return Err(vm.error("DivideError", &[]));
    }
    let result = power_by_squaring(base.rem_euclid(modulus) as u128, exponent as u128, |x, y| x * y % modulus as u128);
    Ok(Value::int(result as i64))
}

fn multiply_high(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let product = u128::from(uint_arg(vm, args[0])?) * u128::from(uint_arg(vm, args[1])?);
    Ok(uint((product >> 64) as u64))
}

#[inline]
fn overflows(
    vm: &mut Vm,
    args: &[Value],
    signed: fn(i128, i128) -> Option<i128>,
    unsigned: fn(u128, u128) -> Option<u128>,
) -> Outcome<Value> {
    let (x, y) = Integer::pair(vm, args)?;
    let exact = if x.ty.is_signed {
        signed(x.bits as i128, y.bits as i128).map(|exact| exact as u128)
    } else {
        unsigned(x.bits, y.bits)
    };
    Ok(Value::bool(exact.is_none_or(|exact| x.ty.wrap(exact).bits != exact)))
}

#[derive(Clone, Copy, PartialEq)]
enum Shift {
    Left,
    Right,
    RightLogical,
}

/// A negative count shifts a built-in integer the other way. For any other primitive it is a large one, as in Julia.
fn shift(vm: &mut Vm, args: &[Value], kind: Shift) -> Outcome<Value> {
    let (x, count) = (Integer::read(vm, args[0])?, Integer::read(vm, args[1])?);
    let is_reversed = count.is_negative() && IntegerType::of(x.ty.id).is_some();
    let distance = if is_reversed { count.magnitude() } else { count.own_bits() }.min(128) as u32;
    let bits = if (kind == Shift::Left) != is_reversed {
        x.bits.unbounded_shl(distance)
    } else if x.ty.is_signed && kind != Shift::RightLogical {
        (x.bits as i128).unbounded_shr(distance) as u128
    } else {
        x.own_bits().unbounded_shr(distance)
    };
    Ok(x.ty.value(vm, bits))
}

fn wrap(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (target, x) = (IntegerType::named(vm, args[0])?, Integer::read(vm, args[1])?);
    Ok(target.value(vm, x.bits))
}

fn convert(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (target, x) = (IntegerType::named(vm, args[0])?, Integer::read(vm, args[1])?);
    if x.magnitude() <= target.limit(x.is_negative()) {
        return Ok(target.value(vm, x.bits));
    }
    let step = match target.width {
        1 => "Bool",
        width if width < x.ty.width => "trunc",
        _ => "check_top_bit",
    };
    let step = vm.symbol_value(step);
    Err(vm.error("InexactError", &[step, args[0], args[1]]))
}

fn bitcast(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (target, x) = (vm.type_arg(args[0])?, args[1]);
    let width = match (vm.name_kind(target), vm.name_kind(x.ty())) {
        (Some(NameKind::Primitive(width)), Some(NameKind::Primitive(own))) if vm.types.is_concrete(target) => {
            if width != own {
                return Err(vm.failure("bitcast: argument size does not match size of target type"));
            }
            width
        }
        (_, Some(NameKind::Primitive(_))) => return Err(vm.failure("bitcast: target type not a leaf primitive type")),
        _ => return Err(vm.failure("bitcast: value not a primitive type")),
    };
    if width > 64 {
        return wide::resize(vm, args);
    }
    let bits = x.bits() & u64::MAX.unbounded_shr(64 - width);
    match IntegerType::of(target) {
        Some(_) if target == TypeId::BOOL && bits > 1 => Err(vm.failure("bitcast: the bits of a Bool must be 0 or 1")),
        Some(integer) => Ok(integer.value(vm, bits.into())),
        None => Ok(vm.immediate(target, bits)),
    }
}
