# Elementary functions and constants for BigFloat: series, summed with guard bits and then rounded.

function with_guard_bits(f::Function, extra::Int=0)::BigFloat
    precise = setrounding(BigFloat, RoundNearest) do
        setprecision(f, BigFloat, bigfloat_precision + GUARD_BITS + max(extra, 0))
    end
    return BigFloat(precise)
end

# Beyond this many bits, methods that take few long multiplications are quicker than plain series.
const LONG_PRECISION = 3000

# The sum of a series in which term number n (from 1) is the term before times `x` times the fraction `ratio(n)`, given
# as two integers. The terms after the first are reckoned as integers, in units of its last bit.
function series_sum(ratio::Function, first_term::BigFloat, x::BigFloat)
    bits = bigfloat_precision
    if bits > LONG_PRECISION && !iszero(x) && x.power > -bits && top_set_bit(x.digits) <= 64 - 2 * exponent(x)
        terms = terms_needed(ratio, x)
        _, bottom, top = split_series(ratio, x, 1, terms)
        return first_term * (1 + rounded_bigfloat(top, x.power * terms) / rounded_bigfloat(bottom, 0))
    end
    total = term = BigInt(1) << bits
    n = 0
    while top_set_bit(term) > 1
        top, bottom = ratio(n += 1)
        term = (term * x.digits) << x.power
        term = div(top == 1 ? term : term * top, bottom)
        total += term
    end
    return first_term * rounded_bigfloat(total, -bits)
end

function terms_needed(ratio::Function, x::BigFloat)
    size_of_x = exponent(x) + log2(abs(Float64(significand(x))))
    n, size = 0, 0.0
    while size > -bigfloat_precision
        top, bottom = ratio(n += 1)
        size += size_of_x + log2(top / bottom)
    end
    return n
end

# Binary splitting, for an `x` of few digits that is at most 1. It gives the products of the numerators and of the
# denominators in `first:last`, and the sum of those terms times the latter. All three leave out the power of two in `x`.
function split_series(ratio::Function, x::BigFloat, first::Int, last::Int)::NTuple{3,BigInt}
    if first == last
        top, bottom = ratio(first)
        return (top * x.digits, BigInt(bottom), top * x.digits)
    end
    middle = (first + last) ÷ 2
    top, bottom, total = split_series(ratio, x, first, middle)
    later_top, later_bottom, later_total = split_series(ratio, x, middle + 1, last)
    return (top * later_top, bottom * later_bottom,
            (total * later_bottom) << (x.power * (middle - last)) + top * later_total)
end

# x + x^3/3 + x^5/5 + ..., which is atanh, or with alternating signs, atan.
odd_power_series(x::BigFloat, alternating::Bool) = series_sum(n -> (2n - 1, 2n + 1), x, alternating ? -(x * x) : x * x)

# The most precise value so far of each constant that the functions below keep needing.
const KNOWN_CONSTANTS = Dict{Symbol,BigFloat}()

function remembered_constant(compute::Function, name::Symbol)
    if !haskey(KNOWN_CONSTANTS, name) || KNOWN_CONSTANTS[name].precision < bigfloat_precision + GUARD_BITS
        KNOWN_CONSTANTS[name] = setprecision(() -> with_guard_bits(compute), BigFloat, bigfloat_precision + GUARD_BITS)
    end
    return BigFloat(KNOWN_CONSTANTS[name])
end

# 2 atanh(1/3).
big_log_of_two() = remembered_constant(() -> series_sum(n -> (2n - 1, 18n + 9), 2 / BigFloat(3), BigFloat(1)), :log2)
big_pi() = remembered_constant(gauss_legendre_pi, :π)

function gauss_legendre_pi()
    a, b, t = BigFloat(1), sqrt(BigFloat(0.5)), BigFloat(0.25)
    for round in 0:top_set_bit(bigfloat_precision)
        mean = (a + b) / 2
        t -= ldexp((a - mean) * (a - mean), round)
        a, b = mean, sqrt(a * b)
    end
    return a * a / t
end

compute_constant(::Irrational{:π}) = big_pi()
compute_constant(::Irrational{:ℯ}) = exp(BigFloat(1))
compute_constant(::Irrational{:φ}) = (1 + sqrt(BigFloat(5))) / 2

function compute_constant(::Irrational{:catalan})
    series = series_sum(n -> (n * (2n - 1), 2 * (2n + 1)^2), BigFloat(1), BigFloat(1))
    return (big_pi() * log(2 + sqrt(BigFloat(3))) + 3 * series) / 8
end

# Brent and McMillan's algorithm, whose error is about exp(-4n).
function compute_constant(::Irrational{:γ})
    n = bigfloat_precision ÷ 5 + 1
    a = u = -log(BigFloat(n))
    b = v = BigFloat(1)
    for k in 1:4n
        b = b * n^2 / k^2
        a = (a * n^2 / k + b) / k
        u += a
        v += b
    end
    return u / v
end

function expm1(x::BigFloat)
    is_special(x) && return BigFloat(expm1(x.kind))
    exponent(x) >= 0 && return with_guard_bits(() -> exp(x) - 1)
    bigfloat_precision > LONG_PRECISION && return with_guard_bits(() -> expm1_by_pieces(x))
    return with_guard_bits() do
        halvings = max(isqrt(bigfloat_precision) ÷ 3 + exponent(x), 0)
        small = ldexp(x, -halvings)
        result = series_sum(n -> (1, n + 1), small, small)
        for _ in 1:halvings
            result *= result + 2
        end
        result
    end
end

# Each piece of `x` has twice the digits of the one before, and is so much smaller that it needs half the terms.
function expm1_by_pieces(x::BigFloat)
    result, places = BigFloat(0), 32 - exponent(x)
    while !iszero(x)
        piece = ldexp(trunc(ldexp(x, places)), -places)
        result += series_sum(n -> (1, n + 1), piece, piece) * (result + 1)
        x, places = x - piece, 2places
    end
    return result
end

function exp(x::BigFloat)
    (is_special(x) || exponent(x) > 60) && return BigFloat(exp(Float64(x)))
    return with_guard_bits(exponent(x)) do
        twos = round(Int, x / big_log_of_two())
        ldexp(expm1(x - twos * big_log_of_two()) + 1, twos)
    end
end

function log(x::BigFloat)
    x.kind < 0 && throw(negative_argument(:log, x))
    is_special(x) && return BigFloat(log(x.kind))
    return with_guard_bits(x.precision - bigfloat_precision) do
        twos = exponent(x * 1.5)
        near_one, guess = ldexp(x, -twos), BigFloat(0)
        if bigfloat_precision > LONG_PRECISION && abs(near_one - 1) > 0x1p-32
            # What is left after a good guess needs only a few terms.
            guess = setprecision(() -> log(BigFloat(near_one)), BigFloat, bigfloat_precision ÷ 16)
            near_one *= exp(-guess)
        end
        guess + 2 * odd_power_series((near_one - 1) / (near_one + 1), false) + twos * big_log_of_two()
    end
end

function log1p(x::BigFloat)
    x < -1 && throw(negative_argument(:log1p, x))
    return with_guard_bits(() -> abs(x) < 0.25 ? 2 * odd_power_series(x / (x + 2), false) : log(x + 1))
end

log2(x::BigFloat) = with_guard_bits(() -> log(x) / big_log_of_two())
log10(x::BigFloat) = with_guard_bits(() -> log(x) / log(BigFloat(10)))
# A small whole power is exact as an integer, and is then rounded once.
function exp10(x::BigFloat)
    isinteger(x) && !signbit(x) && x.power + top_set_bit(x.digits) <= 12 || return 10^x
    n = Int(x)
    # 5^27 is the last such power that an `Int` holds.
    return rounded_bigfloat(BigInt(5^27)^(n ÷ 27) * 5^(n % 27), n)
end

cbrt(x::BigFloat) = is_special(x) ? x : with_guard_bits(() -> copysign(exp(log(abs(x)) / 3), x))

function factorial(x::BigFloat)
    x >= 0 && isinteger(x) || throw(DomainError(x, "Must be a non-negative integer."))
    return BigFloat(factorial(BigInt(x)))
end

function ^(x::BigFloat, n::Integer)
    return with_guard_bits(() -> power_by_squaring(n < 0 ? inv(x) : x, uabs(n)), top_set_bit(uabs(n)))
end

function ^(x::BigFloat, y::BigFloat)
    isinteger(y) && abs(y) < typemax(Int) && return x^Int(y)
    x < 0 && isfinite(x) && isfinite(y) && !isinteger(y) && throw(complex_power_error(x))
    x == 1 && return BigFloat(1)
    magnitude = with_guard_bits(() -> exp(y * log(abs(x))), 64)
    return signbit(x) && isodd(y) ? -magnitude : magnitude
end

# The sine of x plus so many quarter turns.
function shifted_sine(x::BigFloat, quarters::Int)
    isinf(x) && throw(DomainError(x, "NaN result for non-NaN input."))
    isnan(x) && return x
    iszero(x) && return iseven(quarters) ? x : BigFloat(2 - mod(quarters, 4))
    # Close to a multiple of π/2, the reduction cancels as many bits as x has.
    return with_guard_bits(x.precision + max(exponent(x), 0)) do
        turns = round(BigInt, 2x / big_pi())
        reduced = x - turns * big_pi() / 2
        square = -(reduced * reduced)
        quadrant = Int(mod(turns + quarters, 4))
        offset = iseven(quadrant) ? 1 : -1
        total = series_sum(n -> (1, 2n * (2n + offset)), iseven(quadrant) ? reduced : one(x), square)
        quadrant >= 2 ? -total : total
    end
end

sin(x::BigFloat) = shifted_sine(x, 0)
cos(x::BigFloat) = shifted_sine(x, 1)
tan(x::BigFloat) = with_guard_bits(() -> sin(x) / cos(x))

function atan(x::BigFloat)
    isinf(x) && return copysign(big_pi() / 2, x)
    is_special(x) && return x
    return with_guard_bits() do
        tangent, halvings = x, 0
        while exponent(tangent) > -8
            tangent /= 1 + sqrt(1 + tangent * tangent)
            halvings += 1
        end
        ldexp(odd_power_series(tangent, true), halvings)
    end
end

function atan(y::BigFloat, x::BigFloat)
    isnan(x) || isnan(y) ? special_bigfloat(NaN) : with_guard_bits() do
        slope = iszero(y) ? zero(y) : isinf(x) && isinf(y) ? one(y) : abs(y / x)
        copysign(signbit(x) ? big_pi() - atan(slope) : atan(slope), y)
    end
end

function require_domain(inside::Bool, x::BigFloat)
    inside || isnan(x) || throw(DomainError(x, "NaN result for non-NaN input."))
end

asin(x::BigFloat) = (require_domain(abs(x) <= 1, x); with_guard_bits(() -> atan(x, sqrt((1 - x) * (1 + x)))))
acos(x::BigFloat) = (require_domain(abs(x) <= 1, x); with_guard_bits(() -> atan(sqrt((1 - x) * (1 + x)), x)))
sinh(x::BigFloat) = is_special(x) ? x : with_guard_bits(() -> (expm1(x) - expm1(-x)) / 2)
cosh(x::BigFloat) = with_guard_bits(() -> (exp(x) + exp(-x)) / 2)
acosh(x::BigFloat) = (require_domain(x >= 1, x); with_guard_bits(() -> log1p(x - 1 + sqrt((x - 1) * (x + 1)))))
atanh(x::BigFloat) = (require_domain(abs(x) <= 1, x); with_guard_bits(() -> (log1p(x) - log1p(-x)) / 2))

function tanh(x::BigFloat)
    return with_guard_bits(() -> (decay = expm1(-2 * abs(x)); copysign(decay / (decay + 2), x)))
end

function asinh(x::BigFloat)
    is_special(x) && return x
    return with_guard_bits(() -> copysign(log1p(abs(x) + x * x / (1 + sqrt(1 + x * x))), x))
end
