# Integers of any size. The arithmetic is done by intrinsics, which take the `data` of a BigInt or a machine integer.

export BigInt

"""
    BigInt

An integer of any size. Make one with `big(n)` or `big\"123\"`.
"""
mutable struct BigInt <: Signed
    # The sign as one byte (-1, 0 or 1), then the magnitude from its lowest byte to its highest that is not zero.
    # Only the functions of Base.GMP.MPZ change it.
    data::String

    BigInt(::Val{:data}, data::String) = new(data)
end

const BigOperand = Union{BigInt,MachineInteger}

big_from_data(data::String) = BigInt(Val{:data}(), data)
big_data(x::BigInt) = getfield(x, :data)
big_operand(x::BigInt) = big_data(x)
big_operand(x::MachineInteger) = x
big_sign(x::BigInt) = Int(string_byte(big_data(x), 1) % Int8)

BigInt(; nbits::Integer=0) = BigInt(0)
BigInt(x::BigInt) = x
BigInt(x::MachineInteger) = big_from_data(big_shift(x, 0))
function BigInt(x::Integer)
    typemin(Int) <= x <= typemax(Int) && return BigInt(Int(x))
    return BigInt(x >> 32) << 32 + Int(x & convert(typeof(x), 0xffffffff))
end

function BigInt(x::Union{IEEEFloat,BigFloat})
    isinteger(x) || throw(InexactError(:BigInt, BigInt, x))
    digits, power, direction = decompose(x)
    return flipsign(BigInt(digits) << power, direction)
end

"""
    big(x)

`x` as a `BigInt` or `BigFloat`, or as a fraction or complex number made of those.
"""
big(x::Integer) = BigInt(x)
big(x::AbstractFloat) = BigFloat(x)
signed(x::BigInt) = x
widen(::Type{BigInt}) = BigInt
hastypemax(::Type{BigInt}) = false
unsafe_trunc(::Type{BigInt}, x::AbstractFloat) = BigInt(trunc(x))
promote_rule(::Type{BigInt}, ::Type{<:Integer}) = BigInt
promote_rule(::Type{BigInt}, ::Type{<:AbstractFloat}) = BigFloat

wrapped_integer(::Type{T}, x::BigInt) where {T<:BitInteger} = big_wrap(T, big_data(x))

function (::Type{T})(x::BigInt) where {T<:BitInteger}
    wrapped = big_wrap(T, big_data(x))
    return wrapped == x ? wrapped : throw(InexactError(nameof(T), T, x))
end

(::Type{T})(x::BigInt) where {T<:IEEEFloat} = nearest_float(T, x, 0)
AbstractFloat(x::BigInt) = BigFloat(x)

for (op, intrinsic) in ((:+, :big_add), (:-, :big_sub), (:*, :big_mul), (:div, :big_div), (:rem, :big_rem),
                        (:mod, :big_mod), (:gcd, :big_gcd), (:&, :big_and), (:|, :big_or), (:xor, :big_xor))
    @eval $op(x::BigInt, y::BigOperand) = big_from_data($intrinsic(big_data(x), big_operand(y)))
    @eval $op(x::MachineInteger, y::BigInt) = big_from_data($intrinsic(x, big_data(y)))
end

for op in (:(==), :<, :<=)
    @eval $op(x::BigInt, y::BigOperand) = $op(big_compare(big_data(x), big_operand(y)), 0)
    @eval $op(x::MachineInteger, y::BigInt) = $op(big_compare(x, big_data(y)), 0)
    @eval $op(x::BigInt, y::IEEEFloat) = $op(compare_exactly(x, y), 0.0)
    @eval $op(x::IEEEFloat, y::BigInt) = $op(compare_exactly(x, y), 0.0)
end

-(x::BigInt) = 0 - x
<<(x::BigInt, n::Int) = big_from_data(big_shift(big_data(x), n))
>>(x::BigInt, n::Int) = x << -max(n, -typemax(Int))
>>>(x::BigInt, n::Int) = x >> n

signbit(x::BigInt) = big_sign(x) < 0
sign(x::BigInt) = BigInt(big_sign(x))
iszero(x::BigInt) = string_length(big_data(x)) == 1
isone(x::BigInt) = x == 1
isodd(x::BigInt) = !iszero(x) && isodd(string_byte(big_data(x), 2))
iseven(x::BigInt) = !isodd(x)

# The number of bits in the magnitude.
function top_set_bit(x::BigInt)
    bytes = string_length(big_data(x))
    return bytes == 1 ? 0 : 8 * (bytes - 2) + top_set_bit(string_byte(big_data(x), bytes))
end

magnitude_bit(x::BigInt, position::Int) = isodd(string_byte(big_data(x), position >> 3 + 2) >> (position & 7))

# Word number `word`, from 0, of the magnitude.
function magnitude_word(x::BigInt, word::Int)
    bits = UInt64(0)
    for i in min(8word + 9, string_length(big_data(x))):-1:8word+2
        bits = bits << 8 | string_byte(big_data(x), i)
    end
    return bits
end

function trailing_zeros(x::BigInt)
    iszero(x) && throw(DomainError(x, "`x` must be non-zero"))
    i = 2
    while string_byte(big_data(x), i) == 0x00
        i += 1
    end
    return 8 * (i - 2) + trailing_zeros(string_byte(big_data(x), i))
end

function count_ones(x::BigInt)
    signbit(x) && throw(DomainError(x, "`x` must be non-negative"))
    return sum(i -> count_ones(string_byte(big_data(x), i)), 2:string_length(big_data(x)); init=0)
end

function isqrt(x::BigInt)
    signbit(x) && throw(DomainError(x, "`x` must be non-negative."))
    top_set_bit(x) <= 1 << 22 && return big_from_data(big_sqrt(big_data(x)))
    # In steps, so that a time limit can interrupt: one of Newton's from the root of the upper half is at most one over.
    dropped = top_set_bit(x) ÷ 4 - 1
    estimate = isqrt(x >> 2dropped) << dropped
    root = (estimate + x ÷ estimate) >> 1
    return root * root > x ? root - 1 : root
end

^(x::MachineInteger, n::BigInt) = BigInt(x)^n

function ^(x::BigInt, n::Integer)
    n < 0 && abs(x) != 1 && throw(DomainError(n, "`y` cannot be negative."))
    n > typemax(UInt) && abs(x) > 1 && throw(OverflowError("exponent $n is too large and computation will overflow"))
    x == 2 && return BigInt(1) << n
    return power_by_squaring(x, n)
end

factorial(n::BigInt) = signbit(n) ? throw(DomainError(n, "`n` must not be negative.")) : range_product(1, Int(n))

# Halving the range keeps the factors of like size, which is when multiplication is at its fastest.
function range_product(low::Int, high::Int)::BigInt
    high - low < 8 && return foldl(*, low:high; init=BigInt(1))
    middle = low + (high - low) >> 1
    return range_product(low, middle) * range_product(middle + 1, high)
end

function hash(x::BigInt, seed::UInt)
    return top_set_bit(x) < 64 ? hash(big_wrap(Int, big_data(x)), seed) : hash_fraction(x, 0, BigInt(1), seed)
end

show(io::IO, x::BigInt) = print(io, format_big(big_data(x), 10, 1))

# Drops the lowest `count` bits of a magnitude, rounding as `mode` does for a number of that sign.
function shift_rounding(magnitude::BigInt, count::Int, mode::RoundingMode, negative::Bool)
    count <= 0 && return magnitude << -count
    iszero(magnitude) && return magnitude
    zeros = trailing_zeros(magnitude)
    with_half = magnitude >> (count - 1)
    kept = with_half >> 1
    zeros >= count && return kept
    versus_half = iseven(with_half) ? -1 : zeros == count - 1 ? 0 : 1
    return rounds_away(mode, negative, versus_half, isodd(kept)) ? kept + 1 : kept
end

# The value of `T` nearest to digits * 2^power.
function nearest_float(::Type{T}, digits::BigInt, power::Int) where {T<:IEEEFloat}
    smallest_power = 1 - exponent_bias(T) - significand_bits(T)
    excess = max(top_set_bit(digits) - significand_bits(T) - 1, smallest_power - power)
    kept = shift_rounding(abs(digits), excess, RoundNearest, false) % Int
    return flipsign(T(ldexp(Float64(kept), power + excess)), digits)
end
