# Number theory and combinatorics on integers, and their digits.

export gcd, lcm, gcdx, invmod, isqrt, factorial, binomial, nextprod, ndigits, digits, digits!

"""
    gcd(x...)

The greatest common divisor of integers or rationals, never negative.
"""
gcd(x::Integer) = checked_abs(x)

"""
    lcm(x...)

The least common multiple of integers or rationals, never negative.
"""
lcm(x::Integer) = checked_abs(x)
gcd(x::Real, y::Real) = typeof(x) === typeof(y) ? throw(MethodError(gcd, (x, y))) : gcd(promote(x, y)...)
lcm(x::Real, y::Real) = typeof(x) === typeof(y) ? throw(MethodError(lcm, (x, y))) : lcm(promote(x, y)...)
for f in (:gcd, :lcm)
    @eval $f(x::Unsigned, y::Signed) = $f(promote(x, abs(y))...)
    @eval $f(x::Signed, y::Unsigned) = $f(promote(abs(x), y)...)
end

gcd(x::Real, y::Real, z::Real, rest::Real...) = gcd(gcd(x, y), z, rest...)
lcm(x::Real, y::Real, z::Real, rest::Real...) = lcm(lcm(x, y), z, rest...)
gcd(values::AbstractArray{<:Real}) = foldl(gcd, values; init=zero(eltype(values)))
lcm(values::AbstractArray{<:Real}) = isempty(values) ? one(eltype(values)) : abs(foldl(lcm, values))

function gcd(x::T, y::T) where {T<:BitInteger}
    result = gcd_int(x, y)
    result < 0 && throw(OverflowError("gcd($x, $y) overflows"))
    return result
end

function gcd(x::T, y::T) where {T<:Integer}
    while !iszero(y)
        x, y = y, rem(x, y)
    end
    return checked_abs(x)
end

function lcm(x::T, y::T) where {T<:Integer}
    (iszero(x) || iszero(y)) && return zero(x)
    return checked_abs(checked_mul(x, div(y, gcd(x, y))))
end

"""
    gcdx(x, y)

A tuple `(d, u, v)` in which `d == gcd(x, y) == u*x + v*y`.
"""
function gcdx(x::Integer, y::Integer)
    T = promote_typeof(x, y)
    T <: Unsigned && (x < 0 || y < 0) && return map(n -> n % T, gcdx(BigInt(x), BigInt(y)))
    a, b = promote(x, y)
    u, next_u = oneunit(a), zero(a)
    v, next_v = zero(a), oneunit(a)
    while !iszero(b)
        quotient = div(a, b)
        a, b = b, a - quotient * b
        u, next_u = next_u, u - quotient * next_u
        v, next_v = next_v, v - quotient * next_v
    end
    return a < 0 ? (-a, -u, -v) : (a, u, v)
end

gcdx(x::Real, y::Real) = typeof(x) === typeof(y) ? throw(MethodError(gcdx, (x, y))) : gcdx(promote(x, y)...)

"""
    invmod(x, m)

The `y` for which `x*y` is one modulo `m`.
"""
function invmod(x::Integer, modulus::Integer)
    iszero(modulus) && throw(DomainError(modulus, "`m` must not be 0."))
    # The coefficients are signed, which unsigned operands cannot hold.
    divisor, inverse, _ = x isa Int && modulus isa Int ? gcdx(x, modulus) : gcdx(BigInt(x), BigInt(modulus))
    isone(divisor) || throw(DomainError((x, modulus), "Greatest common divisor is $divisor."))
    return convert(typeof(mod(x, modulus)), mod(inverse, modulus))
end

"""
    isqrt(n)

The largest integer whose square is at most `n`.
"""
isqrt(x::Integer) = convert(typeof(x), isqrt(BigInt(x)))

function isqrt(x::BitInteger64)
    # Rounding to a float can only push the root up, and by less than one.
    root = min(float_to_int(Int, sqrt(Float64(x))) % UInt64, 0x00000000ffffffff)
    return (root * root > x % UInt64 ? root - 0x1 : root) % typeof(x)
end

"""
    factorial(n)

The product of `1:n`. It raises `OverflowError` where `factorial(big(n))` is needed.
"""
function factorial(n::Integer)
    n < 0 && throw(DomainError(n, n isa BitInteger ? "`n` must not be negative." : "`n` must be nonnegative."))
    if n isa BitInteger && n > (n isa BitInteger64 ? 20 : n isa Int128 ? 33 : 34)
        throw(OverflowError("$n is too large to look up in the table; consider using `factorial(big($n))` instead"))
    end
    result = n isa Union{Bool,BitInteger32} ? 1 : one(n)
    for i in 2:Int(n)
        result *= convert(typeof(result), i)
    end
    return n isa Union{Int32,UInt32} ? convert(typeof(n), result) : result
end

"""
    binomial(n, k)

The number of ways to choose `k` of `n` things.
"""
function binomial(top::T, bottom::T) where {T<:Integer}
    n, k = top, bottom
    k < 0 && return zero(n)
    negate = n < 0 && isodd(k)
    n < 0 && (n = k - n - one(n))
    k > n && return zero(n)
    k = min(k, n - k)
    k > typemax(Int) && throw(OverflowError("binomial($top, $bottom) overflows"))
    result = i = one(n)
    while i <= k
        factor = n - k + i
        if result isa BitInteger && mul_overflows(result, factor)
            # Dividing first keeps the step within the size of its result.
            common = gcd(result, i)
            result, factor = div(result, common), div(factor, div(i, common))
            mul_overflows(result, factor) && throw(OverflowError("binomial($top, $bottom) overflows"))
            result *= factor
        else
            result = div(result * factor, i)
        end
        i += one(i)
    end
    return negate ? -result : result
end

function binomial(x::Number, k::Integer)
    x isa Integer && return binomial(promote(x, k)...)
    result = one(x) / one(k)
    k < 0 && return zero(result)
    for i in 1:k
        result *= (x - (i - 1)) / i
    end
    return result
end

function nextprod(factors::Union{Tuple{Vararg{Integer}},AbstractVector{<:Integer}}, x::Real)
    x > typemax(Int) && throw(ArgumentError("unsafe for x > typemax(Int), got $x"))
    best = smallest_product(Int128[factor for factor in factors if factor > 1], 1, Int128(1), ceil(Int, x))
    return Int(best)
end

function smallest_product(factors::Vector{Int128}, index::Int, product::Int128, target::Int)
    product >= target && return product
    index > length(factors) && return typemax(Int128)
    return min(smallest_product(factors, index, product * factors[index], target),
               smallest_product(factors, index + 1, product, target))
end

"""
    ndigits(n; base=10, pad=1)

The number of digits of `n`, and at least `pad`.
"""
ndigits(n::Integer; base::Integer=10, pad::Integer=1) = max(Int(pad), ndigits0z(n, base))

# The number of digits, none for zero.
function ndigits0z(n::Integer, base::Integer=10)
    -1 <= base <= 1 && throw(DomainError(base, "The base must not be in `[-1, 0, 1]`."))
    n isa BigInt && 2 <= base <= 62 && return sizeof(format_big(big_data(abs(n)), Int(base), 0))
    return base < 0 ? count_digits(BigInt(n), base, RoundUp) : count_digits(n, base, RoundToZero)
end

function count_digits(n::Integer, base::Integer, mode::RoundingMode)
    count = 0
    rest = n + zero(base)
    while !iszero(rest)
        rest = div(rest, base, mode)
        count += 1
    end
    return count
end

"""
    digits([T,] n; base=10, pad=1)

The digits of `n`, lowest first, with zeros added so that there are at least `pad`.
"""
digits(n::Integer; base::Integer=10, pad::Integer=1) = digits(typeof(base), n; base, pad)

function digits(::Type{T}, n::Integer; base::Integer=10, pad::Integer=1) where {T<:Integer}
    return digits!(Vector{T}(undef, ndigits(n; base, pad)), n; base)
end

function digits!(places::AbstractVector{T}, n::Integer; base::Integer=10) where {T<:Integer}
    -1 <= base <= 1 && throw(DomainError(base, "base must be ≥ 2 or ≤ -2"))
    hastypemax(T) && abs(base) - 1 > typemax(T) && throw(ArgumentError("type $T too small for base $base"))
    base < 0 && return fill_digits!(places, BigInt(n), base, RoundUp)
    n isa BigInt && base <= 62 && return fill_big_digits!(places, n, Int(base))
    return fill_digits!(places, n, base, RoundToZero)
end

function fill_digits!(places::AbstractVector, n::Integer, base::Integer, mode::RoundingMode)
    for i in eachindex(places)
        places[i] = rem(n, base, mode)
        n = div(n, base, mode)
    end
    return places
end

function fill_big_digits!(places::AbstractVector, n::BigInt, base::Int)
    text = format_big(big_data(abs(n)), base, length(places))
    for (offset, i) in enumerate(eachindex(places))
        places[i] = flipsign(digit_value(text[end+1-offset], base), n)
    end
    return places
end
