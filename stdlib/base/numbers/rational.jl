# Exact fractions, kept in lowest terms with the sign in the numerator. Arithmetic is checked for overflow.

export Rational, //, numerator, denominator, rationalize

# Tells the constructor that the terms need no reducing.
struct LowestTerms end

"""
    Rational{T}

An exact fraction of two integers of type `T`, written `3//4`.
"""
struct Rational{T<:Integer} <: Real
    num::T
    den::T

    Rational{T}(::LowestTerms, num::Integer, den::Integer) where {T<:Integer} = new{T}(num, den)
end

unsafe_rational(::Type{T}, num::Integer, den::Integer) where {T} = Rational{T}(LowestTerms(), num, den)
unsafe_rational(num::Integer, den::Integer) = unsafe_rational(promote_typeof(num, den), num, den)

function Rational{T}(num::Integer, den::Integer) where {T<:Integer}
    iszero(num) && iszero(den) && throw(ArgumentError("invalid rational: zero($T)//zero($T)"))
    top, bottom = T === BigInt ? divgcd(BigInt(num), BigInt(den)) : divgcd(num, den)
    return with_positive_denominator(T, top, bottom)
end

function with_positive_denominator(::Type{T}, num::Integer, den::Integer) where {T}
    den < 0 || return unsafe_rational(T, num, den)
    -den < 0 && throw(ArgumentError("invalid rational: denominator can't be typemin($(typeof(den)))"))
    return unsafe_rational(T, checked_neg(num), -den)
end

# The name under which packages know it.
checked_den(num::Integer, den::Integer) = with_positive_denominator(promote_typeof(num, den), promote(num, den)...)

function divgcd(x::Integer, y::Integer)
    common = gcd(x, y)
    return (div(x, common), div(y, common))
end

Rational(num::Integer, den::Integer) = Rational{promote_typeof(num, den)}(promote(num, den)...)
Rational(n::Integer) = unsafe_rational(n, one(n))
Rational(x::Rational) = x
Rational(x::IEEEFloat) = Rational{Int}(x)
Rational(x::BigFloat) = Rational{BigInt}(x)
Rational{T}(n::Integer) where {T<:Integer} = unsafe_rational(T, n, one(T))
Rational{T}(x::Rational) where {T<:Integer} = unsafe_rational(T, x.num, x.den)
Rational{T}(x::Rational{T}) where {T<:Integer} = x
Rational{T}(x::AbstractIrrational) where {T<:Integer} = rationalize(T, BigFloat(x); tol=0)

function Rational{T}(x::AbstractFloat) where {T<:Integer}
    fraction = rationalize(T, x; tol=0)
    convert(typeof(x), fraction) == x || throw(InexactError(:Rational, Rational{T}, x))
    return fraction
end

Bool(x::Rational) = x == 0 ? false : x == 1 ? true : throw(InexactError(:Bool, Bool, x))

function (::Type{T})(x::Rational) where {T<:Integer}
    return isinteger(x) ? convert(T, x.num) : throw(InexactError(nameof(T), T, x))
end

(::Type{T})(x::Rational) where {T<:AbstractFloat} = fraction_as_float(T, x.num, x.den)

function fraction_as_float(::Type{T}, num::Integer, den::Integer) where {T}
    T === AbstractFloat && return float(num) / float(den)
    P = promote_type(T, typeof(num))
    return convert(T, convert(P, num) / convert(P, den))
end

big(x::Rational) = unsafe_rational(BigInt, x.num, x.den)
widen(::Type{Rational{T}}) where {T} = Rational{widen(T)}

promote_rule(::Type{Rational{T}}, ::Type{S}) where {T<:Integer,S<:Integer} = Rational{promote_type(T, S)}
promote_rule(::Type{Rational{T}}, ::Type{Rational{S}}) where {T<:Integer,S<:Integer} = Rational{promote_type(T, S)}
promote_rule(::Type{Rational{T}}, ::Type{S}) where {T<:Integer,S<:AbstractFloat} = promote_type(T, S)

//(num::Integer, den::Integer) = Rational(num, den)
//(x::Rational, y::Integer) = x / Rational(y)
//(x::Integer, y::Rational) = Rational(x) / y
//(x::Rational, y::Rational) = x / y
//(x::Complex, y::Real) = Complex(real(x) // y, imag(x) // y)
//(x::Number, y::Complex) = (x * conj(y)) // abs2(y)

numerator(x::Integer) = x
numerator(x::Rational) = x.num
denominator(x::Integer) = one(x)
denominator(x::Rational) = x.den
decompose(x::Rational) = (x.num, 0, x.den)

function show(io::IO, x::Rational)
    show(io, x.num)
    isone(x.den) && get(io, :typeinfo, Any) <: Rational && return nothing
    print(io, "//")
    show(io, x.den)
end

typemin(::Type{Rational{T}}) where {T<:Integer} = T <: Signed ? unsafe_rational(T, -1, 0) : unsafe_rational(T, 0, 1)
typemax(::Type{Rational{T}}) where {T<:Integer} = unsafe_rational(T, 1, 0)
iszero(x::Rational) = iszero(x.num)
isinteger(x::Rational) = isone(x.den)
isfinite(x::Rational) = !iszero(x.den)
isnan(::Rational) = false
ispow2(x::Rational) = ispow2(x.num) && ispow2(x.den)
signbit(x::Rational) = signbit(x.num)
sign(x::Rational) = convert(typeof(x), sign(x.num))
abs(x::Rational) = unsafe_rational(checked_abs(x.num), x.den)
inv(x::Rational{T}) where {T} = with_positive_denominator(T, x.den, x.num)
+(x::Rational) = unsafe_rational(+x.num, x.den)

function -(x::Rational)
    x.num isa BitSigned && x.num == typemin(x.num) && throw(OverflowError("rational numerator is typemin(T)"))
    x.num isa Unsigned && !iszero(x) && throw(OverflowError("cannot negate unsigned number"))
    return unsafe_rational(-x.num, x.den)
end

# Terms of different types are brought to one first, since one of them may be unsigned.
for op in (:+, :-, :*, :/, :rem, :mod)
    @eval $op(x::Rational, y::Rational) = $op(promote(x, y)...)
end

function combine_fractions(op, x::Rational, y::Rational)
    x_share, y_share = divgcd(x.den, y.den)
    num, den = op(checked_mul(x.num, y_share), checked_mul(y.num, x_share)), checked_mul(x.den, y_share)
    (num isa BigInt && op !== rem && op !== mod && !iszero(den)) || return Rational(num, den)
    # A sum can only share with its denominator a factor that both denominators had, and that is a far smaller number.
    common = gcd(num, div(y.den, y_share))
    return isone(common) ? unsafe_rational(num, den) : unsafe_rational(div(num, common), div(den, common))
end

+(x::R, y::R) where {R<:Rational} = isinf(x) && x == y ? x : combine_fractions(checked_add, x, y)
-(x::R, y::R) where {R<:Rational} = isinf(x) && isinf(y) && x != y ? x : combine_fractions(checked_sub, x, y)
rem(x::R, y::R) where {R<:Rational} = combine_fractions(rem, x, y)
mod(x::R, y::R) where {R<:Rational} = combine_fractions(mod, x, y)

function *(x::R, y::R) where {R<:Rational}
    x_num, y_den = divgcd(x.num, y.den)
    x_den, y_num = divgcd(x.den, y.num)
    return unsafe_rational(checked_mul(x_num, y_num), checked_mul(x_den, y_den))
end

function /(x::R, y::R) where {R<:Rational}
    x_num, y_num = divgcd(x.num, y.num)
    x_den, y_den = divgcd(x.den, y.den)
    num = checked_mul(x_num, y_den)
    den = checked_mul(x_den, y_num)
    # A denominator of zero has lost the divisor's sign.
    return with_positive_denominator(typeof(num), iszero(den) && y_num < 0 ? -num : num, den)
end

function ^(x::Rational, n::Integer)
    base = n < 0 ? inv(x) : x
    return unsafe_rational(checked_pow(base.num, uabs(n)), checked_pow(base.den, uabs(n)))
end

function div(x::Rational, y::Rational, mode::RoundingMode)
    quotient = x / y
    return div(quotient.num, quotient.den, mode)
end

round_to_whole(x::Rational, mode::RoundingMode) = isinf(x) ? x : convert(typeof(x), div(x.num, x.den, mode))

function round(::Type{T}, x::Rational, mode::RoundingMode) where {T}
    isinf(x) && T <: Integer && throw(DivideError())
    return convert(T, round_to_whole(x, mode))
end

==(x::Rational, y::Rational) = x.num == y.num && x.den == y.den
==(x::Rational, y::Integer) = isone(x.den) && x.num == y
==(x::Integer, y::Rational) = y == x

for op in (:<, :<=)
    @eval function $op(x::Rational, y::Rational)
        if x isa Rational{Int} && y isa Rational{Int} && x.den != y.den
            mul_overflows(x.num, y.den) || mul_overflows(x.den, y.num) || return $op(x.num * y.den, x.den * y.num)
        end
        return x.den == y.den ? $op(x.num, y.num) : $op(widemul(x.num, y.den), widemul(x.den, y.num))
    end
    @eval $op(x::Rational, y::Integer) = $op(x, Rational(y))
    @eval $op(x::Integer, y::Rational) = $op(Rational(x), y)
end

for op in (:(==), :<, :<=)
    @eval $op(x::Rational, y::AbstractFloat) = $op(versus_float(x, y), 0.0)
    @eval $op(x::AbstractFloat, y::Rational) = $op(0.0, versus_float(y, x))
end

# Has the sign of x - y. Rounding cannot change that unless the two are close.
function versus_float(x::Rational, y::AbstractFloat)
    difference = x.num isa BitInteger && y isa Float64 ? Float64(x) - y : NaN
    return y isa Float64 && abs(difference) > 1e-14 * abs(y) ? difference : compare_exactly(x, y)
end

function hash(x::Rational{<:BitInteger64}, seed::UInt)
    isone(x.den) && return hash(x.num, seed)
    ispow2(x.den) && uabs(x.num) < 1 << 53 && return hash(Float64(x), seed)
    if x isa Rational{Int} && x.den > 0 && !ispow2(x.den)
        num_zeros, den_zeros = trailing_zeros(x.num), trailing_zeros(x.den)
        return hash_odd_fraction(x.num >> num_zeros, num_zeros - den_zeros, x.den >> den_zeros, seed)
    end
    return invoke(hash, Tuple{Real,UInt}, x, seed)
end

gcd(x::Rational) = abs(x)
lcm(x::Rational) = abs(x)
gcd(x::Rational, y::Rational) = unsafe_rational(gcd(x.num, y.num), lcm(x.den, y.den))
lcm(x::Rational, y::Rational) = unsafe_rational(lcm(x.num, y.num), gcd(x.den, y.den))

function gcdx(x::Rational, y::Rational)
    common = gcd(x, y)
    iszero(common) && return (common, one(common.num), zero(common.num))
    isinf(common) && return (common, oftype(common.num, isinf(x)), oftype(common.num, isinf(y)))
    _, u, v = gcdx(div(x, common), div(y, common))
    return (common, u, v)
end

"""
    rationalize([T=Int,] x; tol=eps(x))

The simplest fraction with terms of type `T` that is within `tol` of `x`.
"""
rationalize(x::Real; options...) = rationalize(Int, x; options...)
rationalize(z::Complex; options...) = rationalize(Int, z; options...)
rationalize(::Type{T}, x::AbstractFloat, tol::Real) where {T<:Integer} = rationalize(T, x; tol)
rationalize(::Type{T}, x::AbstractIrrational; tol::Real=0) where {T<:Integer} = rationalize(T, BigFloat(x); tol)

function rationalize(::Type{T}, z::Complex; options...) where {T<:Integer}
    return Complex(rationalize(T, z.re; options...), rationalize(T, z.im; options...))
end

function rationalize(::Type{T}, x::Union{AbstractFloat,Rational,Integer};
                     tol::Real=x isa AbstractFloat ? eps(x) : 0) where {T<:Integer}
    tol < 0 && throw(ArgumentError("Tolerance can not be negative. tol=$tol"))
    T <: Unsigned && x < 0 && throw(OverflowError("cannot negate unsigned number"))
    isnan(x) && return Rational{T}(T(x))
    isinf(x) && return unsafe_rational(T, x < 0 ? -1 : 1, 0)
    magnitude = simplest_fraction(exact_fraction(abs(x)), exact_fraction(tol), hastypemax(T) ? typemax(T) : nothing)
    return Rational{T}(x < 0 ? -magnitude : magnitude)
end

function exact_fraction(x::Real)
    digits, power, divisor = decompose(x)
    return (BigInt(digits) << max(power, 0)) // (BigInt(divisor) << max(-power, 0))
end

# Follows the continued fraction of `x` until it is within `tolerance`, or until its terms would pass `limit`.
function simplest_fraction(x::Rational{BigInt}, tolerance::Rational{BigInt}, limit::Union{Nothing,Integer})
    num, den = BigInt(1), BigInt(0)
    earlier_num, earlier_den = den, num
    dividend, divisor = x.num, x.den
    while true
        term, remainder = divrem(dividend, divisor)
        close_enough = remainder * tolerance.den <= tolerance.num * x.den * (term * den + earlier_den)
        if close_enough && !iszero(den)
            # A smaller last term may be close enough too.
            slack = tolerance.num * x.den
            term = cld(dividend * tolerance.den - slack * earlier_den, divisor * tolerance.den + slack * den)
        end
        next_num, next_den = term * num + earlier_num, term * den + earlier_den
        limit !== nothing && max(next_num, next_den) > limit && return unsafe_rational(num, den)
        close_enough && return unsafe_rational(next_num, next_den)
        earlier_num, earlier_den, num, den = num, den, next_num, next_den
        dividend, divisor = divisor, remainder
    end
end

function exponent(x::Rational)
    (iszero(x) || isinf(x)) && return exponent(float(x))
    estimate = exponent(x.num) - exponent(x.den)
    return estimate - (abs(big(x)) < (big(2) // 1)^estimate)
end
