# Optional values: `Some(x)` tells a present `nothing` from an absent value.

export Some, something, @something

struct Some{T}
    value::T
end

Some(::Type{T}) where {T} = Some{Type{T}}(T)

promote_rule(::Type{Some{T}}, ::Type{Some{S}}) where {T,S<:T} = Some{T}
convert(::Type{Some{T}}, x::Some{T}) where {T} = x
convert(::Type{Some{T}}, x::Some) where {T} = Some{T}(x.value)

function show(io::IO, x::Some)
    get(io, :typeinfo, Any) == typeof(x) && return show(io, x.value)
    print(io, "Some(")
    show(io, x.value)
    print(io, ')')
end

"""
    something(xs...)

The first argument that is not `nothing`, unwrapped if it is a `Some`.
"""
something() = throw(ArgumentError("No value arguments present"))
something(x, others...) = x
something(x::Some, others...) = x.value
something(::Nothing, others...) = something(others...)

notnothing(x) = x
notnothing(::Nothing) = throw(ArgumentError("nothing passed to notnothing"))

# Nests tests so that an expression is evaluated only if all before it gave `absent`.
function first_present_expression(expressions::Tuple, absent)
    result = absent
    for expression in reverse(expressions)
        result = :(let value = $(esc(expression))
            value === $absent ? $result : value
        end)
    end
    return result
end

"""
    @something(xs...)

Like `something`, but evaluates no more arguments than it needs.
"""
macro something(expressions...)
    return Expr(:call, something, first_present_expression(expressions, nothing))
end
