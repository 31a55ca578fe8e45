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

real(z::Complex) = z.re
real(::Type{Complex{T}}) where {T<:Real} = T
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
    return a isa Integer ? smith_quotient(/, float(a), float(b), float(c), float(d)) : smith_quotient(/, a, b, c, d)
end

function complex_quotient(a::T, b::T, c::T, d::T) where {T<:AbstractFloat}
    return Complex{T}(smith_quotient(/, widen(a), widen(b), widen(c), widen(d)))
end

function complex_quotient(a::Float64, b::Float64, c::Float64, d::Float64)::ComplexF64
    1e307 < max(abs(a), abs(b)) < Inf && return complex_quotient(a / 32, b / 32, c, d) * 32
    1e307 < max(abs(c), abs(d)) < Inf && return complex_quotient(a, b, c / 32, d / 32) / 32
    0 < max(abs(c), abs(d)) < 1e-292 && return complex_quotient(a, b, c * 0x1p106, d * 0x1p106) * 0x1p106
    # Multiplying by the reciprocal gives the last digits that Julia gives.
    return smith_quotient((x, y) -> x * inv(y), a, b, c, d)
end

# Smith's method divides through by the larger part of the divisor, so that no square overflows.
function smith_quotient(divide::Function, a::Real, b::Real, c::Real, d::Real)
    if (isinf(c) || isinf(d)) && isfinite(a) && isfinite(b)
        return Complex(zero(a) * sign(a) * sign(c), -zero(a) * sign(b) * sign(d))
    end
    swapped = abs(d) > abs(c)
    if swapped
        a, b, c, d = b, a, d, c
    end
    ratio = d / c
    re, imaginary = iszero(ratio) ? (a + d * (b / c), b - d * (a / c)) : (a + b * ratio, b - a * ratio)
    return Complex(divide(re, c + d * ratio), divide(swapped ? -imaginary : imaginary, c + d * ratio))
end

function inv(z::Complex)
    z.re isa Union{Integer,AbstractFloat} || return conj(z) / abs2(z)
    c, d = float(z.re), float(z.im)
    (isinf(c) || isinf(d)) && return Complex(copysign(zero(c), c), flipsign(-zero(d), d))
    square = c * c + d * d
    floatmin(c) < square < floatmax(c) || return complex_quotient(one(c), zero(c), c, d)
    return Complex(c / square, -d / square)
end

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
