//! Local rules that make one operation cheaper or do away with it. The builder applies them too, as it goes.

use crate::{Binary, Def, Function, Memory, Op, Simple, Unary, V, Values};
use newt_heap::{Cell, Element, Tag, array};

pub enum Simplified {
    /// The one result is this value.
    Value(V),
    /// It is a check that cannot fail.
    Needless,
    /// It stays, perhaps changed.
    Kept,
}

const ANY_WORD: (i64, i64) = (i64::MIN, i64::MAX);

fn narrowed_range(op: Unary) -> Option<(i64, i64)> {
    Some(match op {
        Unary::ToBit => (0, 1),
        Unary::ToI8 => (i8::MIN.into(), i8::MAX.into()),
        Unary::ToU8 => (0, u8::MAX.into()),
        Unary::ToI16 => (i16::MIN.into(), i16::MAX.into()),
        Unary::ToU16 => (0, u16::MAX.into()),
        Unary::ToI32 => (i32::MIN.into(), i32::MAX.into()),
        Unary::ToU32 => (0, u32::MAX.into()),
        _ => return None,
    })
}

impl Function {
    /// Bounds on a word, read as signed.
    fn range(&self, value: V, depth: u8) -> (i64, i64) {
        let value = self.resolve(value);
        if let Some(bits) = self.bits(value) {
            return (bits as i64, bits as i64);
        }
        let Some((simple, args)) = self.simple_source(value).filter(|_| depth > 0) else { return ANY_WORD };
        let narrowed = |op| narrowed_range(op).unwrap_or(ANY_WORD);
        match *simple {
            Simple::Unary(Unary::NotBit) => (0, 1),
            Simple::Unary(Unary::CountOnes | Unary::LeadingZeros | Unary::TrailingZeros) => (0, 64),
            Simple::Unary(op) => narrowed(op),
            Simple::StringByte(_) => narrowed(Unary::ToU8),
            Simple::Load { memory: Memory::Length, .. } => (0, i64::MAX >> 1),
            Simple::Load { memory: Memory::Storage, ref words, .. } if words[..] == [array::LENGTH as u16] => {
                (0, i64::MAX >> 1)
            }
            Simple::ArrayLoad { access, .. } | Simple::Element { access, .. } => match access.element {
                Element::I8 => narrowed(Unary::ToI8),
                Element::U8 => narrowed(Unary::ToU8),
                Element::I16 => narrowed(Unary::ToI16),
                Element::U16 => narrowed(Unary::ToU16),
                Element::I32 => narrowed(Unary::ToI32),
                Element::U32 => narrowed(Unary::ToU32),
                Element::Words => ANY_WORD,
            },
            Simple::Binary(op) if op.negated().is_some() => (0, 1),
            Simple::Binary(op) => {
                let ((a, b), (c, d)) = (self.range(args[0], depth - 1), self.range(args[1], depth - 1));
                match op {
                    Binary::And if a >= 0 && c >= 0 => (0, b.min(d)),
                    Binary::And if a >= 0 => (0, b),
                    Binary::And if c >= 0 => (0, d),
                    Binary::Or | Binary::Xor if a >= 0 && c >= 0 => (0, i64::MAX >> ((b | d).leading_zeros() - 1)),
                    Binary::Shr if c == d && (1..64).contains(&c) => {
                        (0, (if a >= 0 { b as u64 } else { u64::MAX } >> c) as i64)
                    }
                    Binary::Sar if a >= 0 => (0, b),
                    Binary::Add => a.checked_add(c).zip(b.checked_add(d)).unwrap_or(ANY_WORD),
                    Binary::Mod | Binary::RemUnsigned if c > 0 => (0, d - 1),
                    Binary::AddU32 | Binary::SubU32 | Binary::MulU32 | Binary::ShlU32 => narrowed(Unary::ToU32),
                    _ => ANY_WORD,
                }
            }
            _ => ANY_WORD,
        }
    }

    fn lies_within(&self, value: V, (low, high): (i64, i64)) -> bool {
        let (least, most) = self.range(value, 3);
        low <= least && most <= high
    }

    fn parts(&self, value: V) -> Option<(Simple, Values)> {
        self.simple_source(value)
            .map(|(simple, args)| (simple.clone(), args.iter().map(|&arg| self.resolve(arg)).collect()))
    }

    pub fn simplify(&mut self, op: &mut Simple, args: &mut Values) -> Simplified {
        let first = args.first().copied();
        let value = match (op.clone(), first) {
            (Simple::Unary(unary), _) => self.simplify_unary(unary, op, args),
            (Simple::Binary(mut binary), _) => {
                let value = self.simplify_binary(&mut binary, args);
                *op = Simple::Binary(binary);
                value
            }
            (Simple::Divide(binary), _)
                if self.bits(args[1]).is_some_and(|divisor| divisor != 0 && divisor != u64::MAX) =>
            {
                *op = Simple::Binary(binary);
                return self.simplify(op, args);
            }
            (Simple::CheckRange { low, high, .. }, Some(x)) if self.lies_within(x, (low, high)) => {
                return Simplified::Needless;
            }
            (Simple::Word(word), Some(tagged)) => self.word_of(tagged, word),
            (Simple::Payload(cell, ty), Some(tagged)) => {
                let tag = self.word_of(tagged, 0).and_then(|tag| self.bits(tag));
                self.word_of(tagged, 1)
                    .filter(|&it| self.cell(it) == cell && tag.is_some_and(|tag| Tag(tag).ty() == ty))
            }
            (Simple::Expect(tag), Some(tagged))
                if self.word_of(tagged, 0).and_then(|it| self.bits(it)) == Some(tag.0) =>
            {
                return Simplified::Needless;
            }
            (Simple::MakeTagged(tag), Some(payload)) => match self.parts(payload) {
                // The payload was only taken after its tag was seen to be this one.
                Some((Simple::Payload(..), from)) if tag.is_pointer() => Some(from[0]),
                _ => None,
            },
            (Simple::Pin, Some(pointer)) => match self.def(pointer) {
                Def::Root(_) => Some(pointer),
                _ => self
                    .source(pointer)
                    .filter(|inst| matches!(inst.op, Op::New(_) | Op::Simple(Simple::Payload(..) | Simple::Pin)))
                    .map(|_| pointer),
            },
            (Simple::Choose(_), _) if args[2] == args[3] => Some(args[2]),
            (Simple::Choose(comparison), Some(x)) => {
                let operands = self.bits(x).zip(self.bits(args[1]));
                operands.map(|operands| args[if comparison.apply(operands) != 0 { 2 } else { 3 }])
            }
            (Simple::Select, Some(index)) => self.bits(index).and_then(|index| args.get(index as usize).copied()),
            _ => None,
        };
        value.map_or(Simplified::Kept, Simplified::Value)
    }

    fn word_of(&mut self, tagged: V, word: u8) -> Option<V> {
        if let Def::Root(root) = self.def(tagged) {
            let value = root.get();
            return Some(match word {
                0 => self.constant(value.tag.0),
                _ if value.tag.is_pointer() => self.floating(Def::Root(root), Cell::Pointer),
                _ => self.constant(value.bits),
            });
        }
        let (Simple::MakeTagged(tag), args) = self.parts(tagged)? else { return None };
        Some(if word == 0 { self.constant(tag.0) } else { args[0] })
    }

    fn simplify_unary(&mut self, unary: Unary, op: &mut Simple, args: &mut Values) -> Option<V> {
        let x = args[0];
        if let Some(bits) = self.bits(x) {
            return Some(self.constant(unary.apply(bits)));
        }
        if narrowed_range(unary).is_some_and(|range| self.lies_within(x, range)) {
            return Some(x);
        }
        let (inner, inner_args) = self.parts(x)?;
        let combined = match (unary, inner) {
            (Unary::NotBit, Simple::Unary(Unary::NotBit)) => return Some(inner_args[0]),
            (Unary::NotBit, Simple::Binary(comparison)) => comparison.negated()?,
            (Unary::ToU32, Simple::Binary(Binary::Add)) => Binary::AddU32,
            (Unary::ToU32, Simple::Binary(Binary::Sub)) => Binary::SubU32,
            (Unary::ToU32, Simple::Binary(Binary::Mul)) => Binary::MulU32,
            (Unary::ToU32, Simple::Binary(Binary::Shl)) => Binary::ShlU32,
            (Unary::ToI32, Simple::Binary(Binary::Add)) => Binary::AddI32,
            (Unary::ToI32, Simple::Binary(Binary::Sub)) => Binary::SubI32,
            (Unary::ToI32, Simple::Binary(Binary::Mul)) => Binary::MulI32,
            _ => return None,
        };
        (*op, *args) = (Simple::Binary(combined), inner_args);
        None
    }

    /// Also puts a constant on the right where it can.
    pub fn simplify_binary(&mut self, op: &mut Binary, args: &mut Values) -> Option<V> {
        use Binary::*;
        match (self.bits(args[0]), self.bits(args[1]), op.swapped()) {
            (Some(x), Some(y), _) => return Some(self.constant(op.apply((x, y)))),
            (Some(_), None, Some(swapped)) => {
                *op = swapped;
                args.swap(0, 1);
            }
            _ => {}
        }
        let x = args[0];
        if matches!(op, ShiftLeft | ShiftLeftSigned | ShiftRight | ShiftRightSigned)
            && self.lies_within(args[1], (0, 63))
        {
            *op = match op {
                ShiftRight => Shr,
                ShiftRightSigned => Sar,
                _ => Shl,
            };
        }
        // These use only the low six bits of their count anyway.
        if let (Shl | Shr | Sar, Some((Simple::Binary(And), masked))) = (*op, self.parts(args[1]))
            && self.bits(masked[1]) == Some(63)
        {
            args[1] = masked[0];
        }
        let Some(y) = self.bits(args[1]) else {
            return matches!(op, Eq | Ne | Le | Lt | Ge | Gt)
                .then_some(*op)
                .filter(|_| x == args[1])
                .map(|op| self.constant(op.apply((0, 0))));
        };
        let (least, most) = self.range(x, 3);
        let is_power = y.is_power_of_two() && y as i64 > 0;
        let (changed, left, right) = match (*op, self.parts(x)) {
            (Add | Sub | Or | Xor | Shl | Shr | Sar, _) if y == 0 => return Some(x),
            (Mul | Div | DivUnsigned, _) if y == 1 => return Some(x),
            (FMul | FDiv, _) if y == 1f64.to_bits() => return Some(x),
            (And, _) if y == u64::MAX || (y == 1 && (least, most) == (0, 1)) => return Some(x),
            (And | Mul, _) if y == 0 => return Some(args[1]),
            (Ne, _) if y == 0 && (least, most) == (0, 1) => return Some(x),
            (Below | AboveEq, _) if y == 0 => return Some(self.constant(op.apply((0, 0)))),
            (Lt | Le | Gt | Ge, _) if op.apply((least as u64, y)) == op.apply((most as u64, y)) => {
                return Some(self.constant(op.apply((least as u64, y))));
            }
            (Sub, _) => (Add, x, y.wrapping_neg()),
            (Add, Some((Simple::Binary(Add), inner))) => (Add, inner[0], self.bits(inner[1])?.wrapping_add(y)),
            (Mod | RemUnsigned, _) if is_power => (And, x, y - 1),
            (Rem, _) if is_power => (if least >= 0 { And } else { RemByPower }, x, y - 1),
            (DivUnsigned, _) if is_power => (Shr, x, y.trailing_zeros().into()),
            (Div | Div32, _) if is_power && least >= 0 => (Shr, x, y.trailing_zeros().into()),
            (Div | Div32, _) if is_power => (DivByPower, x, y - 1),
            // Dividing by a power of two is exactly multiplying by its inverse.
            (FDiv, _) if y << 12 == 0 && (1.0 / f64::from_bits(y)).is_normal() => {
                (FMul, x, (1.0 / f64::from_bits(y)).to_bits())
            }
            (Eq | Ne, Some((Simple::Binary(And | RemByPower), inner))) if y == 0 => {
                (*op, *args) = (if *op == Eq { NoBit } else { AnyBit }, inner);
                return None;
            }
            (FEq | FNe | FLt | FLe | FGt | FGe, Some((Simple::Binary(CompareIntFloat), inner))) if y == 0 => {
                // A small integer is a float exactly.
                let integer = self.bits(inner[0]).filter(|&it| (it as i64).unsigned_abs() < 1 << 53)?;
                (op.swapped()?, inner[1], (integer as i64 as f64).to_bits())
            }
            _ => return None,
        };
        (*op, args[0], args[1]) = (changed, left, self.constant(right));
        self.simplify_binary(op, args)
    }

    /// Makes a branch on `condition != 0` test the comparison that gave the condition. Gives the answer if it is known.
    pub fn simplify_branch(&mut self, op: &mut Binary, args: &mut Values) -> Option<bool> {
        while matches!(op, Binary::Ne | Binary::Eq) && self.bits(args[1]) == Some(0) {
            match self.parts(args[0]) {
                Some((Simple::Unary(Unary::NotBit), inner)) => (*op, args[0]) = (op.negated()?, inner[0]),
                Some((Simple::Binary(inner_op), inner)) if inner_op.negated().is_some() => {
                    (*op, *args) = (if *op == Binary::Ne { inner_op } else { inner_op.negated()? }, inner);
                }
                _ => break,
            }
        }
        self.simplify_binary(op, args).and_then(|value| self.bits(value)).map(|bits| bits != 0)
    }
}
