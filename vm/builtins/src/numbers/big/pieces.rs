//! Arithmetic on magnitudes that takes more than linear time. Large operands are split, so that the limits are looked
//! at between pieces that each take a few hundredths of a second.

use dashu_int::ops::{BitTest, DivRem, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use newt_vm::{Outcome, Vm};

/// The sizes, in bits, up to which work is done in one go. The tests make them small.
const LARGEST_PRODUCT: usize = if cfg!(test) { 1 << 10 } else { 1 << 24 };
const LARGEST_DIVIDEND: usize = if cfg!(test) { 1 << 10 } else { 1 << 22 };
const LARGEST_GCD: usize = if cfg!(test) { 1 << 10 } else { 1 << 18 };
/// A factor or divisor this short makes the work linear.
const SHORT_BITS: usize = 128;
/// How much of two long numbers a round of their `gcd` looks at.
const LEADING_BITS: usize = if cfg!(test) { 1 << 8 } else { 1 << 12 };

/// Pays for multiplying or dividing numbers of these sizes.
#[inline]
fn pay(vm: &mut Vm, first_bits: usize, second_bits: usize) -> Outcome<()> {
    let (longer, shorter) = (first_bits.max(second_bits) as u64 / 64, first_bits.min(second_bits) as u64 / 64);
    vm.charge(longer * u64::from((shorter + 1).ilog2() + 1))
}

pub fn product(vm: &mut Vm, x: &UBig, y: &UBig) -> Outcome<UBig> {
    let (x, y) = if x.bit_len() >= y.bit_len() { (x, y) } else { (y, x) };
    if x.bit_len() + y.bit_len() <= LARGEST_PRODUCT || y.bit_len() <= SHORT_BITS {
        return pay(vm, x.bit_len(), y.bit_len()).map(|()| x * y);
    }
    let half = x.bit_len() / 2;
    let (x_low, x_high) = x.clone().split_bits(half);
    if y.bit_len() <= half + half / 2 {
        return Ok((product(vm, &x_high, y)? << half) + product(vm, &x_low, y)?);
    }
    // Karatsuba's three products.
    let (y_low, y_high) = y.clone().split_bits(half);
    let (low, high) = (product(vm, &x_low, &y_low)?, product(vm, &x_high, &y_high)?);
    let middle = product(vm, &(x_low + x_high), &(y_low + y_high))? - &low - &high;
    Ok((((high << half) + middle) << half) + low)
}

pub fn power(vm: &mut Vm, base: u8, exponent: usize) -> Outcome<UBig> {
    if exponent <= SHORT_BITS {
        return Ok(UBig::from(base).pow(exponent));
    }
    let root = power(vm, base, exponent / 2)?;
    Ok(product(vm, &root, &root)? * if exponent % 2 == 1 { base } else { 1 })
}

/// The quotient and the remainder. `y` is not zero.
pub fn divide(vm: &mut Vm, x: UBig, y: &UBig) -> Outcome<(UBig, UBig)> {
    let quotient_bits = x.bit_len().saturating_sub(y.bit_len());
    if x.bit_len() <= LARGEST_DIVIDEND || y.bit_len().min(quotient_bits) <= SHORT_BITS {
        return pay(vm, y.bit_len(), quotient_bits).map(|()| x.div_rem(y));
    }
    if y.bit_len() > quotient_bits + SHORT_BITS {
        // The leading bits give a quotient that is right, or one too high.
        let dropped = y.bit_len() - quotient_bits - SHORT_BITS;
        let (quotient, _) = divide(vm, &x >> dropped, &(y >> dropped))?;
        let multiple = product(vm, &quotient, y)?;
        return Ok(if multiple > x { (quotient - 1u8, x + y - multiple) } else { (quotient, x - multiple) });
    }
    let half = quotient_bits / 2;
    let (x_low, x_high) = x.split_bits(half);
    let (high, rest) = divide(vm, x_high, y)?;
    let (low, remainder) = divide(vm, (rest << half) + x_low, y)?;
    Ok(((high << half) + low, remainder))
}

pub fn gcd(vm: &mut Vm, mut x: UBig, mut y: UBig) -> Outcome<UBig> {
    loop {
        if x < y {
            (x, y) = (y, x);
        }
        if y.is_zero() {
            return Ok(x);
        }
        if x.bit_len() <= LARGEST_GCD {
            let words = y.bit_len() as u64 / 64;
            pay(vm, x.bit_len(), y.bit_len())?;
            return vm.charge(words * words / 16).map(|()| x.gcd(y));
        }
        // Each turn divides once, so it makes progress even where the leading bits tell nothing.
        x = divide(vm, x, &y)?.1;
        if let Some(dropped) = y.bit_len().checked_sub(LEADING_BITS) {
            vm.charge(LEADING_BITS as u64 + y.bit_len() as u64 / 8)?;
            [x, y] = euclid_factors(&y >> dropped, &x >> dropped).map(|[a, b]| (a * &y + b * &x).unsigned_abs());
        }
    }
}

/// The factors that give, from `x` and `y`, the two remainders halfway through Euclid's algorithm. Their determinant is
/// 1 or -1, so they keep the `gcd` of any pair, and they shorten a pair that has these leading bits. This is Lehmer's idea.
fn euclid_factors(mut x: UBig, mut y: UBig) -> [[IBig; 2]; 2] {
    let mut factors = [[IBig::ONE, IBig::ZERO], [IBig::ZERO, IBig::ONE]];
    while y.bit_len() > LEADING_BITS / 2 + 32 {
        let (quotient, remainder) = x.div_rem(&y);
        (x, y) = (y, remainder);
        let [older, newer] = &mut factors;
        older.iter_mut().zip(newer).for_each(|(older, newer)| *older -= &*newer * &quotient);
        factors.swap(0, 1);
    }
    factors
}

#[cfg(test)]
mod tests {
    use super::*;
    use newt_types::hashing::mix;

    #[test]
    fn work_in_pieces_agrees_with_work_in_one_go() {
        let vm = &mut *Vm::bare();
        let number = |seed: u64| {
            let bits = mix(seed) as usize % (1 << (6 + seed % 9));
            let bytes: Vec<u8> = (0..bits as u64 / 8).map(|index| mix(seed << 32 | index) as u8).collect();
            // Runs of ones and of zeros are where an estimated quotient goes wrong.
            match seed % 7 {
                0 => (UBig::ONE << (bits + 1)) - 1u8,
                1 => UBig::ONE << bits,
                _ => UBig::from_le_bytes(&bytes) + 1u8,
            }
        };
        for seed in 0..300 {
            let (x, y, z) = (number(seed), number(mix(seed) >> 40), number(seed + 1000));
            assert_eq!(product(vm, &x, &y), Ok(&x * &y));
            for dividend in [x.clone(), &x * &y, &x * &y - 1u8] {
                assert_eq!(divide(vm, dividend.clone(), &y), Ok(dividend.div_rem(&y)));
            }
            assert_eq!(gcd(vm, &x * &z, &y * &z), Ok(x.gcd(y) * z));
            assert_eq!(power(vm, 7, 5 * seed as usize), Ok(UBig::from(7u8).pow(5 * seed as usize)));
        }
    }
}
