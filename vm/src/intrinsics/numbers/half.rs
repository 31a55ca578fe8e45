//! Conversions between `f64` and the bits of a `Float16`.

const SIGN: u16 = 0x8000;
const INFINITY: u16 = 0x7c00;
const NAN: u16 = 0x7e00;
const FRACTION_BITS: i32 = 10;
/// The exponent of the smallest normal number, which the subnormal ones share.
const LOWEST_EXPONENT: i32 = -14;

pub fn to_f64(bits: u16) -> f64 {
    let magnitude = match bits & !SIGN {
        INFINITY => f64::INFINITY,
        above if above > INFINITY => f64::NAN,
        finite => {
            let binades = (i32::from(finite >> FRACTION_BITS) - 1).max(0);
            let units = i32::from(finite) - (binades << FRACTION_BITS);
            libm::scalbn(units.into(), binades + LOWEST_EXPONENT - FRACTION_BITS)
        }
    };
    if bits & SIGN == 0 { magnitude } else { -magnitude }
}

/// Rounds to nearest, ties to even.
pub fn from_f64(x: f64) -> u16 {
    let sign = if x.is_sign_negative() { SIGN } else { 0 };
    if x.is_nan() {
        return sign | NAN;
    }
    if x.abs() >= 65520.0 {
        return sign | INFINITY;
    }
    let exponent = libm::ilogb(x).max(LOWEST_EXPONENT);
    let units = libm::scalbn(x.abs(), FRACTION_BITS - exponent).round_ties_even() as u16;
    // The leading bit of `units` adds one to the exponent field, and so does a carry from rounding.
    sign | ((((exponent - LOWEST_EXPONENT) as u16) << FRACTION_BITS) + units)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_number_survives_a_round_trip() {
        for bits in (0..=u16::MAX).filter(|bits| bits & !SIGN <= INFINITY) {
            assert_eq!(from_f64(to_f64(bits)), bits);
        }
    }

    #[test]
    fn ties_go_to_the_even_neighbour() {
        for bits in 0..INFINITY - 1 {
            assert_eq!(from_f64(f64::midpoint(to_f64(bits), to_f64(bits + 1))), bits + bits % 2);
        }
    }
}
