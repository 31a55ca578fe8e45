//! Integers of 128 bits, as arithmetic on their two words. The objects around them are then seldom made.

use super::values::Val;
use super::{Builder, Paths};
use crate::heap::Cell;
use crate::intrinsics::Intrinsic;
use crate::specialize::infer::is_wide;
use crate::specialize::lattice::Ty;
use newt_ir::Binary::{self, *};
use newt_ir::{Primitive, Simple, Unary, V};
use newt_types::TypeId;

#[derive(Clone, Copy)]
struct Wide {
    low: V,
    high: V,
}

/// A divisor with its top bit set, and what turns a division by it into multiplications.
struct Divisor {
    word: V,
    reciprocal: V,
}

/// `(2^128 - 1) / divisor - 2^64`, with both as the bits of floats, which is what a kernel takes and gives.
fn reciprocal(divisor: f64) -> f64 {
    f64::from_bits((u128::MAX / u128::from(divisor.to_bits() | 1 << 63)) as u64)
}

impl Builder<'_, '_> {
    /// `ty` is that of the operand, which for a conversion is the second argument.
    pub(super) fn wide(&mut self, intrinsic: &'static Intrinsic, ty: TypeId, args: &[Val], result: Ty) -> Paths<Val> {
        let (primitive, is_signed) = (intrinsic.primitive, self.is_signed(ty));
        let operands: Vec<Wide> = args.iter().filter_map(|arg| self.widened(arg)).collect();
        let (x, y) = (operands[0], operands[operands.len() - 1]);
        let answer = match primitive {
            Primitive::AddInt => self.wide_sum(x, y),
            Primitive::SubInt => self.wide_difference(x, y),
            Primitive::MulInt => self.wide_product(x, y),
            Primitive::AndInt => self.by_words(And, x, y),
            Primitive::OrInt => self.by_words(Or, x, y),
            Primitive::XorInt => self.by_words(Xor, x, y),
            Primitive::NegInt | Primitive::NotInt => {
                let ones = self.function.constant(u64::MAX);
                let mask = Wide { low: ones, high: ones };
                if primitive == Primitive::NotInt { self.by_words(Xor, x, mask) } else { self.negated_if(mask, x) }
            }
            Primitive::AbsInt => {
                let sign = self.sign_mask(x, is_signed);
                self.negated_if(sign, x)
            }
            Primitive::ShlInt | Primitive::ShrInt | Primitive::LshrInt => {
                let count = self.with_constant(Min, y.low, 128);
                let count = self.with_constant(Max, count, -128i64 as u64);
                let left = if primitive == Primitive::ShlInt { count } else { self.with_constant(SubFrom, count, 0) };
                self.shifted(x, left, is_signed && primitive != Primitive::LshrInt)
            }
            Primitive::EqInt | Primitive::LtInt | Primitive::LeInt => {
                let word = self.wide_comparison(primitive, x, y, is_signed);
                let value = self.bits(result, word);
                return self.only(value);
            }
            Primitive::DivInt | Primitive::RemInt | Primitive::ModInt => {
                let (is_short, is_not_zero) = (self.with_constant(Eq, y.high, 0), self.with_constant(Ne, y.low, 0));
                let is_usual = self.on_words(And, is_short, is_not_zero);
                return self.unless_unusual(is_usual, intrinsic, args, result, |builder| {
                    builder.wide_division(primitive, x, y, is_signed)
                });
            }
            Primitive::ConvertInt => {
                let fits = self.fits_in(x, is_signed, result);
                return self.unless_unusual(fits, intrinsic, args, result, |_| x);
            }
            _ => x,
        };
        let value = self.narrowed(answer, result);
        self.only(value)
    }

    fn is_signed(&mut self, ty: TypeId) -> bool {
        self.analyst.types.is_subtype(ty, TypeId::SIGNED)
    }

    /// The words of an integer of any width. `None` for the type that a conversion names.
    fn widened(&mut self, value: &Val) -> Option<Wide> {
        let ty = self.analyst.tag(value.ty()).filter(|tag| tag.as_type().is_none())?.ty();
        if !is_wide(ty) {
            let low = self.word(value);
            let is_signed = self.is_signed(ty);
            return Some(Wide { low, ..self.sign_mask(Wide { low, high: low }, is_signed) });
        }
        let known = self.analyst.constant(value.ty()).and_then(|root| self.analyst.wide_bits(root.get()));
        let [low, high] = match known {
            Some(bits) => [bits as u64, (bits >> 64) as u64].map(|word| self.function.constant(word)),
            None => {
                let storage = self.analyst.exact_storage(ty);
                let words = self.flatten_stored(value.clone(), &storage);
                [words[0], words[1]]
            }
        };
        Some(Wide { low, high })
    }

    /// The lowest bits, as an integer of this type.
    fn narrowed(&mut self, x: Wide, result: Ty) -> Val {
        let ty = self.analyst.bound(result);
        if is_wide(ty) {
            return self.assemble(result, &mut [x.low, x.high].into_iter());
        }
        let leaf = self.analyst.exact_storage(ty).leaves()[0];
        let word = self.widen(leaf, x.low);
        self.bits(result, word)
    }

    /// Whether the lowest bits, as an integer of this type, are the same number.
    fn fits_in(&mut self, x: Wide, is_signed: bool, result: Ty) -> V {
        let converted = self.narrowed(x, result);
        let back = self.widened(&converted).unwrap_or(x);
        let target = self.analyst.bound(result);
        let is_same = self.wide_comparison(Primitive::EqInt, x, back, false);
        if self.is_signed(target) == is_signed {
            return is_same;
        }
        let is_not_negative = self.with_constant(Ge, x.high, 0);
        self.on_words(And, is_same, is_not_negative)
    }

    /// Leaves the unusual case, and every error, to the intrinsic.
    fn unless_unusual(
        &mut self,
        is_usual: V,
        intrinsic: &'static Intrinsic,
        args: &[Val],
        result: Ty,
        answer: impl FnOnce(&mut Self) -> Wide,
    ) -> Paths<Val> {
        let zero = self.function.constant(0);
        let [usual, unusual] = self.branch(Ne, is_usual, zero);
        let mut paths = Paths::new();
        if usual.is_some() {
            self.block = usual;
            let answer = answer(self);
            let value = self.narrowed(answer, result);
            paths.extend(self.only(value));
        }
        if unusual.is_some() {
            self.block = unusual;
            // With objects of its own, this path does not keep those of the arguments alive.
            let args: Vec<Val> = args.iter().map(|arg| self.boxed_anew(arg)).collect();
            let value = self.call_intrinsic(intrinsic, &args, result);
            paths.extend(self.only(value));
        }
        paths
    }

    fn boxed_anew(&mut self, value: &Val) -> Val {
        let leaves = self.flatten(value.clone(), value.ty());
        self.assemble(value.ty(), &mut leaves.into_iter())
    }

    fn on_words(&mut self, op: Binary, x: V, y: V) -> V {
        self.compute(Simple::Binary(op), &[x, y], Cell::Raw)
    }

    fn by_words(&mut self, op: Binary, x: Wide, y: Wide) -> Wide {
        Wide { low: self.on_words(op, x.low, y.low), high: self.on_words(op, x.high, y.high) }
    }

    fn wide_sum(&mut self, x: Wide, y: Wide) -> Wide {
        let sum = self.by_words(Add, x, y);
        let carry = self.on_words(Below, sum.low, x.low);
        Wide { high: self.on_words(Add, sum.high, carry), ..sum }
    }

    fn wide_difference(&mut self, x: Wide, y: Wide) -> Wide {
        let (difference, borrow) = (self.by_words(Sub, x, y), self.on_words(Below, x.low, y.low));
        Wide { high: self.on_words(Sub, difference.high, borrow), ..difference }
    }

    fn whole_product(&mut self, x: V, y: V) -> Wide {
        Wide { low: self.on_words(Mul, x, y), high: self.on_words(MulHigh, x, y) }
    }

    fn wide_product(&mut self, x: Wide, y: Wide) -> Wide {
        let product = self.whole_product(x.low, y.low);
        let crossed = self.by_words(Mul, x, Wide { low: y.high, high: y.low });
        let crossed = self.on_words(Add, crossed.low, crossed.high);
        Wide { high: self.on_words(Add, product.high, crossed), ..product }
    }

    /// All ones for a negative number, and otherwise zero.
    fn sign_mask(&mut self, x: Wide, is_signed: bool) -> Wide {
        let word = if is_signed { self.with_constant(Sar, x.high, 63) } else { self.function.constant(0) };
        Wide { low: word, high: word }
    }

    fn negated_if(&mut self, mask: Wide, x: Wide) -> Wide {
        let flipped = self.by_words(Xor, x, mask);
        self.wide_difference(flipped, mask)
    }

    /// Shifts left, or right if the count is negative. Each word of the result has a part of each word of `x`.
    fn shifted(&mut self, x: Wide, count: V, is_signed: bool) -> Wide {
        let from_high = if is_signed { ShiftLeftSigned } else { ShiftLeft };
        let [low, high] = [(0, 64), (-64i64, 0)].map(|(low_offset, high_offset)| {
            let low_count = self.with_constant(Add, count, low_offset as u64);
            let high_count = self.with_constant(Add, count, high_offset);
            let parts = (self.on_words(ShiftLeft, x.low, low_count), self.on_words(from_high, x.high, high_count));
            self.on_words(Or, parts.0, parts.1)
        });
        Wide { low, high }
    }

    fn wide_comparison(&mut self, primitive: Primitive, x: Wide, y: Wide, is_signed: bool) -> V {
        let on_low = match primitive {
            Primitive::LtInt => Below,
            Primitive::LeInt => BelowEq,
            _ => Eq,
        };
        let (is_tied, by_low) = (self.on_words(Eq, x.high, y.high), self.on_words(on_low, x.low, y.low));
        let by_low = self.on_words(And, is_tied, by_low);
        if on_low == Eq {
            return by_low;
        }
        let by_high = self.on_words(if is_signed { Lt } else { Below }, x.high, y.high);
        self.on_words(Or, by_high, by_low)
    }

    /// Long division by a positive divisor of one word.
    fn wide_division(&mut self, primitive: Primitive, x: Wide, y: Wide, is_signed: bool) -> Wide {
        let shift = self.compute(Simple::Unary(Unary::LeadingZeros), &[y.low], Cell::Raw);
        let word = self.on_words(Shl, y.low, shift);
        let kernel = Simple::Kernel(reciprocal as fn(f64) -> f64 as usize);
        let divisor = Divisor { word, reciprocal: self.compute(kernel, &[word], Cell::Raw) };

        let sign = self.sign_mask(x, is_signed);
        let magnitude = self.negated_if(sign, x);
        let (scaled, rest) = (self.shifted(magnitude, shift, false), self.with_constant(SubFrom, shift, 64));
        let top = self.on_words(ShiftRight, magnitude.high, rest);
        let (high, remainder) = self.division_step(Wide { low: scaled.high, high: top }, &divisor);
        let (low, remainder) = self.division_step(Wide { low: scaled.low, high: remainder }, &divisor);
        if primitive == Primitive::DivInt {
            return self.negated_if(sign, Wide { low, high });
        }
        let remainder = Wide { low: self.on_words(Shr, remainder, shift), high: self.function.constant(0) };
        let remainder = self.negated_if(sign, remainder);
        let is_below = self.sign_mask(remainder, is_signed && primitive == Primitive::ModInt);
        let correction = self.by_words(And, is_below, y);
        self.wide_sum(remainder, correction)
    }

    /// The quotient and remainder of a number whose high word is below the divisor, by the method of Möller and
    /// Granlund. The first guess is at most one off.
    fn division_step(&mut self, x: Wide, divisor: &Divisor) -> (V, V) {
        let product = self.whole_product(divisor.reciprocal, x.high);
        let estimate = self.wide_sum(product, x);
        let mut quotient = self.with_constant(Add, estimate.high, 1);
        let taken = self.on_words(Mul, quotient, divisor.word);
        let mut remainder = self.on_words(Sub, x.low, taken);
        for (test, bound, [on_quotient, on_remainder]) in
            [(Above, estimate.low, [Sub, Add]), (AboveEq, divisor.word, [Add, Sub])]
        {
            let is_off = self.on_words(test, remainder, bound);
            let change = self.on_words(Mul, is_off, divisor.word);
            quotient = self.on_words(on_quotient, quotient, is_off);
            remainder = self.on_words(on_remainder, remainder, change);
        }
        (quotient, remainder)
    }
}
