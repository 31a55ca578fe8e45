//! The operations on words. Each gives just what [`Unary::apply`] and [`Binary::apply`] give.

use crate::classes::machine_type;
use crate::frame::{Translator, WORD};
use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::{InstBuilder, Type, Value, types};
use newt_ir::{Binary, Unary, V};

pub enum Condition {
    Integer(IntCC),
    Float(FloatCC),
}

pub fn condition(op: Binary) -> Option<Condition> {
    use Binary::*;
    use Condition::{Float, Integer};
    Some(match op {
        Eq | NoBit => Integer(IntCC::Equal),
        Ne | AnyBit => Integer(IntCC::NotEqual),
        Lt => Integer(IntCC::SignedLessThan),
        Ge => Integer(IntCC::SignedGreaterThanOrEqual),
        Le => Integer(IntCC::SignedLessThanOrEqual),
        Gt => Integer(IntCC::SignedGreaterThan),
        Below => Integer(IntCC::UnsignedLessThan),
        AboveEq => Integer(IntCC::UnsignedGreaterThanOrEqual),
        BelowEq => Integer(IntCC::UnsignedLessThanOrEqual),
        Above => Integer(IntCC::UnsignedGreaterThan),
        FEq | SEq => Float(FloatCC::Equal),
        FNe => Float(FloatCC::NotEqual),
        FLt | SLt => Float(FloatCC::LessThan),
        FNotLt => Float(FloatCC::UnorderedOrGreaterThanOrEqual),
        FLe | SLe => Float(FloatCC::LessThanOrEqual),
        FNotLe => Float(FloatCC::UnorderedOrGreaterThan),
        FGt => Float(FloatCC::GreaterThan),
        FNotGt => Float(FloatCC::UnorderedOrLessThanOrEqual),
        FGe => Float(FloatCC::GreaterThanOrEqual),
        FNotGe => Float(FloatCC::UnorderedOrLessThan),
        _ => return None,
    })
}

impl Translator<'_, '_> {
    fn narrow(&mut self, x: Value, ty: Type, is_signed: bool) -> Value {
        let low = self.builder.ins().ireduce(ty, x);
        if is_signed { self.builder.ins().sextend(WORD, low) } else { self.builder.ins().uextend(WORD, low) }
    }

    pub fn unary(&mut self, op: Unary, x: V) -> Value {
        use Unary::*;
        let x = self.get(x, machine_type(op.numbers().0));
        let x = match op {
            LeadingZeros32 | TrailingZeros32 => self.builder.ins().ireduce(types::I32, x),
            LeadingZeros8 => self.builder.ins().ireduce(types::I8, x),
            _ => x,
        };
        let ins = self.builder.ins();
        match op {
            Neg => ins.ineg(x),
            Not => ins.bnot(x),
            NotBit => ins.bxor_imm_s(x, 1),
            Abs => ins.iabs(x),
            ToBit => ins.band_imm_s(x, 1),
            ToI8 | ToU8 => self.narrow(x, types::I8, op == ToI8),
            ToI16 | ToU16 => self.narrow(x, types::I16, op == ToI16),
            ToI32 | ToU32 => self.narrow(x, types::I32, op == ToI32),
            CountOnes => ins.popcnt(x),
            LeadingZeros | LeadingZeros32 | LeadingZeros8 => ins.clz(x),
            TrailingZeros | TrailingZeros32 => ins.ctz(x),
            Mix => self.mix(x),
            FNeg | SNeg => ins.fneg(x),
            FAbs | SAbs => ins.fabs(x),
            FSqrt | SSqrt => ins.sqrt(x),
            FFloor => ins.floor(x),
            FCeil => ins.ceil(x),
            FTrunc => ins.trunc(x),
            FRound => ins.nearest(x),
            IntToF => ins.fcvt_from_sint(types::F64, x),
            UnsignedToF => ins.fcvt_from_uint(types::F64, x),
            IntToS => ins.fcvt_from_sint(types::F32, x),
            FToInt => ins.fcvt_to_sint_sat(WORD, x),
            SToF => ins.fpromote(types::F64, x),
            FToS => ins.fdemote(types::F32, x),
        }
    }

    /// Each round of the mixer folds the word onto itself, and multiplies it.
    fn mix(&mut self, x: Value) -> Value {
        let scaled = self.builder.ins().imul_imm_s(x, (1 << 21) - 1);
        let first = self.builder.ins().iadd_imm_s(scaled, -1);
        [(24, 265), (14, 21), (28, (1 << 31) + 1)].into_iter().fold(first, |x, (shift, factor): (i64, i64)| {
            let high = self.builder.ins().ushr_imm_u(x, shift);
            let folded = self.builder.ins().bxor(x, high);
            self.builder.ins().imul_imm_s(folded, factor)
        })
    }

    /// A comparison, as a condition.
    pub fn compare(&mut self, op: Binary, x: V, y: V) -> Value {
        let ty = machine_type(op.numbers().0);
        let (x, y) = (self.get(x, ty), self.get(y, ty));
        match condition(op) {
            Some(Condition::Integer(condition)) if matches!(op, Binary::AnyBit | Binary::NoBit) => {
                let common = self.builder.ins().band(x, y);
                self.builder.ins().icmp_imm_s(condition, common, 0)
            }
            Some(Condition::Integer(condition)) => self.builder.ins().icmp(condition, x, y),
            Some(Condition::Float(condition)) => self.builder.ins().fcmp(condition, x, y),
            None => unreachable!("{op:?} is no comparison"),
        }
    }

    pub fn binary(&mut self, op: Binary, left: V, right: V) -> Value {
        use Binary::*;
        if op == AnyBit && self.source.function.bits(right) == Some(1) {
            return self.binary(And, left, right);
        }
        if condition(op).is_some() {
            return self.compare(op, left, right);
        }
        if op == CompareIntFloat {
            return self.compare_exactly(left, right);
        }
        let ty = machine_type(op.numbers().0);
        let (x, y) = (self.get(left, ty), self.get(right, ty));
        let result = match (op, self.source.function.bits(right)) {
            (Mul | MulU32 | MulI32, Some(factor)) => self.multiply(x, factor),
            (DivByPower | RemByPower, Some(mask)) => self.divide_by_power(op, x, mask),
            (Div | Div32 | DivUnsigned | Rem | RemUnsigned | Mod, Some(divisor)) if divisor as i64 >= 2 => {
                self.divide_by_constant(op, x, divisor)
            }
            (Div | Div32 | DivUnsigned | Rem | RemUnsigned | Mod, _) => self.divide_or_zero(op, x, y),
            (ShiftLeft | ShiftLeftSigned | ShiftRight | ShiftRightSigned, _) => self.shift(op, x, y),
            _ => self.combine(op, x, y),
        };
        match op {
            AddU32 | SubU32 | MulU32 | ShlU32 => self.narrow(result, types::I32, false),
            AddI32 | SubI32 | MulI32 => self.narrow(result, types::I32, true),
            _ => result,
        }
    }

    /// An operation that is one instruction, on words or on vectors.
    pub fn combine(&mut self, op: Binary, x: Value, y: Value) -> Value {
        use Binary::*;
        let ins = self.builder.ins();
        match op {
            Add | AddU32 | AddI32 => ins.iadd(x, y),
            Sub | SubU32 | SubI32 => ins.isub(x, y),
            SubFrom => ins.isub(y, x),
            Mul | MulU32 | MulI32 => ins.imul(x, y),
            MulHigh => ins.umulhi(x, y),
            And => ins.band(x, y),
            Or => ins.bor(x, y),
            Xor => ins.bxor(x, y),
            Shl | ShlU32 => ins.ishl(x, y),
            Shr => ins.ushr(x, y),
            Sar => ins.sshr(x, y),
            Min => ins.smin(x, y),
            Max => ins.smax(x, y),
            MinUnsigned => ins.umin(x, y),
            MaxUnsigned => ins.umax(x, y),
            AddOverflows => ins.sadd_overflow(x, y).1,
            SubOverflows => ins.ssub_overflow(x, y).1,
            MulOverflows => ins.smul_overflow(x, y).1,
            FAdd | SAdd => ins.fadd(x, y),
            FSub | SSub => ins.fsub(x, y),
            FSubFrom => ins.fsub(y, x),
            FMul | SMul => ins.fmul(x, y),
            FDiv | SDiv => ins.fdiv(x, y),
            FDivInto => ins.fdiv(y, x),
            _ => unreachable!("{op:?} is not one instruction"),
        }
    }

    /// A value in a register that the allocator takes for another's.
    pub fn own_copy(&mut self, value: V, ty: Type) -> Value {
        let (is_made_here, value) = (self.source.function.is_floating(value), self.get(value, ty));
        match ty {
            _ if is_made_here => value,
            // A sum would be seen through, when it is part of an address.
            WORD => self.builder.ins().rotr_imm_u(value, 0),
            _ => self.builder.ins().bor(value, value),
        }
    }

    pub fn multiply(&mut self, x: Value, factor: u64) -> Value {
        match factor {
            1 => x,
            _ if factor.is_power_of_two() => self.builder.ins().ishl_imm_u(x, i64::from(factor.trailing_zeros())),
            _ => self.builder.ins().imul_imm_s(x, factor as i64),
        }
    }

    /// Julia's shifts, whose count is nearly always from 0 to 63.
    fn shift(&mut self, op: Binary, x: Value, count: Value) -> Value {
        let is_left = matches!(op, Binary::ShiftLeft | Binary::ShiftLeftSigned);
        let is_signed = matches!(op, Binary::ShiftLeftSigned | Binary::ShiftRightSigned);
        let shifted = |it: &mut Self, is_left: bool, x: Value, count: Value| match (is_left, is_signed) {
            (true, _) => it.builder.ins().ishl(x, count),
            (false, true) => it.builder.ins().sshr(x, count),
            (false, false) => it.builder.ins().ushr(x, count),
        };
        let (result, usual) = (self.builder.declare_var(WORD), shifted(self, is_left, x, count));
        self.builder.def_var(result, usual);
        let is_usual = self.builder.ins().icmp_imm_s(IntCC::UnsignedLessThan, count, 64);
        self.unless(is_usual, |it, onward| {
            // Two shifts of up to 32 each can shift everything out.
            let (size, most) = (it.builder.ins().iabs(count), it.constant(64));
            let size = it.builder.ins().umin(size, most);
            let half = it.builder.ins().ushr_imm_u(size, 1);
            let rest = it.builder.ins().isub(size, half);
            let [forward, backward] = [is_left, !is_left].map(|is_left| {
                let partly = shifted(it, is_left, x, half);
                shifted(it, is_left, partly, rest)
            });
            let is_negative = it.builder.ins().icmp_imm_s(IntCC::SignedLessThan, count, 0);
            let unusual = it.builder.ins().select(is_negative, backward, forward);
            it.builder.def_var(result, unusual);
            it.jump(onward);
        });
        self.builder.use_var(result)
    }

    fn compare_exactly(&mut self, x: V, y: V) -> Value {
        let (x, y) = (self.word(x), self.get(y, types::F64));
        let [below, equal, above, past_all] =
            [-1.0, 0.0, 1.0, i64::MAX as f64].map(|it| self.builder.ins().f64const(it));
        let (result, rounded) =
            (self.builder.declare_var(types::F64), self.builder.ins().fcvt_from_sint(types::F64, x));
        let mut choose = |otherwise, (condition, answer)| {
            let holds = self.builder.ins().fcmp(condition, rounded, y);
            self.builder.ins().select(holds, answer, otherwise)
        };
        let usual = [(FloatCC::LessThan, below), (FloatCC::GreaterThan, above)].into_iter().fold(y, &mut choose);
        self.builder.def_var(result, usual);
        let differ = self.builder.ins().fcmp(FloatCC::NotEqual, rounded, y);
        self.unless(differ, |it, onward| {
            let whole = it.builder.ins().fcvt_to_sint_sat(WORD, y);
            let tests = [
                (it.builder.ins().icmp(IntCC::SignedGreaterThan, x, whole), above),
                (it.builder.ins().icmp(IntCC::SignedLessThan, x, whole), below),
                (it.builder.ins().fcmp(FloatCC::GreaterThanOrEqual, y, past_all), below),
            ];
            let exact = tests
                .into_iter()
                .fold(equal, |otherwise, (holds, answer)| it.builder.ins().select(holds, answer, otherwise));
            it.builder.def_var(result, exact);
            it.jump(onward);
        });
        self.builder.use_var(result)
    }
}
