# Binary floating-point numbers of any precision, over BigInt. Arithmetic is correctly rounded.

export BigFloat, setprecision, setrounding

"""
    BigFloat(x[, mode]; precision)

A binary floating-point number with `precision` bits, 256 unless `setprecision` says otherwise.
"""
mutable struct BigFloat <: AbstractFloat
    # An ordinary number is digits * 2^power, with odd digits, and its `kind` is its sign: 1.0 or -1.0.
    # For the zeros, the infinities and NaN, `digits` is zero and `kind` is the value.
    digits::BigInt
    power::Int
    kind::Float64
    precision::Int
end

global bigfloat_precision::Int = 256
# The precision outside any `setprecision() do`, which is when Julia would have read a `big"..."` inside one.
global literal_precision::Int = 256
global bigfloat_rounding::RoundingMode = RoundNearest

# Extra bits for results that take many rounded steps.
const GUARD_BITS = 64
# Exponents beyond this overflow or underflow. Two of them add up without wrapping.
const MAX_BIGFLOAT_EXPONENT = 1 << 61

precision(::Type{BigFloat}; base::Integer=2) = digits_in_base(bigfloat_precision, base)
precision(x::BigFloat; base::Integer=2) = digits_in_base(x.precision, base)
rounding(::Type{BigFloat}) = bigfloat_rounding

function checked_precision(bits::Integer)
    bits >= 1 || throw(DomainError(bits, "`precision` cannot be less than 1."))
    return Int(bits)
end

"""
    setprecision([f,] [BigFloat,] digits; base=2)

Set the precision of `BigFloat` results, for good or while `f()` runs.
"""
function setprecision(::Type{BigFloat}, digits::Integer; base::Integer=2)
    global bigfloat_precision = precision_in_bits(digits, base)
    global literal_precision = bigfloat_precision
    return digits
end

function precision_in_bits(digits::Integer, base::Integer)
    base > 1 || throw(DomainError(base, "`base` cannot be less than 2."))
    return checked_precision(base == 2 ? digits : ceil(Int, digits * log2(base)))
end

function setprecision(f::Function, ::Type{BigFloat}, digits::Integer; base::Integer=2)
    previous, previous_literal = bigfloat_precision, literal_precision
    global bigfloat_precision = precision_in_bits(digits, base)
    try
        return f()
    finally
        global bigfloat_precision, literal_precision = previous, previous_literal
    end
end

setprecision(digits::Integer; base::Integer=2) = setprecision(BigFloat, digits; base)
setprecision(f::Function, digits::Integer; base::Integer=2) = setprecision(f, BigFloat, digits; base)

function setrounding(::Type{BigFloat}, mode::RoundingMode)
    global bigfloat_rounding = mode
end

function setrounding(f::Function, ::Type{BigFloat}, mode::RoundingMode)
    previous = bigfloat_rounding
    setrounding(BigFloat, mode)
    try
        return f()
    finally
        setrounding(BigFloat, previous)
    end
end

is_special(x::BigFloat) = iszero(x.digits)
special_bigfloat(value::Float64, bits::Int=bigfloat_precision) = BigFloat(BigInt(0), 0, value, bits)

# The rounding mode in force has no one type, so inference needs to be told what a call with it gives.
rounded_bigfloat(digits::BigInt, power::Int, bits::Int=bigfloat_precision) =
    rounded_bigfloat(digits, power, bits, bigfloat_rounding)::BigFloat

function rounded_bigfloat(digits::BigInt, power::Int, bits::Int, mode::RoundingMode)
    iszero(digits) && return special_bigfloat(0.0, bits)
    kind = Float64(big_sign(digits))
    excess, zeros = top_set_bit(digits) - bits, trailing_zeros(digits)
    if excess > zeros
        versus_half = !magnitude_bit(digits, excess - 1) ? -1 : zeros == excess - 1 ? 0 : 1
        away = rounds_away(mode, kind < 0, versus_half, magnitude_bit(digits, excess))
        # The shift rounds down.
        digits >>= excess
        away == (kind > 0) && (digits += 1)
        power, zeros = power + excess, trailing_zeros(digits)
    end
    size = power + top_set_bit(digits)
    abs(size) > MAX_BIGFLOAT_EXPONENT && return special_bigfloat(size > 0 ? kind * Inf : kind * 0.0, bits)
    return BigFloat(zeros == 0 ? big_from_data(big_data(digits)) : digits >> zeros, power + zeros, kind, bits)
end

function rounded_quotient(top::BigInt, bottom::BigInt, power::Int, bits::Int, mode::RoundingMode)
    shift = max(bits + 2 + top_set_bit(bottom) - top_set_bit(top), 0)
    scaled = top << shift
    quotient = div(scaled, bottom)
    # One more bit, below those that decide the rounding, records that something was left over.
    leftover = quotient * bottom == scaled ? 0 : big_sign(quotient)
    return rounded_bigfloat(2 * quotient + leftover, power - shift - 1, bits, mode)
end

function BigFloat(x::Union{Integer,IEEEFloat,Rational,BigFloat}, mode::RoundingMode;
                  precision::Integer=bigfloat_precision)
    bits = checked_precision(precision)
    (iszero(x) || !isfinite(x)) && return special_bigfloat(Float64(x), bits)
    digits, power, divisor = decompose(x)
    uabs(divisor) == 1 && return rounded_bigfloat(flipsign(BigInt(digits), divisor), power, bits, mode)
    return rounded_quotient(BigInt(digits), BigInt(divisor), power, bits, mode)
end

BigFloat(; precision::Integer=bigfloat_precision) = special_bigfloat(NaN, checked_precision(precision))
BigFloat(x::Integer; precision::Integer=bigfloat_precision) =
    rounded_bigfloat(BigInt(x), 0, checked_precision(precision))
for T in (:IEEEFloat, :Rational, :BigFloat)
    @eval BigFloat(x::$T; precision::Integer=bigfloat_precision) = BigFloat(x, bigfloat_rounding; precision)::BigFloat
end
BigFloat(x::Union{Real,AbstractString}, bits::Integer) = BigFloat(x; precision=bits)
BigFloat(x::Union{Real,AbstractString}, bits::Integer, mode::RoundingMode) = BigFloat(x, mode; precision=bits)

# A float with the very value of `x`, whatever precision that takes.
exact_bigfloat(x::BigFloat) = x
exact_bigfloat(x::Integer) = (digits = BigInt(x); rounded_bigfloat(digits, 0, max(top_set_bit(digits), 1)))
function exact_bigfloat(x::Union{Int,IEEEFloat})
    (iszero(x) || !isfinite(x)) && return special_bigfloat(Float64(x), 64)
    digits, power, direction = decompose(x)
    zeros = trailing_zeros(digits)
    return BigFloat(BigInt((digits >> zeros) * direction), power + zeros, Float64(sign(x)), 64)
end

function decompose(x::BigFloat)
    is_special(x) || return (x.digits, x.power, 1)
    digits, _, divisor = decompose(x.kind)
    return (BigInt(digits), 0, divisor)
end

big(x::BigFloat) = x
widen(::Type{BigFloat}) = BigFloat
promote_rule(::Type{BigFloat}, ::Type{<:Real}) = BigFloat

(::Type{T})(x::BigFloat) where {T<:IEEEFloat} =
    bigfloat_rounding === RoundNearest ? nearest_float(T, x) : directed_float(T, x, bigfloat_rounding)::T
nearest_float(::Type{T}, x::BigFloat) where {T} = is_special(x) ? T(x.kind) : nearest_float(T, x.digits, x.power)
Integer(x::BigFloat) = BigInt(x)

function (::Type{T})(x::BigFloat) where {T<:BitInteger}
    whole = isinteger(x) && x.power < 8 * sizeof(T) ? x.digits << x.power : nothing
    return whole !== nothing && whole % T == whole ? whole % T : throw(InexactError(nameof(T), T, x))
end

function round(::Type{T}, x::BigFloat, mode::RoundingMode) where {T<:Union{BitInteger,BigInt}}
    whole = round_to_whole(x, mode)
    isfinite(x) && (T === BigInt || typemin(T) <= whole <= typemax(T)) || throw(InexactError(:round, T, x))
    return T(whole)
end

unsafe_trunc(::Type{T}, x::BigFloat) where {T<:BitInteger} = isfinite(x) ? BigInt(trunc(x)) % T : zero(T)

for f in (:isnan, :isinf, :isfinite, :iszero, :signbit)
    @eval $f(x::BigFloat) = $f(x.kind)
end

isinteger(x::BigFloat) = isfinite(x) && x.power >= 0
typemin(::Type{BigFloat}) = special_bigfloat(-Inf)
typemax(::Type{BigFloat}) = special_bigfloat(Inf)
eps(::Type{BigFloat}) = rounded_bigfloat(BigInt(1), 1 - bigfloat_precision)
eps(x::BigFloat) = nextfloat(abs(x)) - abs(x)
floatmin(::Type{BigFloat}) = rounded_bigfloat(BigInt(1), -MAX_BIGFLOAT_EXPONENT - 1)
maxintfloat(::Type{BigFloat}) = rounded_bigfloat(BigInt(1), bigfloat_precision)

function floatmax(::Type{BigFloat})
    return rounded_bigfloat((BigInt(1) << bigfloat_precision) - 1, MAX_BIGFLOAT_EXPONENT - bigfloat_precision)
end

exponent(x::BigFloat) = is_special(x) ? exponent(x.kind) : top_set_bit(x.digits) + x.power - 1

function ldexp(x::BigFloat, power::Integer)
    is_special(x) && return x
    return rounded_bigfloat(x.digits, x.power + Int(clamp(power, -(1 << 62), 1 << 62)))
end

function nextfloat(x::BigFloat, steps::Integer)
    steps < 0 && return negated(nextfloat(negated(x), -BigInt(steps)))
    for _ in 1:steps
        (isnan(x) || x.kind == Inf) && break
        if is_special(x)
            x = iszero(x) ? floatmin(BigFloat) : -floatmax(BigFloat)
        else
            shift = x.precision + 2
            x = rounded_bigfloat((x.digits << shift) + 1, x.power - shift, x.precision, RoundUp)
        end
    end
    return x
end

negated(x::BigFloat) = BigFloat(-x.digits, x.power, -x.kind, x.precision)
-(x::BigFloat) = BigFloat(negated(x))

function +(x::BigFloat, y::BigFloat)::BigFloat
    if is_special(x) || is_special(y)
        iszero(x) == iszero(y) || !isfinite(x.kind + y.kind) || return BigFloat(iszero(x) ? y : x)
        return special_bigfloat(x.kind + y.kind)
    end
    exponent(x) < exponent(y) && return y + x
    # An addend that is far below the last bit only tips the rounding, as any number that small would.
    negligible = min(x.power, exponent(x) - bigfloat_precision) - 3
    digits, power = exponent(y) < negligible ? (sign(y.digits), negligible) : (y.digits, y.power)
    lowest = min(x.power, power)
    total = x.power == lowest ? x.digits + digits << (power - lowest) : x.digits << (x.power - lowest) + digits
    return rounded_bigfloat(total, lowest)
end

-(x::BigFloat, y::BigFloat) = x + negated(y)

function *(x::BigFloat, y::BigFloat)
    (is_special(x) || is_special(y)) && return special_bigfloat(x.kind * y.kind)
    return rounded_bigfloat(x.digits * y.digits, x.power + y.power)
end

function /(x::BigFloat, y::BigFloat)
    (is_special(x) || is_special(y)) && return special_bigfloat(x.kind / y.kind)
    return rounded_quotient(x.digits, y.digits, x.power - y.power, bigfloat_precision, bigfloat_rounding)::BigFloat
end

for op in (:+, :-, :*, :/, :(==), :<, :<=)
    @eval $op(x::BigFloat, y::Union{BitInteger,BigInt,IEEEFloat}) = $op(x, exact_bigfloat(y))
    @eval $op(x::Union{BitInteger,BigInt,IEEEFloat}, y::BigFloat) = $op(exact_bigfloat(x), y)
end

for op in (:(==), :<, :<=)
    @eval $op(x::BigFloat, y::BigFloat) = $op(compare_bigfloats(x, y), 0.0)
end

# Has the sign of x - y, or is NaN.
function compare_bigfloats(x::BigFloat, y::BigFloat)
    (is_special(x) || is_special(y) || x.kind != y.kind) && return x.kind == y.kind ? 0.0 : x.kind - y.kind
    exponent(x) == exponent(y) || return x.kind * cmp(exponent(x), exponent(y))
    return Float64(cmp(x.digits << max(x.power - y.power, 0), y.digits << max(y.power - x.power, 0)))
end

function fma_promoted(x::BigFloat, y::BigFloat, z::BigFloat)
    return setprecision(() -> x * y, BigFloat, x.precision + y.precision) + z
end

function rem(x::BigFloat, y::BigFloat)
    isfinite(x) && !iszero(y) && !isnan(y) || return special_bigfloat(NaN)
    abs(x) < abs(y) && return BigFloat(x)
    lowest = min(x.power, y.power)
    divisor = abs(y.digits) << (y.power - lowest)
    remainder = rem(x.digits * powermod(BigInt(2), x.power - lowest, divisor), divisor)
    return copysign(rounded_bigfloat(remainder, lowest), x)
end

function sqrt(x::BigFloat)
    x.kind < 0 && throw(DomainError(x, "NaN result for non-NaN input."))
    is_special(x) && return special_bigfloat(x.kind)
    shift = max(2 * bigfloat_precision + 4 - top_set_bit(x.digits), 0)
    shift += isodd(x.power - shift)
    scaled = x.digits << shift
    root = isqrt(scaled)
    return rounded_bigfloat(2 * root + (root * root != scaled), (x.power - shift) >> 1 - 1)
end

function round_to_whole(x::BigFloat, mode::RoundingMode)
    x.power >= 0 && return x
    whole = shift_rounding(abs(x.digits), -x.power, mode, signbit(x))
    magnitude = rounded_bigfloat(whole, 0, x.precision)
    return signbit(x) ? negated(magnitude) : magnitude
end
