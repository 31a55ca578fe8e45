//! Division of integers. That by a constant is a multiplication by its inverse, as Granlund and Montgomery showed.

use crate::frame::Translator;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value};
use newt_ir::Binary;

impl Translator<'_, '_> {
    /// `mask` is the divisor less one.
    pub fn divide_by_power(&mut self, op: Binary, x: Value, mask: u64) -> Value {
        let sign = self.builder.ins().sshr_imm_u(x, 63);
        let bias = self.builder.ins().band_imm_s(sign, mask as i64);
        let biased = self.builder.ins().iadd(x, bias);
        if op == Binary::DivByPower {
            return self.builder.ins().sshr_imm_u(biased, i64::from(mask.count_ones()));
        }
        let low = self.builder.ins().band_imm_s(biased, mask as i64);
        self.builder.ins().isub(low, bias)
    }

    /// The opposite of [`Binary::fails`].
    pub fn can_divide(&mut self, op: Binary, x: Value, y: Value) -> Value {
        let is_nonzero = self.builder.ins().icmp_imm_s(IntCC::NotEqual, y, 0);
        let least = match op {
            Binary::Div => i64::MIN,
            Binary::Div32 => i32::MIN.into(),
            _ => return is_nonzero,
        };
        let [x, y] = [(x, least), (y, -1)].map(|(value, bad)| self.builder.ins().bxor_imm_s(value, bad));
        let either = self.builder.ins().bor(x, y);
        let fits = self.builder.ins().icmp_imm_s(IntCC::NotEqual, either, 0);
        self.builder.ins().band(is_nonzero, fits)
    }

    pub fn divide_or_zero(&mut self, op: Binary, x: Value, y: Value) -> Value {
        let (is_defined, zero, one) = (self.can_divide(op, x, y), self.constant(0), self.constant(1));
        let (x, y) = (self.builder.ins().select(is_defined, x, zero), self.builder.ins().select(is_defined, y, one));
        self.divide(op, x, y)
    }

    /// A division that does not fail.
    pub fn divide(&mut self, op: Binary, x: Value, y: Value) -> Value {
        match op {
            Binary::Div | Binary::Div32 => self.builder.ins().sdiv(x, y),
            Binary::DivUnsigned => self.builder.ins().udiv(x, y),
            Binary::RemUnsigned => self.builder.ins().urem(x, y),
            Binary::Rem => self.builder.ins().srem(x, y),
            _ => {
                let rest = self.builder.ins().srem(x, y);
                // The remainder has the wrong sign if it is negative once the divisor's sign is taken off.
                let sign = self.builder.ins().sshr_imm_u(y, 63);
                let flipped = self.builder.ins().bxor(rest, sign);
                let aligned = self.builder.ins().isub(flipped, sign);
                self.add_if_negative(rest, aligned, y)
            }
        }
    }

    fn add_if_negative(&mut self, x: Value, tested: Value, added: Value) -> Value {
        let sign = self.builder.ins().sshr_imm_u(tested, 63);
        let correction = self.builder.ins().band(sign, added);
        self.builder.ins().iadd(x, correction)
    }

    /// The divisor is at least 2, and as a signed word too.
    pub fn divide_by_constant(&mut self, op: Binary, x: Value, divisor: u64) -> Value {
        let bits = divisor.next_power_of_two().ilog2();
        let (wide, shift) = (u128::from(divisor), i64::from(bits - 1));
        let quotient = if matches!(op, Binary::DivUnsigned | Binary::RemUnsigned) {
            let inverse = self.constant(((((1 << bits) - wide) << 64) / wide + 1) as u64);
            let high = self.builder.ins().umulhi(x, inverse);
            let rest = self.builder.ins().isub(x, high);
            let half = self.builder.ins().ushr_imm_u(rest, 1);
            let sum = self.builder.ins().iadd(high, half);
            self.builder.ins().ushr_imm_u(sum, shift)
        } else {
            let inverse = self.constant(((1 << (63 + bits)) / wide + 1) as u64);
            let high = self.builder.ins().smulhi(x, inverse);
            let sum = self.builder.ins().iadd(high, x);
            let (floor, sign) = (self.builder.ins().sshr_imm_u(sum, shift), self.builder.ins().sshr_imm_u(x, 63));
            self.builder.ins().isub(floor, sign)
        };
        if matches!(op, Binary::Div | Binary::Div32 | Binary::DivUnsigned) {
            return quotient;
        }
        let whole = self.multiply(quotient, divisor);
        let rest = self.builder.ins().isub(x, whole);
        if op != Binary::Mod {
            return rest;
        }
        let divisor = self.constant(divisor);
        self.add_if_negative(rest, rest, divisor)
    }
}
