# Rounding modes, and rounding to integers, to digits and to significant digits.

export RoundingMode, RoundNearest, RoundToZero, RoundUp, RoundDown, RoundFromZero, RoundNearestTiesAway
export RoundNearestTiesUp, round, trunc, floor, ceil, rounding, get_zero_subnormals, set_zero_subnormals

struct RoundingMode{Name} end

const RoundNearest = RoundingMode{:Nearest}()
const RoundToZero = RoundingMode{:ToZero}()
const RoundUp = RoundingMode{:Up}()
const RoundDown = RoundingMode{:Down}()
const RoundFromZero = RoundingMode{:FromZero}()
const RoundNearestTiesAway = RoundingMode{:NearestTiesAway}()
const RoundNearestTiesUp = RoundingMode{:NearestTiesUp}()
const NearestRounding = Union{RoundingMode{:Nearest},RoundingMode{:NearestTiesAway},RoundingMode{:NearestTiesUp}}

rounding(::Type{<:IEEEFloat}) = RoundNearest
get_zero_subnormals() = false
# Says whether it succeeded, as on a processor that always keeps subnormal numbers.
set_zero_subnormals(flush::Bool) = !flush

# Whether an inexact result, truncated so far, moves one unit away from zero. `versus_half` is the sign of the part
# that was cut off less half a unit, and `odd` is the parity of what was kept.
function rounds_away(mode::RoundingMode, negative::Bool, versus_half::Int, odd::Bool)
    mode === RoundToZero && return false
    mode === RoundFromZero && return true
    mode === RoundDown && return negative
    mode === RoundUp && return !negative
    versus_half == 0 || return versus_half > 0
    return mode === RoundNearest ? odd : mode === RoundNearestTiesAway || !negative
end

round(x::IEEEFloat) = round_float(x)
round(x::IEEEFloat, mode::RoundingMode) = round_to_whole(x, mode)
round(x::Integer) = x

round_to_whole(x::Real, mode::RoundingMode) = throw(MethodError(round, (x, mode)))
round_to_whole(x::Integer, ::RoundingMode) = x

function round_to_whole(x::IEEEFloat, mode::RoundingMode)
    mode === RoundNearest && return round_float(x)
    mode === RoundDown && return floor_float(x)
    mode === RoundUp && return ceil_float(x)
    whole = trunc_float(x)
    (mode === RoundToZero || whole == x || isnan(x)) && return whole
    away = rounds_away(mode, x < 0, cmp(abs(x - whole), 0.5), false)
    return away ? copysign(abs(whole) + 1, x) : whole
end

for (f, mode, intrinsic) in ((:trunc, :RoundToZero, :trunc_float), (:floor, :RoundDown, :floor_float),
                             (:ceil, :RoundUp, :ceil_float))
    @eval $f(x::IEEEFloat) = $intrinsic(x)
    @eval $f(x::Integer) = x
    @eval $f(x::Number; options...) = round(x, $mode; options...)
    @eval $f(::Type{T}, x::Number) where {T} = round(T, x, $mode)
end

round(::Type{T}, x::Number) where {T} = round(T, x, RoundNearest)
round(::Type{T}, x::Number, mode::RoundingMode) where {T} = convert(T, round(x, mode))

function round(::Type{T}, x::IEEEFloat, mode::RoundingMode) where {T<:BitInteger}
    whole = mode === RoundToZero ? x : round_to_whole(x, mode)
    fits_truncated(T, Float64(whole)) || throw(InexactError(:trunc, T, whole))
    return unsafe_trunc(T, whole)
end

"""
    round([T,] x[, mode]; digits, sigdigits, base=10)

`x` rounded to a whole number, or to `digits` after the point, or to `sigdigits` in all. Ties go to even unless `mode`
says otherwise. With a type `T`, the result is converted to it.
"""
round(x::Real; options...) = round(x, RoundNearest; options...)

function round(x::Real, mode::RoundingMode; digits::Union{Nothing,Integer}=nothing,
               sigdigits::Union{Nothing,Integer}=nothing, base::Union{Nothing,Integer}=nothing)
    digits === nothing && sigdigits === nothing && return round_to_whole(x, mode)
    (digits === nothing || sigdigits === nothing) ||
        throw(ArgumentError("`round` cannot use both `digits` and `sigdigits` arguments."))
    value = float(x)
    isfinite(value) || return value
    radix = base === nothing ? 10 : base
    return round_to_digits(value, mode, digits === nothing ? sigdigits - whole_digits(value, radix) : digits, radix)
end

function whole_digits(x::AbstractFloat, base::Integer)
    iszero(x) && return 0
    return 1 + (base == 2 ? exponent(x) : floor(Int, base == 10 ? log10(abs(x)) : log(base, abs(x))))
end

function round_to_digits(x::T, mode::RoundingMode, digits::Integer, base::Integer) where {T<:AbstractFloat}
    scale = T(base)^abs(digits)
    if digits < 0
        result = round(x / scale, mode) * scale
        isfinite(result) && return result
        away = !iszero(x) && rounds_away(mode, x < 0, -1, false)
        return copysign(away ? T(Inf) : zero(T), x)
    elseif isfinite(scale)
        result = round(x * scale, mode) / scale
    else
        # The scale overflows, but its square root may not.
        root = T(base)^T(digits / 2)
        result = round((x * root) * root, mode) / root / root
    end
    return isfinite(result) ? result : x
end
