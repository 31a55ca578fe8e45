# Complex numbers: construction, arithmetic and printing.

export Complex, ComplexF16, ComplexF32, ComplexF64, im, complex

"""
    Complex{T}

A complex number with parts of the real type `T`, written `1 + 2im`.
"""
struct Complex{T<:Real} <: Number
    re::T
    im::T
end

const ComplexF16 = Complex{Float16}
const ComplexF32 = Complex{Float32}
const ComplexF64 = Complex{Float64}
const im = Complex{Bool}(false, true)

Complex(x::Real, y::Real) = Complex{promote_typeof(x, y)}(x, y)
Complex(x::Real) = Complex(x, zero(x))
Complex(z::Complex) = z
Complex{T}(x::Real) where {T<:Real} = Complex{T}(x, 0)
Complex{T}(z::Complex) where {T<:Real} = Complex{T}(z.re, z.im)
Complex{T}(z::Complex{T}) where {T<:Real} = z
(::Type{T})(z::Complex) where {T<:Real} = isreal(z) ? T(z.re)::T : throw(InexactError(nameof(T), T, z))

complex(z::Complex) = z
complex(x::Real) = Complex(x)
complex(x::Real, y::Real) = Complex(x, y)
complex(::Type{T}) where {T<:Real} = Complex{T}
complex(::Type{Complex{T}}) where {T<:Real} = Complex{T}

promote_rule(::Type{Complex{T}}, ::Type{S}) where {T<:Real,S<:Real} = Complex{promote_type(T, S)}
promote_rule(::Type{Complex{T}}, ::Type{Complex{S}}) where {T<:Real,S<:Real} = Complex{promote_type(T, S)}
widen(::Type{Complex{T}}) where {T} = Complex{widen(T)}
float(z::Complex) = Complex(float(z.re), float(z.im))
big(z::Complex) = Complex(big(z.re), big(z.im))
big(::Type{Complex{T}}) where {T<:Real} = Complex{big(T)}
float(::Type{Complex{T}}) where {T<:Real} = Complex{float(T)}

real(z::Complex) = z.re
real(C::Type{<:Complex}) = fieldtype(C, 1)
imag(z::Complex) = z.im
conj(z::Complex) = Complex(z.re, -z.im)
abs(z::Complex) = hypot(z.re, z.im)
abs2(z::Complex) = z.re * z.re + z.im * z.im
angle(z::Complex) = atan(z.im, z.re)
flipsign(z::Complex, y::Real) = signbit(y) ? -z : z
bswap(z::Complex) = Complex(bswap(z.re), bswap(z.im))

isreal(z::Complex) = iszero(z.im)
isinteger(z::Complex) = isreal(z) && isinteger(z.re)
isfinite(z::Complex) = isfinite(z.re) && isfinite(z.im)
isnan(z::Complex) = isnan(z.re) || isnan(z.im)
isinf(z::Complex) = isinf(z.re) || isinf(z.im)

==(z::Complex, w::Complex) = z.re == w.re && z.im == w.im
==(z::Complex, x::Real) = isreal(z) && z.re == x
==(x::Real, z::Complex) = z == x
isequal(z::Complex, w::Complex) = isequal(z.re, w.re) && isequal(z.im, w.im)
isequal(z::Complex, x::Real) = isequal(z.re, x) && isequal(z.im, zero(x))
isequal(x::Real, z::Complex) = isequal(z, x)

# The imaginary part adds nothing when it is zero, so that the hash is then that of the real part.
const IMAGINARY_SEED = 0x32a7a07f3e7cd1f9
hash(z::Complex, seed::UInt) = hash(z.re, seed ⊻ hash(z.im, IMAGINARY_SEED) ⊻ hash(0, IMAGINARY_SEED))

+(z::Complex) = Complex(+z.re, +z.im)
-(z::Complex) = Complex(-z.re, -z.im)
+(z::Complex, w::Complex) = Complex(z.re + w.re, z.im + w.im)
-(z::Complex, w::Complex) = Complex(z.re - w.re, z.im - w.im)
*(z::Complex, w::Complex) = Complex(z.re * w.re - z.im * w.im, z.re * w.im + z.im * w.re)
+(z::Complex, x::Real) = Complex(z.re + x, z.im)
+(x::Real, z::Complex) = Complex(x + z.re, z.im)
-(z::Complex, x::Real) = Complex(z.re - x, z.im)
-(x::Real, z::Complex) = (re = x - z.re; Complex(re, -convert(typeof(re), z.im)))
*(z::Complex, x::Real) = Complex(z.re * x, z.im * x)
*(x::Real, z::Complex) = Complex(x * z.re, x * z.im)
/(z::Complex, x::Real) = Complex(z.re / x, z.im / x)
/(x::Real, z::Complex) = x * inv(convert(promote_typeof(x, z), z))

function /(z::Complex, w::Complex)
    a, b, c, d = promote(z.re, z.im, w.re, w.im)
    a isa Rational && return Complex(a, b) * Complex(c, -d) / (c * c + d * d)
    a isa IEEEFloat && return complex_quotient(a, b, c, d)
    return a isa Integer ? smith_quotient(float(a), float(b), float(c), float(d)) : smith_quotient(a, b, c, d)
end

complex_quotient(a::Float16, b::Float16, c::Float16, d::Float16) = smith_quotient(a, b, c, d)

# The squares of a Float32 cannot overflow a Float64.
function complex_quotient(a::Float32, b::Float32, c::Float32, d::Float32)
    (isinf(c) || isinf(d)) && return quotient_by_infinity(a, b, c, d)
    p, q, r, s = Float64(a), Float64(b), Float64(c), Float64(d)
    reciprocal = inv(fma(r, r, s * s))
    return ComplexF32(fma(p, r, q * s) * reciprocal, fma(q, r, -p * s) * reciprocal)
end

# Baudin and Smith's "A Robust Complex Division in Scilab". Operands near the ends of the range are scaled first.
function complex_quotient(a::Float64, b::Float64, c::Float64, d::Float64)
    (isinf(c) || isinf(d)) && return quotient_by_infinity(a, b, c, d)
    top, bottom = safe_scale(a, b), safe_scale(c, d)
    a, b, c, d = a * top, b * top, c * bottom, d * bottom
    re, imaginary = abs(d) <= abs(c) ? robust_quotient(a, b, c, d) : conjugate_parts(robust_quotient(b, a, d, c)...)
    return Complex(re * (bottom / top), imaginary * (bottom / top))
end

conjugate_parts(re::Float64, imaginary::Float64) = (re, -imaginary)

function safe_scale(x::Float64, y::Float64)
    largest = abs(x) >= abs(y) ? abs(x) : abs(y)
    return largest >= 0x1p1023 ? 0.5 : largest <= 0x1p-969 ? 0x1p105 : 1.0
end

function robust_quotient(a::Float64, b::Float64, c::Float64, d::Float64)
    ratio = d / c
    reciprocal = inv(c + d * ratio)
    # Where a product underflows, the factors are taken in another order.
    part(x, y) = iszero(ratio) ? (x + d * (y / c)) * reciprocal :
                 iszero(y * ratio) ? x * reciprocal + (y * reciprocal) * ratio : (x + y * ratio) * reciprocal
    return (part(a, b), part(b, -a))
end

function quotient_by_infinity(a::Real, b::Real, c::Real, d::Real)
    isfinite(a) && isfinite(b) || return complex_nan(a)
    return Complex(zero(a) * sign(a) * sign(c), -zero(a) * sign(b) * sign(d))
end

# Smith's method divides through by the larger part of the divisor, so that no square overflows.
function smith_quotient(a::Real, b::Real, c::Real, d::Real)
    (isinf(c) || isinf(d)) && return quotient_by_infinity(a, b, c, d)
    if abs(c) <= abs(d)
        ratio = c / d
        return Complex((a * ratio + b) / (d + ratio * c), (b * ratio - a) / (d + ratio * c))
    end
    ratio = d / c
    return Complex((a + b * ratio) / (c + ratio * d), (b - a * ratio) / (c + ratio * d))
end

function inv(z::Complex)
    z.re isa Integer && return inv(float(z))
    c, d = z.re, z.im
    (isinf(c) || isinf(d)) && return Complex(copysign(zero(c), c), flipsign(-zero(d), d))
    c isa Union{Float16,Float32} && return oftype(z, conj(widen(z)) / abs2(widen(z)))
    c isa Float64 || return conj(z) / abs2(z)
    small, large = minmax(abs(c), abs(d))
    return 0x1p-510 <= large <= 0x1p510 ? conj(z) / fma(large, large, small * small) : extreme_inverse(c, d)
end

function extreme_inverse(c::Float64, d::Float64)
    scale = safe_scale(c, d)
    large, small = abs(d) <= abs(c) ? (c * scale, d * scale) : (-d * scale, -c * scale)
    ratio = small / large
    major = inv(fma(small, ratio, large))
    minor = -ratio * major
    return abs(d) <= abs(c) ? Complex(major * scale, minor * scale) : Complex(minor * scale, major * scale)
end

muladd(z::Complex, w::Complex, x::Complex) =
    Complex(muladd(z.re, w.re, -muladd(z.im, w.im, -x.re)), muladd(z.re, w.im, muladd(z.im, w.re, x.im)))
muladd(z::Complex, w::Complex, x::Real) =
    Complex(muladd(z.re, w.re, -muladd(z.im, w.im, -x)), muladd(z.re, w.im, z.im * w.re))
muladd(z::Complex, y::Real, x::Complex) = Complex(muladd(z.re, y, x.re), muladd(z.im, y, x.im))
muladd(z::Complex, y::Real, x::Real) = Complex(muladd(z.re, y, x), z.im * y)
muladd(y::Real, z::Complex, x::Number) = muladd(z, y, x)
muladd(y::Real, w::Real, x::Complex) = Complex(muladd(y, w, x.re), x.im)

function round(z::Complex, real_mode::RoundingMode=RoundNearest, imaginary_mode::RoundingMode=real_mode; options...)
    return Complex(round(z.re, real_mode; options...), round(z.im, imaginary_mode; options...))
end

function show(io::IO, z::Complex)
    z isa Complex{Bool} && return print(io, z == im ? "im" : "Complex($(z.re),$(z.im))")
    negative = signbit(z.im) && !isnan(z.im)
    space = get(io, :compact, false)::Bool ? "" : " "
    show(io, z.re)
    print(io, space, negative ? "-" : "+", space)
    magnitude = !negative ? z.im : z.im isa BitSigned ? -widen(z.im) : -z.im
    show(io, magnitude)
    print(io, magnitude isa Integer || (magnitude isa AbstractFloat && isfinite(magnitude)) ? "im" : "*im")
end

show_unquoted(io::IO, z::Complex, ::Int, precedence::Int) =
    precedence >= operator_precedence(:+) ? (print(io, '('); show(io, z); print(io, ')')) : show(io, z)
