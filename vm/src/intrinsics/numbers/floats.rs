//! Floating-point arithmetic, conversions and elementary functions.
//!
//! The narrow types compute in `f64` and round again. For the five basic operations that gives the correctly rounded
//! result, as `f64` has more than twice their precision.

use super::elementary;
use super::operands::{Integer, IntegerType, float_type, float_value, read_float, require_same_type};
use crate::errors::Outcome;
use crate::intrinsics::{BOOL, FLOAT, Intrinsic, Returns, SAME};
use crate::value::Value;
use crate::vm::Vm;
use newt_types::TypeId;
use std::cmp::Ordering;

pub(in crate::intrinsics) static TABLE: &[Intrinsic] = &[
    Intrinsic::pure("add_float", 2, SAME, |vm, args| binary(vm, args, |x, y| x + y)),
    Intrinsic::pure("sub_float", 2, SAME, |vm, args| binary(vm, args, |x, y| x - y)),
    Intrinsic::pure("mul_float", 2, SAME, |vm, args| binary(vm, args, |x, y| x * y)),
    Intrinsic::pure("div_float", 2, SAME, |vm, args| binary(vm, args, |x, y| x / y)),
    Intrinsic::pure("neg_float", 1, SAME, |vm, args| unary(vm, args, |x| -x)),
    Intrinsic::pure("abs_float", 1, SAME, |vm, args| unary(vm, args, f64::abs)),
    Intrinsic::pure("sqrt_float", 1, SAME, |vm, args| unary(vm, args, f64::sqrt)),
    Intrinsic::pure("floor_float", 1, SAME, |vm, args| unary(vm, args, f64::floor)),
    Intrinsic::pure("ceil_float", 1, SAME, |vm, args| unary(vm, args, f64::ceil)),
    Intrinsic::pure("trunc_float", 1, SAME, |vm, args| unary(vm, args, f64::trunc)),
    Intrinsic::pure("round_float", 1, SAME, |vm, args| unary(vm, args, f64::round_ties_even)),
    Intrinsic::pure("fma_float", 3, SAME, fused_multiply_add),
    Intrinsic::pure("eq_float", 2, BOOL, |vm, args| pair(vm, args).map(|(x, y)| Value::bool(x == y))),
    Intrinsic::pure("lt_float", 2, BOOL, |vm, args| pair(vm, args).map(|(x, y)| Value::bool(x < y))),
    Intrinsic::pure("le_float", 2, BOOL, |vm, args| pair(vm, args).map(|(x, y)| Value::bool(x <= y))),
    Intrinsic::pure("compare_int_float", 2, FLOAT, compare_with_integer),
    Intrinsic::pure("int_to_float", 2, Returns::Named(0), from_integer),
    Intrinsic::pure("float_to_int", 2, Returns::Named(0), to_integer),
    Intrinsic::pure("convert_float", 2, Returns::Named(0), |vm, args| {
        Ok(float_value(float_type(vm, args[0])?, read_float(vm, args[1])?))
    }),
    Intrinsic::pure("scale_float64", 2, FLOAT, |vm, args| {
        Ok(Value::float(libm::scalbn(vm.float_arg(args[0])?, vm.int_arg(args[1])?.clamp(-4096, 4096) as i32)))
    }),
    // Julia's circular functions descend from FDLIBM, as the libm crate's do, so their last digits agree.
    Intrinsic::float_kernel("sin_float64", libm::sin),
    Intrinsic::float_kernel("cos_float64", libm::cos),
    Intrinsic::float_kernel("tan_float64", libm::tan),
    Intrinsic::float_kernel("asin_float64", libm::asin),
    Intrinsic::float_kernel("acos_float64", libm::acos),
    Intrinsic::float_kernel("atan_float64", libm::atan),
    Intrinsic::float_kernel2("atan2_float64", libm::atan2),
    Intrinsic::float_kernel("asinh_float64", libm::asinh),
    Intrinsic::float_kernel("acosh_float64", |x| if x < 1.0 { f64::NAN } else { libm::acosh(x) }),
    Intrinsic::float_kernel("cbrt_float64", libm::cbrt),
    // The rest are all but correctly rounded in Julia, and the system's library comes closer to that.
    Intrinsic::float_kernel("sinh_float64", elementary::sinh),
    Intrinsic::float_kernel("cosh_float64", elementary::cosh),
    Intrinsic::float_kernel("exp_float64", f64::exp),
    Intrinsic::float_kernel("exp2_float64", f64::exp2),
    Intrinsic::float_kernel("exp10_float64", |x| 10f64.powf(x)),
    Intrinsic::float_kernel("expm1_float64", f64::exp_m1),
    Intrinsic::float_kernel("log_float64", f64::ln),
    Intrinsic::float_kernel("log2_float64", f64::log2),
    Intrinsic::float_kernel("log10_float64", libm::log10),
    Intrinsic::float_kernel("log1p_float64", f64::ln_1p),
    Intrinsic::float_kernel2("pow_float64", elementary::power),
    Intrinsic::float_kernel2("hypot_float64", elementary::hypot),
    Intrinsic::float_kernel2("rem_float64", |x, y| x % y),
];

#[inline]
fn pair(vm: &mut Vm, args: &[Value]) -> Outcome<(f64, f64)> {
    require_same_type(vm, args)?;
    Ok((read_float(vm, args[0])?, read_float(vm, args[1])?))
}

fn unary(vm: &mut Vm, args: &[Value], operation: fn(f64) -> f64) -> Outcome<Value> {
    Ok(float_value(args[0].ty(), operation(read_float(vm, args[0])?)))
}

#[inline]
fn binary(vm: &mut Vm, args: &[Value], operation: fn(f64, f64) -> f64) -> Outcome<Value> {
    pair(vm, args).map(|(x, y)| float_value(args[0].ty(), operation(x, y)))
}

fn fused_multiply_add(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let ((x, y), z) = (pair(vm, args)?, read_float(vm, args[2])?);
    let result = match args[0].ty() {
        TypeId::FLOAT32 => (x as f32).mul_add(y as f32, z as f32).into(),
        _ => x.mul_add(y, z),
    };
    Ok(float_value(args[0].ty(), result))
}

fn from_integer(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (target, x) = (float_type(vm, args[0])?, Integer::read(vm, args[1])?);
    // By way of `f64`, a long integer would be rounded twice.
    let magnitude = if target == TypeId::FLOAT32 { (x.magnitude() as f32).into() } else { x.magnitude() as f64 };
    Ok(float_value(target, if x.is_negative() { -magnitude } else { magnitude }))
}

/// Truncates and saturates. NaN gives zero.
fn to_integer(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (target, x) = (IntegerType::named(vm, args[0])?, read_float(vm, args[1])?);
    let magnitude = (x.abs() as u128).min(target.limit(x < 0.0));
    Ok(target.value(vm, if x < 0.0 { magnitude.wrapping_neg() } else { magnitude }))
}

/// The sign of the exact difference of an integer and a float, or NaN.
fn compare_with_integer(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (x, y) = (Integer::read(vm, args[0])?, read_float(vm, args[1])?);
    if y.is_nan() {
        return Ok(Value::float(y));
    }
    let outward = if x.is_negative() != (y < 0.0) {
        Ordering::Greater
    } else if y.abs() >= u128::MAX as f64 {
        Ordering::Less
    } else {
        x.magnitude().cmp(&(y.abs() as u128)).then(0f64.total_cmp(&y.fract().abs()))
    };
    let order = if x.is_negative() { outward.reverse() } else { outward };
    Ok(Value::float((order as i8).into()))
}
