//! One view of integers of every width, and one of floats, so that each operation is written once.

use super::half;
use crate::errors::{Outcome, Unwind};
use crate::value::Value;
use crate::vm::Vm;
use newt_types::{NameKind, TypeId};
use std::cmp::Ordering;

#[derive(Clone, Copy)]
pub struct IntegerType {
    pub id: TypeId,
    pub width: u32,
    pub is_signed: bool,
}

impl IntegerType {
    /// `Bool` counts as an unsigned integer of one bit.
    pub fn of(id: TypeId) -> Option<IntegerType> {
        let (width, is_signed) = match id {
            TypeId::BOOL => (1, false),
            TypeId::INT8 => (8, true),
            TypeId::INT16 => (16, true),
            TypeId::INT32 => (32, true),
            TypeId::INT64 => (64, true),
            TypeId::INT128 => (128, true),
            TypeId::UINT8 => (8, false),
            TypeId::UINT16 => (16, false),
            TypeId::UINT32 => (32, false),
            TypeId::UINT64 => (64, false),
            TypeId::UINT128 => (128, false),
            _ => return None,
        };
        Some(IntegerType { id, width, is_signed })
    }

    /// A program's own primitive type counts as unsigned.
    #[cold]
    fn of_primitive(vm: &Vm, id: TypeId) -> Option<IntegerType> {
        let Some(NameKind::Primitive(width @ 1..=128)) = vm.name_kind(id) else { return None };
        let is_builtin = matches!(id, TypeId::CHAR | TypeId::FLOAT16 | TypeId::FLOAT32 | TypeId::FLOAT64);
        (!is_builtin).then_some(IntegerType { id, width, is_signed: false })
    }

    pub fn named(vm: &mut Vm, name: Value) -> Outcome<IntegerType> {
        name.as_type().and_then(IntegerType::of).ok_or_else(|| wrong_operand(vm, TypeId::INTEGER, name))
    }

    /// Keeps as many of the low bits as the type has.
    pub fn wrap(self, bits: u128) -> Integer {
        let unused = 128 - self.width;
        let bits = if self.is_signed { ((bits << unused) as i128 >> unused) as u128 } else { bits << unused >> unused };
        Integer { ty: self, bits }
    }

    pub fn value(self, vm: &mut Vm, bits: u128) -> Value {
        let bits = self.wrap(bits).bits;
        if self.width > 64 { vm.new_wide(self.id, bits) } else { vm.immediate(self.id, bits as u64) }
    }

    /// The greatest magnitude that the type holds on one side of zero.
    pub fn limit(self, is_negative: bool) -> u128 {
        let all = u128::MAX >> (128 - self.width);
        match (self.is_signed, is_negative) {
            (true, _) => (all >> 1) + u128::from(is_negative),
            (false, true) => 0,
            (false, false) => all,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Integer {
    pub ty: IntegerType,
    /// Sign-extended if the type is signed.
    pub bits: u128,
}

impl From<i64> for Integer {
    #[inline(always)]
    fn from(number: i64) -> Integer {
        Integer { ty: IntegerType { id: TypeId::INT64, width: 64, is_signed: true }, bits: number as u128 }
    }
}

impl Integer {
    #[inline]
    pub fn of(vm: &mut Vm, value: Value) -> Option<Integer> {
        let ty = IntegerType::of(value.ty()).or_else(|| IntegerType::of_primitive(vm, value.ty()))?;
        let bits = match (ty.width, ty.is_signed) {
            (65.., _) => vm.wide_bits(value)?,
            (_, true) => value.bits() as i64 as u128,
            (_, false) => value.bits().into(),
        };
        Some(Integer { ty, bits })
    }

    #[inline]
    pub fn read(vm: &mut Vm, value: Value) -> Outcome<Integer> {
        Integer::of(vm, value).ok_or_else(|| wrong_operand(vm, TypeId::INTEGER, value))
    }

    /// Two operands of one type.
    #[inline]
    pub fn pair(vm: &mut Vm, args: &[Value]) -> Outcome<(Integer, Integer)> {
        require_same_type(vm, args)?;
        Ok((Integer::read(vm, args[0])?, Integer::read(vm, args[1])?))
    }

    pub fn is_negative(self) -> bool {
        self.ty.is_signed && (self.bits as i128) < 0
    }

    pub fn magnitude(self) -> u128 {
        if self.is_negative() { self.bits.wrapping_neg() } else { self.bits }
    }

    /// The bits that the type has, with zeros above them.
    pub fn own_bits(self) -> u128 {
        self.bits & (u128::MAX >> (128 - self.ty.width))
    }

    pub fn compare(self, other: Integer) -> Ordering {
        (!self.is_negative(), self.bits).cmp(&(!other.is_negative(), other.bits))
    }
}

/// Reads a float of any width. A `Float64` holds each exactly.
#[inline]
pub fn read_float(vm: &mut Vm, value: Value) -> Outcome<f64> {
    match value.ty() {
        TypeId::FLOAT64 => Ok(f64::from_bits(value.bits())),
        TypeId::FLOAT32 => Ok(f32::from_bits(value.bits() as u32).into()),
        TypeId::FLOAT16 => Ok(half::to_f64(value.bits() as u16)),
        _ => Err(wrong_operand(vm, TypeId::ABSTRACT_FLOAT, value)),
    }
}

/// Rounds to a type for which [`read_float`] or [`float_type`] succeeded.
#[inline]
pub fn float_value(ty: TypeId, x: f64) -> Value {
    match ty {
        TypeId::FLOAT32 => Value::immediate(ty, (x as f32).to_bits().into()),
        TypeId::FLOAT16 => Value::immediate(ty, half::from_f64(x).into()),
        _ => Value::float(x),
    }
}

pub fn float_type(vm: &mut Vm, name: Value) -> Outcome<TypeId> {
    let ty = name.as_type().filter(|ty| matches!(*ty, TypeId::FLOAT16 | TypeId::FLOAT32 | TypeId::FLOAT64));
    ty.ok_or_else(|| wrong_operand(vm, TypeId::ABSTRACT_FLOAT, name))
}

#[inline]
pub fn require_same_type(vm: &mut Vm, args: &[Value]) -> Outcome<()> {
    match args.iter().find(|arg| arg.ty() != args[0].ty()) {
        Some(&other) => Err(wrong_operand(vm, args[0].ty(), other)),
        None => Ok(()),
    }
}

#[cold]
pub fn wrong_operand(vm: &mut Vm, expected: TypeId, got: Value) -> Unwind {
    vm.type_error(vm.running_intrinsic, expected, got)
}
