//! Elementary functions that the libraries lack, or compute a digit less accurately than Julia.

/// A number as an unevaluated sum, which has twice the precision of an `f64`.
type Extended = (f64, f64);

fn multiply((x, x_low): Extended, (y, y_low): Extended) -> Extended {
    let high = x * y;
    (high, x.mul_add(y, -high) + (x * y_low + x_low * y))
}

/// Small whole powers are rounded once, so that `10.0^23 == 1e23`.
pub(super) fn power(base: f64, exponent: f64) -> f64 {
    let mut remaining = exponent as u8;
    if f64::from(remaining) != exponent {
        return base.powf(exponent);
    }
    let (mut result, mut square) = ((1.0, 0.0), (base, 0.0));
    while remaining != 0 {
        if remaining & 1 == 1 {
            result = multiply(result, square);
        }
        square = multiply(square, square);
        remaining >>= 1;
    }
    // Near the ends of the range the low part overflows or underflows.
    if (1e-290..1e290).contains(&result.0.abs()) { result.0 + result.1 } else { base.powf(exponent) }
}

/// The sum of `square^k / (first + 2k)!` over `k` from 0, times `first!`.
fn taylor_tail(square: f64, first: u8) -> f64 {
    (0..11).rev().map(|k| f64::from(first + 2 * k)).fold(1.0, |sum, n| 1.0 + sum * square / ((n + 1.0) * (n + 2.0)))
}

pub(super) fn sinh(x: f64) -> f64 {
    match x.abs() {
        ..=2.1 => (x * x / 6.0 * taylor_tail(x * x, 3)).mul_add(x, x),
        magnitude @ ..700.0 => {
            let grown = magnitude.exp();
            (0.5 * (grown - 1.0 / grown)).copysign(x)
        }
        _ => x.sinh(),
    }
}

pub(super) fn cosh(x: f64) -> f64 {
    match x.abs() {
        ..=1.0 => (x * x / 2.0).mul_add(taylor_tail(x * x, 2), 1.0),
        magnitude @ ..700.0 => {
            let grown = magnitude.exp();
            0.5 * (grown + 1.0 / grown)
        }
        _ => x.cosh(),
    }
}

/// WebAssembly's library is often a digit off, which one step of Newton's method mends.
pub(super) fn hypot(x: f64, y: f64) -> f64 {
    let length = x.hypot(y);
    if !cfg!(target_family = "wasm") || !(1e-140..1e140).contains(&length) {
        return length;
    }
    let (long, short) = (x.abs().max(y.abs()), x.abs().min(y.abs()));
    let [whole, long, short] = [length, long, short].map(|side| multiply((side, 0.0), (side, 0.0)));
    length - ((whole.0 - long.0 - short.0) + (whole.1 - long.1 - short.1)) / (2.0 * length)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn powers_of_ten_are_their_literals() {
        for exponent in 0..=255 {
            assert_eq!(Ok(power(10.0, exponent.into())), format!("1e{exponent}").parse());
        }
    }

    #[test]
    fn hyperbolic_functions_stay_close_to_the_library() {
        for x in (-3000..3000).map(|step| f64::from(step) / 499.0) {
            assert!((sinh(x) - x.sinh()).abs() <= 3.0 * f64::EPSILON * x.sinh().abs(), "{x}");
            assert!((cosh(x) - x.cosh()).abs() <= 3.0 * f64::EPSILON * x.cosh(), "{x}");
        }
    }
}
