# Docstrings for the everyday functions on numbers, whose methods are spread over many files or built into the VM.

"""
    Int64(x), UInt8(x), ...

Integers of a fixed width, whose arithmetic wraps around. Converting a value that does not fit raises `InexactError`; `x
% T` wraps it.
"""
Int, Int8, Int16, Int32, Int64, Int128, UInt, UInt8, UInt16, UInt32, UInt64, UInt128

"""
    Float64(x), Float32(x), Float16(x)

IEEE 754 floating-point numbers. `Inf` and `NaN` are the `Float64` infinity and not-a-number.
"""
Float16, Float32, Float64, Inf, NaN

"""
    Bool, Signed, Unsigned <: Integer; Integer, AbstractFloat <: Real <: Number

The kinds of number. `false` and `true` count as 0 and 1.
"""
Number, Real, Integer, Signed, Unsigned, AbstractFloat, Bool

"""
    a // b, numerator(x), denominator(x)

An exact fraction in lowest terms, and its two parts.
"""
:(//), numerator, denominator

"""
    complex(a, b), a + b * im, real(z), imag(z), conj(z), angle(z)

A complex number; its parts, its conjugate and its phase in radians.
"""
complex, im, real, imag, conj, angle

"""
    min(xs...), max(xs...), minmax(a, b)

The smallest argument, the largest, or two in order.
"""
min, max, minmax

"""
    floor([T,] x; digits), ceil([T,] x; digits), trunc([T,] x; digits)

Round down, up or toward zero. With `T` the result has that type.
"""
floor, ceil, trunc

"""
    abs2(x), inv(x), cbrt(x)

The square of the absolute value; the inverse of a number or matrix; the real cube root.
"""
abs2, inv, cbrt

"""
    exp(x), exp2(x), exp10(x), expm1(x), log2(x), log10(x), log1p(x)

Powers and logarithms. `expm1` and `log1p` are `exp(x) - 1` and `log(1 + x)`, accurate near zero.
"""
exp, exp2, exp10, expm1, log2, log10, log1p

"""
    sin(x), cos(x), tan(x), asin(x), acos(x), atan(y[, x]), sincos(x)

Trigonometry in radians. Names that end in `d` use degrees, and those that end in `pi` use half turns.
"""
sin, cos, tan, asin, acos, atan, sincos, sind, cosd, tand, sinpi, cospi, deg2rad, rad2deg

"""
    sinh(x), cosh(x), tanh(x), asinh(x), acosh(x), atanh(x)

The hyperbolic functions and their inverses.
"""
sinh, cosh, tanh, asinh, acosh, atanh

"""
    pi, π, ℯ

Constants that are rounded only when they meet a floating-point type.
"""
pi, π, ℯ

"""
    iseven(x), isodd(x), iszero(x), isone(x), isinteger(x), isfinite(x), isinf(x), isnan(x), ispow2(x), signbit(x)

Tests of a number's value.
"""
iseven, isodd, iszero, isone, isinteger, isfinite, isinf, isnan, ispow2, signbit

"""
    a & b, a | b, xor(a, b), ~a, a << n, a >> n, a >>> n

Operations on bits. `>>` keeps the sign, and `>>>` shifts zeros in.
"""
:(&), :(|), xor, :(~), :(<<), :(>>), :(>>>)

"""
    count_ones(x), count_zeros(x), leading_zeros(x), trailing_zeros(x)

Counts of the bits of an integer.
"""
count_ones, count_zeros, leading_zeros, trailing_zeros

"""
    nextfloat(x[, n]), prevfloat(x[, n]), floatmin(T), floatmax(T)

The neighbours of a float, and the smallest normal and largest finite value of its type.
"""
nextfloat, prevfloat, floatmin, floatmax

"""
    muladd(a, b, c), fma(a, b, c)

`a * b + c`. `fma` rounds only once.
"""
muladd, fma
