//! Which typed instructions stand for the intrinsics on numbers.
//!
//! An integer narrower than a word is kept extended to 64 bits, so most operations are the 64-bit one, followed where
//! needed by a step that narrows the result again.

use crate::intrinsics::{Body, Intrinsic};
use crate::specialize::Analyst;
use crate::specialize::lattice::Ty;
use newt_ir::{Binary, Number, Primitive, Unary};
use newt_types::{NameKind, TypeId};

#[derive(Clone, Copy)]
pub(crate) enum Arithmetic {
    /// Applies what is there to this argument, in order.
    Unary(usize, [Option<Unary>; 2]),
    /// The step before applies to the left operand, and the one after to the result.
    Binary(Option<Unary>, Binary, Option<Unary>),
    /// Raises `DivideError` for a zero divisor or an overflow.
    Divide(Binary),
    /// The quotient of narrow signed integers, which has overflowed if it is this.
    NarrowQuotient(u64),
    /// Whether narrowing changes the result. With no narrowing, whether the result is not zero.
    Overflows(Binary, Option<Unary>),
    /// An operation on `Float64` that is exact for a `Float32` too.
    AsDouble(Unary),
    /// The second argument, a `Float64`, as the nearest `UInt64` towards zero.
    FloatToUnsigned,
    /// The second argument, if it lies in `low..=high` as a signed word.
    InRange {
        low: i64,
        high: i64,
    },
    MultiplyAdd(Number),
    Kernel(fn(f64) -> f64),
    Kernel2(fn(f64, f64) -> f64),
}

#[derive(Clone, Copy, PartialEq)]
struct Integer {
    bits: u32,
    is_signed: bool,
}

impl Integer {
    fn of(ty: TypeId) -> Option<Integer> {
        let (bits, is_signed) = match ty {
            TypeId::BOOL => (1, false),
            TypeId::INT8 | TypeId::UINT8 => (8, ty == TypeId::INT8),
            TypeId::INT16 | TypeId::UINT16 => (16, ty == TypeId::INT16),
            TypeId::INT32 | TypeId::UINT32 => (32, ty == TypeId::INT32),
            TypeId::INT64 | TypeId::UINT64 => (64, ty == TypeId::INT64),
            _ => return None,
        };
        Some(Integer { bits, is_signed })
    }

    fn narrowing(self) -> Option<Unary> {
        Some(match (self.bits, self.is_signed) {
            (1, _) => Unary::ToBit,
            (8, true) => Unary::ToI8,
            (8, false) => Unary::ToU8,
            (16, true) => Unary::ToI16,
            (16, false) => Unary::ToU16,
            (32, true) => Unary::ToI32,
            (32, false) => Unary::ToU32,
            _ => return None,
        })
    }

    fn range(self) -> (i128, i128) {
        if self.is_signed { (-1 << (self.bits - 1), (1 << (self.bits - 1)) - 1) } else { (0, (1 << self.bits) - 1) }
    }

    fn holds(self, other: Integer) -> bool {
        self.range().0 <= other.range().0 && other.range().1 <= self.range().1
    }

    fn pick(self, signed: Binary, unsigned: Binary) -> Binary {
        if self.is_signed { signed } else { unsigned }
    }
}

type Rule = Option<(Arithmetic, TypeId)>;

fn unary(index: usize, first: Option<Unary>, second: Option<Unary>) -> Arithmetic {
    Arithmetic::Unary(index, [first, second])
}

fn plain(op: Binary) -> Arithmetic {
    Arithmetic::Binary(None, op, None)
}

fn integer_rule(primitive: Primitive, ty: TypeId, other: Option<TypeId>) -> Rule {
    let is_comparison = matches!(primitive, Primitive::EqInt | Primitive::LtInt | Primitive::LeInt);
    let integer = Integer::of(if is_comparison && ty == TypeId::CHAR { TypeId::UINT32 } else { ty })?;
    let (narrow, unsigned) =
        (integer.narrowing(), Integer { is_signed: false, ..integer }.narrowing().filter(|_| integer.is_signed));
    let wrapping = |op| Arithmetic::Binary(None, op, narrow);
    let rule = match (primitive, other) {
        (Primitive::NegInt, None) => unary(0, Some(Unary::Neg), narrow),
        (Primitive::NotInt, None) if ty == TypeId::BOOL => unary(0, Some(Unary::NotBit), None),
        (Primitive::NotInt, None) => unary(0, Some(Unary::Not), narrow.filter(|_| !integer.is_signed)),
        (Primitive::AbsInt, None) => unary(0, integer.is_signed.then_some(Unary::Abs), narrow),
        (Primitive::CountOnesInt, None) => return Some((unary(0, unsigned, Some(Unary::CountOnes)), TypeId::INT64)),
        (Primitive::LeadingZerosInt | Primitive::TrailingZerosInt, None) => {
            let op = match (primitive == Primitive::LeadingZerosInt, integer.bits) {
                (true, 64) => Unary::LeadingZeros,
                (true, 32) => Unary::LeadingZeros32,
                (true, 8) => Unary::LeadingZeros8,
                (false, 64) => Unary::TrailingZeros,
                (false, 32) => Unary::TrailingZeros32,
                _ => return None,
            };
            return Some((unary(0, Some(op), None), TypeId::INT64));
        }
        (Primitive::HashBits, None) if ty == TypeId::UINT64 => unary(0, Some(Unary::Mix), None),
        (Primitive::ShlInt | Primitive::ShrInt, Some(TypeId::INT64)) if ty != TypeId::BOOL => {
            wrapping(match primitive {
                Primitive::ShlInt => integer.pick(Binary::ShiftLeftSigned, Binary::ShiftLeft),
                _ => integer.pick(Binary::ShiftRightSigned, Binary::ShiftRight),
            })
        }
        (Primitive::LshrInt, Some(TypeId::INT64)) if ty != TypeId::BOOL => {
            Arithmetic::Binary(unsigned, Binary::ShiftRight, narrow)
        }
        (_, other) if other != Some(ty) => return None,
        (Primitive::AddInt, _) => wrapping(Binary::Add),
        (Primitive::SubInt, _) => wrapping(Binary::Sub),
        (Primitive::MulInt, _) => wrapping(Binary::Mul),
        (Primitive::AndInt, _) => plain(Binary::And),
        (Primitive::OrInt, _) => plain(Binary::Or),
        (Primitive::XorInt, _) => plain(Binary::Xor),
        (Primitive::MinInt, _) => plain(integer.pick(Binary::Min, Binary::MinUnsigned)),
        (Primitive::MaxInt, _) => plain(integer.pick(Binary::Max, Binary::MaxUnsigned)),
        (Primitive::MulHighUint64, _) if ty == TypeId::UINT64 => plain(Binary::MulHigh),
        (Primitive::DivInt, _) if integer.is_signed && integer.bits < 32 => {
            Arithmetic::NarrowQuotient(1 << (integer.bits - 1))
        }
        (Primitive::DivInt, _) if ty == TypeId::INT32 => Arithmetic::Divide(Binary::Div32),
        (Primitive::DivInt, _) => Arithmetic::Divide(integer.pick(Binary::Div, Binary::DivUnsigned)),
        (Primitive::RemInt, _) => Arithmetic::Divide(integer.pick(Binary::Rem, Binary::RemUnsigned)),
        (Primitive::ModInt, _) => Arithmetic::Divide(integer.pick(Binary::Mod, Binary::RemUnsigned)),
        (Primitive::EqInt, _) => plain(Binary::Eq),
        (Primitive::LtInt, _) => plain(integer.pick(Binary::Lt, Binary::Below)),
        (Primitive::LeInt, _) => plain(integer.pick(Binary::Le, Binary::BelowEq)),
        (Primitive::AddOverflows | Primitive::SubOverflows | Primitive::MulOverflows, _) => {
            return Some((overflow_rule(primitive, integer), TypeId::BOOL));
        }
        _ => return None,
    };
    Some((rule, if is_comparison { TypeId::BOOL } else { ty }))
}

fn overflow_rule(primitive: Primitive, integer: Integer) -> Arithmetic {
    let (exact, signed, unsigned) = match primitive {
        Primitive::AddOverflows => {
            (Binary::Add, Binary::AddOverflows, Arithmetic::Binary(Some(Unary::Not), Binary::Below, None))
        }
        Primitive::SubOverflows => (Binary::Sub, Binary::SubOverflows, plain(Binary::Below)),
        _ => (Binary::Mul, Binary::MulOverflows, Arithmetic::Overflows(Binary::MulHigh, None)),
    };
    match integer.narrowing() {
        None if integer.is_signed => plain(signed),
        None => unsigned,
        narrowing => Arithmetic::Overflows(exact, narrowing),
    }
}

fn float_rule(primitive: Primitive, ty: TypeId, other: Option<TypeId>) -> Rule {
    let pick = |double, single| if ty == TypeId::FLOAT64 { double } else { single };
    if !matches!(ty, TypeId::FLOAT64 | TypeId::FLOAT32) || other.is_some_and(|other| other != ty) {
        return None;
    }
    let op = match (primitive, ty) {
        (Primitive::AddFloat, _) => pick(Binary::FAdd, Binary::SAdd),
        (Primitive::SubFloat, _) => pick(Binary::FSub, Binary::SSub),
        (Primitive::MulFloat, _) => pick(Binary::FMul, Binary::SMul),
        (Primitive::DivFloat, _) => pick(Binary::FDiv, Binary::SDiv),
        (Primitive::EqFloat, _) => return Some((plain(pick(Binary::FEq, Binary::SEq)), TypeId::BOOL)),
        (Primitive::LtFloat, _) => return Some((plain(pick(Binary::FLt, Binary::SLt)), TypeId::BOOL)),
        (Primitive::LeFloat, _) => return Some((plain(pick(Binary::FLe, Binary::SLe)), TypeId::BOOL)),
        _ => {
            let op = match (primitive, ty) {
                (Primitive::NegFloat, TypeId::FLOAT64) => Unary::FNeg,
                (Primitive::AbsFloat, TypeId::FLOAT64) => Unary::FAbs,
                (Primitive::SqrtFloat, TypeId::FLOAT64) => Unary::FSqrt,
                (Primitive::FloorFloat, _) => Unary::FFloor,
                (Primitive::CeilFloat, _) => Unary::FCeil,
                (Primitive::TruncFloat, _) => Unary::FTrunc,
                (Primitive::RoundFloat, _) => Unary::FRound,
                (Primitive::NegFloat, _) => Unary::SNeg,
                (Primitive::AbsFloat, _) => Unary::SAbs,
                (Primitive::SqrtFloat, _) => Unary::SSqrt,
                _ => return None,
            };
            let is_widened = ty == TypeId::FLOAT32 && op.numbers().0 == Number::Double;
            return Some((if is_widened { Arithmetic::AsDouble(op) } else { unary(0, Some(op), None) }, ty));
        }
    };
    Some((plain(op), ty))
}

pub(crate) fn is_wide(ty: TypeId) -> bool {
    matches!(ty, TypeId::INT128 | TypeId::UINT128)
}

impl Analyst<'_> {
    /// The type of the operand, if the call is one on 128 bits that can be done by words.
    pub(crate) fn wide_operand(&self, primitive: Primitive, args: &[Ty]) -> Option<TypeId> {
        use Primitive::*;
        let (first, last) = (self.tag(*args.first()?)?, self.tag(*args.last()?)?.ty());
        let (operand, applies) = match (primitive, args.len()) {
            (NegInt | NotInt | AbsInt, 1) => (last, is_wide(last)),
            (AddInt | SubInt | MulInt | DivInt | RemInt | ModInt, 2)
            | (AndInt | OrInt | XorInt | EqInt | LtInt | LeInt, 2) => (last, is_wide(last) && first.ty() == last),
            (ShlInt | ShrInt | LshrInt, 2) => (first.ty(), is_wide(first.ty()) && last == TypeId::INT64),
            (WrapInt | ConvertInt, 2) => {
                let types = [first.as_type()?, last];
                let are_integers = types.iter().all(|&ty| is_wide(ty) || Integer::of(ty).is_some());
                (last, are_integers && types.into_iter().any(is_wide))
            }
            _ => return None,
        };
        applies.then_some(operand)
    }

    pub(crate) fn arithmetic(&mut self, intrinsic: &Intrinsic, args: &[Ty]) -> Rule {
        let first = self.tag(*args.first()?)?;
        let second = match args[1..] {
            [] => None,
            [second] => Some(self.tag(second)?.ty()),
            [y, z]
                if intrinsic.primitive == Primitive::FmaFloat
                    && [y, z].iter().all(|&arg| self.tag(arg) == Some(first)) =>
            {
                let numbers = [(TypeId::FLOAT64, Number::Double), (TypeId::FLOAT32, Number::Single)];
                let (ty, number) = numbers.into_iter().find(|&(ty, _)| ty == first.ty())?;
                return Some((Arithmetic::MultiplyAdd(number), ty));
            }
            _ => return None,
        };
        match (intrinsic.body, first.ty(), second) {
            (Body::FloatKernel(kernel), TypeId::FLOAT64, None) => Some((Arithmetic::Kernel(kernel), TypeId::FLOAT64)),
            (Body::FloatKernel2(kernel), TypeId::FLOAT64, Some(TypeId::FLOAT64)) => {
                Some((Arithmetic::Kernel2(kernel), TypeId::FLOAT64))
            }
            (_, TypeId::DATA_TYPE, Some(from)) => self.conversion(intrinsic.primitive, first.as_type()?, from),
            (_, TypeId::INT64, Some(TypeId::FLOAT64)) if intrinsic.primitive == Primitive::CompareIntFloat => {
                Some((plain(Binary::CompareIntFloat), TypeId::FLOAT64))
            }
            (_, ty, _) => {
                integer_rule(intrinsic.primitive, ty, second).or_else(|| float_rule(intrinsic.primitive, ty, second))
            }
        }
    }

    fn conversion(&mut self, primitive: Primitive, to: TypeId, from: TypeId) -> Rule {
        let (target, source) = (Integer::of(to), Integer::of(from));
        let step = |op| unary(1, op, None);
        let rule = match (primitive, to, from) {
            (Primitive::WrapInt | Primitive::ConvertInt, ..) if target?.holds(source?) => step(None),
            (Primitive::WrapInt, ..) => step(target?.narrowing()),
            (Primitive::ConvertInt, ..) => {
                // Only between `Int64` and `UInt64` can a word be outside both ranges, and then it is negative.
                let ((low, high), (source_low, _)) = (target?.range(), source?.range());
                Arithmetic::InRange { low: low.max(source_low) as i64, high: high.min(i64::MAX.into()) as i64 }
            }
            (Primitive::IntToFloat, TypeId::FLOAT64, TypeId::UINT64) => step(Some(Unary::UnsignedToF)),
            (Primitive::IntToFloat, TypeId::FLOAT64, _) => step(source.map(|_| Some(Unary::IntToF))?),
            (Primitive::IntToFloat, TypeId::FLOAT32, _) if from != TypeId::UINT64 => {
                step(source.map(|_| Some(Unary::IntToS))?)
            }
            (Primitive::FloatToInt, TypeId::INT64, TypeId::FLOAT64) => step(Some(Unary::FToInt)),
            (Primitive::FloatToInt, TypeId::UINT64, TypeId::FLOAT64) => Arithmetic::FloatToUnsigned,
            (Primitive::FloatToInt, TypeId::INT64, TypeId::FLOAT32) => unary(1, Some(Unary::SToF), Some(Unary::FToInt)),
            (Primitive::ConvertFloat, TypeId::FLOAT64, TypeId::FLOAT32) => step(Some(Unary::SToF)),
            (Primitive::ConvertFloat, TypeId::FLOAT32, TypeId::FLOAT64) => step(Some(Unary::FToS)),
            (Primitive::Bitcast, ..) if to != TypeId::BOOL && self.types.is_concrete(to) => {
                let (Some(NameKind::Primitive(bits @ ..=64)), true) =
                    (self.name_kind(to), self.name_kind(to) == self.name_kind(from))
                else {
                    return None;
                };
                let is_signed = |integer: Option<Integer>| integer.is_some_and(|integer| integer.is_signed);
                step(
                    Integer { bits, is_signed: is_signed(target) }
                        .narrowing()
                        .filter(|_| is_signed(target) != is_signed(source)),
                )
            }
            _ => return None,
        };
        Some((rule, to))
    }
}
