# Elementary functions of complex numbers. On a branch cut the sign of a zero picks the side.

export cis, cispi

cis(angle::Real) = ((s, c) = sincos(angle); Complex(c, s))
cis(z::Complex) = exp(-z.im) * cis(z.re)
cispi(angle::Real) = ((s, c) = sincospi(angle); Complex(c, s))
cispi(z::Complex) = exp(-(π * z.im)) * cispi(z.re)

times_i(z::Complex) = Complex(-z.im, z.re)
over_i(z::Complex) = Complex(z.im, -z.re)
complex_nan(x::Real) = Complex(convert(typeof(x), NaN), convert(typeof(x), NaN))

function sqrt(z::Complex)
    x, y = reim(float(z))
    iszero(x) && iszero(y) && return Complex(zero(x), y)
    isinf(y) && return Complex(abs(y), y)
    largest = max(abs(x), abs(y))
    isfinite(largest) && largest > floatmax(x) / 4 && return 2 * sqrt(Complex(x / 4, y / 4))
    largest < floatmin(x) && return sqrt(Complex(x, y) / eps(typeof(x))^2) * eps(typeof(x))
    square = x * x + y * y
    root = sqrt((abs(x) + (floatmin(x) / eps(typeof(x)) < square < floatmax(x) ? sqrt(square) : hypot(x, y))) / 2)
    other = y / root / 2
    return x >= 0 ? Complex(root, other) : Complex(abs(other), copysign(root, y))
end

function exp(z::Complex)
    x, y = reim(float(z))
    iszero(y) && return Complex(exp(x), y)
    isfinite(y) && return exp(x) * cis(y)
    x == -Inf && return Complex(-zero(x), copysign(zero(y), y))
    return x == Inf ? Complex(-x, y - y) : complex_nan(x)
end

function expm1(z::Complex)
    x, y = reim(float(z))
    iszero(y) && return Complex(expm1(x), y)
    isfinite(y) || return x == -Inf ? Complex(-one(x), copysign(zero(y), y)) : exp(z)
    growth = expm1(x)
    re = isfinite(growth) ? growth - 2 * (growth + 1) * sin(y / 2)^2 : growth * cos(y)
    return Complex(re, (growth + 1) * sin(y))
end

exp2(z::Complex) = (w = float(z); exp2(w.re) * cis(w.im * log(convert(typeof(w.re), 2))))
exp10(z::Complex) = (w = float(z); exp10(w.re) * cis(w.im * log(convert(typeof(w.re), 10))))

function log(z::Complex)
    x, y = reim(float(z))
    small, large = minmax(abs(x), abs(y))
    square = x * x + y * y
    magnitude = if large > 0.707 && square < 3
        log1p((large - 1) * (large + 1) + small * small) / 2
    elseif floatmin(x) < square < floatmax(x)
        log(square) / 2
    else
        large > 1 ? log(hypot(x / 2, y / 2)) + log(convert(typeof(x), 2)) : log(hypot(x, y))
    end
    return Complex(magnitude, atan(y, x))
end

log2(z::Complex) = (w = log(z); w / log(convert(typeof(w.re), 2)))
log10(z::Complex) = (w = log(z); w / log(convert(typeof(w.re), 10)))

# Kahan's quotient makes up for the digits that adding one loses.
function log1p(argument::Complex)
    z = float(argument)
    shifted = 1 + z
    isnan(z.re) && return complex_nan(z.re)
    isfinite(z) || return isinf(z.re) && isinf(z.im) ? Complex(abs(z.re), not_a_number(z.re)) : log(shifted)
    shifted == 1 && return z
    return shifted.re <= 0 ? log(shifted) : log(shifted) * z / (shifted - 1)
end

^(z::Complex, n::Bool) = n ? z : one(z)
^(z::Complex, n::Integer) = n < 0 && !(z.re isa Integer) ? power_by_squaring(inv(z), uabs(n)) : power_by_squaring(z, n)
literal_pow(::typeof(^), z::Complex{<:HWReal}, ::Val{2}) = z * z
^(z::Complex, p::Complex) = complex_power(map(float, promote(z, p))...)

function ^(x::Real, p::Complex)
    z, w = map(float, promote(x, p))
    # A real base has no zero of its own to give a sign to.
    x > 0 && isreal(w) && !is_small_whole(w.re) && return Complex(z.re^w.re, x < 1 ? -w.im : w.im)
    return complex_power(z, w)
end

is_small_whole(x::Real) = isinteger(x) && abs(x) < typemax(Int32)

function complex_power(z::Complex, p::Complex)
    isreal(p) && is_small_whole(p.re) && return whole_complex_power(z, p.re)
    iszero(z) && return p.re > 0 ? z : complex_nan(z.re)
    if isreal(p) && isreal(z)
        z.re > 0 && return Complex(z.re^p.re, flipsign(z.im, p.re))
        magnitude = (-z.re)^p.re
        isfinite(p.re) && return magnitude * Complex(cospi(p.re), flipsign(sinpi(p.re), z.im))
        return iszero(magnitude) ? zero(z) : complex_nan(z.re)
    end
    radius, direction = abs(z), angle(z)
    magnitude, phase = if isreal(p)
        (radius^p.re, p.re * direction)
    elseif isreal(z) && z.re > 0
        (radius^p.re, p.im * log(radius))
    else
        (radius^p.re * exp(-p.im * direction), p.re * direction + p.im * log(radius))
    end
    return isfinite(phase) ? magnitude * cis(phase) : iszero(magnitude) ? zero(z) : complex_nan(z.re)
end

# On the real axis the zero has the sign that the imaginary part has just beside it.
function whole_complex_power(z::Complex, p::Real)
    n = Int(p)
    n == 0 && return Complex(one(p), flipsign(p, z.im))
    isreal(z) || return z^n
    n < 0 && iszero(z) && return complex_nan(p)
    flipped = (n < 0) != (iseven(n) && signbit(z.re))
    return Complex(power_by_squaring(n < 0 ? inv(z.re) : z.re, abs(n)), flipped ? -z.im : z.im)
end

# A product in which an exact zero stays zero even beside an infinity.
zero_or_product(x::Real, y::Real) = iszero(x) || iszero(y) ? flipsign(copysign(zero(x), x), y) : x * y
not_a_number(x::Real) = convert(typeof(x), NaN)

function sinh(z::Complex)
    x, y = reim(float(z))
    isfinite(y) || return iszero(x) || isinf(x) ? Complex(x, not_a_number(y)) : complex_nan(x)
    s, c = sincos(y)
    return Complex(sinh(x) * c, iszero(y) ? y : cosh(x) * s)
end

function cosh(z::Complex)
    x, y = reim(float(z))
    isfinite(y) || return Complex(isinf(x) ? abs(x) : not_a_number(x), iszero(x) ? unknown_zero(x, y) : not_a_number(x))
    s, c = sincos(y)
    return Complex(cosh(x) * c, isnan(x) && iszero(y) ? y : zero_or_product(sinh(x), s))
end

# The product of a zero and the sine of `angle`, which is infinite or NaN.
unknown_zero(zero::Real, angle::Real) = isnan(angle) ? abs(zero) : flipsign(zero, angle)

function tanh(z::Complex)
    x, y = reim(float(z))
    isnan(x) && iszero(y) && return Complex(x, y)
    if abs(x) > asinh(floatmax(x)) / 4
        return Complex(sign(x), zero(y) * (isfinite(y) ? y * sin(2 * abs(y)) : isnan(y) ? one(y) : sign(y)))
    end
    s, t = sinh(x), tan(y)
    secant_squared = 1 + t * t
    return Complex(secant_squared * sqrt(1 + s * s) * s, t) / (1 + secant_squared * s * s)
end

sin(z::Complex) = over_i(sinh(times_i(float(z))))
cos(z::Complex) = cosh(times_i(float(z)))
tan(z::Complex) = over_i(tanh(times_i(float(z))))

function sincospi(z::Complex)
    x, y = reim(float(z))
    isfinite(x) || return (sin(Complex(x, y)), cos(Complex(x, y)))
    s, c = sincospi(x)
    grown, shrunk = cosh(π * y), sinh(π * y)
    return (Complex(zero_or_product(s, grown), zero_or_product(c, shrunk)),
            Complex(zero_or_product(c, grown), isnan(y) && iszero(s) ? s : -zero_or_product(s, shrunk)))
end

# The inverse functions follow Kahan's "Branch Cuts for Complex Elementary Functions". Far from the origin, each has
# the angle of its argument as one part and an infinity as the other.
function asin(argument::Complex)
    z = float(argument)
    isinf(z) && return Complex(atan(z.re, abs(z.im)), isnan(z.im) ? abs(z.re) : copysign(oftype(z.re, Inf), z.im))
    iszero(z.re) && isnan(z.im) && return z
    below, above = sqrt(1 - z), sqrt(1 + z)
    return Complex(iszero(z.re) ? z.re : atan(z.re, real(below * above)), asinh(imag(conj(below) * above)))
end

function acos(argument::Complex)
    z = float(argument)
    isinf(z) && return Complex(atan(abs(z.im), z.re), isnan(z.im) ? abs(z.re) : -copysign(oftype(z.re, Inf), z.im))
    iszero(z.re) && (isnan(z.im) || iszero(z.im)) && return Complex(pi_like(z.re) / 2, -z.im)
    below, above = sqrt(1 - z), sqrt(1 + z)
    return Complex(2 * atan(below.re, above.re), asinh(imag(conj(above) * below)))
end

function acosh(argument::Complex)
    z = float(argument)
    isinf(z) && return Complex(oftype(z.re, Inf), angle(z))
    below, above = sqrt(z - 1), sqrt(z + 1)
    return Complex(asinh(real(conj(below) * above)), 2 * atan(below.im, above.re))
end

function atanh(z::Complex)
    x, y = reim(float(z))
    isinf(z) && return Complex(copysign(zero(x), x), isnan(y) ? y : copysign(pi_like(x) / 2, y))
    isnan(z) && return iszero(x) ? Complex(x, y) : complex_nan(x)
    signbit(x) && return -atanh(Complex(-x, -y))
    max(x, abs(y)) > sqrt(floatmax(x)) / 4 && return Complex(real(inv(Complex(x, y))), copysign(pi_like(x) / 2, y))
    if x == 1 && !iszero(y)
        return Complex(log(sqrt(sqrt(4 + y * y)) / sqrt(abs(y))), copysign(pi_like(x) / 2 + atan(abs(y) / 2), y) / 2)
    end
    return Complex(log1p(4x / ((1 - x)^2 + y * y)) / 4, atan(2y, (1 - x) * (1 + x) - y * y) / 2)
end

asinh(z::Complex) = over_i(asin(times_i(float(z))))
atan(z::Complex) = over_i(atanh(times_i(float(z))))
