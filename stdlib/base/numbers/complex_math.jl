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
    root = sqrt((abs(x) + hypot(x, y)) / 2)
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
    (isfinite(z) && abs(x) < 1) || return exp(z) - 1
    return Complex(expm1(x) - 2 * exp(x) * sin(y / 2)^2, exp(x) * sin(y))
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

function log1p(z::Complex)
    x, y = reim(float(z))
    abs(x) < 0.5 && abs(y) < 0.5 || return log(1 + z)
    return Complex(log1p(x * (2 + x) + y * y) / 2, atan(y, 1 + x))
end

^(z::Complex, n::Integer) = n < 0 && !(z.re isa Integer) ? power_by_squaring(inv(z), uabs(n)) : power_by_squaring(z, n)
literal_pow(::typeof(^), z::Complex{<:HWReal}, ::Val{2}) = z * z
^(z::Complex, p::Complex) = complex_power(promote(float(z), float(p))...)

function complex_power(z::Complex, p::Complex)
    if isreal(p)
        isinteger(p.re) && abs(p.re) < typemax(Int32) && return z^Int(p.re)
        iszero(z) && return p.re > 0 ? zero(z) : complex_nan(z.re)
        isreal(z) && z.re > 0 && return Complex(z.re^p.re, flipsign(z.im, p.re))
        isreal(z) && isfinite(p.re) && return (-z.re)^p.re * cispi(flipsign(p.re, z.im))
    end
    iszero(z) && return p.re > 0 ? zero(z) : complex_nan(z.re)
    radius, direction = abs(z), angle(z)
    magnitude = radius^p.re * exp(-p.im * direction)
    phase = p.re * direction + p.im * log(radius)
    return isfinite(phase) ? magnitude * cis(phase) : iszero(magnitude) ? zero(z) : complex_nan(z.re)
end

# A product in which an exact zero stays zero even beside an infinity.
zero_or_product(x::Real, y::Real) = iszero(x) || iszero(y) ? flipsign(copysign(zero(x), x), y) : x * y
lenient_sincos(x::Real) = isfinite(x) ? sincos(x) : reim(complex_nan(x))

function sinh(z::Complex)
    x, y = reim(float(z))
    s, c = lenient_sincos(y)
    return Complex(zero_or_product(sinh(x), c), zero_or_product(cosh(x), s))
end

function cosh(z::Complex)
    x, y = reim(float(z))
    s, c = lenient_sincos(y)
    return Complex(cosh(x) * c, zero_or_product(sinh(x), s))
end

function tanh(z::Complex)
    x, y = reim(float(z))
    isfinite(y) || return isinf(x) ? Complex(sign(x), copysign(zero(y), y)) : complex_nan(x)
    s = sinh(x)
    isinf(s * s) && return Complex(sign(x), copysign(zero(y), sin(y) * cos(y)))
    t = tan(y)
    secant_squared = 1 + t * t
    return Complex(secant_squared * sqrt(1 + s * s) * s, t) / (1 + secant_squared * s * s)
end

sin(z::Complex) = over_i(sinh(times_i(float(z))))
cos(z::Complex) = cosh(times_i(float(z)))
tan(z::Complex) = over_i(tanh(times_i(float(z))))

# The inverse functions follow Kahan's "Branch Cuts for Complex Elementary Functions".
function asin(argument::Complex)
    z = float(argument)
    below, above = sqrt(1 - z), sqrt(1 + z)
    return Complex(atan(z.re, real(below * above)), asinh(imag(conj(below) * above)))
end

function acos(argument::Complex)
    z = float(argument)
    below, above = sqrt(1 - z), sqrt(1 + z)
    return Complex(2 * atan(below.re, above.re), asinh(imag(conj(above) * below)))
end

function acosh(argument::Complex)
    z = float(argument)
    below, above = sqrt(z - 1), sqrt(z + 1)
    return Complex(asinh(real(conj(below) * above)), 2 * atan(below.im, above.re))
end

function atanh(z::Complex)
    x, y = reim(float(z))
    signbit(x) && return -atanh(Complex(-x, -y))
    isinf(x * x + y * y) && return Complex(real(inv(Complex(x, y))), copysign(pi_like(x) / 2, y))
    return Complex(log1p(4x / ((1 - x)^2 + y * y)) / 4, atan(2y, (1 - x) * (1 + x) - y * y) / 2)
end

asinh(z::Complex) = over_i(asin(times_i(float(z))))
atan(z::Complex) = over_i(atanh(times_i(float(z))))
