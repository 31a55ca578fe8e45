//! Primitives of more than 128 bits, as unsigned integers. The library builds the signed operations on these.

use super::operands::{Integer, require_same_type};
use crate::errors::Outcome;
use crate::vm::Vm;
use dashu_int::UBig;
use dashu_int::ops::BitTest;
use newt_heap::{Storage, Value};
use newt_types::{NameKind, TypeId};
use smallvec::{SmallVec, smallvec};

type Words = SmallVec<[u64; 8]>;

#[derive(Clone, Copy)]
pub(super) enum Op {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    And,
    Or,
    Xor,
    Neg,
    Not,
    SwapBytes,
    Eq,
    Lt,
    Le,
    Shl,
    Shr,
    CountOnes,
    LeadingZeros,
    TrailingZeros,
}

fn width(vm: &Vm, ty: TypeId) -> Option<usize> {
    if let Some(NameKind::Primitive(bits)) = vm.name_kind(ty) { Some(bits as usize) } else { None }
}

#[inline(always)]
pub(super) fn is_wide(vm: &Vm, value: Value) -> bool {
    value.tag.is_pointer() && width(vm, value.ty()).is_some_and(|bits| bits > 128)
}

/// The bits of a primitive of any width, with zeros above them.
fn words(vm: &Vm, value: Value) -> Option<Words> {
    match width(vm, value.ty())? {
        bits @ 1..=64 => Some(smallvec![value.bits() & u64::MAX >> (64 - bits)]),
        _ => vm.layouts.primitive_words(value).map(Iterator::collect),
    }
}

fn number(vm: &Vm, value: Value) -> UBig {
    let bytes: SmallVec<[u8; 64]> = words(vm, value).into_iter().flatten().flat_map(u64::to_le_bytes).collect();
    UBig::from_le_bytes(&bytes)
}

pub(super) fn apply(vm: &mut Vm, args: &[Value], op: Op) -> Outcome<Value> {
    let (ty, x) = (args[0].ty(), number(vm, args[0]));
    let bits = width(vm, ty).unwrap_or(0);
    // Products and quotients take more than one pass.
    vm.charge((bits / 512) as u64 * if matches!(op, Op::Mul | Op::Div | Op::Rem) { 16 } else { 1 })?;
    let (mut y, mut distance) = (UBig::ZERO, 0);
    match (op, args.get(1)) {
        (Op::Shl | Op::Shr, Some(&count)) if is_wide(vm, count) => {
            distance = usize::try_from(number(vm, count)).map_or(bits, |count| count.min(bits));
        }
        (Op::Shl | Op::Shr, Some(&count)) => distance = Integer::read(vm, count)?.own_bits().min(bits as u128) as usize,
        (_, Some(&other)) => y = require_same_type(vm, args).map(|()| number(vm, other))?,
        (_, None) => {}
    }
    let modulus = || UBig::ONE << bits;
    let result = match op {
        Op::Add => x + y,
        Op::Sub => modulus() + x - y,
        Op::Mul => x * y,
        Op::Div | Op::Rem if y.is_zero() => return Err(vm.error("DivideError", &[])),
        Op::Div => x / y,
        Op::Rem => x % y,
        Op::And => x & y,
        Op::Or => x | y,
        Op::Xor => x ^ y,
        Op::Neg => modulus() - x,
        Op::Not => modulus() - UBig::ONE - x,
        Op::SwapBytes => {
            let mut bytes = x.to_le_bytes().into_vec();
            bytes.resize(bits / 8, 0);
            UBig::from_be_bytes(&bytes)
        }
        Op::Shl => x << distance,
        Op::Shr => x >> distance,
        Op::Eq => return Ok(Value::bool(x == y)),
        Op::Lt => return Ok(Value::bool(x < y)),
        Op::Le => return Ok(Value::bool(x <= y)),
        Op::CountOnes => return Ok(Value::int(x.count_ones() as i64)),
        Op::LeadingZeros => return Ok(Value::int((bits - x.bit_len()) as i64)),
        Op::TrailingZeros => return Ok(Value::int(x.trailing_zeros().unwrap_or(bits) as i64)),
    };
    let bytes = result.to_le_bytes();
    let word = |bytes: &[u8]| bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
    Ok(vm.new_primitive(ty, bytes.chunks(8).map(word)).unwrap_or(Value::NOTHING))
}

/// `resize_bits(T, x)` keeps the lowest bits of a primitive, or extends it with zeros, to make one of type `T`.
pub(super) fn resize(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let target = vm.type_arg(args[0])?;
    let words = words(vm, args[1]).ok_or_else(|| vm.failure("value is not a primitive type"))?;
    vm.spend_on_bytes(8 * words.len() + width(vm, target).unwrap_or(0) / 8);
    let resized = match vm.storage(target) {
        Storage::Bits(ty, leaf) if ty != TypeId::SYMBOL => Some(vm.immediate(ty, leaf.widen(words[0]))),
        _ => vm.new_primitive(target, words),
    };
    resized.ok_or_else(|| vm.failure("target type not a leaf primitive type"))
}
