# Circular and hyperbolic functions of real numbers, in radians, degrees and half turns.

export sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh, sincos, sec, csc, cot, sech, csch, coth
export asec, acsc, acot, asech, acsch, acoth, sind, cosd, tand, secd, cscd, cotd, sincosd, asind, acosd, atand, asecd
export acscd, acotd, sinpi, cospi, tanpi, sincospi, sinc, cosc, deg2rad, rad2deg, mod2pi, rem2pi

for (f, kernel) in ((:sin, :sin_float64), (:cos, :cos_float64), (:tan, :tan_float64), (:asin, :asin_float64),
                    (:acos, :acos_float64), (:atan, :atan_float64), (:sinh, :sinh_float64), (:cosh, :cosh_float64),
                    (:tanh, :hyperbolic_tangent), (:asinh, :asinh_float64), (:acosh, :acosh_float64),
                    (:atanh, :hyperbolic_arctangent))
    @eval function $f(x::IEEEFloat)
        result = $kernel(Float64(x))
        isnan(result) && !isnan(x) && throw(outside_domain(nameof($f), x))
        return typeof(x)(result)
    end
    @eval $f(x::Real) = $f(float_argument($f, x))
end

# These two are arranged to round as Julia's do, which the C library's do not.
function hyperbolic_tangent(x::Float64)
    abs(x) >= 22 && return sign(x)
    abs(x) > 0.5 && return copysign(1 - 2 / (exp(2 * abs(x)) + 1), x)
    # Lambert's continued fraction, cut off and multiplied out.
    s = x * x
    shortfall = (((s + 594) * s + 45045) * s + 675675) / ((((s + 630) * s + 51975) * s + 945945) * s + 2027025)
    return x * (1 - s * shortfall)
end

function hyperbolic_arctangent(x::Float64)
    size = abs(x)
    return copysign(0.5 * (size < 0.5 ? log1p_float64(2size / (1 - size)) : log_float64((1 + size) / (1 - size))), x)
end

function outside_domain(name::Symbol, x::Real)
    name === :asin && return DomainError(x, "asin(x) is not defined for |x| > 1.")
    name === :acos && return DomainError(x, "acos(x) not defined for |x| > 1")
    name === :acosh && return DomainError(x, "acosh(x) is only defined for x ≥ 1.")
    name === :atanh && return DomainError(x, "atanh(x) is only defined for |x| ≤ 1.")
    return DomainError(x, "$name(x) is only defined for finite x.")
end

atan(y::T, x::T) where {T<:IEEEFloat} = T(atan2_float64(Float64(y), Float64(x)))

function atan(y::Real, x::Real)
    a, b = promote(float(y), float(x))
    typeof(a) === typeof(y) === typeof(x) && throw(undefined_operation(:atan, typeof(x)))
    return atan(a, b)
end

sincos(x::Number) = (sin(x), cos(x))

for (f, reciprocal) in ((:sec, :cos), (:csc, :sin), (:cot, :tan), (:sech, :cosh), (:csch, :sinh), (:coth, :tanh),
                        (:secd, :cosd), (:cscd, :sind), (:cotd, :tand))
    @eval $f(x::Number) = inv($reciprocal(x))
end

for (f, of_reciprocal) in ((:asec, :acos), (:acsc, :asin), (:acot, :atan), (:asech, :acosh), (:acsch, :asinh),
                           (:acoth, :atanh))
    @eval $f(x::Number) = $of_reciprocal(inv(x))
end

for (f, in_radians) in ((:asind, :asin), (:acosd, :acos), (:atand, :atan), (:asecd, :asec), (:acscd, :acsc),
                        (:acotd, :acot))
    @eval $f(x::Number) = rad2deg($in_radians(x))
    @eval $f(A::AbstractMatrix) = rad2deg.($in_radians(A))
end

for (f, in_radians) in ((:sind, :sin), (:cosd, :cos), (:tand, :tan))
    @eval $f(A::AbstractMatrix) = $in_radians(deg2rad.(A))
end

atand(y, x) = rad2deg(atan(y, x))

pi_like(x::Number) = convert(real(float(typeof(x))), π)
deg2rad(x::Number) = x * (pi_like(x) / 180)
rad2deg(x::Number) = x * (180 / pi_like(x))
rad2deg(x::AbstractIrrational) = rad2deg(float(x))

# What Float64(π) lacks of π, and the same for π/180.
const PI_REMAINDER = 1.2246467991473532e-16
const DEGREE_REMAINDER = 2.9486522708701687e-19

# Sine and cosine of an angle in a unit of which `half_turn` make π. Right angles give exact zeros.
function sincos_in_unit(angle::Real, half_turn::Int)
    isinf(angle) && throw(DomainError(angle, "`x` cannot be infinite."))
    # Taking off whole turns before converting keeps large integers and fractions exact.
    angle isa Union{Integer,Rational} || return float_sincos(float(angle), half_turn)
    return float_sincos(copysign(float(rem(angle, 2 * half_turn)), angle), half_turn)
end

float_sincos(x::Real, half_turn::Int) = sincos(x * π / half_turn)

# Right angles are taken off exactly, and what is left is turned into radians in twice the precision.
function float_sincos(x::T, half_turn::Int) where {T<:IEEEFloat}
    isnan(x) && return (x, x)
    angle = abs(x) < 1e12 ? Float64(x) : rem(Float64(x), 2.0 * half_turn)
    quarters = round(2 * angle / half_turn)
    small = angle - quarters * (half_turn / 2)
    unit, unit_remainder = half_turn == 1 ? (Float64(π), PI_REMAINDER) : (Float64(π) / 180, DEGREE_REMAINDER)
    radians = small * unit
    s, c = small_sincos(radians, fma(small, unit, -radians) + small * unit_remainder)
    quadrant = unsafe_trunc(Int, quarters) & 3
    sine, cosine = quadrant == 0 ? (s, c) : quadrant == 1 ? (c, -s) : quadrant == 2 ? (-s, -c) : (-c, s)
    return (T(iszero(sine) ? copysign(sine, x) : sine), T(cosine + 0.0))
end

# Taylor's series for an angle `x + rest` of at most π/4. The leading terms are added last.
function small_sincos(x::Float64, rest::Float64)
    s = x * x
    odd = 1 / 120 - s * (1 / 5040 - s * (1 / 362880 - s * (1 / 39916800 - s * (1 / 6227020800 -
          s * (1 / 1307674368000 - s / 355687428096000)))))
    even = 1 / 24 - s * (1 / 720 - s * (1 / 40320 - s * (1 / 3628800 - s * (1 / 479001600 -
           s * (1 / 87178291200 - s / 20922789888000)))))
    cube, leading = s * x, 1 - s / 2
    sine = x - ((s * (rest / 2 - cube * odd) - rest) + cube * (1 / 6))
    return (sine, leading + (((1 - leading) - s / 2) + (s * s * even - x * rest)))
end

function float_sincos(x::BigFloat, half_turn::Int)
    isnan(x) && return (x, x)
    reduced = 2 * rem(x, 2 * half_turn)
    quarters = round(Int, reduced / half_turn)
    small = (reduced - quarters * half_turn) / 2
    sine, cosine = map(more -> with_guard_bits(() -> shifted_sine(small * π / half_turn, quarters + more)), (0, 1))
    return (iszero(sine) ? copysign(sine, x) : sine, iszero(cosine) ? abs(cosine) : cosine)
end

sincosd(x::Real) = sincos_in_unit(x, 180)
sincosd(z::Number) = sincos(deg2rad(z))
sincospi(x::Real) = sincos_in_unit(x, 1)

sind(x::Number) = sincosd(x)[1]
cosd(x::Number) = sincosd(x)[2]
tand(x::Number) = /(sincosd(x)...)
sinpi(x::Number) = sincospi(x)[1]
cospi(x::Number) = sincospi(x)[2]
tanpi(x::Number) = /(sincospi(x)...)

sinc(x::Integer) = iszero(x) ? one(x) : zero(x)

function sinc(argument::Number)
    x = float(argument)
    is_infinite_along_axis(x) && return zero(x)
    abs(x)^4 < eps(real(typeof(x))) / 2 && return 1 - (π * x)^2 / 6
    return sinpi(x) / (π * x)
end

is_infinite_along_axis(x::Number) = isinf(real(x)) && isfinite(imag(x))

function cosc(argument::Number)
    x = float(argument)
    is_infinite_along_axis(x) && return zero(x)
    y = π * x
    abs(x) < 0.25 || return abs(x) < 1e150 ? (y * cospi(x) - sinpi(x)) / (y * x) : cospi(x) / x
    # Near zero the difference above cancels, so sum the series.
    term = total = -y / 3
    n = 1
    while abs(term) > eps(abs(total))
        term *= -y * y / (2n * (2n + 3))
        total += term
        n += 1
    end
    return π * total
end

mod2pi(x::Real) = rem2pi(x, RoundDown)

function rem2pi(x::Real, mode::RoundingMode)
    value = float(x)
    x isa Integer && value != x && throw(ArgumentError("Int64 argument to rem2pi is too large: $x"))
    isfinite(value) || return isnan(value) ? value : convert(typeof(value), NaN)
    iszero(value) && return value
    if value isa IEEEFloat && abs(value) < 1e9
        wide = Float64(value)
        turns = round(wide / 2π, mode)
        whole = turns * 2π
        difference = exact_sum(wide, -whole)
        remainder = difference.hi + (difference.lo - fma(turns, 2π, -whole) - turns * 2PI_REMAINDER)
        # Close to a whole turn the count may be off by one.
        1e-6 < abs(remainder) < 6.28 && return convert(typeof(value), remainder)
    end
    precise = setprecision(BigFloat, 2 * precision(value) + max(exponent(value), 0) + 64) do
        rem(BigFloat(value), 2 * BigFloat(π), mode)
    end
    return value isa BigFloat ? BigFloat(precise; precision=precision(BigFloat)) : convert(typeof(value), precise)
end
