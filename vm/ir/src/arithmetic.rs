//! The operations on bare words. Constant folding and the interpreter both use these definitions.
//!
//! `F` stands for `Float64` and `S` for `Float32`. Comparisons give 0 or 1.

#[inline(always)]
fn f(bits: u64) -> f64 {
    f64::from_bits(bits)
}

#[inline(always)]
fn s(bits: u64) -> f32 {
    f32::from_bits(bits as u32)
}

#[inline(always)]
fn single(value: f32) -> u64 {
    value.to_bits().into()
}

/// Julia's `<<`: a large count shifts everything out, and a negative one shifts the other way.
#[inline(always)]
fn shift_left(x: u64, count: i64, is_signed: bool) -> u64 {
    match count {
        0..64 => x << count,
        64.. => 0,
        _ if is_signed => (x as i64 >> count.unsigned_abs().min(63)) as u64,
        _ => x.unbounded_shr(count.unsigned_abs().min(64) as u32),
    }
}

#[inline(always)]
fn shift_right(x: u64, count: i64, is_signed: bool) -> u64 {
    match count {
        0..64 if is_signed => (x as i64 >> count) as u64,
        0..64 => x >> count,
        _ => shift_left(x, count.saturating_neg(), is_signed),
    }
}

#[inline(always)]
fn remainder(x: u64, y: u64) -> i64 {
    (x as i64).checked_rem(y as i64).unwrap_or(0)
}

#[inline(always)]
fn modulo(x: u64, y: u64) -> u64 {
    let rest = remainder(x, y);
    if rest != 0 && (rest ^ y as i64) < 0 { rest.wrapping_add(y as i64) as u64 } else { rest as u64 }
}

/// -1, 0 or 1 as the integer is below, at or above the float, exactly. NaN stays.
#[inline(always)]
fn compare_exactly(x: i64, y: f64) -> f64 {
    match (x as f64).partial_cmp(&y) {
        None => y,
        Some(std::cmp::Ordering::Equal) if y >= i64::MAX as f64 => -1.0,
        Some(std::cmp::Ordering::Equal) => f64::from(x.cmp(&(y as i64)) as i8),
        Some(order) => f64::from(order as i8),
    }
}

macro_rules! operations {
    ($kind:ident, $chooser:ident, $operands:tt: $types:ty; $($name:ident => $meaning:expr,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $kind { $($name,)* }

        impl $kind {
            const ALL: &[$kind] = &[$($kind::$name,)*];

            pub fn apply(self, $operands: $types) -> u64 {
                match self { $($kind::$name => $meaning as u64,)* }
            }

            /// For code that takes its operation as a constant number. Rust drops the other operations before
            /// it generates code, which a `match` would leave to the optimizer in each of thousands of handlers.
            #[inline(always)]
            pub fn apply_numbered<const OP: u8>($operands: $types) -> u64 {
                $(if const { OP == $kind::$name as u8 } {
                    return $meaning as u64;
                })*
                0
            }

            #[inline(always)]
            pub const fn numbered(number: u8) -> $kind {
                $kind::ALL[number as usize]
            }

            pub fn choose<C: $chooser>(self, chooser: C) -> C::Chosen {
                match self { $($kind::$name => chooser.chosen::<{ $kind::$name as u8 }>(),)* }
            }
        }

        /// Turns an operation that is known at run time into a constant.
        pub trait $chooser {
            type Chosen;

            fn chosen<const OP: u8>(self) -> Self::Chosen;
        }
    };
}

operations! { Unary, UnaryChooser, x: u64;
    Neg => x.wrapping_neg(),
    Not => !x,
    NotBit => (x ^ 1),
    Abs => (x as i64).wrapping_abs(),
    ToBit => (x & 1),
    ToI8 => x as i8,
    ToU8 => x as u8,
    ToI16 => x as i16,
    ToU16 => x as u16,
    ToI32 => x as i32,
    ToU32 => x as u32,
    CountOnes => x.count_ones(),
    LeadingZeros => x.leading_zeros(),
    LeadingZeros32 => (x as u32).leading_zeros(),
    LeadingZeros8 => (x as u8).leading_zeros(),
    TrailingZeros => x.trailing_zeros(),
    TrailingZeros32 => (x as u32).trailing_zeros(),
    Mix => newt_types::hashing::mix(x),
    FNeg => (-f(x)).to_bits(),
    FAbs => f(x).abs().to_bits(),
    FSqrt => f(x).sqrt().to_bits(),
    FFloor => f(x).floor().to_bits(),
    FCeil => f(x).ceil().to_bits(),
    FTrunc => f(x).trunc().to_bits(),
    FRound => f(x).round_ties_even().to_bits(),
    SNeg => single(-s(x)),
    SAbs => single(s(x).abs()),
    SSqrt => single(s(x).sqrt()),
    IntToF => (x as i64 as f64).to_bits(),
    UnsignedToF => (x as f64).to_bits(),
    IntToS => single(x as i64 as f32),
    FToInt => f(x) as i64,
    SToF => f64::from(s(x)).to_bits(),
    FToS => single(f(x) as f32),
}

operations! { Binary, BinaryChooser, (x, y): (u64, u64);
    Add => x.wrapping_add(y),
    Sub => x.wrapping_sub(y),
    SubFrom => y.wrapping_sub(x),
    Mul => x.wrapping_mul(y),
    MulHigh => ((u128::from(x) * u128::from(y)) >> 64),
    And => (x & y),
    Or => (x | y),
    Xor => (x ^ y),
    Shl => x.wrapping_shl(y as u32),
    Shr => x.wrapping_shr(y as u32),
    Sar => (x as i64).wrapping_shr(y as u32),
    ShiftLeft => shift_left(x, y as i64, false),
    ShiftLeftSigned => shift_left(x, y as i64, true),
    ShiftRight => shift_right(x, y as i64, false),
    ShiftRightSigned => shift_right(x, y as i64, true),
    Min => (x as i64).min(y as i64),
    Max => (x as i64).max(y as i64),
    MinUnsigned => x.min(y),
    MaxUnsigned => x.max(y),
    AddU32 => x.wrapping_add(y) as u32,
    SubU32 => x.wrapping_sub(y) as u32,
    MulU32 => x.wrapping_mul(y) as u32,
    ShlU32 => x.wrapping_shl(y as u32) as u32,
    AddI32 => x.wrapping_add(y) as i32,
    SubI32 => x.wrapping_sub(y) as i32,
    MulI32 => x.wrapping_mul(y) as i32,
    Div => (x as i64).checked_div(y as i64).unwrap_or(0),
    Div32 => (x as i32).checked_div(y as i32).unwrap_or(0),
    DivUnsigned => x.checked_div(y).unwrap_or(0),
    Rem => remainder(x, y),
    RemUnsigned => x.checked_rem(y).unwrap_or(0),
    Mod => modulo(x, y),
    // The right operand of these two is the divisor less one, and the divisor is a power of two.
    DivByPower => ((x as i64).wrapping_add(x as i64 >> 63 & y as i64) >> (y.wrapping_add(1).trailing_zeros() & 63)),
    RemByPower => (x.wrapping_add((x as i64 >> 63) as u64 & y) & y).wrapping_sub((x as i64 >> 63) as u64 & y),
    AddOverflows => (x as i64).checked_add(y as i64).is_none(),
    SubOverflows => (x as i64).checked_sub(y as i64).is_none(),
    MulOverflows => (x as i64).checked_mul(y as i64).is_none(),
    FAdd => (f(x) + f(y)).to_bits(),
    FSub => (f(x) - f(y)).to_bits(),
    FSubFrom => (f(y) - f(x)).to_bits(),
    FMul => (f(x) * f(y)).to_bits(),
    FDiv => (f(x) / f(y)).to_bits(),
    FDivInto => (f(y) / f(x)).to_bits(),
    SAdd => single(s(x) + s(y)),
    SSub => single(s(x) - s(y)),
    SMul => single(s(x) * s(y)),
    SDiv => single(s(x) / s(y)),
    SEq => (s(x) == s(y)),
    SLt => (s(x) < s(y)),
    SLe => (s(x) <= s(y)),
    CompareIntFloat => compare_exactly(x as i64, f(y)).to_bits(),
    Eq => (x == y),
    Ne => (x != y),
    Lt => ((x as i64) < y as i64),
    Ge => (x as i64 >= y as i64),
    Le => (x as i64 <= y as i64),
    Gt => (x as i64 > y as i64),
    Below => (x < y),
    AboveEq => (x >= y),
    BelowEq => (x <= y),
    Above => (x > y),
    AnyBit => (x & y != 0),
    NoBit => (x & y == 0),
    FEq => (f(x) == f(y)),
    FNe => (f(x) != f(y)),
    FLt => (f(x) < f(y)),
    FNotLt => (u64::from(f(x) < f(y)) ^ 1),
    FLe => (f(x) <= f(y)),
    FNotLe => (u64::from(f(x) <= f(y)) ^ 1),
    FGt => (f(x) > f(y)),
    FNotGt => (u64::from(f(x) > f(y)) ^ 1),
    FGe => (f(x) >= f(y)),
    FNotGe => (u64::from(f(x) >= f(y)) ^ 1),
}

/// What a word is read as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Number {
    Integer,
    Double,
    Single,
}

impl Number {
    /// `x * y + z` on floats, rounded once.
    #[inline(always)]
    pub fn multiply_add(self, [x, y, z]: [u64; 3]) -> u64 {
        if self == Number::Single { single(s(x).mul_add(s(y), s(z))) } else { f(x).mul_add(f(y), f(z)).to_bits() }
    }
}

impl Unary {
    /// What it takes, and what it gives.
    pub fn numbers(self) -> (Number, Number) {
        use Number::*;
        use Unary::*;
        match self {
            FNeg | FAbs | FSqrt | FFloor | FCeil | FTrunc | FRound => (Double, Double),
            SNeg | SAbs | SSqrt => (Single, Single),
            IntToF | UnsignedToF => (Integer, Double),
            IntToS => (Integer, Single),
            FToInt => (Double, Integer),
            SToF => (Single, Double),
            FToS => (Double, Single),
            _ => (Integer, Integer),
        }
    }
}

impl Binary {
    /// What it takes, and what it gives. `CompareIntFloat` takes an integer too.
    pub fn numbers(self) -> (Number, Number) {
        use Binary::*;
        use Number::*;
        match self {
            FAdd | FSub | FSubFrom | FMul | FDiv | FDivInto | CompareIntFloat => (Double, Double),
            FEq | FNe | FLt | FNotLt | FLe | FNotLe | FGt | FNotGt | FGe | FNotGe => (Double, Integer),
            SAdd | SSub | SMul | SDiv => (Single, Single),
            SEq | SLt | SLe => (Single, Integer),
            _ => (Integer, Integer),
        }
    }

    /// The comparison with the other answer. Those that have one are those that a branch can test.
    pub fn negated(self) -> Option<Binary> {
        // They come last in the table, in pairs.
        let position = (self as u8).checked_sub(Binary::Eq as u8)?;
        Some(Binary::numbered(Binary::Eq as u8 + (position ^ 1)))
    }

    /// The operation that gives the same with its operands exchanged.
    pub fn swapped(self) -> Option<Binary> {
        use Binary::*;
        const PAIRS: &[(Binary, Binary)] = &[
            (Sub, SubFrom),
            (FSub, FSubFrom),
            (FDiv, FDivInto),
            (Lt, Gt),
            (Le, Ge),
            (Below, Above),
            (BelowEq, AboveEq),
            (FLt, FGt),
            (FLe, FGe),
            (FNotLt, FNotGt),
            (FNotLe, FNotGe),
        ];
        match self {
            Add | Mul | MulHigh | And | Or | Xor | Min | Max | MinUnsigned | MaxUnsigned | AddU32 | MulU32 | AddI32 => {
                Some(self)
            }
            MulI32 | AddOverflows | MulOverflows | FAdd | FMul | SAdd | SMul | SEq | Eq | Ne | AnyBit | NoBit | FEq
            | FNe => Some(self),
            _ => PAIRS.iter().find_map(|&(a, b)| if self == a { Some(b) } else { (self == b).then_some(a) }),
        }
    }

    /// Whether a division raises `DivideError`.
    #[inline(always)]
    pub fn fails(self, x: u64, y: u64) -> bool {
        let least = match self {
            Binary::Div => i64::MIN,
            Binary::Div32 => i32::MIN.into(),
            _ => return y == 0,
        };
        y == 0 || (y == u64::MAX && x as i64 == least)
    }
}
