//! Which typed instructions stand for the intrinsics on numbers.
//!
//! An integer narrower than a word is kept extended to 64 bits, so most operations are the 64-bit one, followed where
//! needed by a step that narrows the result again.

use crate::intrinsics::{Body, Intrinsic};
use crate::specialize::Analyst;
use crate::specialize::lattice::Ty;
use newt_ir::{Binary, Number, Unary};
use newt_types::{NameKind, TypeId};

#[derive(Clone, Copy)]
pub(crate) enum Arithmetic {
    /// Applies what is there to this argument, in order.
    Unary(usize, [Option<Unary>; 2]),
    /// The step before applies to the left operand, and the one after to the result.
    Binary(Option<Unary>, Binary, Option<Unary>),
    /// Raises `DivideError` for a zero divisor or an overflow.
    Divide(Binary),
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

fn integer_rule(name: &str, ty: TypeId, other: Option<TypeId>) -> Rule {
    let is_comparison = matches!(name, "eq_int" | "lt_int" | "le_int");
    let integer = Integer::of(if is_comparison && ty == TypeId::CHAR { TypeId::UINT32 } else { ty })?;
    let (narrow, unsigned) =
        (integer.narrowing(), Integer { is_signed: false, ..integer }.narrowing().filter(|_| integer.is_signed));
    let wrapping = |op| Arithmetic::Binary(None, op, narrow);
    let rule = match (name, other) {
        ("neg_int", None) => unary(0, Some(Unary::Neg), narrow),
        ("not_int", None) if ty == TypeId::BOOL => unary(0, Some(Unary::NotBit), None),
        ("not_int", None) => unary(0, Some(Unary::Not), narrow.filter(|_| !integer.is_signed)),
        ("abs_int", None) => unary(0, integer.is_signed.then_some(Unary::Abs), narrow),
        ("count_ones_int", None) => return Some((unary(0, unsigned, Some(Unary::CountOnes)), TypeId::INT64)),
        ("leading_zeros_int" | "trailing_zeros_int", None) => {
            let op = match (name == "leading_zeros_int", integer.bits) {
                (true, 64) => Unary::LeadingZeros,
                (true, 32) => Unary::LeadingZeros32,
                (true, 8) => Unary::LeadingZeros8,
                (false, 64) => Unary::TrailingZeros,
                (false, 32) => Unary::TrailingZeros32,
                _ => return None,
            };
            return Some((unary(0, Some(op), None), TypeId::INT64));
        }
        ("hash_bits", None) if ty == TypeId::UINT64 => unary(0, Some(Unary::Mix), None),
        ("shl_int" | "shr_int", Some(TypeId::INT64)) if ty != TypeId::BOOL => wrapping(match name {
            "shl_int" => integer.pick(Binary::ShiftLeftSigned, Binary::ShiftLeft),
            _ => integer.pick(Binary::ShiftRightSigned, Binary::ShiftRight),
        }),
        ("lshr_int", Some(TypeId::INT64)) if ty != TypeId::BOOL => {
            Arithmetic::Binary(unsigned, Binary::ShiftRight, narrow)
        }
        (_, other) if other != Some(ty) => return None,
        ("add_int", _) => wrapping(Binary::Add),
        ("sub_int", _) => wrapping(Binary::Sub),
        ("mul_int", _) => wrapping(Binary::Mul),
        ("and_int", _) => plain(Binary::And),
        ("or_int", _) => plain(Binary::Or),
        ("xor_int", _) => plain(Binary::Xor),
        ("min_int", _) => plain(integer.pick(Binary::Min, Binary::MinUnsigned)),
        ("max_int", _) => plain(integer.pick(Binary::Max, Binary::MaxUnsigned)),
        ("mul_high_uint64", _) if ty == TypeId::UINT64 => plain(Binary::MulHigh),
        // The quotient of a narrow signed type can overflow where that of a word does not.
        ("div_int", _) if integer.is_signed && integer.bits < 32 => return None,
        ("div_int", _) if ty == TypeId::INT32 => Arithmetic::Divide(Binary::Div32),
        ("div_int", _) => Arithmetic::Divide(integer.pick(Binary::Div, Binary::DivUnsigned)),
        ("rem_int", _) => Arithmetic::Divide(integer.pick(Binary::Rem, Binary::RemUnsigned)),
        ("mod_int", _) => Arithmetic::Divide(integer.pick(Binary::Mod, Binary::RemUnsigned)),
        ("eq_int", _) => plain(Binary::Eq),
        ("lt_int", _) => plain(integer.pick(Binary::Lt, Binary::Below)),
        ("le_int", _) => plain(integer.pick(Binary::Le, Binary::BelowEq)),
        ("add_overflows", _) if ty == TypeId::INT64 => return Some((plain(Binary::AddOverflows), TypeId::BOOL)),
        ("sub_overflows", _) if ty == TypeId::INT64 => return Some((plain(Binary::SubOverflows), TypeId::BOOL)),
        ("mul_overflows", _) if ty == TypeId::INT64 => return Some((plain(Binary::MulOverflows), TypeId::BOOL)),
        _ => return None,
    };
    Some((rule, if is_comparison { TypeId::BOOL } else { ty }))
}

fn float_rule(name: &str, ty: TypeId, other: Option<TypeId>) -> Rule {
    let pick = |double, single| if ty == TypeId::FLOAT64 { double } else { single };
    if !matches!(ty, TypeId::FLOAT64 | TypeId::FLOAT32) || other.is_some_and(|other| other != ty) {
        return None;
    }
    let op = match (name, ty) {
        ("add_float", _) => pick(Binary::FAdd, Binary::SAdd),
        ("sub_float", _) => pick(Binary::FSub, Binary::SSub),
        ("mul_float", _) => pick(Binary::FMul, Binary::SMul),
        ("div_float", _) => pick(Binary::FDiv, Binary::SDiv),
        ("eq_float", _) => return Some((plain(pick(Binary::FEq, Binary::SEq)), TypeId::BOOL)),
        ("lt_float", _) => return Some((plain(pick(Binary::FLt, Binary::SLt)), TypeId::BOOL)),
        ("le_float", _) => return Some((plain(pick(Binary::FLe, Binary::SLe)), TypeId::BOOL)),
        _ => {
            let op = match (name, ty) {
                ("neg_float", TypeId::FLOAT64) => Unary::FNeg,
                ("abs_float", TypeId::FLOAT64) => Unary::FAbs,
                ("sqrt_float", TypeId::FLOAT64) => Unary::FSqrt,
                ("floor_float", TypeId::FLOAT64) => Unary::FFloor,
                ("ceil_float", TypeId::FLOAT64) => Unary::FCeil,
                ("trunc_float", TypeId::FLOAT64) => Unary::FTrunc,
                ("round_float", TypeId::FLOAT64) => Unary::FRound,
                ("neg_float", _) => Unary::SNeg,
                ("abs_float", _) => Unary::SAbs,
                ("sqrt_float", _) => Unary::SSqrt,
                _ => return None,
            };
            return Some((unary(0, Some(op), None), ty));
        }
    };
    Some((plain(op), ty))
}

impl Analyst<'_> {
    pub(crate) fn arithmetic(&mut self, intrinsic: &Intrinsic, args: &[Ty]) -> Rule {
        let first = self.tag(*args.first()?)?;
        let second = match args[1..] {
            [] => None,
            [second] => Some(self.tag(second)?.ty()),
            [y, z] if intrinsic.name == "fma_float" && [y, z].iter().all(|&arg| self.tag(arg) == Some(first)) => {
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
            (_, TypeId::DATA_TYPE, Some(from)) => self.conversion(intrinsic.name, first.as_type()?, from),
            (_, TypeId::INT64, Some(TypeId::FLOAT64)) if intrinsic.name == "compare_int_float" => {
                Some((plain(Binary::CompareIntFloat), TypeId::FLOAT64))
            }
            (_, ty, _) => integer_rule(intrinsic.name, ty, second).or_else(|| float_rule(intrinsic.name, ty, second)),
        }
    }

    fn conversion(&mut self, name: &str, to: TypeId, from: TypeId) -> Rule {
        let (target, source) = (Integer::of(to), Integer::of(from));
        let step = |op| unary(1, op, None);
        let rule = match (name, to, from) {
            ("wrap_int" | "convert_int", ..) if target?.holds(source?) => step(None),
            ("wrap_int", ..) => step(target?.narrowing()),
            ("convert_int", ..) => {
                // Only between `Int64` and `UInt64` can a word be outside both ranges, and then it is negative.
                let ((low, high), (source_low, _)) = (target?.range(), source?.range());
                Arithmetic::InRange { low: low.max(source_low) as i64, high: high.min(i64::MAX.into()) as i64 }
            }
            ("int_to_float", TypeId::FLOAT64, TypeId::UINT64) => step(Some(Unary::UnsignedToF)),
            ("int_to_float", TypeId::FLOAT64, _) => step(source.map(|_| Some(Unary::IntToF))?),
            ("int_to_float", TypeId::FLOAT32, _) if from != TypeId::UINT64 => {
                step(source.map(|_| Some(Unary::IntToS))?)
            }
            ("float_to_int", TypeId::INT64, TypeId::FLOAT64) => step(Some(Unary::FToInt)),
            ("float_to_int", TypeId::INT64, TypeId::FLOAT32) => unary(1, Some(Unary::SToF), Some(Unary::FToInt)),
            ("convert_float", TypeId::FLOAT64, TypeId::FLOAT32) => step(Some(Unary::SToF)),
            ("convert_float", TypeId::FLOAT32, TypeId::FLOAT64) => step(Some(Unary::FToS)),
            ("bitcast", ..) if to != TypeId::BOOL && self.types.is_concrete(to) => {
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
