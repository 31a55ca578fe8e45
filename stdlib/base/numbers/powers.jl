# Powers: by squaring, of floats, with literal exponents, and modular ones.

export powermod, ispow2, nextpow, prevpow

^(x::Number, n::Integer) = power_by_squaring(x, n)
^(x::Number, y::Rational) = x^(y.num / y.den)
^(x::AbstractFloat, y::Rational) = x^convert(typeof(x), y)

function ^(x::BitInteger, n::BitInteger)
    n < 0 && return negative_power(x, n)
    return pow_int(x, n)
end

function power_by_squaring(base, n::Integer)
    x = base isa Union{Complex,AbstractIrrational} ? convert(typeof(base * base), base) : base
    n == 0 && return one(x)
    n == 1 && return copy(x)
    n < 0 && return negative_power(x, n)
    while iseven(n)
        x *= x
        n >>= 1
    end
    result = x
    while (n >>= 1) > 0
        x *= x
        isodd(n) && (result *= x)
    end
    return result
end

function negative_power(x, n::Integer)
    isone(x) && return copy(x)
    isone(-x) && return iseven(n) ? one(x) : copy(x)
    throw(DomainError(n, negative_power_advice(x, n)))
end

function negative_power_advice(x, n::Integer)
    x isa Integer && return string("Cannot raise an integer x to a negative power ", n, ".\nMake x or ", n,
                                   " a float by adding a zero decimal (e.g., 2.0^", n, " or 2^", float(n),
                                   " instead of 2^", n, ")or write 1/x^", -n, ", float(x)^", n, ", x^float(", n,
                                   ") or (x//1)^", n, ".")
    return string("Cannot raise an integer x to a negative power ", n, ".\nConvert input to float.")
end

function ^(x::T, y::T) where {T<:IEEEFloat}
    (y == 3 || y == -1 || y == -2) && return x^unsafe_trunc(Int, y)
    x < 0 && isfinite(x) && isfinite(y) && !isinteger(y) && throw(complex_power_error(x))
    return T(pow_float64(Float64(x), Float64(y)))
end

# The exponents that have a `literal_pow` give what that gives, and the others are rounded once.
function ^(x::T, n::Integer) where {T<:IEEEFloat}
    T === Float16 && return Float16(Float32(x)^n)
    n == 2 && return x * x
    n == 3 && return x * x * x
    n == -1 && return inv(x)
    n == -2 && return inv(x) * inv(x)
    # A huge exponent loses its parity as a float.
    magnitude = T(pow_float64(abs(Float64(x)), Float64(n)))
    return isodd(n) ? copysign(magnitude, x) : magnitude
end

function complex_power_error(x::Real)
    return DomainError(x, "Exponentiation yielding a complex result requires a complex argument.\n" *
                          "Replace x^y with (x+0im)^y, Complex(x)^y, or similar.")
end

# `x^2` is lowered to `literal_pow(^, x, Val(2))`.
literal_pow(f, x, ::Val{n}) where {n} = f(x, n)

function literal_pow(::typeof(^), x, ::Val{n}) where {n}
    n >= 0 && return x^n
    return x isa MachineInteger ? Float64(x)^n : x isa AbstractFloat ? x^n : inv(x)^-n
end

const HWReal = Union{BitInteger64,Float32,Float64}

literal_pow(::typeof(^), x::Union{HWReal,Complex{<:HWReal}}, ::Val{2}) = x * x
literal_pow(::typeof(^), x::Union{HWReal,Complex{<:HWReal}}, ::Val{3}) = x * x * x
literal_pow(::typeof(^), x::HWReal, ::Val{-1}) = inv(x)
literal_pow(::typeof(^), x::HWReal, ::Val{-2}) = (reciprocal = inv(x); reciprocal * reciprocal)

"""
    powermod(x, n, m)

`mod(x^n, m)`, computed without overflow.
"""
function powermod(x::Integer, n::Integer, modulus::T) where {T<:Integer}
    n < 0 && modulus isa BigInt && !isone(gcd(x, modulus)) && throw(DivideError())
    n < 0 && return powermod(invmod(x, modulus), -widen(n), modulus)
    x isa Int && n isa Int && modulus isa Int && modulus > 0 && return powermod_int64(x, n, modulus)
    if x isa BitInteger && n isa BitInteger && T <: BitInteger && 0 < modulus <= typemax(Int) && n <= typemax(Int)
        return powermod_int64(mod(x, modulus) % Int, n % Int, modulus % Int) % T
    end
    square = mod(BigInt(x), modulus)
    result = mod(BigInt(1), modulus)
    bits = BigInt(n)
    for k in 0:top_set_bit(n)-1
        magnitude_bit(bits, k) && (result = mod(result * square, modulus))
        square = mod(square * square, modulus)
    end
    return x isa BigInt || n isa BigInt ? result : convert(T, result)
end

ispow2(x::Number) = isreal(x) && ispow2(real(x))
ispow2(x::Real) = float(x) == x && ispow2(float(x))
ispow2(x::Integer) = x > 0 && count_ones(x) == 1
ispow2(x::AbstractFloat) = x > 0 && isfinite(x) && significand(x) == 1

function check_power_arguments(base::Real, x::Real)
    base > 1 || throw(DomainError(base, "`a` must be greater than 1."))
    isfinite(x) || throw(InexactError(:trunc, Int, x))
end

function nextpow(base::Real, x::Real)
    x > 0 || throw(DomainError(x, "`x` must be positive."))
    check_power_arguments(base, x)
    x <= 1 && return one(base)
    base == 2 && x isa Integer && return next_power_of_two(x)
    below = prevpow(base, x)
    below >= x && return below
    below isa BitInteger && mul_overflows(promote(below, base)...) &&
        throw(OverflowError("result is beyond the range of type of the base"))
    return below * base
end

function next_power_of_two(x::Integer)
    result = one(x) << top_set_bit(x - one(x))
    return result > 0 ? result : throw(OverflowError("result is beyond the range of type of the base"))
end

function prevpow(base::Real, x::Real)
    x >= 1 || throw(DomainError(x, "`x` must be ≥ 1."))
    check_power_arguments(base, x)
    base == 2 && x isa Integer && return one(x) << (top_set_bit(x) - 1)
    if base isa BitInteger && x isa BitInteger && x <= typemax(base)
        power = one(base)
        while power <= div(x, base)
            power *= base
        end
        return power
    end
    base isa BitInteger && x > typemax(base) &&
        throw(DomainError(x, "argument is beyond the range of type of the base"))
    # The logarithm may be off by one either way.
    wide = base isa Integer ? BigInt(base) : base
    n = floor(Int, log(base, x)) + 1
    while wide^n > x
        n -= 1
    end
    return convert(typeof(base), wide^n)
end
