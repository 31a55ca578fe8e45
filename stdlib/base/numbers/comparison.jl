# Comparing numbers. Mixed comparisons are exact: no operand is rounded to the other's type.

for (op, on_integers, on_floats) in ((:(==), :eq_int, :eq_float), (:<, :lt_int, :lt_float), (:<=, :le_int, :le_float))
    @eval $op(x::T, y::T) where {T<:MachineInteger} = $on_integers(x, y)
    @eval $op(x::T, y::T) where {T<:IEEEFloat} = $on_floats(x, y)
    @eval function $op(x::MachineInteger, y::MachineInteger)
        T = higher_ranked(typeof(x), typeof(y))
        is_negative_for(T, x) && return $on_integers(-1, 0)
        is_negative_for(T, y) && return $on_integers(0, -1)
        return $on_integers(wrap_int(T, x), wrap_int(T, y))
    end
    @eval function $op(x::MachineInteger, y::IEEEFloat)
        is_exact_as_float(x) && return $on_floats(int_to_float(Float64, x), Float64(y))
        return $on_floats(compare_int_float(x, y), 0.0)
    end
    @eval function $op(x::IEEEFloat, y::MachineInteger)
        is_exact_as_float(y) && return $on_floats(Float64(x), int_to_float(Float64, y))
        return $on_floats(0.0, compare_int_float(y, x))
    end
end

is_negative_for(::Type, ::MachineInteger) = false
is_negative_for(::Type{<:Unsigned}, x::BitSigned) = lt_int(x, zero(x))

is_exact_as_float(::Union{Bool,BitInteger32}) = true
is_exact_as_float(x::Union{Int64,UInt64}) = le_int(abs_int(x), wrap_int(typeof(x), 9007199254740992))
is_exact_as_float(::Union{Int128,UInt128}) = false

# The sign of x - y as a Float64, NaN if they are unordered, for any numbers that `decompose` takes.
function compare_exactly(x::Real, y::Real)
    (isnan(x) || isnan(y)) && return NaN
    (isinf(x) || isinf(y)) && return Float64(sign(infinite_sign(x) - infinite_sign(y)))
    x_digits, x_power, x_divisor = decompose(x)
    y_digits, y_power, y_divisor = decompose(y)
    left = flipsign(BigInt(x_digits) * abs(BigInt(y_divisor)), x_divisor)
    right = flipsign(BigInt(y_digits) * abs(BigInt(x_divisor)), y_divisor)
    (iszero(left) || signbit(left) != signbit(right) || iszero(right)) && return Float64(cmp(left, right))
    # Numbers of very different sizes must not be shifted into line.
    lead = (top_set_bit(left) + x_power) - (top_set_bit(right) + y_power)
    lead == 0 || return Float64(flipsign(sign(lead), left))
    return Float64(cmp(left << max(x_power - y_power, 0), right << max(y_power - x_power, 0)))
end

infinite_sign(x::Real) = isinf(x) ? (signbit(x) ? -1 : 1) : 0

# The order of `isless` is total: -0.0 comes before 0.0, and NaN after everything.
isless(x::Real, y::Real) = x < y
isless(x::Real, y::AbstractFloat) = is_less_in_total_order(x, y)
isless(x::AbstractFloat, y::Real) = is_less_in_total_order(x, y)
isless(x::AbstractFloat, y::AbstractFloat) = is_less_in_total_order(x, y)

function is_less_in_total_order(x::Real, y::Real)
    x < y && return true
    y < x && return false
    return !isnan(x) && (isnan(y) || (signbit(x) && !signbit(y)))
end

isequal(x::Int, y::Int) = eq_int(x, y)
isequal(x::Real, y::AbstractFloat) = is_equal_in_total_order(x, y)
isequal(x::AbstractFloat, y::Real) = is_equal_in_total_order(x, y)
isequal(x::AbstractFloat, y::AbstractFloat) = is_equal_in_total_order(x, y)
is_equal_in_total_order(x::Real, y::Real) = x == y ? signbit(x) == signbit(y) : isnan(x) && isnan(y)

cmp(x::Integer, y::Integer) = x < y ? -1 : y < x ? 1 : 0

min(x::T, y::T) where {T<:BitInteger} = min_int(x, y)
max(x::T, y::T) where {T<:BitInteger} = max_int(x, y)
min(x::Real, y::Real) = typeof(x) === typeof(y) ? smaller_number(x, y) : min(promote(x, y)...)
max(x::Real, y::Real) = typeof(x) === typeof(y) ? larger_number(x, y) : max(promote(x, y)...)
minmax(x::Real, y::Real) = (min(x, y), max(x, y))

smaller_number(x::Real, y::Real) = y < x ? y : x
larger_number(x::Real, y::Real) = y < x ? x : y
smaller_number(x::AbstractFloat, y::AbstractFloat) = x < y ? x : y < x ? y : tied_float(x, y, true)
larger_number(x::AbstractFloat, y::AbstractFloat) = y < x ? x : x < y ? y : tied_float(x, y, false)

# NaN wins against anything, and of two zeros the one with the wanted sign.
@noinline function tied_float(x::AbstractFloat, y::AbstractFloat, negative::Bool)
    return isnan(x) || (!isnan(y) && signbit(x) == negative) ? x : y
end
