# Quotients and remainders, under every rounding mode.

export div, ÷, rem, %, mod, fld, cld, divrem, fldmod, mod1, fld1, fldmod1

const ÷ = div
const % = rem

# With mixed signedness `div` and `rem` take that of the dividend, and `mod` that of the divisor.
div(x::BitSigned, y::BitUnsigned) = flipsign(signed(div(uabs(x), y)), x)
div(x::BitUnsigned, y::BitSigned) = flipsign(div(x, uabs(y)), y)
rem(x::BitSigned, y::BitUnsigned) = flipsign(signed(rem(uabs(x), y)), x)
rem(x::BitUnsigned, y::BitSigned) = rem(x, uabs(y))

function mod(x::BitSigned, y::BitUnsigned)
    remainder = rem(uabs(x), y)
    return x < 0 && remainder != 0 ? y - remainder : remainder
end

function mod(x::BitUnsigned, y::BitSigned)
    remainder = signed(rem(x, y))
    return y < 0 && remainder != 0 ? remainder + y : remainder
end

rem(x::T, y::T) where {T<:IEEEFloat} = T(rem_float64(Float64(x), Float64(y)))
function mod(x::T, y::T) where {T<:AbstractFloat}
    remainder = rem(x, y)
    remainder == 0 && return copysign(remainder, y)
    return (remainder > 0) == (y > 0) ? remainder : remainder + y
end

"""
    div(x, y[, mode])

The quotient rounded to a whole number, toward zero unless `mode` says otherwise; also `x ÷ y`.
"""
div(x, y) = div(x, y, RoundToZero)

"""
    fld(x, y)

The quotient rounded down.
"""
fld(x, y) = div(x, y, RoundDown)

"""
    cld(x, y)

The quotient rounded up.
"""
cld(x, y) = div(x, y, RoundUp)

function fld(x::Int, y::Int)
    quotient = div_int(x, y)
    return xor(x, y) < 0 && quotient * y != x ? quotient - 1 : quotient
end

function cld(x::Int, y::Int)
    quotient = div_int(x, y)
    return xor(x, y) >= 0 && quotient * y != x ? quotient + 1 : quotient
end

function div(x::Real, y::Real, mode::RoundingMode)
    typeof(x) === typeof(y) || return promoted_div(x, y, mode)
    return convert(typeof(x), round((x - rem(x, y, mode)) / y))
end

# A type may define division toward zero with two arguments only.
function promoted_div(x::Real, y::Real, mode::RoundingMode)
    a, b = promote(x, y)
    return mode === RoundToZero ? div(a, b) : div(a, b, mode)
end

function div(x::Integer, y::Integer, mode::RoundingMode)
    typeof(x) === typeof(y) || (x isa MachineInteger && y isa MachineInteger) || return promoted_div(x, y, mode)
    quotient = div(x, y)
    mode === RoundToZero && return quotient
    remainder = uabs(rem(x, y))
    iszero(remainder) && return quotient
    negative = (x < 0) != (y < 0)
    rounds_away(mode, negative, cmp(remainder, uabs(y) - remainder), isodd(quotient)) || return quotient
    return negative ? quotient - one(quotient) : quotient + one(quotient)
end

rem(x, y, ::RoundingMode{:ToZero}) = rem(x, y)
rem(x, y, ::RoundingMode{:Down}) = mod(x, y)
rem(x, y, ::RoundingMode{:Up}) = mod(x, -y)
rem(x, y, ::RoundingMode{:FromZero}) = signbit(x) == signbit(y) ? rem(x, y, RoundUp) : rem(x, y, RoundDown)
rem(x, y, mode::NearestRounding) = nearest_remainder(promote(x, y)..., mode)

nearest_remainder(x::Integer, y::Integer, mode::RoundingMode) = x - y * div(x, y, mode)

function nearest_remainder(x::Real, y::Real, mode::RoundingMode)
    remainder = rem(x, y)
    (iszero(remainder) || isnan(remainder) || isinf(y)) && return remainder
    odd = abs(rem(x, 2y)) >= abs(y)
    away = rounds_away(mode, signbit(x) != signbit(y), cmp(abs(remainder), abs(y) - abs(remainder)), odd)
    return away ? remainder - copysign(y, x) : remainder
end

"""
    divrem(x, y[, mode])

The tuple of `div` and `rem`.
"""
divrem(x, y) = (div(x, y), rem(x, y))
divrem(x, y, mode::RoundingMode) = (div(x, y, mode), rem(x, y, mode))
fldmod(x, y) = (fld(x, y), mod(x, y))

"""
    mod1(x, y)

Like `mod`, but gives `y` in place of zero, which suits indices that start at one.
"""
mod1(x::Real, y::Real) = (remainder = mod(x, y); iszero(remainder) ? convert(typeof(remainder), y) : remainder)
fld1(x::Real, y::Real) = x isa Integer && y isa Integer ? cld(x, y) : fld((x - mod1(x, y)) + y, y)
fldmod1(x, y) = (fld1(x, y), mod1(x, y))
