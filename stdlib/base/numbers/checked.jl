# Integer arithmetic that reports overflow. The module Base.Checked exports these functions.

for (checked, flagged, op, overflows) in ((:checked_add, :add_with_overflow, :+, :add_overflows),
                                          (:checked_sub, :sub_with_overflow, :-, :sub_overflows),
                                          (:checked_mul, :mul_with_overflow, :*, :mul_overflows))
    @eval $flagged(x::T, y::T) where {T<:BitInteger} = ($op(x, y), $overflows(x, y))
    @eval $flagged(x::T, y::T) where {T<:Union{Bool,BigInt}} = ($op(x, y), false)
    @eval function $checked(x::Integer, y::Integer)
        typeof(x) === typeof(y) || return $checked(promote(x, y)...)
        x isa BitInteger && $overflows(x, y) && throw(overflowed($op, x, y))
        return $op(x, y)
    end
end

overflowed(op::Function, x::Integer, y::Integer) = OverflowError("$x $(nameof(op)) $y overflowed for type $(typeof(x))")

checked_add(x::Integer) = +x
checked_mul(x::Integer) = x
checked_add(x::Integer, y::Integer, z::Integer, rest::Integer...) = checked_add(checked_add(x, y), z, rest...)
checked_mul(x::Integer, y::Integer, z::Integer, rest::Integer...) = checked_mul(checked_mul(x, y), z, rest...)

function checked_neg(x::Integer)
    if x isa BitInteger && sub_overflows(zero(x), x)
        throw(OverflowError("checked arithmetic: cannot compute -x for x = $x::$(typeof(x))"))
    end
    return -x
end

function checked_abs(x::Integer)
    result = abs(x)
    result < 0 && throw(OverflowError("checked arithmetic: cannot compute |x| for x = $x::$(typeof(x))"))
    return result
end

# Division always checks.
for (checked, op) in ((:checked_div, :div), (:checked_rem, :rem), (:checked_fld, :fld), (:checked_mod, :mod),
                      (:checked_cld, :cld))
    @eval $checked(x::Integer, y::Integer) = $op(promote(x, y)...)
end

function checked_pow(x::Integer, n::Integer)
    n < 0 && return negative_power(x, n)
    result = one(x)
    while true
        isodd(n) && (result = checked_mul(result, x))
        (n >>= 1) == 0 && return result
        x = checked_mul(x, x)
    end
end
