# Promotion: finding the type that values of different types have in common, and the operators that rely on it.

export promote, promote_type, promote_rule, widen

"""
    promote_rule(::Type{A}, ::Type{B})

The type that `A` and `B` promote to. Add a method, in one order only, to make a new type mix with others.
"""
promote_rule(::Type, ::Type) = Union{}

promote_type() = Union{}
promote_type(::Type{T}) where {T} = T
promote_type(A::Type, B::Type, C::Type, rest::Type...) = promote_type(promote_type(A, B), C, rest...)

"""
    promote_type(types...)

The type that values of all the `types` are converted to when they meet, by the rules of `promote_rule`.
"""
function promote_type(::Type{T}, ::Type{S}) where {T,S}
    (T === S || S === Union{}) && return T
    T === Union{} && return S
    (T === Any || S === Any) && return Any
    # A rule needs to be written in one order only.
    forward = promote_rule(T, S)
    backward = promote_rule(S, T)
    forward === Union{} && return backward === Union{} ? typejoin(T, S) : backward
    (backward === Union{} || backward === forward) && return forward
    return promote_type(forward, backward)
end

promote_typeof(x) = typeof(x)
promote_typeof(x, y) = promote_type(typeof(x), typeof(y))
promote_typeof(x, y, z, rest...) = promote_type(promote_typeof(x, y), promote_typeof(z, rest...))

promote() = ()
promote(x) = (x,)

"""
    promote(values...)

The values converted to their common type, as a tuple: `promote(1, 2.5) == (1.0, 2.5)`.
"""
function promote(x::T, y::S) where {T,S}
    T === S && return (x, y)
    R = promote_type(T, S)
    a = convert(R, x)
    b = convert(R, y)
    typeof(a) === T && typeof(b) === S && throw(failed_promotion((x, y)))
    return (a, b)
end

function promote(x, y, z, rest...)
    values = (x, y, z, rest...)
    promoted = convert_each(promote_typeof(x, y, z, rest...), values...)
    if typeof(promoted) === typeof(values) && typeof(values) !== NTuple{nfields(values),typeof(x)}
        throw(failed_promotion(values))
    end
    return promoted
end

convert_each(::Type) = ()
convert_each(::Type{T}, x, rest...) where {T} = (convert(T, x), convert_each(T, rest...)...)

function failed_promotion(values::Tuple)
    names = join(map(x -> string(typeof(x)), values), ", ", " and ")
    return ErrorException(string("promotion of types ", names, " failed to change any arguments"))
end

undefined_operation(name::Symbol, T::Type) = ErrorException(string(name, " not defined for ", T))

# Operands of one type only get here when that type lacks the operation, and promoting them would never end.
function promote_operands(name::Symbol, x::Number, y::Number)
    typeof(x) === typeof(y) && throw(undefined_operation(name, typeof(x)))
    return promote(x, y)
end

"""
    +(x, y...)

The sum. Integers of fixed width wrap around on overflow.
"""
+(x::Number, y::Number) = +(promote_operands(:+, x, y)...)

"""
    -(x, y)

The difference, or with one operand the negation.
"""
-(x::Number, y::Number) = -(promote_operands(:-, x, y)...)

"""
    *(x, y...)

The product of numbers or matrices, or the concatenation of strings.
"""
*(x::Number, y::Number) = *(promote_operands(:*, x, y)...)

"""
    /(x, y)

The quotient. Integers give a float; see `div` and `//` for the alternatives.
"""
/(x::Number, y::Number) = /(promote_operands(:/, x, y)...)

"""
    ^(x, y)

`x` to the power `y`. An integer takes a negative power only when that is written as a literal.
"""
^(x::Number, y::Number) = ^(promote_operands(:^, x, y)...)
(&)(x::Integer, y::Integer) = (&)(promote_operands(:&, x, y)...)
(|)(x::Integer, y::Integer) = (|)(promote_operands(:|, x, y)...)
xor(x::Integer, y::Integer) = xor(promote_operands(:xor, x, y)...)

"""
    rem(x, y[, mode])

The remainder of `div(x, y)`, which has the sign of `x`; also `x % y`. `x % T` wraps an integer into the type `T`.
"""
rem(x::Real, y::Real) = rem(promote_operands(:rem, x, y)...)

"""
    mod(x, y)

The remainder of `fld(x, y)`, which has the sign of `y`.
"""
mod(x::Real, y::Real) = mod(promote_operands(:mod, x, y)...)
<(x::Real, y::Real) = <(promote_operands(:<, x, y)...)
<=(x::Real, y::Real) = typeof(x) === typeof(y) ? (x == y) | (x < y) : <=(promote(x, y)...)
==(x::Number, y::Number) = typeof(x) === typeof(y) ? x === y : ==(promote(x, y)...)

convert(::Type{T}, x::T) where {T<:Number} = x
convert(::Type{T}, x::Number) where {T<:Number} = T(x)::T
(::Type{T})(x::T) where {T<:Number} = x

"""
    widen(x)

A type with twice the bits of type `x`, or the value `x` converted to it.
"""
widen(x::T) where {T} = convert(widen(T), x)
widen(T::Type) = throw(MethodError(widen, (T,)))

for (Narrow, Wide) in ((:Bool, :Int64), (:Int8, :Int16), (:Int16, :Int32), (:Int32, :Int64), (:Int64, :Int128),
                       (:UInt8, :UInt16), (:UInt16, :UInt32), (:UInt32, :UInt64), (:UInt64, :UInt128),
                       (:Int128, :BigInt), (:UInt128, :BigInt), (:Float16, :Float32), (:Float32, :Float64),
                       (:Float64, :BigFloat))
    @eval widen(::Type{$Narrow}) = $Wide
end

promote_rule(::Type{Bool}, ::Type{T}) where {T<:Number} = T
promote_rule(::Type{T}, ::Type{S}) where {T<:BitInteger,S<:BitInteger} = higher_ranked(T, S)
promote_rule(::Type{T}, ::Type{S}) where {T<:IEEEFloat,S<:Union{BitInteger,IEEEFloat}} = higher_ranked(T, S)

# Among the machine's numbers the higher rank is the common type.
for (T, rank) in ((:Bool, 0), (:Int8, 1), (:UInt8, 2), (:Int16, 3), (:UInt16, 4), (:Int32, 5), (:UInt32, 6),
                  (:Int64, 7), (:UInt64, 8), (:Int128, 9), (:UInt128, 10), (:Float16, 11), (:Float32, 12),
                  (:Float64, 13))
    @eval promotion_rank(::Type{$T}) = $rank
end

function higher_ranked(::Type{T}, ::Type{S}) where {T,S}
    (T isa DataType && S isa DataType) || return Union{}
    return lt_int(promotion_rank(T), promotion_rank(S)) ? S : T
end
