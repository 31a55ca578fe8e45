# The parts of a floating-point number, and its neighbours on the number line.

export eps, floatmin, floatmax, maxintfloat, nextfloat, prevfloat, precision, issubnormal, exponent, significand
export frexp, ldexp, modf

for (T, U, fraction, bias) in ((:Float16, :UInt16, 10, 15), (:Float32, :UInt32, 23, 127), (:Float64, :UInt64, 52, 1023))
    @eval uinttype(::Type{$T}) = $U
    @eval significand_bits(::Type{$T}) = $fraction
    @eval exponent_bias(::Type{$T}) = $bias
end

float_bits(x::IEEEFloat) = bitcast(uinttype(typeof(x)), x)
exponent_bits(::Type{T}) where {T<:IEEEFloat} = bit_width(uinttype(T)) - significand_bits(T) - 1
exponent_max(::Type{T}) where {T<:IEEEFloat} = exponent_bias(T)
sign_mask(::Type{T}) where {T<:IEEEFloat} = float_bits(-zero(T))
exponent_mask(::Type{T}) where {T<:IEEEFloat} = float_bits(typemax(T))
exponent_one(::Type{T}) where {T<:IEEEFloat} = float_bits(one(T))
exponent_half(::Type{T}) where {T<:IEEEFloat} = float_bits(T(0.5))
exponent_raw_max(::Type{T}) where {T<:IEEEFloat} = 2 * exponent_bias(T) + 1
significand_mask(::Type{T}) where {T<:IEEEFloat} = ~(sign_mask(T) | exponent_mask(T))

precision(::Type{T}; base::Integer=2) where {T<:IEEEFloat} = digits_in_base(significand_bits(T) + 1, base)
precision(x::AbstractFloat; base::Integer=2) = precision(typeof(x); base)

function digits_in_base(bits::Int, base::Integer)
    base > 1 || throw(DomainError(base, "`base` cannot be less than 2."))
    return base == 2 ? bits : floor(Int, bits / log2(base))
end

floatmin(::Type{T}) where {T<:IEEEFloat} = bitcast(T, one(uinttype(T)) << significand_bits(T))
floatmax(::Type{T}) where {T<:IEEEFloat} = bitcast(T, exponent_mask(T) - one(uinttype(T)))
eps(::Type{T}) where {T<:IEEEFloat} = T(1 / (1 << significand_bits(T)))
maxintfloat(::Type{T}) where {T<:IEEEFloat} = T(2 << significand_bits(T))
maxintfloat(::Type{T}, ::Type{S}) where {T<:AbstractFloat,S<:Integer} = min(maxintfloat(T), T(typemax(S)))

for f in (:floatmin, :floatmax, :maxintfloat)
    @eval $f(x::AbstractFloat) = $f(typeof(x))
    @eval $f() = $f(Float64)
end

eps() = eps(Float64)

"""
    eps(x)

The gap from `x` to the next float of greater magnitude. For a type, the gap at one.
"""
function eps(x::AbstractFloat)
    isfinite(x) || return convert(typeof(x), NaN)
    return abs(x) >= floatmin(x) ? ldexp(eps(typeof(x)), exponent(x)) : nextfloat(zero(x))
end

issubnormal(x::IEEEFloat) = !iszero(x) && abs(x) < floatmin(x)

nextfloat(x::AbstractFloat) = nextfloat(x, 1)
prevfloat(x::AbstractFloat) = nextfloat(x, -1)
prevfloat(x::AbstractFloat, steps::Integer) = nextfloat(x, -BigInt(steps))
prevfloat(x::IEEEFloat, steps::Integer) = -nextfloat(-x, steps)

function nextfloat(x::T, steps::Integer) where {T<:IEEEFloat}
    isnan(x) && return x
    U = uinttype(T)
    infinity = exponent_mask(T)
    magnitude = float_bits(abs(x))
    negative = signbit(x)
    distance = clamp(uabs(steps), U)
    if (steps < 0) == negative
        magnitude = distance > infinity - magnitude ? infinity : magnitude + distance
    elseif distance > magnitude
        magnitude = min(infinity, distance - magnitude)
        negative = !negative
    else
        magnitude -= distance
    end
    return negative ? -bitcast(T, magnitude) : bitcast(T, magnitude)
end

# Integers (n, p, d) with x == n * 2^p / d, where d is zero for NaN and the infinities.
function decompose(x::IEEEFloat)
    isnan(x) && return (0, 0, 0)
    isinf(x) && return (x < 0 ? -1 : 1, 0, 0)
    T = typeof(x)
    bits = float_bits(abs(x)) % Int
    biased = bits >> significand_bits(T)
    fraction = bits & (significand_mask(T) % Int)
    biased == 0 || (fraction |= 1 << significand_bits(T))
    return (fraction, max(biased, 1) - exponent_bias(T) - significand_bits(T), signbit(x) ? -1 : 1)
end

decompose(x::Integer) = (x, 0, 1)

function exponent(x::Union{AbstractFloat,Integer})
    isfinite(x) || throw(DomainError(x, "Cannot be NaN or Inf."))
    iszero(x) && throw(DomainError(x, x isa Integer ? "cannot be zero" : "Cannot be ±0.0."))
    digits, power, _ = decompose(x)
    return top_set_bit(uabs(digits)) + power - 1
end

significand(x::AbstractFloat) = iszero(x) || !isfinite(x) ? x : ldexp(x, -exponent(x))

function frexp(x::AbstractFloat)
    (iszero(x) || !isfinite(x)) && return (x, 0)
    power = exponent(x) + 1
    return (ldexp(x, -power), power)
end

ldexp(x::T, power::Integer) where {T<:IEEEFloat} = T(scale_float64(Float64(x), clamp(power, Int)))

modf(x::Real) = (rem(x, one(x)), trunc(x))
modf(x::AbstractFloat) = (copysign(isinf(x) ? zero(x) : x - trunc(x), x), trunc(x))
